"""The output GeoPackage, and how its word map comes into the project."""
from __future__ import annotations

from pathlib import Path

import qgis.utils
from qgis.core import QgsMapLayer, QgsProcessingContext, QgsProcessingFeedback, QgsProcessingLayerPostProcessorInterface, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QMetaObject

from . import hints, territories
from .hosts import engine
from .parameters import OUTPUT, OUTPUT_CAPTION, Values

LAYER = "worbel_labels"

# The layer's custom property that holds the parameters of its run.
REMEMBERED = "worbel/parameters"
TITLE = "worbel/title"
_STYLED_FOR = "worbel/styled_for"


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
        layers = [] if context.project() is None else context.project().mapLayers().values()
        self._open = [layer for layer in layers if file_of(layer) == Path(path).resolve()]
        self._titles = [layer.customProperty(TITLE) for layer in self._open]
        for layer in self._open:
            if layer.isModified():
                raise engine.EngineError(f'"{layer.name()}" has unsaved edits and would be replaced. Save them, or choose another output.')

    def holds(self, title: str) -> bool:
        """Whether the project shows this file as a map of the same layer and category."""
        return title in self._titles

    def deliver(self, properties: Values, points_id: str, cures: dict[str, Values], context: QgsProcessingContext) -> None:
        for layer in self._open:
            # In a model this is not the layer's thread.
            if not sip.isdeleted(layer):
                QMetaObject.invokeMethod(layer, "reload")
                QMetaObject.invokeMethod(layer, "triggerRepaint")
        if self._request is not None:
            if self._request.name in ("", OUTPUT_CAPTION):
                is_same = self.holds(properties[TITLE]) and not sip.isdeleted(self._open[0])
                self._request.name = self._open[0].name() if is_same else properties[TITLE]
            self._request.forceName = True
            self._request.setPostProcessor(_Finisher(properties, points_id, cures))
            context.addLayerToLoadOnCompletion(self.source, self._request)


def is_word_map(layer: QgsMapLayer | None) -> bool:
    return isinstance(layer, QgsVectorLayer) and {"category", "locked", "font_units", "box_width"} <= set(layer.fields().names())


def file_of(layer: QgsMapLayer) -> Path | None:
    """The GeoPackage of a layer that is a run's output."""
    path, name = territories.source_of(layer)
    return path if name == LAYER else None


class _Finisher(QgsProcessingLayerPostProcessorInterface):
    # Processing owns each one, but does not keep its Python half alive.
    _alive: list[_Finisher] = []

    def __init__(self, properties: Values, points_id: str, cures: dict[str, Values]) -> None:
        super().__init__()
        self._properties = properties
        self._points_id = points_id
        self._cures = cures
        _Finisher._alive = [each for each in _Finisher._alive if not sip.isdeleted(each)] + [self]

    def postProcessLayer(self, layer: QgsVectorLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> None:
        # Processing opens a layer without its style. One that was open keeps the user's, unless the words need another.
        layer.setCrs(layer.dataProvider().crs())
        needs = f"{layer.crs().toProj()} {sorted(layer.uniqueValues(layer.fields().indexOf('made_font')))}"
        needs += f" {layer.fields().names()}"
        needs += " slanted" if "regions" in layer.uniqueValues(layer.fields().indexOf("layout")) else ""
        if layer.customProperty(_STYLED_FOR) != needs:
            layer.loadDefaultStyle()
        layer.setCustomProperty(_STYLED_FOR, needs)
        for name, value in self._properties.items():
            layer.setCustomProperty(name, value)
        layer.triggerRepaint()
        if context.project() is not None:
            territories.show_under(layer, context.project())
        if qgis.utils.iface is not None:
            again = {**self._properties[REMEMBERED], OUTPUT: str(file_of(layer))}
            reruns = {caption: {**again, **change} for caption, change in self._cures.items()}
            hints.offer(qgis.utils.iface.messageBar(), layer, self._points_id, reruns)
