"""Copies the layers that a run reads into files for the engine. Cursors honour each layer's selection and definition query."""
from __future__ import annotations

import colorsys
import csv
import json
import math
from collections import Counter
from pathlib import Path
from typing import Any, Iterable, Iterator, Sequence

import arcpy

from worbel_engine import Cancelled, EngineError
from worbel_options import caption

# GeoJSON, unlike CSV, tells the text "1.0" from the number.
POINTS = "points.geojsonl"

_ROWS_PER_POLL = 1000
_KEPT_FIELDS = ("category", "locked", "scale", "map_box", "layout")


def export(values: dict[str, Any], system: Any, folder: Path) -> dict[str, object]:
    """Writes the files, in the given system, and returns the settings that tell the engine of them."""
    layer, field = values["in_features"], values["field"]
    names = _export_points(layer, field, values["weight"], system, folder / POINTS)

    # ArcGIS has done the projecting, so the engine needs only the unit, and no projection is too unusual for it.
    crs = _wkt(system) if system.type == "Geographic" else f'LOCAL_CS["Map",UNIT["Unit",{system.metersPerUnit!r}]]'
    settings: dict[str, object] = {
        "field": "category",
        "weight": "weight" if values["weight"] else None,
        "crs": crs,
        "symbology": _save(folder / "symbology.csv", ["category", "colour"], _renderer_colours(layer, field, names).items()),
        "avoid": _save(folder / "avoid.csv", ["wkt"], _shapes(values["avoid"], system)),
    }
    if values["category_table"]:
        table = values["category_table"]
        fields = [each.name for each in arcpy.ListFields(table) if each.type not in ("Geometry", "Blob", "Raster")]
        settings["category_table"] = _save(folder / "category_table.csv", fields, (list(map(_text, row)) for row in _rows(table, fields)))
    if values["within"]:
        settings["within"] = _save(folder / "within.csv", ["wkt"], _shapes([values["within"]], system))
        if settings["within"] is None:
            raise EngineError(f"{caption('within')} has no polygon. Check its selection and definition query.")
    if values["keep"]:
        settings["keep"] = _save(folder / "keep.csv", ["wkt", *_KEPT_FIELDS], _kept(values["keep"], system))
    return settings


def _wkt(system: Any) -> str:
    # ArcGIS appends the system's precision, and some releases use single quotes.
    text: str = system.exportToString().split(";")[0]
    return text if '"' in text else text.replace("'", '"')


def _export_points(layer: Any, field: str, weight_field: str | None, system: Any, path: Path) -> dict[str, str]:
    """Returns the name of each stored value that was met."""
    subtype_field, descriptions = _descriptions(layer, field)
    has_outlines = arcpy.Describe(layer).shapeType in ("Polygon", "Polyline")
    shape_field = "SHAPE@WKT" if has_outlines else "SHAPE@XY"
    fields = list(dict.fromkeys(filter(None, [shape_field, field, weight_field, subtype_field])))
    names: dict[str, str] = {}
    skipped: Counter[str] = Counter()
    count = 0
    with path.open("w", encoding="utf-8") as file:
        for cells in _rows(layer, fields, spatial_reference=system, explode_to_points=not has_outlines):
            row = dict(zip(fields, cells))
            geometry = _geometry(row[shape_field])
            value, weight = row[field], row[weight_field] if weight_field else 1
            name = _text(descriptions.get(row.get(subtype_field), descriptions[None]).get(value, value))
            if geometry is None:
                skipped["without a position"] += 1
            elif not name:
                skipped["without a category"] += 1
            elif weight is None or not 0 <= weight < 1e100:
                skipped["without a weight of 0 or more"] += 1
            else:
                count += 1
                names[_text(value)] = name
                file.write(f'{{"geometry":{geometry},"properties":{{"category":{json.dumps(name)},"weight":{weight!r}}}}}\n')

    for reason, number in skipped.items():
        arcpy.AddWarning(f"Points skipped {reason}: {number:,}.")
    if count == 0:
        raise EngineError("The input has no usable point. Check its selection, its definition query and the category field.")
    is_selected = getattr(arcpy.Describe(layer), "FIDSet", "")
    arcpy.AddMessage(f"{'Features' if has_outlines else 'Points'} read: {count:,}{', from the selection only' if is_selected else ''}.")
    return names


def _geometry(shape: Any) -> str | None:
    """The JSON of a position, or of the WKT of a line or polygon."""
    if isinstance(shape, str):
        return json.dumps(shape)
    x, y = shape or (None, None)
    return None if x is None or y is None or not math.isfinite(x + y) else f'{{"type":"Point","coordinates":[{x!r},{y!r}]}}'


