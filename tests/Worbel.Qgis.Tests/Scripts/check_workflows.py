"""The menu, the dialog, batch mode, models, and editing a result to run again."""
from pathlib import Path
from typing import Any

import processing
import qgis.utils
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.core import (
    QgsApplication, QgsFeature, QgsFillSymbol, QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource, QgsProcessingModelOutput, QgsProcessingModelParameter, QgsProcessingParameterExpression,
    QgsProcessingParameterFeatureSource, QgsSingleSymbolRenderer, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QPushButton, QTextEdit

from check_drawing import towns
from ink import assert_words_fit
from support import ALGORITHM, X, Y, layer_of, patches, project, run, values_of

Source = QgsProcessingModelChildParameterSource

DESKTOP = qgis.utils.iface
qgis.utils.plugins["processing"] = processing
qgis.utils.plugins["worbel"].initGui()


def word_maps() -> list[QgsVectorLayer]:
    return [layer for layer in project().mapLayers().values() if layer.source().endswith("worbel_labels")]


def press_button_and_run(active: QgsVectorLayer, button: Any = None, **changes: Any) -> None:
    """Runs the real dialog, on its background thread, with the values that the menu or a button gave it."""
    outcomes = []

    def operate() -> None:
        dialog, = (widget for widget in QApplication.topLevelWidgets() if widget.isVisible() and hasattr(widget, "runAlgorithm"))
        dialog.setParameters(changes)
        dialog.algorithmFinished.connect(lambda is_done, outputs: outcomes.append(is_done))
        dialog.runButton().click()
        while not dialog.runButton().isEnabled():
            QApplication.processEvents()
        outcomes.append(outcomes == [True] or dialog.findChild(QTextEdit, "txtLog").toPlainText())
        dialog.close()

    DESKTOP.active = active
    button.click() if button else None
    QTimer.singleShot(50, operate)
    QApplication.processEvents() if button else DESKTOP.menu[1].trigger()
    DESKTOP.active = None
    assert outcomes == [True, True], outcomes


def test_the_cure_for_far_points_is_a_button() -> None:
    near = [(f"POINT({X + 100 * (i % 10)} {Y + 100 * (i // 10)})", "oak") for i in range(100)]
    points = layer_of("Point?crs=EPSG:32633&field=kind:string", [*near, (f"POINT({X + 90_000} {Y})", "stray")])
    assert "stray" in values_of(run(points, far_points="fit", out_rectangles=str(Path("far.gpkg").absolute())).words)
    hint, = DESKTOP.messageBar().items()
    press_button_and_run(points, next(button for button in hint.findChildren(QPushButton) if "far points" in button.text()))
    assert values_of(word_maps()[-1]) == {"oak"}


def test_greedy_and_maxsat_take_a_large_layer() -> None:
    for solver in ("greedy", "maxsat"):
        made = run(towns(), "country", solver=solver, time_limit=4)
        assert made.outputs["represented"] > 0.75 * made.points and any(f"Method: {solver}" in line for line in made.log.infos)


def move(words: QgsVectorLayer, category: str, east: float) -> QgsFeature:
    word = next(words.getFeatures(f"category = '{category}'"))
    shape = word.geometry()
    shape.translate(east, 0)
    word.setGeometry(shape)
    words.startEditing()
    assert words.changeGeometry(word.id(), shape)
    return word


def assert_locked(words: QgsVectorLayer, *expected: QgsFeature) -> None:
    """Just these labels are locked, each where it was to within a millionth of its size."""
    found = sorted((word["category"], word.geometry()) for word in words.getFeatures() if word["locked"])
    assert [name for name, _ in found] == [word["category"] for word in expected]
    for (_, shape), word in zip(found, expected):
        assert shape.hausdorffDistance(word.geometry()) < 1e-6 * shape.boundingBox().width()


def test_the_button_maps_the_active_layers_selection() -> None:
    trees = patches("oak", "elm", "ash")
    patches("fir")
    trees.selectByExpression("kind <> 'ash'")
    press_button_and_run(trees)
    words, = word_maps()
    assert values_of(words) == {"oak", "elm"} and words.name() == "trees by kind"
    assert_words_fit(words)


def test_moved_and_locked_labels_stay_when_the_button_runs_a_word_map_again() -> None:
    trees = patches("oak", "elm", "ash")
    trees.selectAll()
    press_button_and_run(trees, upper_case=True, scale="10000", map_crs="EPSG:25833", out_rectangles=str(Path("a.gpkg").absolute()))
    words, = word_maps()
    moved, ticked = move(words, "oak", 700), next(words.getFeatures("category = 'elm'"))
    words.changeAttributeValue(ticked.id(), words.fields().indexOf("locked"), True)
    assert words.commitChanges()

    # The parameters must outlast the session, but a scratch layer's points do not.
    assert project().write("a.qgs") and project().read("a.qgs")
    trees, = project().mapLayersByName("trees")
    trees.dataProvider().addFeatures(list(patches("oak", "elm", "fir").getFeatures()))
    remembered = word_maps()[0].customProperty("worbel/parameters")
    assert remembered["in_features"].selectedFeaturesOnly and remembered["map_crs"].authid() == "EPSG:25833"
    trees.selectAll()
    press_button_and_run(word_maps()[0], seed=5)
    words, = word_maps()
    assert_locked(words, ticked, moved)
    assert values_of(words, "text") == {"OAK", "ELM", "FIR"} and values_of(words, "scale") == {10_000}
    assert_words_fit(words)


def test_an_unsaved_move_is_kept_in_the_system_that_was_chosen_before() -> None:
    points = towns()
    words = run(points, "country").words
    moved = move(words, "France", -400_000)
    again = run(points, "country", keep=words).words
    assert_locked(again, moved)
    assert again.crs().toWkt() == words.crs().toWkt()


def test_editing_goes_on_and_the_users_style_stays_after_a_run_in_place() -> None:
    path, trees = str(Path("a.gpkg").absolute()), patches("oak", "elm")
    words = run(trees, out_rectangles=path).words
    words.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({})))
    first = move(words, "oak", 700)
    assert words.commitChanges(stopEditing=False)
    run(trees, keep=words, out_rectangles=path)
    second = move(words, "elm", -700)
    assert words.commitChanges()
    run(trees, keep=words, out_rectangles=path)
    assert words.renderer().type() == "singleSymbol"
    assert_locked(QgsVectorLayer(words.source()), second, first)


