"""Bad input, a broken engine and Cancel: each gives a clear message, and nothing is lost."""
import os
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

import processing
import worbel
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtCore import QTimer

from support import ALGORITHM, Log, add, layer_of, patches, project, refusal, run, values_of

ENGINE = Path(worbel.__file__).parent / "engine" / "worbel"


@contextmanager
def engine_replaced_by(content: bytes | None) -> Iterator[None]:
    spare, path = ENGINE.rename(ENGINE.with_name("spare")), os.environ["PATH"]
    os.environ["PATH"] = os.getcwd()
    try:
        if content is not None:
            ENGINE.write_bytes(content)
        yield
    finally:
        spare.replace(ENGINE)
        os.environ["PATH"] = path


def engine_processes() -> list[Path]:
    """This process's children that run the engine, or have ended and not been waited for."""
    found = []
    for status in Path("/proc").glob("[0-9]*/status"):
        try:
            lines = status.read_text().splitlines()
        except OSError:
            continue
        if "Name:\tworbel" in lines and f"PPid:\t{os.getpid()}" in lines:
            found.append(status.parent)
    return found


def test_cancel_ends_the_engine_and_leaves_the_earlier_output() -> None:
    trees, output = patches("oak", "elm", "ash"), Path("words.gpkg").absolute()
    processing.run(ALGORITHM, {"in_features": trees, "field": "kind", "effort": 0, "out_rectangles": str(output)})
    earlier, log, running = output.read_bytes(), Log(), []

    def cancel(percent: float) -> None:
        if percent >= 10 and not log.isCanceled():
            running.extend(engine_processes())
            log.cancel()

    # Left alone, this search for an optimum among all pairs takes far longer than the tests may.
    log.progressChanged.connect(cancel)
    mixed = patches(*["oak", "elm", "ash"] * 8)
    outputs = processing.runAndLoadResults(
        ALGORITHM, {"in_features": mixed, "field": "kind", "solver": "maxsat", "out_rectangles": str(output)}, feedback=log)
    assert len(running) == 1 and engine_processes() == []
    assert not outputs and "Cancelled. Nothing was written." in log.infos and project().count() == 2
    assert os.listdir() == ["words.gpkg"] and output.read_bytes() == earlier and not list(Path(tempfile.gettempdir()).glob("worbel-*"))


def test_cancel_is_heard_on_the_windows_thread_while_the_engine_is_silent() -> None:
    log, click = Log(), QTimer()
    click.timeout.connect(lambda: log.cancel() if Path("started").exists() else None)
    click.start(10)
    with engine_replaced_by(b"#!/bin/sh\n: > started; exec /bin/sleep 60"):
        processing.run(ALGORITHM, {"in_features": patches("oak"), "field": "kind", "out_rectangles": "TEMPORARY_OUTPUT"}, feedback=log)
    assert "Cancelled. Nothing was written." in log.infos


def test_progress_rises_to_the_end() -> None:
    log, seen = Log(), []
    log.progressChanged.connect(seen.append)
    processing.run(ALGORITHM, {"in_features": patches("oak", "elm"), "field": "kind", "out_rectangles": "TEMPORARY_OUTPUT"}, feedback=log)
    assert len(set(seen)) > 3 and seen == sorted(seen) and seen[-1] == 100, seen


def test_a_missing_foreign_or_crashing_engine_says_what_to_do() -> None:
    crash, idler = b"#!/bin/sh\necho ouch >&2; exit 134", b"#!/bin/sh\n"
    for content, cause in ((None, "is missing"), (b"MZ", "cannot be started"), (crash, "ouch"), (idler, "made no word map")):
        with engine_replaced_by(content):
            message = refusal(patches("oak"))
        assert cause in message and "package for this platform" in message, message


def test_a_bad_category_names_the_cause() -> None:
    trees = patches("oak")
    assert 'names "species", which the input lacks. Choose one of the fields kind, size' in refusal(trees, "species")
    assert "neither a field nor an expression" in refusal(trees, "upper(")
    assert '"Category field" fails for feature 1' in refusal(trees, "to_int(kind)")
    assert "no usable point" in refusal(trees, "NULL")


def test_bad_layers_name_the_cause() -> None:
    trees, empty = patches("oak"), layer_of("Polygon?crs=EPSG:32633&field=name:string", [])
    assert '"Weight field" names "mass"' in refusal(trees, weight="mass")
    assert '"Stay within" has no polygon' in refusal(trees, within=empty)
    assert '"Keep labels" needs a field named category' in refusal(trees, keep=empty)
    assert '"Map coordinate system" is in degrees' in refusal(trees, map_crs="EPSG:4326")
    trees.setCrs(QgsCoordinateReferenceSystem())
    assert "has no coordinate system" in refusal(trees, map_crs="EPSG:3857")


def test_the_engines_refusals_use_the_dialogs_captions() -> None:
    trees, styles = patches("oak"), layer_of("None?field=category:string&field=colour:string", [("", "oak", "greenish")])
    assert "\"Category table\", row 2: 'greenish' is not a colour" in refusal(trees, category_table=styles)
    assert '"Maximum font size"' in refusal(trees, min_font=20, max_font=10)
    assert '"Minimum font size"' in refusal(trees, min_font="10 pt") and '"Category field" needs a value' in refusal(trees, "")
    message = refusal(trees, scale="large")
    assert '"Reference scale"' in message and "settings" not in message, message
    assert "only installed fonts" in refusal(trees, font="Mine.ttf")
    assert any(text.endswith('Give "Font" an installed family.') for text in run(trees, font="No Such Font").log.warnings)
    assert '"Extent" 1,2,3,4 [EPSG:32633]. The points span 500000,500900,5500000,5500300 [' in refusal(trees, extent="1,2,3,4")


def test_the_output_must_be_a_geopackage() -> None:
    assert ".gpkg" in refusal(patches("oak"), out_rectangles=str(Path("words.shp").absolute()))
    assert os.listdir() == []


def test_the_input_and_unsaved_edits_in_the_outputs_file_survive() -> None:
    path, how = str(Path("park.gpkg").absolute()), QgsVectorFileWriter.SaveVectorOptions()
    QgsVectorFileWriter.writeAsVectorFormatV3(patches("oak", "elm"), path, project().transformContext(), how)
    trees = add(QgsVectorLayer(f"{path}|layername=park"))
    words = run(trees, out_rectangles=path).words
    assert values_of(words) == {"oak", "elm"} and len(list(QgsVectorLayer(trees.source()).getFeatures())) == 80

    words.startEditing()
    words.deleteFeature(1)
    assert "has unsaved edits" in refusal(trees, out_rectangles=path) and words.isModified()
