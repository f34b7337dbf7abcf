"""Reads the words of an earlier run, from its rectangles or its annotation, as rows of a polygon and the FIELDS."""
from __future__ import annotations

import cmath
import math
from typing import Any

import arcpy

from worbel_engine import EngineError
from worbel_options import caption
from worbel_rows import rows_of

FIELDS = ("category", "locked", "scale", "map_box", "layout")


def read(layer: Any, system: Any) -> list[list[Any]]:
    # The whole class is read, as a label that has just been moved is usually still selected.
    source = arcpy.Describe(layer).catalogPath
    present = {field.name.lower(): field.name for field in arcpy.ListFields(source)}
    if "category" not in present:
        raise EngineError(f"{caption('keep')} needs a field named category. Its fields are {', '.join(present.values())}.")
    if arcpy.Describe(source).featureType == "Annotation":
        if not _can_read(source, system):
            raise EngineError(f"{caption('keep')} is in another coordinate system, or from release 1.0. Keep its rectangles instead.")
        return _words(source, system)

    names = [name for name in FIELDS if name in present]
    cells = rows_of(source, ["SHAPE@", *(present[name] for name in names)], spatial_reference=system)
    rows = (dict(zip(["shape", *names], row)) for row in cells)
    return [[_unrounded(row["shape"], row.get("map_box"), system.XYTolerance), *map(row.get, FIELDS)] for row in rows if row["shape"]]


def edits_in(output: str, system: Any) -> list[list[Any]]:
    """The words that the user has moved or locked in the annotation that is about to be replaced."""
    edits = [word for word in _words(output, system) if word[2]] if arcpy.Exists(output) and _can_read(output, system) else []
    if edits:
        arcpy.AddMessage(f"Moved or locked words kept: {len(edits):,}. To free one, set its field locked to 0.")
    return edits


def _can_read(source: str, system: Any) -> bool:
    has_record = "made_as" in (field.name.lower() for field in arcpy.ListFields(source))
    return has_record and bool(arcpy.Describe(source).spatialReference.name == system.name)


def _words(source: str, system: Any) -> list[list[Any]]:
    # The lines of a word are features of their own, and one that was edited speaks for them all.
    words: dict[int, list[Any]] = {}
    for label, annotation, made, category, locked, *rest in rows_of(source, ["label", "ANNO@", "made_as", *FIELDS]):
        try:
            *numbers, height = map(float, (made or "").split(","))
            start, end, *corners = map(complex, numbers[::2], numbers[1::2])
        except ValueError:
            # Text that the user added has no record, and is not a word of the map.
            continue
        moved = _carried(annotation.getGraphic("V3"), start, end, height, corners, system.XYTolerance)
        ring = ", ".join(f"{corner.real!r} {corner.imag!r}" for corner in ((moved or corners) * 2)[:5])
        if moved or label not in words or locked and not words[label][2]:
            words[label] = [f"POLYGON (({ring}))", category, 1 if moved else locked, *rest]
    return list(words.values())


def _carried(graphic: Any, start: complex, end: complex, height: float, corners: list[complex], rounding: float) -> list[complex] | None:
    """A word's corners, moved, turned and resized as its line has been. None if the line is as it was made."""
    ends = (graphic.shape.firstPoint, graphic.shape.lastPoint) if hasattr(graphic.shape, "firstPoint") else (graphic.shape,) * 2
    first, last = (complex(point.X, point.Y) for point in ends)
    zoom = graphic.symbol.symbol.height / height
    if max(abs(first - start), abs(last - end)) <= rounding and abs(zoom - 1) < 0.01:
        return None
    turn = cmath.rect(zoom, 0 if first == last else cmath.phase(last - first) - cmath.phase(end - start))
    return [(first + last) / 2 + turn * (corner - (start + end) / 2) for corner in corners]


def _unrounded(shape: Any, exact: str | None, tolerance: float) -> str:
    """The rectangle as the engine made it, unless the user has changed it by more than a geodatabase rounds.

    One that slants goes as it is stored, and the engine compares it with its exact box.
    """
    try:
        left, bottom, right, top = edges = [float(edge) for edge in (exact or "").split(",")]
    except ValueError:
        return str(shape.WKT)
    stored = (shape.extent.XMin, shape.extent.YMin, shape.extent.XMax, shape.extent.YMax)
    if all(math.isclose(*pair, rel_tol=0, abs_tol=tolerance) for pair in zip(edges, stored)):
        return f"POLYGON (({left} {bottom}, {right} {bottom}, {right} {top}, {left} {top}, {left} {bottom}))"
    return str(shape.WKT)
