"""Puts the engine's messages in the terms of the algorithm's dialog."""
from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem

from .hosts import options
from .parameters import ENVIRONMENTS, INPUT

_CAPTIONS = {INPUT: "Input points", **{option.name: option.caption for option in (*options.OPTIONS, *ENVIRONMENTS)}}
_EDGES = ",".join([r"(-?[\d.]*\d(?:E[+-]\d+)?)"] * 4)
_EXTENT = re.compile("--extent " + _EDGES)
_SPAN = re.compile("It is left,bottom,right,top .* span " + _EDGES)


def reword(message: str, folder: Path, system: QgsCoordinateReferenceSystem) -> str:
    """The folder holds the engine's files, and the system is the one that they are in."""
    # QGIS gives both x before both y.
    suffix = f" [{system.authid()}]" if system.authid() else ""
    message = _EXTENT.sub(lambda edges: f"--extent {edges[1]},{edges[3]},{edges[2]},{edges[4]}{suffix}", message)
    message = _SPAN.sub(lambda edges: f"The points span {edges[1]},{edges[3]},{edges[2]},{edges[4]}{suffix}", message)
    message = message.replace("an installed family or a font file", "an installed family")

    # The user never sees the files, and the rows of the points are not those of the layer.
    message = message.replace(f"Cannot use the settings file '{folder / 'settings.json'}'. ", "")
    message = re.sub(r" \(row \d+\)", "", message)
    message = re.sub(re.escape(str(folder)) + r"[/\\](\w+)\.\w+", lambda file: f'"{_CAPTIONS.get(file[1], file[1])}"', message)
    return with_captions(message)


def with_captions(message: str) -> str:
    for option in ENVIRONMENTS:
        message = message.replace("--" + option.name.replace("_", "-"), f'"{option.caption}"')
    return options.reword(message)
