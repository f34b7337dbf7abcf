"""Open GeoPackages in QGIS, draw them with their default styles, and print where each colour's ink lies, in JSON.

The arguments are a JSON list of views and a folder for QGIS's profile. Each view has a path and an extent
in the layer's units, and may have
  dpi     which sets the map's scale
  canvas  the system of the canvas
  sharp   true for no smoothing, so that a hairline has its own colour
  edit    the arguments of edit(), saved to the file before drawing
"""
import json
import sys
from typing import Any

import numpy
from qgis.core import (
    QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsExpressionContextUtils, QgsGeometry,
    QgsMapRendererSequentialJob, QgsMapSettings, QgsProject, QgsRectangle, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage

SIDE = 1000


def edit(layer: QgsVectorLayer, label: int, box: list[float]) -> None:
    """Put a label's rectangle elsewhere and lock it, as a user would."""
    feature = next(layer.getFeatures(f"label = {label}"))
    layer.startEditing()
    layer.changeGeometry(feature.id(), QgsGeometry.fromRect(QgsRectangle(*box)))
    layer.changeAttributeValue(feature.id(), layer.fields().indexOf("locked"), True)
    if not layer.commitChanges():
        sys.exit("\n".join(layer.commitErrors()))


def draw(view: dict[str, Any]) -> dict[str, Any]:
    layers = [QgsVectorLayer(f"{view['path']}|layername={name}", name, "ogr") for name in ("worbel_labels", "worbel_anchors")]
    if "edit" in view:
        edit(layers[0], **view["edit"])
    canvas = QgsCoordinateReferenceSystem(view["canvas"]) if "canvas" in view else layers[0].crs()
    onto_canvas = QgsCoordinateTransform(layers[0].crs(), canvas, QgsProject.instance())
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(canvas)
    settings.setOutputSize(QSize(SIDE, SIDE))
    settings.setFlag(QgsMapSettings.Antialiasing, not view.get("sharp", False))
    settings.setOutputDpi(view.get("dpi", 96))
    settings.setExtent(onto_canvas.transformBoundingBox(QgsRectangle(*view["extent"])))
    context = settings.expressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()

    image = job.renderedImage().convertToFormat(QImage.Format.Format_RGB32)
    pixels = numpy.frombuffer(image.constBits().asstring(4 * SIDE * SIDE), numpy.uint32).reshape(SIDE, SIDE) & 0xFFFFFF
    inks = {}
    for colour in (0x000000, 0xFF0000, 0x00FF00, 0x0000FF):
        rows, columns = numpy.nonzero(pixels == colour)
        if len(rows):
            step = 1 if view.get("sharp") else 7
            spots = (settings.mapToPixel().toMapCoordinatesF(x + 0.5, y + 0.5) for x, y in zip(columns[::step], rows[::step]))
            ink = QgsGeometry.fromMultiPointXY(list(spots))
            ink.transform(QgsCoordinateTransform(canvas, layers[0].crs(), QgsProject.instance()))
            box = ink.boundingBox()
            inks[f"#{colour:06x}"] = [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]
    return inks


if __name__ == "__main__":
    application = QgsApplication([], False, sys.argv[2])
    application.initQgis()
    json.dump([draw(view) for view in json.loads(sys.argv[1])], sys.stdout)
    application.exitQgis()
