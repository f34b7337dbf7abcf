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
    "far-points-off-page": "Far from the rest, and so left out of the scale: {0}. To fit {4} on the page too, set {far-points} to fit.",
}

# A layer has no page for points to be off. Each is for a message with so many values.
_OFF_PAGE = {2: "Far from the rest, without a word: {0}, of {1}.", 3: "Far from the rest: {0}, with {2} in their true places."}


class Wording:
    """The folder holds the engine's files, each named after its parameter, and the system is the one that they are in."""

    def __init__(self, folder: Path, system: QgsCoordinateReferenceSystem) -> None:
        self.ids: Sequence[int] = ()
        self._folder = folder
        self._templates = dict(_TEMPLATES)
        self._suffix = f" [{system.authid()}]" if system.authid() else ""

    def text(self, message: options.Message) -> str:
        if message["code"] == "off-page":
            self._templates["off-page"] = _OFF_PAGE.get(len(message["values"]), message["template"])
        return options.word(message, self._templates, self._show, self.ids)

    def follow(self, warnings: Iterable[options.Message]) -> None:
        """Where the engine has spread points over shapes, their number means nothing to the user."""
        for message in (each for each in warnings if each["code"] == "shapes-spread"):
            measure = "area" if "area" in str(message["values"]) else "length"
            self._templates.update({
                "labels": "{0} at 1:{2}, on {3} x {4} mm.",
                "in-territory": f"{{1}}% of the {measure} lies in a territory of its category.",
                "leads": "{0} leads in its territory.",
            })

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
