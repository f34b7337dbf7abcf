"""Reads the unique-value symbology of the input, and gives that of the outputs."""
from __future__ import annotations

import colorsys
import json
from typing import Any

import arcpy

from worbel_rows import text_of

COLUMNS = ("category", "colour", "text", "hide")


def styles(layer: Any, field: str, names: dict[str, str]) -> list[list[Any]]:
    """A row of the COLUMNS for each category, if the layer is coloured by this field. The names are by stored value."""
    try:
        renderer = layer.symbology.renderer
    except (AttributeError, NameError, RuntimeError):
        # A model may pass a bare path, or a layer that has no symbology.
        return []
    if renderer.type != "UniqueValueRenderer" or [name.lower() for name in renderer.fields] != [field.lower()]:
        return []

    # Only the definition tells which classes are switched off.
    definition = layer.getDefinition("V3").renderer
    known = {**{name: name for name in names.values()}, **names}
    hidden = {known.get(text_of(value.fieldValues[0]))
              for group in definition.groups for entry in group.classes if not entry.visible for value in entry.values}
    rows = {}
    for item in (item for group in renderer.groups for item in group.items):
        values, label = [text_of(value) for value, *_ in item.values], text_of(item.label)
        own = [known[value] for value in values if value in known]

        # Pro's own label lists the values, which are better words one by one.
        is_users = label not in values and {part.strip() for part in label.split(";")} - {*values, *own, ""}
        colour = hex_of(getattr(item.symbol, "color", None) or {})
        for name in own:
            if not colour:
                arcpy.AddWarning(f"The layer's colour for {name} is not RGB or HSV, so it is not used. Set it in a category table.")
            rows[name] = [name, colour, label if is_users else "", int(name in hidden)]

    # If no value matched, the renderer spells them otherwise, and nothing is known of what it draws.
    unlisted = [] if definition.useDefaultSymbol or not rows else sorted(set(names.values()) - rows.keys())
    return [*rows.values(), *([name, "", "", 1] for name in unlisted)]


def hollow() -> str:
    return _renderer(type="simple", symbol=_area([0, 0, 0, 0], [128, 128, 128, 255], 0.4))


def tints(legend: list[dict[str, Any]]) -> str:
    return _renderer(type="uniqueValue", field1="category", uniqueValueInfos=[
        {"value": entry["category"], "label": entry["text"], "symbol": _tinted(entry["tint"])} for entry in legend])


def _tinted(rgb: list[int] | None) -> dict[str, Any]:
    """An outline of another colour would part the lobes of a territory that repeats its word."""
    tint = [*rgb, 255] if rgb else [0, 0, 0, 0]
    return _area(tint, tint, 0.3)


def _renderer(**members: Any) -> str:
    return "JSONRENDERER=" + json.dumps(members)


def _area(fill: list[int], outline: list[int], width: float) -> dict[str, Any]:
    line = {"type": "esriSLS", "style": "esriSLSSolid", "color": outline, "width": width}
    return {"type": "esriSFS", "style": "esriSFSSolid", "color": fill, "outline": line}


def hex_of(colour: dict[str, list[float]]) -> str:
    """A colour, given as the values of its model, as #rrggbb; empty unless that is RGB or HSV."""
    rgb = colour.get("RGB", [])[:3]
    if "HSV" in colour:
        hue, saturation, value, *_ = colour["HSV"]
        rgb = [255 * part for part in colorsys.hsv_to_rgb(hue / 360, saturation / 100, value / 100)]
    return "#" + bytes(round(part) for part in rgb).hex() if rgb else ""
