"""The word map that the panel works on: its layers, its file, what it was made with, and what is selected of it."""
from __future__ import annotations

import json
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from qgis.core import QgsFeature, QgsGeometry, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QSignalBlocker, pyqtSignal

from . import controls, report, result, territories
from .history import History
from .parameters import INPUT, Values
from .session import Session


class CurrentMap(QObject):
    edits_saved = pyqtSignal()
    selected = pyqtSignal()
    legend_changed = pyqtSignal()
    remade = pyqtSignal()

    def __init__(self, words: QgsVectorLayer, session: Session) -> None:
        super().__init__(words)
        self.words = words
        self.history = History(words, session)
        self._legend = _legend_of(self.points())
        words.afterCommitChanges.connect(self.edits_saved)
        words.selectionChanged.connect(self.selected)
        words.customPropertyChanged.connect(self._compare_property)
        points = self.points()
        if points is not None:
            points.styleChanged.connect(self._compare_legend)
            points.rendererChanged.connect(self._compare_legend)

    def path(self) -> Path:
        return Path(self.file()).resolve()

    def file(self) -> str:
        """The path as the layer spells it. By any other spelling, Processing would load a second layer."""
        return str(self.words.source().split("|")[0])

    def values(self) -> Values:
        return dict(self.words.customProperty(result.REMEMBERED) or {})

    def points(self) -> QgsVectorLayer | None:
        return controls.layer_of(self.values().get(INPUT))

    def territories(self) -> QgsVectorLayer | None:
        return territories.of(self.words, QgsProject.instance())

    @contextmanager
    def with_its_selection(self) -> Iterator[None]:
        """A map of some features stays theirs, whatever has been selected since."""
        points, wanted = self.points(), json.loads(self.words.customProperty(result.SELECTION) or "[]")
        if points is None or not wanted:
            yield
            return
        selected = points.selectedFeatureIds()
        with QSignalBlocker(points):
            points.selectByIds(wanted)
        try:
            yield
        finally:
            with QSignalBlocker(points):
                points.selectByIds(selected)

    def selected_territories(self) -> list[QgsFeature]:
        """They are read from the file, as the user may have removed their layer."""
        labels = {word["label"] for word in self.words.selectedFeatures()}
        if not labels:
            return []
        return [area for area in QgsVectorLayer(f"{self.path()}|layername={territories.LAYER}").getFeatures() if area["label"] in labels]

    def selected_shapes(self) -> list[QgsGeometry]:
        return [each.geometry() for each in (*self.words.selectedFeatures(), *self.selected_territories())]

    def pick(self, spot: QgsGeometry) -> None:
        """Selects the word at a spot in the words' system, or else the one whose territory that is in."""
        areas = self.territories()
        found = (feature for layer in (self.words, areas) if layer is not None
                 for feature in layer.getFeatures(spot.boundingBox()) if feature.geometry().intersects(spot))
        label = next((feature["label"] for feature in found), None)
        self.words.selectByIds([word.id() for word in self.words.getFeatures() if label and word["label"] == label])

    def _compare_property(self, name: str) -> None:
        if name == report.PROPERTY:
            self.remade.emit()

    def _compare_legend(self) -> None:
        legend = _legend_of(self.points())
        if legend != self._legend:
            self._legend = legend
            self.legend_changed.emit()


def _legend_of(points: QgsVectorLayer | None) -> list[tuple[str, str, bool]]:
    """What the words take from a layer's classes. The size of a symbol, say, is not among that."""
    renderer = None if points is None else points.renderer()
    if renderer is None or not renderer.legendSymbolItemsCheckable():
        return []
    return [(item.label(), item.symbol().color().name() if item.symbol() else "", renderer.legendSymbolItemChecked(item.ruleKey()))
            for item in renderer.legendSymbolItems()]
