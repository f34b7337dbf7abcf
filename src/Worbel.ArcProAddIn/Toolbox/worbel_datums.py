"""Chooses the datum transformation between two coordinate systems, as ArcGIS's own tools do."""
from __future__ import annotations

from typing import Any

import arcpy


def transformation(source: Any, target: Any, extent: Any) -> str | None:
    """That of the environment, else that of the active map, else ArcGIS's first for the extent. None if the datum does not change."""
    if not {source.type, target.type} <= {"Projected", "Geographic"} or source.GCS.name == target.GCS.name:
        return None

    valid = {_steps(name): name for name in arcpy.ListTransformations(source, target)}
    if not valid:
        arcpy.AddWarning(
            f"ArcGIS has no transformation from {source.GCS.name} to {target.GCS.name}, so the words may lie beside their places. "
            "If that shows, make one with Create Custom Geographic Transformation.")
        return None

    wanted = [*(arcpy.env.geographicTransformations or "").split(";"), *_of_active_map()]
    names = [valid[steps] for steps in map(_steps, wanted) if steps in valid]
    chosen: str = (names or arcpy.ListTransformations(source, target, extent) or list(valid.values()))[0]
    arcpy.AddMessage(f"From {source.GCS.name} to {target.GCS.name}, the transformation is {chosen}.")
    return chosen


def _steps(name: str) -> frozenset[str]:
    """A transformation is the same in either direction, which changes the order of its steps and marks them with a tilde."""
    return frozenset(step.strip(" '\"~") for step in name.split(" + "))


def _of_active_map() -> list[str]:
    try:
        active = arcpy.mp.ArcGISProject("CURRENT").activeMap
    except OSError:
        # A script outside Pro has no project.
        return []
    return [] if active is None else list(active.transformations.get("2D") or [])
