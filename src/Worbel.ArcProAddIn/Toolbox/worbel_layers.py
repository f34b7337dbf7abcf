"""Copies the layers that a run reads into files for the engine. Cursors honour each layer's selection and definition query."""
from __future__ import annotations

import csv
import json
import math
from pathlib import Path
from typing import Any, Iterable, Iterator, Sequence

import arcpy

import worbel_symbology
from worbel_columns import Columns
from worbel_engine import EngineError
from worbel_options import caption, point_json
from worbel_rows import rows_in, rows_of, text_of, wkt_of

# GeoJSON, unlike CSV, tells the text "1.0" from the number.
POINTS = "points.geojsonl"


def export(values: dict[str, Any], system: Any, folder: Path, ids: list[int]) -> dict[str, object]:
    """Writes the files, in the given system, and returns the settings that tell the engine of them. Each row's ID is added to the list."""
    layer, field = values["in_features"], values["field"]
    columns = Columns([each.name for each in arcpy.ListFields(layer)], values, values["counts"], bool(values["weight"]))
    names = _export_points(layer, field, values["weight"], columns, system, folder / POINTS, ids)
    styles = [] if columns.counts else worbel_symbology.styles(layer, field, names)

    # ArcGIS has done the projecting, so the engine needs only the unit, and no projection is too unusual for it.
    crs = wkt_of(system) if system.type == "Geographic" else f'LOCAL_CS["Map",UNIT["Unit",{system.metersPerUnit!r}]]'
    settings: dict[str, object] = {
        **columns.settings(),
        "crs": crs,
        "symbology": _save(folder / "symbology.csv", worbel_symbology.COLUMNS, styles),
        "avoid": _save(folder / "avoid.csv", ["wkt"], _shapes(values["avoid"], system)),
    }
    if values["category_table"]:
        table = values["category_table"]
        fields = [each.name for each in arcpy.ListFields(table) if each.type not in ("Geometry", "Blob", "Raster")]
        rows = (list(map(text_of, row)) for row in rows_of(table, fields))
        settings["category_table"] = _save(folder / "category_table.csv", fields, rows)
    for name in filter(values.get, ("within", "redo")):
        settings[name] = _save(folder / f"{name}.csv", ["wkt"], _shapes([values[name]], system))
        if settings[name] is None:
            raise EngineError(f"{caption(name)} has no polygon. Check its selection and definition query.")
    return settings


def describe_reading(layer: Any, rows: int, warnings: list[dict[str, Any]]) -> str:
    """Says how many of the exported rows the engine could use."""
    count = rows - sum(warning["numbers"][0] for warning in warnings if warning["code"] in ("rows-skipped", "placeholders"))
    described = arcpy.Describe(layer)
    noun = "Features" if described.shapeType in ("Polygon", "Polyline") else "Points"
    return f"{noun} read: {count:,}{', from the selection only' if getattr(described, 'FIDSet', '') else ''}."


def _export_points(
    layer: Any, field: str, weight_field: str | None, columns: Columns, system: Any, path: Path, ids: list[int]
) -> dict[str, str]:
    """Returns the name of each stored value that was met."""
    described = {name: _descriptions(layer, name) for name in filter(None, [field, columns.series])}

    def name_in(row: dict[str, Any], name: str) -> str:
        if name not in described:
            return text_of(row[name])
        subtype_field, descriptions = described[name]
        return text_of(descriptions.get(row.get(subtype_field), descriptions[None]).get(row[name], row[name]))

    # The parts of a multipoint share its counts, so it must stay whole.
    shape_type = arcpy.Describe(layer).shapeType
    is_whole = shape_type in ("Polygon", "Polyline") or (shape_type == "Multipoint" and bool(columns.counts))
    shape_field = "SHAPE@WKT" if is_whole else "SHAPE@XY"
    subtype_fields = [subtype_field for subtype_field, _ in described.values()]
    fields = list(dict.fromkeys(filter(None, ["OID@", shape_field, field, weight_field, *subtype_fields, *columns.further])))
    names: dict[str, str] = {}
    with path.open("w", encoding="utf-8") as file:
        for cells in rows_in(system, layer, fields, explode_to_points=not is_whole):
            row = dict(zip(fields, cells))
            name, weight = name_in(row, field), row[weight_field] if weight_field else 1
            further = [text_of(row[each]) if each in columns.counts else name_in(row, each) for each in columns.further]
            file.write(columns.line(_geometry(row[shape_field]), name, weight, further))
            ids.append(row["OID@"])
            if name:
                names[text_of(row[field])] = name

    if not ids:
        raise EngineError("The input has no usable point. Check its selection and its definition query.")
    return names


def _geometry(shape: Any) -> str:
    """The JSON of a position, or of the WKT of a line or polygon."""
    if isinstance(shape, str):
        return json.dumps(shape)
    x, y = shape or (None, None)
    return "null" if x is None or y is None or not math.isfinite(x + y) else point_json(x, y)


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


def _shapes(layers: Iterable[Any], system: Any) -> Iterator[Sequence[Any]]:
    return (row for layer in layers for row in rows_in(system, layer, ["SHAPE@WKT"]) if row[0])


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
