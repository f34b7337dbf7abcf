"""No click in the real window loses a hand edit."""
import shutil
from pathlib import Path

import processing
import qgis.utils
from qgis.core import QgsApplication, QgsDataProvider, QgsTask, QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QComboBox

from support import ALGORITHM, ROOT, Log, X, Y, add, layer_of, project, run, values_of
from window import (
    IFACE, NO, YES, action, answering, choose, control, edit_and_save, hint, in_next_dialog, make, open_on, panel, park, press, run_dialog,
    said, sample, saving_as, settle, start_editing, state, texts, word_of, words,
)

EDITED = {"Eiche", "ash"}


def file_of(layer: QgsVectorLayer) -> Path:
    return Path(layer.source().split("|")[0])


def texts_in(path: Path) -> set:
    return texts(QgsVectorLayer(f"{path}|layername=worbel_labels"))


def save_project(name: str = "a.qgz") -> None:
    project().setFileName(str(Path(name).absolute()))
    IFACE.actionSaveProject().trigger()


def reopen(name: str = "a.qgz") -> None:
    words_id = words().id()
    IFACE.newProject(False)
    assert IFACE.addProject(str(Path(name).absolute())) and all(layer.isValid() for layer in project().mapLayers().values())
    IFACE.setActiveLayer(project().mapLayer(words_id))
    action("worbelPanelButton")


def edited_map() -> QgsVectorLayer:
    make(park())
    edit_and_save()
    return words()


def test_the_wheel_changes_no_setting() -> None:
    edited_map()
    form, before = panel().form, panel().form.values()
    for widget in (form.field.findChild(QComboBox), form.layer, form.area, control("detail"), control("min_font"), control("font")):
        widget.setFocus()
        QApplication.sendEvent(widget, QWheelEvent(
            QPointF(5, 5), QPointF(5, 5), QPoint(), QPoint(0, -120), Qt.NoButton, Qt.NoModifier, Qt.NoScrollPhase, False))
    settle()
    assert form.values() == before and texts() == EDITED and not panel().buttons["Undo"].isEnabled()


def test_another_category_asks_and_leaves_the_edited_map() -> None:
    first = edited_map()
    with answering(NO, YES) as questions:
        panel().form.field.setField("size")
        settle()
        assert panel().form.field.currentText() == "kind" and words() is first
        panel().form.field.setField("size")
        settle()
    assert "edits" in questions[0] and texts(first) == EDITED and texts() == {"1"}


def test_a_new_map_and_the_next_project_have_files_of_their_own() -> None:
    save_project()
    first = file_of(edited_map())
    choose("min_font", 9)
    press("New map")
    second = file_of(words())
    IFACE.newProject(False)
    assert not any(panel().form.values().values()) and not said() and not panel().buttons["Undo"].isEnabled()
    save_project("b.qgz")
    third = file_of(make(park("yew", "fir")))
    assert [path.name for path in (first, second, third)] == ["park words.gpkg", "park words 2.gpkg", "park words 3.gpkg"]
    assert first.parent == Path.cwd() and texts_in(first) == EDITED and texts_in(second) == {"oak", "elm", "ash"}


def test_a_map_follows_its_project_out_of_the_temporary_folder_and_keeps_its_deletions() -> None:
    make(park())
    save_project()
    assert file_of(words()).parent == Path.cwd() and not project().isDirty()
    edit_and_save()
    reopen()
    choose("detail", 2)
    assert texts() == EDITED and project().isDirty()
    IFACE.actionSaveProject().trigger()
    reopen()
    assert control("detail").value() == 2


def test_save_map_as_takes_both_layers_and_unsaved_edits() -> None:
    trees = park()
    layer = make(trees)
    edit_and_save()
    start_editing()
    layer.changeAttributeValue(next(layer.getFeatures("category = 'ash'")).id(), layer.fields().indexOf("text"), "Esche")
    with answering(saving_as(file_of(trees)), YES):
        press("Save map as…")
    choose("upper_case", True)
    assert {file_of(each) for each in project().mapLayers().values()} == {file_of(trees)} and texts() == {"Eiche", "Esche"}
    assert len(list(QgsVectorLayer(trees.source().split("|")[0] + "|layername=park0").getFeatures())) == 120


def test_save_map_as_asks_before_it_replaces_a_map() -> None:
    edited_map()
    with answering(saving_as(Path("kept"))):
        press("Save map as…")
    IFACE.newProject(False)
    make(park("yew", "fir"))
    with answering(saving_as(Path("kept.gpkg")), NO) as questions:
        press("Save map as…")
    assert "hand edits" in questions[0] and texts_in(Path("kept.gpkg")) == EDITED


