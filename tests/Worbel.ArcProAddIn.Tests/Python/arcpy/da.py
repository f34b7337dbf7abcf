"""Cursors, subtypes and domains."""
import os
from contextlib import contextmanager
from datetime import datetime
from types import SimpleNamespace

from . import cim, store
from .store import Geometry, SpatialReference

CLASS_ID, SYMBOL_ID = 5, "7"


class Annotation:
    def getGraphic(self, cim_version):
        return self._graphic

    def setGraphic(self, definition_object):
        self._graphic = definition_object


@contextmanager
def SearchCursor(in_table, field_names, where_clause=None, spatial_reference=None, explode_to_points=False, *, datum_transformation=None):
    data = store.load(in_table)
    own = SpatialReference(text=data["System"] or "")
    selected, hidden = getattr(in_table, "selected", []), getattr(in_table, "hidden", [])

    def cell(number, row, name, shape, corner):
        if name == "OID@":
            return number
        if name == "SHAPE@" and data.get("Scales"):
            return _outline(shape)
        if name.startswith("SHAPE@"):
            return {"SHAPE@XY": corner, "SHAPE@": shape, "SHAPE@WKT": shape and shape.WKT}[name]
        if name == "ANNO@":
            annotation = Annotation()
            reference = SimpleNamespace(symbolName=SYMBOL_ID, symbol=_text_symbol(row))
            leaders = [SimpleNamespace(point=Geometry(row["Foot"]))] if row.get("Foot") else []
            annotation.setGraphic(SimpleNamespace(text=row.get("Text"), shape=shape, symbol=reference, leaders=leaders))
            return annotation
        if name == "AnnotationClassID":
            return CLASS_ID
        index = _index(data, name)
        value = row["Values"][index]
        return datetime.fromisoformat(value) if value and data["Fields"][index]["Type"] == "date" else value

    def rows():
        for number, row in enumerate(data["Rows"]):
            if store.hooks.fails("read"):
                raise RuntimeError("The connection was lost.")
            if (not selected or number in selected) and number not in hidden:
                wkt = row["Shape"] and store.projected(row["Shape"], own, spatial_reference, datum_transformation)
                shape = Geometry(wkt) if wkt and "EMPTY" not in wkt else None
                for corner in (shape.corners if explode_to_points else shape.corners[:1]) if shape else [(None, None)]:
                    yield tuple(cell(number, row, name, shape, corner) for name in field_names)
    yield rows()


@contextmanager
def InsertCursor(in_table, field_names):
    data = store.load(in_table)

    def insertRow(row):
        if store.hooks.fails("insert"):
            raise RuntimeError("The disk is full.")
        assert len(row) == len(field_names)
        cells = dict(zip(field_names, row))
        stored = {"Shape": None, "Values": [None] * len(data["Fields"])}
        if "ANNO@" in cells:
            stored.update(_annotation(cells.pop("ANNO@").getGraphic("V3"), cells.pop("AnnotationClassID"), cells.pop("Status"), data))
        elif "SHAPE@" in cells:
            # A geodatabase rounds coordinates to its resolution.
            stored["Shape"] = store.NUMBER.sub(lambda found: repr(round(float(found[0]), 4)), cells.pop("SHAPE@").WKT)
        else:
            stored["Shape"] = "POINT ({} {})".format(*cells.pop("SHAPE@XY"))
        for name, value in cells.items():
            field = data["Fields"][_index(data, name)]
            assert value is None or isinstance(value, {"text": str, "long": int, "double": float}[field["Type"]]), name
            assert not isinstance(value, str) or len(value) <= field["Length"], name
            stored["Values"][_index(data, name)] = value
        data["Rows"].append(stored)

    yield SimpleNamespace(insertRow=insertRow)
    store.save(in_table, data)


def ListSubtypes(table):
    data = store.load(table)
    if data.get("SubtypeField", "") is None:
        raise RuntimeError("The table does not support subtypes.")
    return {int(code): {
        "Name": name,
        "SubtypeField": data.get("SubtypeField", ""),
        "FieldValues": {field["Name"]: (None, _domain(field, code)) for field in data["Fields"]},
    } for code, name in (data.get("Subtypes") or {"0": "All"}).items()}


def ListDomains(in_workspace):
    from . import names_in
    fields = (field for name in names_in(in_workspace) for field in store.load(f"{in_workspace}/{name}")["Fields"])
    return [_domain(field, None) for field in fields if field.get("Codes")]


def _text_symbol(row):
    members = row.get("Symbol") or {}
    colour = cim.CreateCIMObjectFromClassName("CIMRGBColor", "V3")
    colour.values = [*map(int, members.get("Symbol", "0,0,0").split(",")), 100]
    return SimpleNamespace(
        height=row.get("Height"), fontFamilyName=members.get("FontFamilyName"), fontStyleName=members.get("FontStyleName"),
        symbol=SimpleNamespace(symbolLayers=[SimpleNamespace(color=colour)]))


def _outline(baseline):
    """Pretends that a word is a thin strip on its baseline. FAKE_OVERSIZE draws it larger than was asked for."""
    start, end = (complex(*corner) for corner in (baseline.corners[0], baseline.corners[-1]))
    reach = float(os.environ.get("FAKE_OVERSIZE", "1")) / 2
    ring = [start + (end - start) * complex(0.5 + reach * side, up) for side, up in ((-1, 0), (-1, 0.05), (1, 0.05), (1, 0), (-1, 0))]
    return Geometry("POLYGON (({}))".format(", ".join(f"{corner.real} {corner.imag}" for corner in ring)))


def _domain(field, subtype):
    codes = (field.get("SubtypeCodes") or {}).get(subtype) or field.get("Codes")
    return codes and SimpleNamespace(
        name=field["Name"], domainType="CodedValue", codedValues={int(code): name for code, name in codes.items()})


def _index(data, name):
    names = [field["Name"].lower() for field in data["Fields"]]
    if name.lower() not in names:
        raise RuntimeError(f"Cannot find field '{name}'")
    return names.index(name.lower())


def _annotation(graphic, class_id, status, data):
    if (class_id, status, graphic.symbol.symbolName, graphic.shape.system.wkt) != (CLASS_ID, 0, SYMBOL_ID, data["System"]):
        raise RuntimeError("The annotation would not draw.")
    if len(graphic.text) > 255:
        raise RuntimeError("The value does not suit the field TextString.")

    def text(value):
        if hasattr(value, "lineSymbol") and value.autoSnap:
            return text(value.lineSymbol)
        if hasattr(value, "symbolLayers"):
            *rgb, alpha = value.symbolLayers[0].color.values
            return ",".join(map(str, rgb)) if value.symbolLayers[0].enable and alpha == 100 else "invisible"
        return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)

    symbol = graphic.symbol.symbol
    members = {name[0].upper() + name[1:]: text(getattr(symbol, name)) for name in symbol.__slots__ if name != "height"}
    foot = graphic.leaders[0].point.WKT if hasattr(graphic, "leaders") else None
    return {"Shape": graphic.shape.WKT, "Text": graphic.text, "Height": symbol.height, "Symbol": members, "Foot": foot}
