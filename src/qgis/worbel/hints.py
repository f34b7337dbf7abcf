"""Offers, above the map, to mend what makes a new word map hard to read. The project changes only if the user accepts."""
from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QPushButton

from .parameters import Values, open_dialog

_NAME = "worbelHint"

# The bar's Python wrapper owns what the buttons call, so it must outlive a garbage collection.
_bars: set[Any] = set()


def offer(bar: Any, words: QgsVectorLayer, points_id: str, reruns: dict[str, Values]) -> None:
    """Each rerun is a button that opens the dialog with those values."""
    _bars.add(bar)
    project, system = QgsProject.instance(), words.crs()

    def hide_points() -> None:
        node = project.layerTreeRoot().findLayer(points_id)
        if node is not None:
            node.setItemVisibilityChecked(False)

    cures: dict[str, Callable[[], object]] = {f"{caption}…": partial(open_dialog, values) for caption, values in reruns.items()}
    points = project.layerTreeRoot().findLayer(points_id)
    if points is not None and points.isVisible():
        cures["Hide the points"] = hide_points

    # QGIS's own comparison tells a system from its copy in a GeoPackage.
    if system.isValid() and system.toProj() != project.crs().toProj():
        cures["Use the words' coordinate system"] = lambda: project.setCrs(system)

    for earlier in bar.items():
        if earlier.objectName() == _NAME:
            bar.popWidget(earlier)
    if cures:
        _show(bar, cures)


def _show(bar: Any, cures: dict[str, Callable[[], object]]) -> None:
    message = bar.createMessage("Worbel", "To see the words at their best:")
    message.setObjectName(_NAME)

    def accept(caption: str) -> None:
        cures.pop(caption)()
        buttons[caption].hide()
        if not cures:
            bar.popWidget(message)

    buttons = {caption: QPushButton(caption) for caption in cures}
    for caption, button in buttons.items():
        button.clicked.connect(lambda _, caption=caption: accept(caption))
        message.layout().addWidget(button)
    bar.pushWidget(message, duration=0)
