"""Keeps the two layers of every word map together, whether or not the panel is open."""
from __future__ import annotations

from contextlib import closing
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer

from . import hints, result, storage, territories, time_slider
from .hosts import engine
from .session import Session


class Watcher(QObject):
    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self._bar = iface.messageBar()
        self._later = QTimer(self, singleShot=True, interval=0, timeout=self._finish_making_permanent)
        project = QgsProject.instance()
        project.layersAdded.connect(self._watch)
        project.cleared.connect(self._withdraw_hints)
        self._watch(list(project.mapLayers().values()))

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for layer in layers:
            name = territories.source_of(layer)[1]
            if name in (territories.LAYER, result.LAYER):
                time_slider.tie(layer)
            if name == territories.LAYER:
                layer.styleChanged.connect(self._follow_ticks)
            elif name == result.LAYER:
                layer.dataSourceChanged.connect(self._later.start)

    def _withdraw_hints(self) -> None:
        hints.withdraw(self._bar)

    def _follow_ticks(self) -> None:
        areas = self.sender()
        for layer in QgsProject.instance().mapLayers().values():
            if isinstance(areas, QgsVectorLayer) and result.file_of(layer) == territories.source_of(areas)[0]:
                territories.hide_unticked(areas, layer)

    def _finish_making_permanent(self) -> None:
        """QGIS's Make Permanent saves the words alone. The whole map then follows them, into their GeoPackage or one beside their file."""
        for layer in QgsProject.instance().mapLayers().values():
            source, saved = Path(layer.customProperty(result.FILE) or ""), Path(layer.source().split("|")[0])
            if result.file_of(layer) is not None or not storage.is_temporary(source) or not saved.is_file():
                continue
            is_free = saved.suffix.lower() == ".gpkg" and not QgsVectorLayer(f"{saved}|layername={result.LAYER}").isValid()
            try:
                with closing(Session()) as session:
                    storage.move(layer, source, saved if is_free else storage.new_file(saved.stem, saved.parent), session)
            except engine.EngineError as error:
                layer.removeCustomProperty(result.FILE)
                self._bar.pushWarning("Worbel", f"Only the words were saved, and the panel cannot go on with them. {error}")
