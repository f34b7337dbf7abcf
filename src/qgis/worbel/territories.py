"""Keeps a word map's territories in the project, just under its words."""
from __future__ import annotations

from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsProviderRegistry, QgsVectorLayer

LAYER = "worbel_territories"


def show_under(words: QgsVectorLayer, project: QgsProject) -> None:
    """Adds the layer or reloads it; or removes it, where a map of tiles has replaced the one that it belonged to."""
    path = source_of(words)[0]
    shown = [layer for layer in project.mapLayers().values() if source_of(layer) == (path, LAYER)]
    if "regions" not in words.uniqueValues(words.fields().indexOf("layout")):
        project.removeMapLayers([layer.id() for layer in shown])
        return

    for layer in shown:
        layer.reload()
        layer.loadDefaultStyle()
        layer.setName(f"{words.name()}, territories")
        layer.setCrs(words.crs())
        layer.triggerRepaint()
    if not shown:
        layer = project.addMapLayer(QgsVectorLayer(f"{path}|layername={LAYER}", f"{words.name()}, territories"), False)
        node = project.layerTreeRoot().findLayer(words)
        if node is None:
            project.layerTreeRoot().addLayer(layer)
        else:
            node.parent().insertLayer(node.parent().children().index(node) + 1, layer)


def source_of(layer: QgsMapLayer) -> tuple[Path | None, str | None]:
    """The file of a layer that has a name within one, and that name."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return (Path(parts["path"]).resolve(), parts["layerName"]) if parts.get("path") and parts.get("layerName") else (None, None)
