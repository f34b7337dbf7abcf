"""Shows how a map came out at a glance: what went wrong, the result, the categories without a word, the warnings, and then the rest."""
from __future__ import annotations

from html import escape
from typing import Iterable

from qgis.PyQt.QtWidgets import QTextBrowser

from .report import ERROR, NOTE, WARNING, Line

_HEADLINES = ("labels", "in-territory", "weight-in-territory", "lifts", "series", "no-change")
_LONGEST_LIST = 110


class Summary(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(minimumHeight=130, placeholderText="Choose the layer and its category, and press New map.")

    def say(self, text: str, level: str = NOTE) -> None:
        self.setHtml(_paragraph(Line(level, text)))

    def show_lines(self, lines: Iterable[Line]) -> None:
        ranked = sorted(lines, key=_rank)

        # A long list would push the warnings out of sight, so its end comes last.
        cut = [line for line in ranked if line.code == "unnamed" and len(line.text) > _LONGEST_LIST]
        shown = [line._replace(text=line.text[:_LONGEST_LIST].rpartition(",")[0] + " …") if line in cut else line for line in ranked]
        self.setHtml("".join(map(_paragraph, [*shown, *(Line(NOTE, line.text) for line in cut)])))


def _rank(line: Line) -> int:
    if line.level == ERROR:
        return 0
    if line.code in _HEADLINES:
        return 1
    if line.code.startswith("unnamed"):
        return 2
    return 3 if line.level == WARNING else 4


def _paragraph(line: Line) -> str:
    # Each tint has its own ink, as the theme may be dark.
    styles = {0: "color: #7a0000; background: #ffdede", 1: "font-weight: bold", 3: "color: #5c4000; background: #fff1c9"}
    return f'<p style="margin: 0 0 3px 0; {styles.get(_rank(line), "")}">{escape(line.text)}</p>'
