"""Puts the engine's messages in the terms of the algorithm's dialog."""
from __future__ import annotations

from pathlib import Path
from typing import Any, Iterable, Sequence

from qgis.core import QgsCoordinateReferenceSystem

from .hosts import options
from .parameters import Values

# QGIS has its own order of edges, and draws only installed fonts.
_TEMPLATES = {
    **options.TEMPLATES,
    "nothing-in-extent": "No point lies within {extent} {0}. The points span {1}.",
    "font-not-installed": 'The font "{0}" is not installed, so {1} is used. Give {font} an installed family.{2}',
}


class Wording:
    """The folder holds the engine's files, each named after its parameter, and the system is the one that they are in."""

    def __init__(self, folder: Path, system: QgsCoordinateReferenceSystem) -> None:
        self.ids: Sequence[int] = ()
        self._folder = folder
        self._suffix = f" [{system.authid()}]" if system.authid() else ""

    def text(self, message: options.Message) -> str:
        return options.word(message, _TEMPLATES, self._show, self.ids)

    def cures(self, messages: Iterable[options.Message]) -> dict[str, Values]:
        """The caption of each cure that the dialog has a parameter for, and the value that it gives that parameter."""
        cures = {}
        for cure in (cure for message in messages for cure in message["cures"]):
            option, value = options.ALL[cure["setting"]], cure["value"]
            if option.name == "extent":
                cures["Leave the far points out"] = {option.name: self._show(value.split(","))}
            elif option in options.PLAIN:
                cures[f"Set {option.caption} to {value}"] = {option.name: value}
        return cures

    def _show(self, value: Any) -> str:
        if isinstance(value, list):
            # QGIS gives both x before both y.
            left, bottom, right, top = (f"{float(edge):.15g}" for edge in value)
            return f"{left},{right},{bottom},{top}{self._suffix}"
        return options.name_file(value, self._folder)
