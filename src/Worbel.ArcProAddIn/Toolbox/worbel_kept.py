"""Copies the words of an earlier run, from its rectangles or its annotation, for the engine to find the edits in."""
from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import arcpy

import worbel_outputs
import worbel_symbology
from worbel_engine import EngineError
from worbel_options import caption
from worbel_rows import rows_in, wkt_of

_UNREAD_TYPES = ("Geometry", "Blob", "Raster", "OID")


def export(keep: Any, annotation: str, system: Any, path: Path) -> dict[str, object]:
    """Writes the labels to keep, or else the annotation that is about to be replaced. Returns the settings that say so."""
    if keep:
        # The whole class is read, as a label that has just been moved is usually still selected.
        source = arcpy.Describe(keep).catalogPath
        fields = _fields(source)
        if "category" not in fields:
            raise EngineError(f"{caption('keep')} needs a field named category. Its fields are {', '.join(fields.values())}.")
        if _is_annotation(source) and not ("made_as" in fields and _is_in(source, system)):
            raise EngineError(f"{caption('keep')} is in another coordinate system, or from release 1.0. Keep its rectangles instead.")
        sources = [source]
    else:
        sources = [output for output in worbel_outputs.classes_of(annotation) if arcpy.Exists(output) and "made_as" in _fields(output)]
        if sources and not _is_in(sources[0], system):
            arcpy.AddWarning(f"{sources[0]} is in another coordinate system, so any edits in it are not kept.")
            sources = []

    path.write_text(json.dumps([_copy(source, system) for source in sources]), encoding="utf-8")
    return {"keep": str(path), "keep_only_locked": not keep} if sources else {}


def _fields(source: str) -> dict[str, str]:
    return {field.name.lower(): field.name for field in arcpy.ListFields(source) if field.type not in _UNREAD_TYPES}


def _is_annotation(source: str) -> bool:
    return bool(arcpy.Describe(source).featureType == "Annotation")


def _is_in(source: str, system: Any) -> bool:
    """Points in degrees have no map yet, so theirs can be made in the class's own system."""
    own = arcpy.Describe(source).spatialReference
    return bool(own.name == system.name or (system.type == "Geographic" and own.type == "Projected"))


def _copy(source: str, system: Any) -> dict[str, object]:
    is_in_place = _is_in(source, system)
    read_in = arcpy.Describe(source).spatialReference if is_in_place else system
    fields = _fields(source)
    graphics = ["ANNO@"] if _is_annotation(source) else []
    features = [{
        "id": number,
        "ring": _numbers(shape),
        "cells": {name: "" if value is None else str(value) for name, value in zip(fields, values)},
        "graphic": _graphic(values[-1].getGraphic("V3")) if graphics else None,
    } for number, shape, *values in rows_in(read_in, source, ["OID@", "SHAPE@", *fields.values(), *graphics])]
    return {
        "name": caption("keep"),
        "record": worbel_outputs.record_of(source) if is_in_place else None,
        "tolerance": read_in.XYTolerance,
        "system": wkt_of(read_in) if system.type == "Geographic" else None,
        "features": features,
    }


def _graphic(graphic: Any) -> dict[str, object] | None:
    symbol: Any = getattr(getattr(graphic, "symbol", None), "symbol", None)
    if not hasattr(symbol, "height") or not hasattr(graphic, "text"):
        return None
    layers = getattr(symbol.symbol, "symbolLayers", None) or [None]
    fill = getattr(layers[-1], "color", None)
    colour = "" if fill is None else worbel_symbology.hex_of({type(fill).__name__[len("CIM"):-len("Color")]: fill.values})
    if not colour:
        arcpy.AddWarning(f"The colour of {graphic.text} is not one RGB or HSV colour, so it is not kept.")
    return {
        "text": graphic.text or "",
        "baseline": _baseline(graphic.shape),
        "height": symbol.height,
        "fontFamily": symbol.fontFamilyName or "",
        "fontStyle": symbol.fontStyleName or "",
        "colour": colour or None,
    }


def _baseline(shape: Any) -> list[float]:
    """The x and y of each vertex of a line, or of the point that a text hangs on. A true curve, or any other shape, has none."""
    kind = getattr(shape, "type", None)
    if hasattr(shape, "X") or kind == "point":
        point = getattr(shape, "firstPoint", shape)
        return [point.X, point.Y]
    return _numbers(shape) if kind == "polyline" and not shape.hasCurves else []


def _numbers(shape: Any) -> list[float]:
    return [number for point in shape.getPart(0) if point for number in (point.X, point.Y)] if shape else []
