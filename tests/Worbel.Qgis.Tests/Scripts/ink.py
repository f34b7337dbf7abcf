"""Draws a word map, and checks where each word's ink falls."""
from typing import Callable

import numpy
from qgis.core import (
    NULL, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsExpressionContextUtils, QgsGeometry, QgsLayoutExporter, QgsLayoutItemMap,
    QgsLayoutRenderContext, QgsLayoutSize, QgsMapRendererSequentialJob, QgsMapSettings, QgsPointXY, QgsPrintLayout, QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QRectF, QSize
from qgis.PyQt.QtGui import QImage

from support import project

SIDE = 3000
WHITE = 0xFFFFFF

Painter = Callable[[QgsVectorLayer, QgsCoordinateReferenceSystem, QgsRectangle], QImage]


def on_canvas(words: QgsVectorLayer, system: QgsCoordinateReferenceSystem, square: QgsRectangle) -> QImage:
    settings = QgsMapSettings()
    settings.setLayers([words])
    settings.setDestinationCrs(system)
    settings.setOutputSize(QSize(SIDE, SIDE))
    settings.setExtent(square)
    settings.setFlag(QgsMapSettings.Antialiasing, False)
    context = settings.expressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return job.renderedImage()


def in_print(words: QgsVectorLayer, system: QgsCoordinateReferenceSystem, square: QgsRectangle) -> QImage:
    layout = QgsPrintLayout(project())
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(254, 254))
    layout.renderContext().setFlag(QgsLayoutRenderContext.FlagAntialiasing, False)
    frame = QgsLayoutItemMap(layout)
    frame.attemptSetSceneRect(QRectF(0, 0, 254, 254))
    frame.setCrs(system)
    frame.setLayers([words])
    frame.setExtent(square)
    layout.addLayoutItem(frame)
    return QgsLayoutExporter(layout).renderPageToImage(0, QSize(), SIDE / 10)


def assert_words_fit(words: QgsVectorLayer, paint: Painter = on_canvas, system: QgsCoordinateReferenceSystem | None = None) -> None:
    """Every word is drawn, inside its rectangle and, in the layer's own system, at least three quarters across it one way."""
    system = system or words.crs()
    onto_map = QgsCoordinateTransform(words.crs(), system, project())
    bounds = onto_map.transformBoundingBox(words.extent())

    # A print layout misplaces a word whose line, which is taller than its ink, crosses the edge of the map's frame.
    margin = 0.05 if paint is in_print else 0.01
    reach = (0.5 + margin) * max(bounds.width(), bounds.height())
    square = QgsRectangle.fromCenterAndSize(bounds.center(), 2 * reach, 2 * reach)

    # Without smoothing, and with its id as its colour, each pixel tells its word. A leader lies outside, and is checked elsewhere.
    words.startEditing()
    for feature in words.getFeatures():
        words.changeAttributeValue(feature.id(), words.fields().indexOf("colour"), f"#{feature.id():06x}")
        words.changeAttributeValue(feature.id(), words.fields().indexOf("foot_x"), NULL)
    image = paint(words, system, square).convertToFormat(QImage.Format_RGB32)
    words.rollBack()
    pixels = numpy.frombuffer(image.constBits().asstring(4 * SIDE * SIDE), numpy.uint32).reshape(SIDE, SIDE) & WHITE
    rows, columns = numpy.nonzero(pixels != WHITE)
    owners = pixels[rows, columns]
    assert len(owners) > 0 and set(numpy.unique(owners)) == set(words.allFeatureIds()), set(owners) ^ set(words.allFeatureIds())

    step = 2 * reach / SIDE
    for feature in words.getFeatures():
        own = owners == feature.id()
        outline = [(column, row) for row, column in _row_ends(rows[own], columns[own])]
        ink = QgsGeometry.fromMultiPointXY([
            QgsPointXY(square.xMinimum() + (column + 0.5) * step, square.yMaximum() - (row + 0.5) * step) for column, row in outline])
        rectangle = feature.geometry()
        rectangle.transform(onto_map)
        drawn, room = ink.boundingBox(), rectangle.boundingBox()
        story = f"{feature['text']!r} at {feature['angle']} degrees is drawn in {drawn}, and its rectangle is {room}"
        assert rectangle.contains(ink), story
        assert system != words.crs() or max(drawn.width() / room.width(), drawn.height() / room.height()) > 0.75, story


def _row_ends(rows: numpy.ndarray, columns: numpy.ndarray) -> list[tuple[int, int]]:
    """The first and last pixel of each row, which have the same convex hull as all of them."""
    starts = numpy.flatnonzero(numpy.diff(rows, prepend=-1))
    return [(int(rows[i]), int(columns[i])) for i in (*starts, *(starts - 1))]
