"""What a run said and made. It is stored with the words' layer, so that the panel and the print layout have it later too."""
from __future__ import annotations

import json
from typing import NamedTuple

from qgis.core import QgsMapLayer, QgsRectangle

PROPERTY = "worbel/report"

ERROR, WARNING, NOTE = "error", "warning", "note"


class Line(NamedTuple):
    level: str
    text: str
    code: str = ""


class Report(NamedTuple):
    lines: list[Line]
    scale: float
    frame: list[float]

    # Some weights, each with the size in points that it earns, and what they are weights of.
    size_key: list[list[float]]
    measure: str
    has_tints: bool

    def rectangle(self) -> QgsRectangle:
        return QgsRectangle(*self.frame)

    def as_text(self) -> str:
        return json.dumps(self._asdict())


def of(words: QgsMapLayer) -> Report | None:
    """None for a map that no run of this release has loaded into the project."""
    return read(words.customProperty(PROPERTY))


def read(text: str | None) -> Report | None:
    try:
        stored = Report(**json.loads(text or ""))
        return stored._replace(lines=[Line(*line) for line in stored.lines])
    except (TypeError, ValueError):
        return None
