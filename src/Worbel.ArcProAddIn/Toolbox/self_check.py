"""Checks Worbel against a real ArcGIS Pro, and prints PASS, FAIL or BY HAND for each item.

Run it from Pro's Python Command Prompt, with `python self_check.py`. It works in a temporary folder.
"""
from __future__ import annotations

import math
import os
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any, Callable, Iterator

import arcpy

import worbel_engine

FOLDER = Path(__file__).absolute().parent
ADD_IN = "{6f0b7c1e-52d4-4b0a-9c57-3e8a1d94b2f6}"
SYSTEMS = {"metres": 32610, "feet": 2227}
PLAIN_NAMES = ["Wavy Valley", "Jägerweg"]
ODD_NAMES = ["A & B", "x < y", "<BOL>a</BOL>", "R&amp;D", "Москва"]
BY_HAND = [
    "With a point layer selected, Add-In > Word Map and the layer's context menu open the pane, and Run adds annotation to the map.",
    "With the rectangles written too, the pane's words lie inside them, and a second run that may replace them does so.",
    "A search for Make Word Map in the Geoprocessing pane finds the tool, which runs there and as a step of a model.",
    "Cancel, in the pane and in the tool, leaves no new class in the geodatabase.",
]


class Trial:
    """A geodatabase with one patch of points for each name, alternately wide and tall, and the tool's outputs for them."""

    def __init__(self, folder: str, label: str, code: int, names: list[str]) -> None:
        self.system = arcpy.SpatialReference(code)
        arcpy.management.CreateFileGDB(folder, f"{label}.gdb")
        self.geodatabase = os.path.join(folder, f"{label}.gdb")
        self.points, self.words, self.boxes, self.ink = (os.path.join(self.geodatabase, name) for name in ("p", "words", "boxes", "ink"))
        arcpy.management.CreateFeatureclass(self.geodatabase, "p", "POINT", spatial_reference=self.system)
        arcpy.management.AddField(self.points, "kind", "TEXT")
        with arcpy.da.InsertCursor(self.points, ["SHAPE@XY", "kind"]) as cursor:
            for number, name in enumerate(names):
                for along in range(0, 1000, 25):
                    for across in range(0, 200, 25):
                        x, y = (across, along) if number % 2 else (along, across)
                        cursor.insertRow([(600000 + 1500 * number + x, 2100000 + y), name])
        self.run()

    def run(self, **more: Any) -> None:
        arcpy.worbel.MakeWordMap(
            self.points, "kind", self.words, self.boxes, scale=[10000], max_lines=1, effort=0, layout="tiles", **more)

    def drawn(self) -> Iterator[tuple[str, bool, bool, float]]:
        """For each word as Pro draws it: its name, whether it is upright, whether it is inside, and its share of the baseline."""
        layer = arcpy.management.MakeFeatureLayer(self.words, f"ink of {Path(self.geodatabase).stem}")[0]
        arcpy.cartography.FeatureOutlineMasks(layer, self.ink, 10000, self.system, "0 Points", "EXACT", "ALL_FEATURES", "ALL")
        boxes, inks = (dict(_read(path, "label", "SHAPE@")) for path in (self.boxes, self.ink))
        for label, name, annotation in _read(self.words, "label", "category", "ANNO@"):
            line, box, ink = annotation.getGraphic("V3").shape.extent, boxes[label].extent, inks[label].extent
            is_inside = box.XMin <= ink.XMin and ink.XMax <= box.XMax and box.YMin <= ink.YMin and ink.YMax <= box.YMax
            is_upright = line.height > line.width
            yield name, is_upright, is_inside, ink.height / line.height if is_upright else ink.width / line.width


def check_engine(folder: Path) -> str | None:
    if not folder.is_dir():
        return f"There is no {folder}. Install the add-in and start Pro once, unless only the toolbox is wanted."
    return None if worbel_engine.run(worbel_engine.find(folder), ["--version"]) else "It printed no version."


