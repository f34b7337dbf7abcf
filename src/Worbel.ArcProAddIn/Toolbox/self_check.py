"""Checks Worbel against a real ArcGIS Pro, and prints PASS, FAIL or BY HAND for each item.

Run it from Pro's Python Command Prompt, with `python self_check.py`. It works in a temporary folder, and writes
what it prints to worbel-self-check.txt in the current one.
"""
from __future__ import annotations

import cmath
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
import worbel_job

FOLDER = Path(__file__).absolute().parent
ADD_IN_FOLDER = worbel_job.unpacked("AssemblyCache", worbel_job.ADD_IN)
REPORT = "worbel-self-check.txt"
SYSTEMS = {"metres": 32610, "feet": 2222, "US survey feet": 2227}
PLAIN_NAMES = ["Wavy Valley", "Jägerweg"]
ODD_NAMES = ["A & B", "x < y", "<BOL>a</BOL>", "R&amp;D", "Москва"]
BY_HAND = [
    "With a point layer selected, Add-In > Word Map and the layer's context menu open the pane, and Run adds annotation to the map.",
    "With the rectangles written too, the pane's words lie inside them, and a second run that may replace them does so.",
    "On a map in US survey feet, such as EPSG:2227, the pane's words fill their rectangles as they do in metres.",
    "On a map whose datum is not the layer's, such as EPSG:27700 over WGS 84, the territories of the pane and the tool lie on the points.",
    "After a second run of the pane with a further scale, each annotation layer keeps its place, and only one draws at a time.",
    "Words that you move and save stay after a second run, and Redo selected changes only the selected ones.",
    "From a layout, the pane takes the clicked layer, and the frame's scale and extent.",
    "With the annotation selected, the pane shows that run's settings.",
    "A search for Make Word Map in the Geoprocessing pane finds the tool, which runs there and as a step of a model.",
    "Cancel, in the pane and in the tool, leaves no new class in the geodatabase.",
]


class Trial:
    """A geodatabase with one patch of points for each name, alternately wide and tall, and the tool's outputs for them."""

    def __init__(self, folder: str, label: str, code: int, names: list[str], turn: complex = 1) -> None:
        self.system = arcpy.SpatialReference(code)
        arcpy.management.CreateFileGDB(folder, f"{label}.gdb")
        self.geodatabase = os.path.join(folder, f"{label}.gdb")
        self.points, self.words, self.boxes, self.areas = (
            os.path.join(self.geodatabase, name) for name in ("p", "words", "boxes", "areas"))
        arcpy.management.CreateFeatureclass(self.geodatabase, "p", "POINT", spatial_reference=self.system)
        arcpy.management.AddField(self.points, "kind", "TEXT")
        with arcpy.da.InsertCursor(self.points, ["SHAPE@XY", "kind"]) as cursor:
            for number, name in enumerate(names):
                for along in range(0, 1000, 25):
                    for across in range(0, 200, 25):
                        place = turn * (complex(across, along) if number % 2 else complex(along, across))
                        cursor.insertRow([(600000 + 1500 * number + place.real, 2100000 + place.imag), name])

    def run(self, **more: Any) -> Trial:
        arcpy.worbel.MakeWordMap(
            self.points, "kind", self.words, self.boxes, **{"scale": [10000], "max_lines": 1, "effort": 0, "layout": "tiles", **more})
        return self

    def drawn(self) -> Iterator[tuple[str, int, bool, float]]:
        """For each word: its name, its angle, whether Pro's outline of it is centred in its rectangle, and its share of the baseline."""
        boxes = dict(_read(self.boxes, "label", "SHAPE@"))
        for label, name, annotation, outline in _read(self.words, "label", "category", "ANNO@", "SHAPE@"):
            line = annotation.getGraphic("V3").shape
            start, end = (complex(point.X, point.Y) for point in (line.firstPoint, line.lastPoint))

            # In these terms the baseline runs from 0 to 1, and the letters stand above it.
            ink, box = ([(complex(at.X, at.Y) - start) / (end - start) for at in shape.getPart(0)] for shape in (outline, boxes[label]))
            along, across = [at.real for at in ink], [at.imag for at in ink]
            is_inside = 0 < (min(across) + max(across)) / 2 < max(at.imag for at in box) and abs(min(along) + max(along) - 1) < 0.1
            yield name, round(math.degrees(cmath.phase(end - start))), is_inside, max(along) - min(along)

    def misfits(self) -> str | None:
        # Text whose size, tags or entities were misread comes out much shorter or longer than its baseline.
        return ", ".join(f"{name} ({'in place' if is_inside else 'out of place'}, {share:.0%} of its baseline)"
                         for name, _, is_inside, share in self.drawn() if not (is_inside and abs(share - 1) < 0.1)) or None


def check_engine(*folders: Path) -> str | None:
    with worbel_engine.Server(worbel_engine.find(*folders)) as server:
        try:
            server.ask({})
        except worbel_engine.Refusal:
            return None
    return "It did not refuse an empty request."


def check_add_in() -> str | None:
    for path in (worbel_job.unpacked("Toolboxes", worbel_job.ADD_IN, "toolboxes"), ADD_IN_FOLDER / "engine"):
        if not path.is_dir():
            return f"There is no {path}. Install the add-in and start Pro once, unless only the toolbox is wanted."
    return check_engine(ADD_IN_FOLDER)


def check_class(folder: str) -> str | None:
    trial = Trial(folder, "class", SYSTEMS["metres"], PLAIN_NAMES).run()
    found = arcpy.Describe(trial.words).featureType, sorted({name for name, in _read(trial.words, "category")})
    return None if found == ("Annotation", sorted(PLAIN_NAMES)) else f"The output holds {found}."


