"""Offers, above the map, to mend what makes a new word map hard to read. The project changes only if the user accepts."""
from __future__ import annotations

from typing import Any, Callable

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QPushButton

_NAME = "worbelHint"

# The bar's Python wrapper owns what the buttons call, so it must outlive a garbage collection.
_bars: set[Any] = set()


def offer(iface: Any, words: QgsVectorLayer, points_id: str, reruns: dict[str, Callable[[], object]]) -> None:
    bar, project, system = iface.messageBar(), QgsProject.instance(), words.crs()
    _bars.add(bar)

    def hide_points() -> None:
        node = project.layerTreeRoot().findLayer(points_id)
        if node is not None:
            node.setItemVisibilityChecked(False)

    cures = dict(reruns)
    points = project.layerTreeRoot().findLayer(points_id)
    if points is not None and points.isVisible():
        cures[f"Hide {points.name()}"] = hide_points

    # QGIS's own comparison tells a system from its copy in a GeoPackage. On a turned canvas, the words' system is turned to match.
    if system.isValid() and system.toProj() != project.crs().toProj() and not iface.mapCanvas().rotation():
        cures["Use the words' coordinate system"] = lambda: project.setCrs(system)

    withdraw(bar)
    if cures:
        _show(bar, cures)


def withdraw(bar: Any) -> None:
    for earlier in bar.items():
        if earlier.objectName() == _NAME:
            bar.popWidget(earlier)


def _show(bar: Any, cures: dict[str, Callable[[], object]]) -> None:
    message = bar.createMessage("Worbel", "To see the words at their best:")
    message.setObjectName(_NAME)

    def accept(caption: str) -> None:
        # A cure may replace this message, so it starts only once the click is over.
        QTimer.singleShot(0, cures.pop(caption))
        buttons[caption].hide()
        if not cures:
            bar.popWidget(message)

    buttons = {caption: QPushButton(caption.replace("&", "&&")) for caption in cures}
    for caption, button in buttons.items():
        button.clicked.connect(lambda _, caption=caption: accept(caption))
        message.layout().addWidget(button)
    bar.pushWidget(message, duration=0)
