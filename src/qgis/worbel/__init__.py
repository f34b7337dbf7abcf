"""Worbel for QGIS: a Processing algorithm that turns categorical points into a word map."""
from __future__ import annotations

from .plugin import Plugin


def classFactory(iface: object) -> Plugin:
    return Plugin(iface)
