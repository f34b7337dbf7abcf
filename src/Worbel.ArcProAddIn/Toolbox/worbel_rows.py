"""Reads rows and their values."""
from __future__ import annotations

from typing import Any, Iterator, Sequence

import arcpy

import worbel_datums
from worbel_engine import Cancelled

_ROWS_PER_POLL = 1000


def rows_of(table: Any, fields: list[str], **how: Any) -> Iterator[Sequence[Any]]:
    with arcpy.da.SearchCursor(table, fields, **how) as cursor:
        for number, row in enumerate(cursor):
            if number % _ROWS_PER_POLL == 0 and arcpy.env.isCancelled:
                raise Cancelled()
            yield row


def rows_in(system: Any, layer: Any, fields: list[str], **how: Any) -> Iterator[Sequence[Any]]:
    """The rows, with their shapes in a coordinate system."""
    described = arcpy.Describe(layer)
    transformation = worbel_datums.transformation(described.spatialReference, system, described.extent)
    return rows_of(layer, fields, spatial_reference=system, datum_transformation=transformation, **how)


def text_of(value: Any) -> str:
    return "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value).strip()


def wkt_of(system: Any) -> str:
    # ArcGIS appends the system's precision, and some releases use single quotes.
    text: str = system.exportToString().split(";")[0]
    return text if '"' in text else text.replace("'", '"')