def check_fit(folder: str, label: str, code: int, names: list[str]) -> str | None:
    trial = Trial(folder, label, code, names).run()
    words = list(trial.drawn())
    if {word[0] for word in words} != set(names) or {word[1] for word in words} != {0, 90}:
        return f"Each name, and both directions, should have been used, but the words are {words}."
    return trial.misfits()


def check_slant(folder: str) -> str | None:
    trial = Trial(folder, "slant", SYSTEMS["metres"], PLAIN_NAMES[:1], cmath.rect(1, math.radians(40))).run(layout="regions")
    angles = [word[1] for word in trial.drawn()]
    return trial.misfits() if any(30 < angle < 50 for angle in angles) else f"The words should slant by 40 degrees, not {angles}."


def check_territories(folder: str) -> str | None:
    trial = Trial(folder, "areas", SYSTEMS["metres"], PLAIN_NAMES)
    trial.run(layout="regions", out_territories=trial.areas)
    found = sorted({name for name, shape in _read(trial.areas, "category", "SHAPE@") if shape and shape.area > 0})
    return None if found == sorted(PLAIN_NAMES) else f"The territories that have an area are {found}."


def check_scales(folder: str) -> str | None:
    with arcpy.EnvManager(overwriteOutput=False):
        trial = Trial(folder, "scales", SYSTEMS["metres"], PLAIN_NAMES).run(scale=[10000, 20000])
    return None if _read(trial.words, "label") and _read(trial.words + "_20000", "label") else "A class is empty."


def check_overwrite(folder: str) -> str | None:
    trial = Trial(folder, "overwrite", SYSTEMS["metres"], PLAIN_NAMES).run()
    arcpy.management.MakeFeatureLayer(trial.boxes, "rectangles in use")
    trial.run(max_labels=1)
    count = len(_read(trial.words, "label"))
    return None if count == 1 else f"The second run should have left 1 word, not {count}."


def check_keep(folder: str) -> str | None:
    trial = Trial(folder, "keep", SYSTEMS["metres"], PLAIN_NAMES).run(layout="regions", max_font=12)
    earlier = trial.words
    trial.words, trial.boxes = trial.words + "_again", trial.boxes + "_again"
    trial.run(layout="regions", keep=earlier)

    # A word that was not kept would be larger, and one that does not read back as it was written would be locked.
    before, after = (sorted(_read(path, "category", "map_box", "locked")) for path in (earlier, trial.words))
    return None if before and after == before else f"The words should have stayed {before}, but are {after}."


def check_failure(folder: str) -> str | None:
    trial = Trial(folder, "failure", SYSTEMS["metres"], PLAIN_NAMES).run()
    before = _read(trial.words, "label")
    try:
        trial.run(page="no such page")
    except arcpy.ExecuteError:
        return None if arcpy.Exists(trial.words) and _read(trial.words, "label") == before else "The earlier output is gone or changed."
    return "The run should have failed."


def main() -> int:
    folder = tempfile.mkdtemp(prefix="worbel-check-")
    checks: dict[str, Callable[[], str | None]] = {
        "Python can write annotation": lambda: None if hasattr(arcpy.Annotation, "setGraphic") else "That needs Pro 3.4.",
        "The toolbox loads": lambda: None if arcpy.ImportToolbox(str(FOLDER / "Worbel.pyt")) else "It gave no module.",
        "The toolbox's engine starts": partial(check_engine, FOLDER, ADD_IN_FOLDER),
        "The add-in is unpacked, and its engine starts": check_add_in,
        "The tool writes an annotation class": partial(check_class, folder),
        **{f"Level and upright words fit their rectangles in {unit}": partial(check_fit, folder, f"fit{code}", code, PLAIN_NAMES)
           for unit, code in SYSTEMS.items()},
        "Markup and non-Latin names are drawn literally": partial(check_fit, folder, "odd", SYSTEMS["metres"], ODD_NAMES),
        "A slanted word fits its rectangle": partial(check_slant, folder),
        "The territories are written": partial(check_territories, folder),
        "Two scales are written with overwriting off": partial(check_scales, folder),
        "A second run replaces an output that a layer uses": partial(check_overwrite, folder),
        "With annotation to keep, its words stay as they are": partial(check_keep, folder),
        "A failed run leaves the earlier output": partial(check_failure, folder),
    }
    lines: list[str] = []

    def say(line: str) -> None:
        lines.append(line)
        print(line.encode("ascii", "backslashreplace").decode())

    say(f"ArcGIS Pro {arcpy.GetInstallInfo()['Version']}, Python {sys.version.split()[0]}")
    failures = 0
    with arcpy.EnvManager(overwriteOutput=True):
        for title, check in checks.items():
            try:
                fault = check()
            except Exception as error:
                fault = f"{type(error).__name__}: {error}"
            failures += fault is not None
            say(f"PASS     {title}" if fault is None else f"FAIL     {title}: {fault}")
    for step in BY_HAND:
        say(f"BY HAND  {step}")
    Path(REPORT).write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"Attach {Path(REPORT).absolute()} to a report of any failure.")
    shutil.rmtree(folder, ignore_errors=True)
    return 1 if failures else 0


def _read(path: str, *fields: str) -> list[Any]:
    with arcpy.da.SearchCursor(path, list(fields)) as cursor:
        return list(cursor)


if __name__ == "__main__":
    sys.exit(main())