def test_make_permanent_saves_the_whole_map() -> None:
    layer, path = edited_map(), str(Path("mine.gpkg").absolute())

    # These are the two steps of QGIS's command, whose dialog Python cannot fill in.
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, path, project().transformContext(), QgsVectorFileWriter.SaveVectorOptions())
    layer.setDataSource(f"{path}|layername=mine", layer.name(), "ogr", QgsDataProvider.ProviderOptions())
    QTest.qWait(50)
    assert "in a territory" in choose("detail", 2) and texts() == EDITED, said()
    assert file_of(panel().drawer.current().territories()) == Path(path)


def test_each_redraw_can_be_undone() -> None:
    make(park())
    first, name = state(), words().name()
    panel().form.field.setField("size")
    settle()
    press("Undo")
    assert (state(), words().name(), panel().form.field.currentText()) == (first, name, "kind")
    choose("upper_case", True)
    edit_and_save()
    choose("max_font", 9)
    press("Undo")
    assert texts() == {"Eiche", "ASH"} and panel().form.values()["max_font"] is None and max(values_of(words(), "font_size")) > 9
    with answering(NO, YES):
        press("Undo")
        assert texts() == {"Eiche", "ASH"}
        press("Undo")
    assert state() == first and not control("upper_case").isChecked() and not panel().buttons["Undo"].isEnabled()


def test_the_dialog_asks_before_it_replaces_edits_and_a_script_keeps_a_copy() -> None:
    save_project()
    layer, logs = edited_map(), []
    values = {"in_features": panel().form.layer.currentLayer(), "field": "kind", "out_rectangles": str(file_of(layer))}
    in_next_dialog(lambda dialog: logs.append(run_dialog(dialog)))
    with answering(NO) as questions:
        processing.execAlgorithmDialog(ALGORITHM, values)
    assert "2 words that you edited" in questions[0] and "left as it is" in logs[0] and texts() == EDITED
    log = Log()
    processing.runAndLoadResults(ALGORITHM, {**values, "detail": 2}, feedback=log)
    assert texts() == {"oak", "elm", "ash"} and texts_in(Path("park words edited.gpkg")) == EDITED and "edited.gpkg" in log.warnings[0]
    assert control("detail").value() == 2


def test_a_redraw_that_cannot_keep_an_edit_asks() -> None:
    trees = park()
    open_on(trees)
    made = processing.runAndLoadResults(
        ALGORITHM, {"in_features": trees, "field": "kind", "scale": "10000; 20000", "out_rectangles": "TEMPORARY_OUTPUT"})
    layer, = (each for each in project().mapLayers().values() if each.source() == made["out_rectangles"])
    layer.dataProvider().changeAttributeValues({number: {layer.fields().indexOf("text"): "Eiche"} for number in layer.allFeatureIds()})
    IFACE.setActiveLayer(layer)
    action("worbelPanelButton")
    with answering(NO) as questions:
        control("scale").setScale(20_000)
        settle()
    assert "could not be kept" in questions[0] and values_of(words(), "scale") == {10_000, 20_000}


def test_a_project_that_is_closed_in_mid_run_hands_nothing_on() -> None:
    open_on(park())
    panel().buttons["New map"].click()
    IFACE.newProject(False)
    settle()
    assert project().count() == 0 and not IFACE.messageBar().items()

    save_project()
    path = file_of(edited_map())
    start_redraw()
    IFACE.newProject(False)
    settle()
    assert project().count() == 0 and not said(), said()

    # The redraw may have ended just before the project did.
    assert texts_in(path) in (EDITED, {"Eiche", "ASH"})


def test_the_points_may_be_removed_while_they_are_read() -> None:
    for milliseconds in (0, 50):
        points = sample("europe-towns", every=1)
        open_on(points)
        panel().buttons["New map"].click()
        QTest.qWait(milliseconds)
        project().removeMapLayer(points)
        settle()

        # On a busy machine, the wait may outlast the reading.
        assert project().count() == 0 or (milliseconds > 0 and len(texts(IFACE.activeLayer())) > 30)


def start_redraw() -> None:
    control("upper_case").toggle()
    while panel().drawer.run is None:
        QApplication.processEvents()


def test_an_edit_in_mid_run_stops_the_redraw_until_it_is_saved() -> None:
    layer = edited_map()
    start_editing()
    start_redraw()
    layer.changeAttributeValue(word_of("ash").id(), layer.fields().indexOf("text"), "Esche")
    assert "being edited" in settle(), said()
    layer.commitChanges()
    assert "in a territory" in settle() and texts() == {"Eiche", "Esche"} and control("upper_case").isChecked(), said()


