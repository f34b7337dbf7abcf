"""Makes a print layout of a word map at its reference scale, with a title, a scale bar and the key."""
from __future__ import annotations

import itertools
import math

from qgis.core import (
    QgsLayoutItemLabel, QgsLayoutItemLegend, QgsLayoutItemMap, QgsLayoutItemScaleBar, QgsLayoutPoint, QgsLayoutSize, QgsLegendRenderer,
    QgsLegendStyle, QgsMapLayer, QgsPrintLayout, QgsProject, QgsRectangle, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

from . import territories, view
from .report import Report

# In millimetres. QGIS misplaces a word whose line reaches the edge of the map, so that has some room round the frame.
_PAPERS = ((297, 210), (420, 297), (594, 420), (841, 594), (1189, 841))
_MARGIN = 10
_ROOM = 4
_TITLE = 12
_SCALE_BAR = 14
_KEY = 52
_SIZE_KEY = 62
_LEGEND_ROW = 5.6

_SMALL = 8
_MILLIMETRES_PER_POINT = 25.4 / 72


def make(words: QgsVectorLayer, points: QgsMapLayer | None, report: Report) -> QgsPrintLayout:
    project = QgsProject.instance()
    areas = territories.of(words, project)
    units_per_mm = report.scale / 1000 / view.metres_per_unit(words.crs())
    frame = _filled_part(report.rectangle(), [layer for layer in (words, areas) if layer is not None])
    entries = 0 if areas is None else len(areas.renderer().legendSymbolItems())
    needed = frame.height() / units_per_mm + 2 * _ROOM
    columns = math.ceil(entries * _LEGEND_ROW / (max(needed, _PAPERS[0][1] - 2 * _MARGIN - _TITLE) - _SIZE_KEY))
    beside, above = 2 * _MARGIN + columns * _KEY, 2 * _MARGIN + _TITLE + _SCALE_BAR
    width, height = _paper_for(frame.width() / units_per_mm + 2 * _ROOM + beside, needed + above)

    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(width, height))
    names = (words.name() if number == 1 else f"{words.name()} {number}" for number in itertools.count(1))
    layout.setName(next(name for name in names if project.layoutManager().layoutByName(name) is None))
    font = next((word["made_font"] for word in words.getFeatures()), "") or ""
    _label(layout, words.name(), QFont(font, 16, QFont.Weight.Bold), QRectF(_MARGIN, _MARGIN, width - 2 * _MARGIN, _TITLE))

    place = QRectF(_MARGIN, _MARGIN + _TITLE, width - beside, height - above)
    item = QgsLayoutItemMap(layout)
    item.attemptSetSceneRect(place)
    item.setCrs(words.crs())
    item.setExtent(QgsRectangle.fromCenterAndSize(frame.center(), place.width() * units_per_mm, place.height() * units_per_mm))
    shown = project.layerTreeRoot().checkedLayers()
    item.setLayers([layer for layer in project.layerTreeRoot().layerOrder()
                    if layer in (words, areas) or (layer in shown and layer is not points)])
    item.setKeepLayerSet(True)
    layout.addLayoutItem(item)
    layout.setReferenceMap(item)
    if words.crs().isValid():
        _scale_bar(layout, item, QgsLayoutPoint(_MARGIN, place.bottom() + 2))
    if areas is not None:
        top = _size_key(layout, report, font, place.right() + _ROOM, place.top())
        _legend(layout, areas, font, columns, QgsLayoutPoint(place.right() + _ROOM, top))
    project.layoutManager().addLayout(layout)
    return layout


def _filled_part(frame: QgsRectangle, layers: list[QgsVectorLayer]) -> QgsRectangle:
    """The frame leaves out far groups, but may be as large as the canvas was. A word that was moved over its edge must not be cut."""
    boxes = [feature.geometry().boundingBox() for layer in layers for feature in layer.getFeatures(frame)] or [frame]
    filled = QgsRectangle(boxes[0])
    for box in boxes:
        filled.combineExtentWith(box)
    return filled


def _paper_for(width: float, height: float) -> tuple[float, float]:
    papers = (paper for long, short in _PAPERS for paper in ((long, short), (short, long)))
    return next((paper for paper in papers if paper[0] >= width and paper[1] >= height), (math.ceil(width), math.ceil(height)))


def _label(layout: QgsPrintLayout, text: str, font: QFont, place: QRectF) -> None:
    label = QgsLayoutItemLabel(layout)

    # A label works out whatever stands between [% and %].
    label.setText(text.replace("[%", "[\u200b%"))
    label.setFont(font)
    label.attemptSetSceneRect(place)
    layout.addLayoutItem(label)


def _scale_bar(layout: QgsPrintLayout, item: QgsLayoutItemMap, place: QgsLayoutPoint) -> None:
    bar = QgsLayoutItemScaleBar(layout)
    bar.setStyle("Line Ticks Up")
    bar.setLinkedMap(item)
    bar.applyDefaultSize(bar.guessUnits())
    text = bar.textFormat()
    text.setSize(_SMALL)
    bar.setTextFormat(text)
    bar.setHeight(1.5)
    bar.setLabelBarSpace(1)
    layout.addLayoutItem(bar)
    bar.attemptMove(place)


def _size_key(layout: QgsPrintLayout, report: Report, family: str, left: float, top: float) -> float:
    """Returns where it ends."""
    small, width = QFont(family, _SMALL), _KEY - _ROOM
    amount = "this many points" if report.measure == "points" else f"this much {report.measure}"
    if report.size_key:
        _label(layout, f"Size: a word stands for at least {amount} of its category", small, QRectF(left, top, width, 11))
        top += 11
    for weight, size in report.size_key:
        font, height = QFont(family), 1.25 * size * _MILLIMETRES_PER_POINT
        font.setPointSizeF(size)
        _label(layout, "Aa", font, QRectF(left, top, width / 2, height))
        _label(layout, f"{weight:,.10g}", small, QRectF(left + width / 2, top + max(0, 0.72 * height - 2.6), width / 2, 4))
        top += max(4, height)
    if any(line.code == "lifts" for line in report.lines):
        meaning = "Tint: the deeper, the more times its usual share a category has. It need not be the commonest there"
        _label(layout, meaning, small, QRectF(left, top + 2, width, 15))
        return top + 18
    _label(layout, "Tint: the deeper, the greater the category's share of its territory", small, QRectF(left, top + 2, width, 8))
    return top + 11


def _legend(layout: QgsPrintLayout, areas: QgsVectorLayer, family: str, columns: int, place: QgsLayoutPoint) -> None:
    legend = QgsLayoutItemLegend(layout)
    legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    QgsLegendRenderer.setNodeLegendStyle(root.addLayer(areas), QgsLegendStyle.Style.Hidden)
    legend.setStyleFont(QgsLegendStyle.Style.SymbolLabel, QFont(family, _SMALL))
    legend.setSymbolHeight(3)
    legend.setSymbolWidth(6)
    legend.setBoxSpace(0)
    legend.setColumnCount(columns)
    legend.setSplitLayer(True)
    layout.addLayoutItem(legend)
    legend.attemptMove(place)
