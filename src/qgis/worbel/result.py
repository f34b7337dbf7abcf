"""The output GeoPackage, and how its word map comes into the project."""
from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Callable

import qgis.utils
from qgis.core import (
    QgsLegendRenderer, QgsLegendStyle, QgsMapLayer, QgsMapLayerLegendUtils, QgsProcessingContext, QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface, QgsProject, QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QMetaObject, QThread

from . import hints, report, territories
from .hosts import engine
from .parameters import ONLY_LOCKED, OUTPUT, OUTPUT_CAPTION, Values, open_dialog

LAYER = "worbel_labels"

# The layer's custom properties. They tell of its run: the parameters, the usual name, the points' layer and its selected features.
REMEMBERED = "worbel/parameters"
TITLE = "worbel/title"
POINTS = "worbel/points"
SELECTION = "worbel/selection"

# These tell of its file: where that was, in which project it was made, and whether the panel named it.
FILE = "worbel/file"
PROJECT = "worbel/project"
OF_PANEL = "worbel/of_panel"
_STYLED_FOR = "worbel/styled_for"

Cure = Callable[[QgsVectorLayer, Values], None]


class Result:
    """Takes over Processing's request to load the output: that names only the file, which has several layers."""

    def __init__(self, path: str, context: QgsProcessingContext) -> None:
        requests = context.layersToLoadOnCompletion()
        self._request = requests.pop(path, None)
        context.setLayersToLoadOnCompletion(requests)
        if Path(path).suffix.lower() != ".gpkg":
            raise engine.EngineError(f"A word map is stored with its style in a GeoPackage, which {path} is not. End the name in .gpkg.")

        self.path = path
        self.source = f"{path}|layername={LAYER}"
        project = context.project()
        layers = [] if project is None else project.mapLayers().values()
        self._open = [layer for layer in layers if file_of(layer) == Path(path).resolve()]
        self._titles = [layer.customProperty(TITLE) for layer in self._open]
        for layer in self._open:
            if layer.isModified():
                raise engine.EngineError(f'"{layer.name()}" has unsaved edits and would be replaced. Save them, or choose another output.')

        # An edit that begins while the engine works would be replaced unseen, so it cancels the run.
        self.cancels: QgsProcessingFeedback | None = None
        self.is_edited = False
        if project is not None and project.thread() == QThread.currentThread():
            project.cleared.connect(self._leave_unloaded)
            for layer in self._open:
                layer.layerModified.connect(self._give_way)

    def holds(self, title: str) -> bool:
        """Whether the project shows this file as a map of the same layer and category."""
        return title in self._titles

    def deliver(self, properties: Values, cures: dict[str, Values], cure: Cure | None, context: QgsProcessingContext) -> None:
        shown = [layer for layer in self._open if not sip.isdeleted(layer)]
        for layer in shown:
            # In a model this is not the layer's thread.
            QMetaObject.invokeMethod(layer, "reload")
            QMetaObject.invokeMethod(layer, "triggerRepaint")
        if self._request is not None:
            if self._request.name in ("", OUTPUT_CAPTION):
                self._request.name = shown[0].name() if shown and self.holds(properties[TITLE]) else properties[TITLE]
            self._request.forceName = True
            self._request.setPostProcessor(_Finisher(properties, cures, cure or _cure_in_dialog))
            context.addLayerToLoadOnCompletion(self.source, self._request)

    def _give_way(self) -> None:
        self.is_edited = True
        if self.cancels is not None:
            self.cancels.cancel()

    def _leave_unloaded(self) -> None:
        """The project that asked for the map has been closed, and the next must not get it."""
        self._request = None


def is_word_map(layer: QgsMapLayer | None) -> bool:
    return isinstance(layer, QgsVectorLayer) and {"category", "locked", "font_units", "box_width"} <= set(layer.fields().names())


def file_of(layer: QgsMapLayer) -> Path | None:
    """The GeoPackage of a layer that is a run's output."""
    path, name = territories.source_of(layer)
    return path if name == LAYER else None


def outputs_in(project: QgsProject) -> list[QgsMapLayer]:
    return [layer for layer in project.mapLayers().values() if territories.source_of(layer)[1] in (LAYER, territories.LAYER)]


def present(words: QgsVectorLayer, properties: Values, project: QgsProject | None) -> None:
    """Styles the layers of a map whose file has changed."""
    # Processing opens a layer without its style. One that was open keeps the user's, unless the words need another.
    words.setCrs(words.dataProvider().crs())
    needs = f"{words.crs().toProj()} {sorted(map(str, words.uniqueValues(words.fields().indexOf('made_font'))))}"
    needs += f" {words.fields().names()}"
    needs += " slanted" if "regions" in words.uniqueValues(words.fields().indexOf("layout")) else ""
    if words.customProperty(_STYLED_FOR) != needs:
        words.loadDefaultStyle()
    words.triggerRepaint()
    if project is not None:
        _keep_out_of_legends(words, project)
        made = report.read(properties[report.PROPERTY])
        territories.show_under(words, project, is_wanted=made is None or made.has_tints)
        project.setDirty(True)
        words.setCustomProperty(PROJECT, project.fileName())
    for name, value in {_STYLED_FOR: needs, FILE: str(file_of(words)), **properties}.items():
        words.setCustomProperty(name, value)


def _keep_out_of_legends(words: QgsVectorLayer, project: QgsProject) -> None:
    """The rectangles cannot be seen, and the territories have the key."""
    node = project.layerTreeRoot().findLayer(words)
    if node is not None and not QgsMapLayerLegendUtils.hasLegendNodeOrder(node):
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, [])
        QgsLegendRenderer.setNodeLegendStyle(node, QgsLegendStyle.Style.Hidden)
        words.legend().itemsChanged.emit()


def _cure_in_dialog(words: QgsVectorLayer, change: Values) -> None:
    if not sip.isdeleted(words):
        open_dialog({**words.customProperty(REMEMBERED), "keep": words.id(), ONLY_LOCKED: True, OUTPUT: str(file_of(words)), **change})


class _Finisher(QgsProcessingLayerPostProcessorInterface):
    # Processing owns each one, but does not keep its Python half alive.
    _alive: list[_Finisher] = []

    def __init__(self, properties: Values, cures: dict[str, Values], cure: Cure) -> None:
        super().__init__()
        self._properties = properties
        self._cures = cures
        self._cure = cure
        _Finisher._alive = [each for each in _Finisher._alive if not sip.isdeleted(each)] + [self]

    def postProcessLayer(self, layer: QgsVectorLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> None:
        present(layer, self._properties, context.project())
        if qgis.utils.iface is not None:
            reruns: dict[str, Callable[[], object]] = {
                caption: partial(self._cure, layer, change) for caption, change in self._cures.items()}
            hints.offer(qgis.utils.iface, layer, self._properties[POINTS], reruns)
