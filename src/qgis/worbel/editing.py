"""Carries the user's edits of a word map into the next run: what was moved, retyped, restyled or deleted."""
from __future__ import annotations

import json
from typing import Any, Dict, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCoordinateTransformContext, QgsFeature, QgsFeatureRequest, QgsGeometry,
    QgsMapLayer, QgsProject, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject

from .categories import name_of

# The layer's custom property with its deleted words. They hold their places in later runs, or their regions would be named again.
DELETED = "worbel/deleted"
KEPT_FIELDS = ("category", "locked", "scale", "layout", "map_box")

Row = Dict[str, str]

_MADE = {"text": "made_text", "font_size": "made_size", "font": "made_font", "bold": "made_bold", "colour": "made_colour"}


def is_word_map(layer: QgsMapLayer | None) -> bool:
    return isinstance(layer, QgsVectorLayer) and {"category", "locked", "font_units", "box_width"} <= set(layer.fields().names())


class _Change(NamedTuple):
    category: str
    shape: QgsGeometry

    # The edited values, with the size as a factor; None for a deleted word.
    values: dict[str, Any] | None


class Edits:
    """Made on the layer's thread. Edits that are not yet saved count too."""

    def __init__(self, layer: QgsVectorLayer | None) -> None:
        self.held = _moved_in(layer)
        self.deleted: list[Row] = []
        self._changes: list[_Change] = []
        self._system = QgsCoordinateReferenceSystem() if layer is None else layer.crs()
        if layer is None or not is_word_map(layer):
            return

        self.deleted = _deleted_from(layer)
        self._changes = [_Change(row["category"], QgsGeometry.fromWkt(row["wkt"]), None) for row in self.deleted]
        for word in layer.getFeatures() if "made_size" in layer.fields().names() else []:
            values = {name: word[name] for name, made in _MADE.items() if name_of(word[name]) not in ("", name_of(word[made]))}
            if "font_size" in values:
                values["font_size"] /= word["made_size"] or 1
            if values and word.hasGeometry():
                self.held.add(word.id())
                self._changes.append(_Change(word["category"], word.geometry(), values))

    def apply(self, source: str, transforms: QgsCoordinateTransformContext) -> None:
        """Makes the edits again in a new output, where each edited word is locked in its old place."""
        if not self._changes:
            return
        layer = QgsVectorLayer(source, "", "ogr", QgsVectorLayer.LayerOptions(transforms, False))
        transform, deleted = QgsCoordinateTransform(self._system, layer.crs(), transforms), []
        locked = [word for word in layer.getFeatures() if word["locked"]]
        for category, shape, values in self._changes:
            middle = QgsGeometry.fromPointXY(transform.transform(shape.centroid().asPoint()))
            for word in (word for word in locked if word["category"] == category and word.geometry().contains(middle)):
                if values is None:
                    deleted.append(_row(word))
                    layer.dataProvider().deleteFeatures([word.id()])
                else:
                    sized = {name: value * word["made_size"] if name == "font_size" else value for name, value in values.items()}
                    layer.dataProvider().changeAttributeValues({word.id(): {word.fieldNameIndex(name): sized[name] for name in sized}})
        self.deleted = deleted


class Locker(QObject):
    """Watches the project's word maps until it is deleted. It acts on saving, as a change made during an edit would upset undo."""

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        project.layersAdded.connect(self._watch)
        self._watch(list(project.mapLayers().values()))

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for layer in filter(is_word_map, layers):
            layer.beforeCommitChanges.connect(self._note_edits)

    def _note_edits(self) -> None:
        layer = self.sender()
        layer.setCustomProperty(DELETED, json.dumps(_deleted_from(layer)))
        for feature_id in _moved_in(layer):
            layer.changeAttributeValue(feature_id, layer.fields().indexOf("locked"), True)


def _moved_in(layer: QgsVectorLayer | None) -> set[int]:
    return set() if layer is None or layer.editBuffer() is None else set(layer.editBuffer().changedGeometries())


def _deleted_from(layer: QgsVectorLayer) -> list[Row]:
    unsaved = [] if layer.editBuffer() is None else list(layer.editBuffer().deletedFeatureIds())
    words = layer.dataProvider().getFeatures(QgsFeatureRequest().setFilterFids(unsaved)) if unsaved else []
    return [*json.loads(layer.customProperty(DELETED) or "[]"), *(_row(word) for word in words if word.hasGeometry())]


def _row(word: QgsFeature) -> Row:
    cells = {name: name_of(word[name]) if word.fieldNameIndex(name) >= 0 else "" for name in KEPT_FIELDS}
    return {"wkt": word.geometry().asWkt(), **cells, "locked": "true"}
