"""Turns what the canvas shows into the extent, the scale and the coordinate system of a map, and shows a map at its scale."""
from __future__ import annotations

import math
from contextlib import suppress

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsGeometry, QgsPointXY, QgsProject, QgsRectangle, QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas

from .parameters import Values

_METRES_PER_INCH = 0.0254
_METRES_PER_DEGREE = 111_195

# An oblique Mercator grid can be turned by any angle, but distorts too much beyond this many metres.
_WIDEST_TURNED = 8e6
_AZIMUTH = 60


def of_map(canvas: QgsMapCanvas, layer: QgsVectorLayer, is_whole: bool, was_turned: bool) -> Values:
    """The parameters with which the words are level on the canvas. Unless the whole layer is wanted, they have their size there too."""
    shown = _system_of(canvas, layer)
    corners = [QgsPointXY(corner) for corner in canvas.mapSettings().visiblePolygon()]
    visible = QgsGeometry.fromPolygonXY([corners])
    covered = _extent_in(layer, shown)
    if is_whole or (covered is not None and visible.contains(QgsGeometry.fromRect(covered))):
        corners = []

    middle = canvas.center() if corners or covered is None else covered.center()
    area = canvas.extent() if corners else covered
    turned = _turned_system(canvas, shown, middle, area) if was_turned or canvas.rotation() % 360 else None
    scale = _scale_of(canvas, shown)
    if turned is not None:
        onto = QgsCoordinateTransform(shown, turned, QgsProject.instance())
        step = canvas.mapUnitsPerPixel()
        metres = onto.transform(middle).distance(onto.transform(QgsPointXY(middle.x(), middle.y() + step)))
        scale = metres * canvas.mapSettings().outputDpi() / _METRES_PER_INCH
        corners, shown = list(map(onto.transform, corners)), turned
    return {"extent": _as_extent(corners, shown), "scale": None if is_whole else f"{float(f'{scale:.3g}'):.15g}", "map_crs": turned}


def is_turned(system: QgsCoordinateReferenceSystem) -> bool:
    return f"+alpha={_AZIMUTH} " in system.toProj()


def go_to(canvas: QgsMapCanvas, words: QgsVectorLayer, frame: QgsRectangle, scale: float) -> None:
    shown = _system_of(canvas, words)
    with suppress(QgsCsException):
        onto = QgsCoordinateTransform(words.crs(), shown, QgsProject.instance())
        middle = frame.center()
        step = 1e-3 * frame.height()
        stretch = onto.transform(middle).distance(onto.transform(QgsPointXY(middle.x(), middle.y() + step))) / step
        units_per_pixel = stretch * scale * _METRES_PER_INCH / canvas.mapSettings().outputDpi() / metres_per_unit(words.crs())
        canvas.zoomByFactor(units_per_pixel / canvas.mapUnitsPerPixel(), onto.transform(middle))


def metres_per_unit(system: QgsCoordinateReferenceSystem) -> float:
    """In degrees, it is that of the latitude: the style sizes words by the direction that the canvas stretches least."""
    if system.isGeographic():
        return _METRES_PER_DEGREE
    return float(QgsUnitTypes.fromUnitToUnitFactor(system.mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters))


def _system_of(canvas: QgsMapCanvas, layer: QgsVectorLayer) -> QgsCoordinateReferenceSystem:
    """Without a system on either side, QGIS draws a layer's coordinates as they are."""
    shown = canvas.mapSettings().destinationCrs()
    return shown if shown.isValid() and layer.crs().isValid() else layer.crs()


def _scale_of(canvas: QgsMapCanvas, system: QgsCoordinateReferenceSystem) -> float:
    return float(canvas.mapUnitsPerPixel() * metres_per_unit(system) * canvas.mapSettings().outputDpi() / _METRES_PER_INCH)


def _extent_in(layer: QgsVectorLayer, system: QgsCoordinateReferenceSystem) -> QgsRectangle | None:
    try:
        return QgsCoordinateTransform(layer.crs(), system, QgsProject.instance()).transformBoundingBox(layer.extent())
    except QgsCsException:
        return None


def _turned_system(
    canvas: QgsMapCanvas, shown: QgsCoordinateReferenceSystem, middle: QgsPointXY, area: QgsRectangle | None
) -> QgsCoordinateReferenceSystem | None:
    """A system whose x runs level across the canvas; None if that shows too much of the Earth."""
    if not shown.isValid() or area is None:
        return None
    if max(area.width(), area.height()) * metres_per_unit(shown) > _WIDEST_TURNED:
        return None
    step, turn = canvas.mapUnitsPerPixel(), math.radians(canvas.rotation())
    to_degrees = QgsCoordinateTransform(shown, QgsCoordinateReferenceSystem("EPSG:4326"), QgsProject.instance())
    try:
        centre = to_degrees.transform(middle)
        right = to_degrees.transform(QgsPointXY(middle.x() + step * math.cos(turn), middle.y() + step * math.sin(turn)))
    except QgsCsException:
        return None
    bearing = math.degrees(math.atan2((right.x() - centre.x()) * math.cos(math.radians(centre.y())), right.y() - centre.y()))
    grid = (_AZIMUTH + 90 - bearing) % 360
    return QgsCoordinateReferenceSystem.fromProj(
        f"+proj=omerc +lat_0={centre.y():.4f} +lonc={centre.x():.4f} +alpha={_AZIMUTH} +gamma={grid:.2f} +k=1 +datum=WGS84 +units=m")


def _as_extent(corners: list[QgsPointXY], system: QgsCoordinateReferenceSystem) -> str | None:
    """As text, an extent can be saved with the project."""
    if not corners:
        return None
    box = QgsGeometry.fromMultiPointXY(corners).boundingBox()
    if system.isGeographic() and box.xMinimum() < 0:
        # The canvas shows nothing beyond 180°, though the algorithm would take that for the other side of the world.
        box.setXMaximum(min(180, box.xMaximum()))
    named = f" [{system.authid() or 'WKT:' + system.toWkt()}]" if system.isValid() else ""
    return f"{box.xMinimum()!r},{box.xMaximum()!r},{box.yMinimum()!r},{box.yMaximum()!r}{named}"
