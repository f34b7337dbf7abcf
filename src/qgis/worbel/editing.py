"""Locks each label that the user moves or resizes, so that the next run leaves it there."""
from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject


def is_word_map(layer: QgsMapLayer | None) -> bool:
    return isinstance(layer, QgsVectorLayer) and {"category", "locked", "font_units", "box_width"} <= set(layer.fields().names())


def moved_in(layer: QgsVectorLayer | None) -> set[int]:
    """The features whose shapes have unsaved changes."""
    return set() if layer is None or layer.editBuffer() is None else set(layer.editBuffer().changedGeometries())


class Locker(QObject):
    """Watches the project's word maps until it is deleted. It acts on saving, as a change made during an edit would upset undo."""

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        project.layersAdded.connect(self._watch)
        self._watch(list(project.mapLayers().values()))

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for layer in filter(is_word_map, layers):
            layer.beforeCommitChanges.connect(self._lock_moved)

    def _lock_moved(self) -> None:
        layer = self.sender()
        for feature_id in moved_in(layer):
            layer.changeAttributeValue(feature_id, layer.fields().indexOf("locked"), True)