def _descriptions(layer: Any, field: str) -> tuple[str, dict[Any, dict[Any, str]]]:
    """The subtype field, if any, and the descriptions of the field's codes for each subtype. Those under None are for all other rows."""
    source = arcpy.Describe(layer).catalogPath
    table, dot, name = field.lower().rpartition(".")
    if not source.lower().endswith(table):
        # The field belongs to a joined table.
        return "", {None: {}}
    try:
        subtypes = arcpy.da.ListSubtypes(source)
    except RuntimeError:
        # Only a geodatabase has subtypes and domains.
        return "", {None: {}}

    subtype_field = next((subtype["SubtypeField"] for subtype in subtypes.values()), "")
    if subtype_field.lower() == name:
        return "", {None: {code: subtype["Name"] for code, subtype in subtypes.items()}}

    codes: dict[Any, dict[Any, str]] = {None: {}}
    for code, subtype in subtypes.items():
        for key, (_, domain) in subtype["FieldValues"].items():
            if key.lower() == name and domain is not None and domain.domainType == "CodedValue":
                codes[code if subtype_field else None] = domain.codedValues
    if subtype_field:
        codes[None] = _field_codes(source, name)
    return subtype_field and table + dot + subtype_field, codes


def _field_codes(source: str, name: str) -> dict[Any, str]:
    wanted = [field.domain for field in arcpy.ListFields(source) if field.name.lower() == name and field.domain]
    if not wanted:
        return {}
    workspace = arcpy.Describe(source).path
    if arcpy.Describe(workspace).dataType == "FeatureDataset":
        workspace = arcpy.Describe(workspace).path
    return next((domain.codedValues or {} for domain in arcpy.da.ListDomains(workspace) if domain.name in wanted), {})


def _renderer_colours(layer: Any, field: str, names: dict[str, str]) -> dict[str, str]:
    try:
        renderer = layer.symbology.renderer
    except (AttributeError, NameError, RuntimeError):
        # A model may pass a bare path, or a layer that has no symbology.
        return {}
    if renderer.type != "UniqueValueRenderer" or [name.lower() for name in renderer.fields] != [field.lower()]:
        return {}

    known = {**{name: name for name in names.values()}, **names}
    colours = {}
    for item in (item for group in renderer.groups for item in group.items):
        for name in filter(None, (known.get(_text(value)) for value, *_ in item.values)):
            rgb = _rgb(getattr(item.symbol, "color", None) or {})
            if rgb:
                colours[name] = "#" + bytes(round(part) for part in rgb).hex()
            else:
                arcpy.AddWarning(f"The layer's colour for {name} is not RGB or HSV, so it is not used. Set it in a category table.")
    return colours


def _rgb(colour: dict[str, list[float]]) -> list[float]:
    if "HSV" in colour:
        hue, saturation, value, *_ = colour["HSV"]
        return [255 * part for part in colorsys.hsv_to_rgb(hue / 360, saturation / 100, value / 100)]
    return colour.get("RGB", [])[:3]


def _kept(layer: Any, system: Any) -> Iterator[list[Any]]:
    # The whole class is read, as a label that has just been moved is usually still selected.
    source = arcpy.Describe(layer).catalogPath
    present = {field.name.lower(): field.name for field in arcpy.ListFields(source)}
    if "category" not in present:
        raise EngineError(f"{caption('keep')} needs a field named category. Its fields are {', '.join(present.values())}.")
    names = [name for name in _KEPT_FIELDS if name in present]
    for shape, *cells in _rows(source, ["SHAPE@", *(present[name] for name in names)], spatial_reference=system):
        row = dict(zip(names, cells))
        if shape is not None:
            yield [_unrounded(shape, row.get("map_box"), system.XYTolerance), *map(row.get, _KEPT_FIELDS)]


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


def _shapes(layers: Iterable[Any], system: Any) -> Iterator[Sequence[Any]]:
    return (row for layer in layers for row in _rows(layer, ["SHAPE@WKT"], spatial_reference=system) if row[0])


def _rows(table: Any, fields: list[str], **how: Any) -> Iterator[Sequence[Any]]:
    with arcpy.da.SearchCursor(table, fields, **how) as cursor:
        for number, row in enumerate(cursor):
            if number % _ROWS_PER_POLL == 0 and arcpy.env.isCancelled:
                raise Cancelled()
            yield row


def _save(path: Path, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str | None:
    """Writes a table, and returns its path unless it has no rows."""
    is_empty = True
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        writer.writerow(header)
        for row in rows:
            writer.writerow(row)
            is_empty = False
    return None if is_empty else str(path)


def _text(value: Any) -> str:
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value).strip()
