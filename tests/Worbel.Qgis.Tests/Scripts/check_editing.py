"""What the user edits is what is drawn, and a second run keeps it."""
import shutil
from pathlib import Path
from typing import Any

import numpy
from qgis.core import QgsFeature, QgsGeometry, QgsRectangle, QgsVectorLayer

from ink import SIDE, on_canvas
from support import ROOT, add, box, layer_of, patches, project, run, values_of


def word_of(words: QgsVectorLayer, category: str) -> QgsFeature:
    word, = words.getFeatures(f"category = '{category}'")
    return word


def edit(words: QgsVectorLayer, shape: QgsGeometry | None = None, **values: Any) -> None:
    word = word_of(words, "Walnut")
    words.startEditing()
    assert shape is None or words.changeGeometry(word.id(), shape)
    assert all(words.changeAttributeValue(word.id(), word.fieldNameIndex(name), value) for name, value in values.items())
    assert words.commitChanges()


def red_ink(words: QgsVectorLayer, square: QgsRectangle) -> tuple[float, float, float]:
    """The length of the red ink in map units, its angle in degrees, and its share of the picture."""
    image = on_canvas(words, words.crs(), square)
    pixels = numpy.frombuffer(image.constBits().asstring(4 * SIDE * SIDE), numpy.uint32).reshape(SIDE, SIDE)
    rows, columns = numpy.nonzero(pixels & 0xFFFFFF == 0xFF0000)
    places = columns - 1j * rows
    angle = numpy.angle(((places - places.mean()) ** 2).sum()) / 2
    return numpy.ptp((places * numpy.exp(-1j * angle)).real) * square.width() / SIDE, numpy.degrees(angle), len(places) / SIDE ** 2


def assert_edit_shows_and_survives(longer: tuple[float, float], turn: float = 0, zoom: float = 1, **values: Any) -> float:
    """Returns how many times as much ink the edit gives."""
    trees, path = patches("Walnut", "elm"), str(Path("a.gpkg").absolute())
    words = run(trees, out_rectangles=path).words
    edit(words, colour="#ff0000")
    shape = word_of(words, "Walnut").geometry()
    middle = shape.centroid().asPoint()
    square = QgsRectangle.fromCenterAndSize(middle, 3000, 3000)
    before = red_ink(words, square)
    shape = QgsGeometry.fromPolygonXY([[middle + (corner - middle) * zoom for corner in shape.asPolygon()[0]]])
    shape.rotate(-turn, middle)
    if "font_size" in values:
        values["font_size"] *= word_of(words, "Walnut")["font_size"]
    edit(words, shape if turn or zoom != 1 else None, **values)
    edited = red_ink(words, square)
    assert longer[0] < edited[0] / before[0] < longer[1] and abs(edited[1] - before[1] - turn) < 3, (before, edited)
    for again in range(2):
        run(trees, keep=words, keep_only_locked=True, out_rectangles=path)
        if "text" in values and not again:
            # The style can only count a new text's letters. The engine measures it, and fits it to the length of the old one.
            edited = red_ink(words, square)
            assert 0.95 < edited[0] / before[0] < 1.1 and word_of(words, "Walnut")["text"] == values["text"], (before, edited)
        assert numpy.allclose(red_ink(words, square), edited, rtol=0.04, atol=[0, 1, 0]), (red_ink(words, square), edited)
    return edited[2] / before[2]


def test_a_turned_word() -> None:
    assert_edit_shows_and_survives((0.95, 1.05), turn=25)


def test_a_resized_word() -> None:
    assert_edit_shows_and_survives((0.47, 0.53), zoom=0.5)


def test_a_new_size() -> None:
    assert_edit_shows_and_survives((0.57, 0.63), font_size=0.6)


def test_a_longer_text_is_shrunk_to_its_rectangle() -> None:
    assert assert_edit_shows_and_survives((0.7, 1.1), text="Persian walnut groves") < 0.5


def test_another_font() -> None:
    assert_edit_shows_and_survives((1.1, 1.4), font="Liberation Mono")


