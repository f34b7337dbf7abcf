"""Keeps a word map's territories in the project, just under its words, and as the user has set them."""
from __future__ import annotations

import json
from pathlib import Path

from qgis.core import (
    QgsCategorizedSymbolRenderer, QgsExpressionContextUtils, QgsMapLayer, QgsProject, QgsProviderRegistry, QgsRenderContext, QgsVectorLayer,
)

from . import time_slider

LAYER = "worbel_territories"

# The variable of the words' layer by which its style hides the categories that are unticked here.
_HIDDEN = "worbel_hidden"
_OPACITY = "worbel/opacity"
_NAMED = "worbel/named"


def show_under(words: QgsVectorLayer, project: QgsProject, is_wanted: bool) -> None:
    """Adds the layer or reloads it; or removes it, where a map of tiles or without tints has replaced the one that it belonged to."""
    path = source_of(words)[0]
    shown = layers_of(path, project)
    if not is_wanted or "regions" not in words.uniqueValues(words.fields().indexOf("layout")):
        project.removeMapLayers([layer.id() for layer in shown])
        QgsExpressionContextUtils.setLayerVariable(words, _HIDDEN, "[]")
        return

    name = f"{words.name()}, territories"
    for layer in shown:
        _renew(layer, words)
        if layer.name() == layer.customProperty(_NAMED):
            layer.setName(name)
        layer.setCustomProperty(_NAMED, name)
    if not shown:
        layer = project.addMapLayer(QgsVectorLayer(f"{path}|layername={LAYER}", name), False)
        layer.setCustomProperty(_NAMED, name)
        time_slider.tie(layer)
        node = project.layerTreeRoot().findLayer(words)
        parent = project.layerTreeRoot() if node is None else node.parent()
        parent.insertLayer(-1 if node is None else parent.children().index(node) + 1, layer)


def of(words: QgsVectorLayer, project: QgsProject) -> QgsVectorLayer | None:
    return next(iter(layers_of(source_of(words)[0], project)), None)


def layers_of(path: Path | None, project: QgsProject) -> list[QgsVectorLayer]:
    return [layer for layer in project.mapLayers().values() if source_of(layer) == (path, LAYER)]


def opacity_of(layer: QgsVectorLayer) -> float:
    return float(next((symbol.opacity() for symbol in layer.renderer().symbols(QgsRenderContext())), 1))


def set_opacity(layer: QgsVectorLayer, opacity: float) -> None:
    """It is that of the symbols, as QGIS would export a layer with an opacity of its own as a picture."""
    layer.setCustomProperty(_OPACITY, opacity)
    for symbol in layer.renderer().symbols(QgsRenderContext()):
        symbol.setOpacity(opacity)
    layer.emitStyleChanged()
    layer.triggerRepaint()


def hide_unticked(layer: QgsVectorLayer, words: QgsVectorLayer) -> None:
    hidden = json.dumps(_unticked(layer))
    if hidden != (QgsExpressionContextUtils.layerScope(words).variable(_HIDDEN) or "[]"):
        QgsExpressionContextUtils.setLayerVariable(words, _HIDDEN, hidden)
        words.triggerRepaint()


def source_of(layer: QgsMapLayer) -> tuple[Path | None, str | None]:
    """The file of a layer that has a name within one, and that name."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return (Path(parts["path"]).resolve(), parts["layerName"]) if parts.get("path") and parts.get("layerName") else (None, None)


def _unticked(layer: QgsVectorLayer) -> list[str]:
    renderer = layer.renderer()
    entries = renderer.categories() if isinstance(renderer, QgsCategorizedSymbolRenderer) else []
    return [str(entry.value()) for entry in entries if not entry.renderState()]


def _renew(layer: QgsVectorLayer, words: QgsVectorLayer) -> None:
    unticked = _unticked(layer)
    layer.reload()
    layer.loadDefaultStyle()
    layer.setCrs(words.crs())
    renderer = layer.renderer()
    for category in unticked if isinstance(renderer, QgsCategorizedSymbolRenderer) else []:
        renderer.updateCategoryRenderState(renderer.categoryIndexForValue(category), False)
    if layer.customProperty(_OPACITY) is not None:
        set_opacity(layer, float(layer.customProperty(_OPACITY)))
    layer.emitStyleChanged()
    layer.triggerRepaint()