def check_class(folder: str) -> str | None:
    trial = Trial(folder, "class", SYSTEMS["metres"], PLAIN_NAMES)
    found = arcpy.Describe(trial.words).featureType, sorted({name for name, in _read(trial.words, "category")})
    return None if found == ("Annotation", sorted(PLAIN_NAMES)) else f"The output holds {found}."


def check_fit(folder: str, label: str, code: int, names: list[str]) -> str | None:
    words = list(Trial(folder, label, code, names).drawn())
    if {word[0] for word in words} != set(names) or len({word[1] for word in words}) < 2:
        return f"Each name, and both directions, should have been used, but the words are {words}."

    # Text whose tags or entities were misread comes out much shorter or longer than its baseline.
    faults = [f"{name} ({'inside' if is_inside else 'outside'}, {share:.0%} of its baseline)"
              for name, _, is_inside, share in words if not (is_inside and math.isclose(share, 0.97, abs_tol=0.07))]
    return ", ".join(faults) or None


def check_overwrite(folder: str) -> str | None:
    trial = Trial(folder, "overwrite", SYSTEMS["metres"], PLAIN_NAMES)
    arcpy.management.MakeFeatureLayer(trial.words, "words in use")
    trial.run(max_labels=1)
    count = len(_read(trial.words, "label"))
    return None if count == 1 else f"The second run should have left 1 word, not {count}."


def check_failure(folder: str) -> str | None:
    trial = Trial(folder, "failure", SYSTEMS["metres"], PLAIN_NAMES)
    before = _read(trial.words, "label")
    try:
        trial.run(page="no such page")
    except arcpy.ExecuteError:
        return None if arcpy.Exists(trial.words) and _read(trial.words, "label") == before else "The earlier output is gone or changed."
    return "The run should have failed."


def main() -> int:
    folder = tempfile.mkdtemp(prefix="worbel-check-")
    unpacked = Path(os.environ.get("LOCALAPPDATA", ""), "ESRI", "ArcGISPro", "AssemblyCache", ADD_IN, "Toolboxes", "toolboxes")
    checks: dict[str, Callable[[], str | None]] = {
        "Python can write annotation": lambda: None if hasattr(arcpy.Annotation, "setGraphic") else "That needs Pro 3.4.",
        "The toolbox loads": lambda: None if arcpy.ImportToolbox(str(FOLDER / "Worbel.pyt")) else "It gave no module.",
        "The toolbox's engine starts": partial(check_engine, FOLDER),
        "The add-in is unpacked, and its engine starts": partial(check_engine, unpacked),
        "The tool writes an annotation class": partial(check_class, folder),
        **{f"Level and upright words fit their rectangles in {unit}": partial(check_fit, folder, unit, code, PLAIN_NAMES)
           for unit, code in SYSTEMS.items()},
        "Markup and non-Latin names are drawn literally": partial(check_fit, folder, "odd", SYSTEMS["metres"], ODD_NAMES),
        "A second run replaces an output that a layer uses": partial(check_overwrite, folder),
        "A failed run leaves the earlier output": partial(check_failure, folder),
    }
    print("ArcGIS Pro", arcpy.GetInstallInfo()["Version"])
    failures = 0
    with arcpy.EnvManager(overwriteOutput=True):
        for title, check in checks.items():
            try:
                fault = check()
            except Exception as error:
                fault = f"{type(error).__name__}: {error}"
            failures += fault is not None
            print(f"PASS     {title}" if fault is None else f"FAIL     {title}: {fault}".encode("ascii", "backslashreplace").decode())
    for step in BY_HAND:
        print(f"BY HAND  {step}")
    shutil.rmtree(folder, ignore_errors=True)
    return 1 if failures else 0


def _read(path: str, *fields: str) -> list[Any]:
    with arcpy.da.SearchCursor(path, list(fields)) as cursor:
        return list(cursor)


if __name__ == "__main__":
    sys.exit(main())