def test_a_deleted_word_stays_deleted_until_a_fresh_layout() -> None:
    trees, path = patches("oak", "elm", "ash"), str(Path("a.gpkg").absolute())
    words = run(trees, out_rectangles=path).words
    words.startEditing()
    assert words.deleteFeature(word_of(words, "elm").id()) and words.commitChanges()
    for is_only_locked in (False, True):
        assert values_of(run(trees, keep=words, keep_only_locked=is_only_locked, out_rectangles=path).words) == {"oak", "ash"}
    assert values_of(run(trees, out_rectangles=path).words) == {"oak", "elm", "ash"}


def test_the_file_remembers_a_deleted_word_without_the_project() -> None:
    path = str(Path("a.gpkg").absolute())
    words = run(patches("oak", "elm", "ash"), out_rectangles=path).words
    words.startEditing()
    assert words.deleteFeature(word_of(words, "elm").id()) and words.commitChanges()
    for detail in (2, 4):
        project().clear()
        words = add(QgsVectorLayer(f"{path}|layername=worbel_labels"))
        made = run(patches("oak", "elm", "ash"), keep=words, keep_only_locked=True, detail=detail, out_rectangles=path)
        assert values_of(made.words) == {"oak", "ash"}
        assert values_of(QgsVectorLayer(f"{path}|layername=worbel_territories")) == {"oak", "elm", "ash"}


def test_a_word_deleted_from_a_file_of_release_1_1_stays_deleted() -> None:
    path = shutil.copyfile(ROOT / "tests" / "Stored" / "labels-2-editable.gpkg", Path("a.gpkg").absolute())
    words = add(QgsVectorLayer(f"{path}|layername=worbel_labels"))
    words.startEditing()
    assert words.deleteFeature(word_of(words, "elm").id()) and words.commitChanges()
    rows = [(f"POINT({11 + x / 1000} {48 + y / 1000})", "oak" if x < 10 else "elm") for x in range(20) for y in range(10)]
    assert values_of(run(layer_of("Point?crs=EPSG:4326&field=kind:string", rows), keep=words, out_rectangles=str(path)).words) == {"oak"}


def test_the_words_that_a_filter_hides_are_not_deleted() -> None:
    trees = patches("oak", "elm")
    words = run(trees).words
    assert words.setSubsetString("category = 'oak'")
    assert values_of(run(trees, keep=words).words) == {"oak", "elm"}


def test_an_added_word_needs_only_its_text() -> None:
    trees, path = patches("oak", "elm"), str(Path("a.gpkg").absolute())
    words = run(trees, out_rectangles=path).words
    pond = QgsFeature(words.fields())
    pond.setGeometry(box(0, 370, 200, 430))
    pond["text"] = "The pond"
    words.startEditing()
    assert words.addFeature(pond) and words.commitChanges()
    for _ in range(2):
        run(trees, keep=words, keep_only_locked=True, upper_case=True, out_rectangles=path)
        assert values_of(words, "text") == {"OAK", "ELM", "The pond"}
        assert word_of(words, "The pond").geometry().hausdorffDistance(pond.geometry()) < 0.01


def test_the_form_has_only_the_fields_worth_editing() -> None:
    words = run(patches("oak")).words
    shown = {field.name() for index, field in enumerate(words.fields()) if words.editorWidgetSetup(index).type() != "Hidden"}
    assert shown == {"text", "font_size", "font", "bold", "colour", "locked"}


def test_a_script_gets_a_copy_only_of_edits_that_it_would_lose() -> None:
    trees, path = patches("Walnut", "elm"), str(Path("a.gpkg").absolute())
    kept = run(trees, out_rectangles=str(Path("kept.gpkg").absolute())).words
    edit(kept, text="Nut")
    for _ in range(2):
        words = run(trees, keep=kept, out_rectangles=path).words
    assert not list(Path().glob("*edited*"))
    hidden = layer_of("None?field=category:string&field=hide:integer", [("", "Walnut", 1)])
    assert "a edited.gpkg" in run(trees, keep=words, category_table=hidden, out_rectangles=path).log.warnings[0]
    assert values_of(QgsVectorLayer("a edited.gpkg|layername=worbel_labels"), "text") == {"Nut", "elm"}