def test_an_open_output_is_replaced_in_place_in_another_system() -> None:
    path, trees = str(Path("a.gpkg").absolute()), patches("oak", "elm")
    words = run(trees, out_rectangles=path).words
    run(trees, "upper(kind)", out_rectangles=path, map_crs="ESRI:54009")
    assert word_maps() == [words] and values_of(words) == {"OAK", "ELM"} and "moll" in words.crs().toProj()
    assert_words_fit(words)


def test_a_batch_runs_each_row() -> None:
    dialog = BatchAlgorithmDialog(QgsApplication.processingRegistry().createAlgorithmById(ALGORITHM))
    panel = dialog.mainWidget()
    panel.addRow()
    panel.checkLoadLayersOnCompletion.setChecked(True)
    for row, kind in enumerate(("oak", "elm")):
        for name, value in (("in_features", patches(kind).id()), ("field", "kind")):
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, processing.createContext())
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["out_rectangles"]).setValue(str(Path(f"{kind}.gpkg").absolute()))
    dialog.runAlgorithm()
    while not dialog.runButton().isEnabled():
        QApplication.processEvents()
    assert sorted(kind for words in word_maps() for kind in values_of(words)) == ["elm", "oak"]
    for words in word_maps():
        assert_words_fit(words)


def test_a_model_feeds_the_algorithm_and_uses_its_outputs() -> None:
    model = QgsProcessingModelAlgorithm("atlas")
    model.addModelParameter(QgsProcessingParameterFeatureSource("towns"), QgsProcessingModelParameter("towns"))
    model.addModelParameter(QgsProcessingParameterExpression("by"), QgsProcessingModelParameter("by"))

    def step(name: str, algorithm: str, output: str, **sources: Any) -> None:
        child = QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(name)
        for parameter, source in sources.items():
            child.addParameterSources(parameter, [source if isinstance(source, Source) else Source.fromStaticValue(source)])
        if output:
            final = QgsProcessingModelOutput(name, name)
            final.setChildOutputName(output)
            child.setModelOutputs({name: final})
        model.addChildAlgorithm(child)

    step("west", "native:extractbyexpression", "", INPUT=Source.fromModelParameter("towns"), EXPRESSION="$x < 15")
    step("words", ALGORITHM, "out_rectangles", in_features=Source.fromChildOutput("west", "OUTPUT"), effort=0,
         field=Source.fromModelParameter("by"))
    step("middles", "native:centroids", "OUTPUT", INPUT=Source.fromChildOutput("words", "out_rectangles"))
    model.updateDestinationParameters()
    assert model.toFile("atlas.model3") and model.fromFile("atlas.model3")

    outputs = processing.runAndLoadResults(model, {"towns": towns(), "by": "country", **{
        definition.name(): "TEMPORARY_OUTPUT" for definition in model.destinationParameterDefinitions()}})
    (words,), (middles,) = word_maps(), project().mapLayersByName("middles")
    assert words.name() == "words" and {"France", "Spain"} <= values_of(words) and "Ukraine" not in values_of(words)
    assert middles.featureCount() == words.featureCount() == outputs["CHILD_RESULTS"]["words"]["labels"]
    assert_words_fit(words)


def test_unloading_leaves_nothing_behind() -> None:
    plugin = qgis.utils.plugins["worbel"]
    plugin.unload()
    try:
        assert QgsApplication.processingRegistry().algorithmById(ALGORITHM) is None and DESKTOP.toolbar == DESKTOP.menu == []
    finally:
        plugin.initGui()


def test_a_rerun_with_an_extent_in_degrees_keeps_its_page() -> None:
    points, extent = towns(), "-10,20,36,56 [EPSG:4326]"
    first = run(points, "country", extent=extent)
    again = run(points, "country", extent=extent, keep=first.words)
    pages = [next(line for line in made.log.infos if " labels for " in line) for made in (first, again)]
    assert pages[0] == pages[1], pages


def test_a_second_map_in_one_file_says_so_and_takes_its_own_name() -> None:
    path, trees = str(Path("a.gpkg").absolute()), patches("oak", "elm")
    run(trees, out_rectangles=path)
    assert not run(trees, out_rectangles=path).log.warnings
    second = run(trees, "upper(kind)", out_rectangles=path)
    assert "is replaced" in second.log.warnings[0] and second.words.name() == "trees by upper(kind)"