def test_a_cancelled_change_does_not_come_back_and_a_filter_hides_no_edit() -> None:
    make(park())
    start_redraw()
    press("Cancel")
    edit_and_save()
    assert texts() == EDITED and not control("upper_case").isChecked()
    words().setSubsetString("category = 'ash'")
    assert "filter" in choose("detail", 2)
    words().setSubsetString("")
    assert texts() == EDITED


def test_a_project_saved_under_another_name_gets_a_map_of_its_own() -> None:
    Path("real").mkdir()
    Path("link").symlink_to("real")
    save_project("link/a.qgz")
    first = file_of(edited_map())
    choose("detail", 2)
    assert project().count() == 3 and panel().buttons["Undo"].isEnabled()
    save_project("b.qgz")
    choose("upper_case", True)
    assert texts() == {"Eiche", "ASH"} and texts_in(first) == EDITED and file_of(words()).parent == Path.cwd()


def test_a_temporary_map_moves_once_its_edits_are_saved() -> None:
    layer = edited_map()
    start_editing()
    layer.changeAttributeValue(word_of("ash").id(), layer.fields().indexOf("text"), "Esche")
    save_project()
    assert any("temporary" in item.text() for item in IFACE.messageBar().items())
    layer.commitChanges()
    settle()
    assert file_of(layer).parent == Path.cwd() and texts_in(file_of(layer)) == {"Eiche", "Esche"} and project().isDirty()


def test_a_cure_after_the_dialog_keeps_the_edits() -> None:
    near = [(f"POINT({X + 100 * (i % 10)} {Y + 100 * (i // 10)})", "oak") for i in range(100)]
    points = layer_of("Point?crs=EPSG:32633&field=kind:string", [*near, (f"POINT({X + 90_000} {Y})", "stray")])
    layer, logs = run(points).words, []
    layer.dataProvider().changeAttributeValues({word_of("oak", layer).id(): {layer.fields().indexOf("text"): "Eiche"}})
    in_next_dialog(lambda dialog: logs.append(run_dialog(dialog)))
    hint("Set Far points to fit").click()
    QTest.qWait(50)
    assert "Edited or locked words kept: 1" in logs[0] and "Eiche" in texts(layer), logs


def test_a_map_of_release_1_1_is_taken_up_with_its_edits() -> None:
    rows = [(f"POINT({11 + x / 1000} {48 + y / 1000})", "oak" if x < 10 else "elm") for x in range(20) for y in range(10)]
    trees = layer_of("Point?crs=EPSG:4326&field=kind:string", rows)
    path = shutil.copyfile(ROOT / "tests" / "Stored" / "labels-2-editable.gpkg", Path("old.gpkg").absolute())
    layer = add(QgsVectorLayer(f"{path}|layername=worbel_labels"))
    layer.dataProvider().changeAttributeValues({word_of("oak", layer).id(): {layer.fields().indexOf("text"): "Eiche"}})

    # That release remembered each number as text.
    layer.setCustomProperty("worbel/parameters", {"in_features": trees.id(), "field": "kind", "detail": "4", "min_font": "8.5"})
    IFACE.setActiveLayer(layer)
    action("worbelPanelButton")
    assert (control("detail").value(), control("min_font").value()) == (4, 8.5) and "earlier release" in press("Print layout")
    choose("upper_case", True)
    assert texts() == {"Eiche", "ELM"}, said()
    press("Undo")
    assert texts() == {"Eiche", "elm"}, said()


def test_a_dated_series_that_is_opened_by_hand_follows_the_time_slider() -> None:
    rows = [(f"POINT({X + 100 * (i % 10)} {Y + 100 * (i // 10)})", "oak", f"{year}-05-01") for year in (2019, 2020) for i in range(100)]
    made = run(layer_of("Point?crs=EPSG:32633&field=kind:string&field=day:string", rows), by="day:year").words
    path = shutil.copyfile(file_of(made), Path("opened.gpkg").absolute())
    for name in ("worbel_labels", "worbel_territories"):
        assert add(QgsVectorLayer(f"{path}|layername={name}")).temporalProperties().isActive()


def test_the_plugin_can_be_reloaded_in_mid_run() -> None:
    layer = edited_map()
    start_redraw()
    assert QgsApplication.taskManager().activeTasks()[-1].flags() & QgsTask.Silent, "Its end would be announced over Worbel's bar."
    qgis.utils.reloadPlugin("worbel")
    QTest.qWait(200)
    IFACE.setActiveLayer(layer)
    action("worbelPanelButton")
    choose("upper_case", True)
    assert texts() == {"Eiche", "ASH"}, said()
