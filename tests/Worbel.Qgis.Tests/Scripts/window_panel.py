"""The panel's controls, its picked word and its print layout, and Processing's batch, in the real window."""
from pathlib import Path

import processing
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.core import (
    QgsApplication, QgsFillSymbol, QgsLayoutExporter, QgsLayoutItemLabel, QgsLayoutItemLegend, QgsMapLayerLegendUtils, QgsPointXY,
    QgsSingleSymbolRenderer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest

from support import ALGORITHM, X, Y, box, layer_of, patches, project, run, values_of
from window import (
    CANVAS, IFACE, action, choose, control, drawn, make, open_on, panel, park, picture, pixel_of, press, said, sample, settle, state,
    texts, type_in, word_of, words,
)


def areas():
    return panel().drawer.current().territories()


def looks(is_wanted) -> set:
    return {(word["text"], word["map_box"], word["font"], word["colour"]) for word in words().getFeatures() if is_wanted(word["category"])}


def test_a_number_may_have_a_comma_or_a_unit_and_anything_else_is_refused() -> None:
    open_on(park())
    for name, text, value in (
        ("min_font", "10,5", 10.5), ("min_font", "10 pt", 10), ("max_wrong_share", "0,3", 0.3), ("max_wrong_share", "40%", 0.4),
        ("max_wrong_share", "30", 0.3), ("max_labels", "1,000", 1000),
    ):
        type_in(name, text)
        assert panel().form.values()[name] == value, (text, panel().form.values()[name])
    for name, text in (("min_font", "abc"), ("min_font", "-2"), ("max_wrong_share", "130"), ("max_lines", "1.5")):
        before = panel().form.values()
        assert f'not "{text}"' in type_in(name, text) and panel().form.values() == before, said()
    press("New map")
    assert min(values_of(words(), "font_size")) >= 10
    control("min_font").clear()
    control("min_font").stepBy(1)
    assert panel().form.values()["min_font"] == 7.5


def test_the_fonts_on_offer_are_known_to_the_engine() -> None:
    make(park("oak"))
    names = [control("font").itemText(index) for index in range(control("font").count())]
    odd = [name for name in names if name in ("Sans Serif", "Serif", "Monospace")] + [name for name in names if "[" in name][:2]
    assert odd
    for name in odd:
        assert "not installed" not in choose("font", name), said()


def test_type_and_colour_go_to_the_selected_words_alone() -> None:
    make(park())
    others = looks(lambda category: category != "oak")
    for change in (lambda: choose("font", "DejaVu Sans"), lambda: choose("upper_case", True),
                   lambda: panel().card.colour.setColor(QColor("#123456"))):
        words().selectByExpression("category = 'oak'")
        change()
        settle()
    assert [word_of("oak")[name] for name in ("text", "font", "colour")] == ["OAK", "DejaVu Sans", "#123456"]
    assert looks(lambda category: category != "oak") == others and not control("upper_case").isChecked()


def test_weight_within_and_avoid_are_in_the_panel() -> None:
    trees = layer_of("Point?crs=EPSG:32633&field=kind:string&field=size:integer", (
        (f"POINT({X + 100 * (i % 10)} {Y + 100 * (i // 10)})", *tree) for i in range(60) for tree in (("oak", 9), ("elm", 1), ("elm", 1))))
    make(trees)
    room, pond = (layer_of("Polygon?crs=EPSG:32633", [[shape.asWkt()]], name) for shape, name in (
        (box(-50, -50, 500, 550), "room"), (box(-50, 200, 500, 550), "pond")))
    settle()
    assert texts() == {"elm"} and not panel().buttons["Undo"].isEnabled()
    control("weight").setField("size")
    control("within").setLayer(room)
    control("within").activated.emit(control("within").currentIndex())
    control("avoid").toggleItemCheckState(control("avoid").findText("pond"))
    assert "By weight" in settle() and texts() == {"oak"}, said()
    assert box(-51, -51, 501, 201).contains(word_of("oak").geometry())
    project().removeMapLayers([room.id(), pond.id()])
    assert "By weight" in press("Redraw") and not box(-51, -51, 501, 201).contains(word_of("oak").geometry()), said()


def test_a_map_of_a_selection_stays_one() -> None:
    trees = park()
    trees.selectByExpression("kind <> 'ash'")
    make(trees)
    trees.selectByExpression("kind = 'ash'")
    choose("upper_case", True)
    assert texts() == {"OAK", "ELM"} and {tree["kind"] for tree in trees.selectedFeatures()} == {"ash"}, said()


def test_the_result_is_in_sight_and_a_picked_word_shows_its_make_up() -> None:
    make(sample("town-endings"), "EPSG:3035")
    choose("max_labels", 5)
    assert [line.split()[1] for line in said().splitlines()[:3:2]] == ["labels", "label"], said()
    word = max(words().getFeatures(), key=lambda each: each["font_size"])
    area, = areas().getFeatures(f"label = {word['label']}")
    press("Pick a word")
    QTest.mouseClick(CANVAS.viewport(), Qt.LeftButton, pos=pixel_of(word.geometry().centroid().asPoint()))
    card = panel().card.text.text()
    assert panel().card.isVisible() and f"{100 * area['share']:.0f}%" in card and area["runner_up"] in card, card
    picture("picked.png")
    panel().card.deselect.click()
    assert not panel().card.isVisible()
    assert "Minimum font size" in type_in("max_font", "3").splitlines()[0] and "#7a0000" in panel().log.toHtml()


def test_a_base_map_shows_through_the_territories() -> None:
    ground = layer_of("Polygon?crs=EPSG:32633", [[box(-500, -500, 450, 2000).asWkt()]], "ground")
    ground.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"color": "black"})))
    trees = park()
    make(trees)
    project().layerTreeRoot().findLayer(trees).setItemVisibilityChecked(False)
    project().layerTreeRoot().findLayer(words()).setItemVisibilityChecked(False)

    def step() -> int:
        drawn()
        screen = CANVAS.viewport().grab().toImage()
        dark, light = (screen.pixelColor(pixel_of(QgsPointXY(X + east, Y + 150))) for east in (300, 600))
        assert dark.lightness() > 50
        return light.lightness() - dark.lightness()

    assert step() > 80
    panel().form.opacity.setOpacity(1)
    choose("detail", 2)
    assert step() == 0
    type_in("tint", "0")
    assert areas() is None


def test_the_territories_keep_their_name_and_their_ticks_hide_the_words() -> None:
    make(park())
    areas().setName("Ground")
    tree = IFACE.layerTreeView().layerTreeModel()
    entry = next(node for node in tree.layerLegendNodes(project().layerTreeRoot().findLayer(areas())) if node.data(Qt.DisplayRole) == "elm")
    entry.setData(Qt.Unchecked, Qt.CheckStateRole)
    for _ in range(2):
        assert {word["category"] for word, *_ in drawn()} == {"oak", "ash"}
        press("Redraw")
    node = project().layerTreeRoot().findLayer(words())
    assert areas().name() == "Ground" and tree.layerLegendNodes(node) == [] and QgsMapLayerLegendUtils.hasLegendNodeOrder(node)


def test_the_print_layout_is_at_the_maps_scale_with_its_key() -> None:
    points = sample("town-endings", every=2)
    open_on(points)
    panel().form.area.setCurrentText("The whole layer")
    press("New map")
    press("Print layout")
    designer, = IFACE.openLayoutDesigners()
    layout, frame = designer.layout(), designer.layout().referenceMap()
    assert abs(frame.scale() / next(words().getFeatures())["scale"] - 1) < 1e-6 and frame.layers() == [words(), areas()]
    assert frame.extent().contains(words().extent())
    legend, = (item for item in layout.items() if isinstance(item, QgsLayoutItemLegend))
    labels = [item.text() for item in layout.items() if isinstance(item, QgsLayoutItemLabel)]
    assert legend.model().rootGroup().findLayerIds() == [areas().id()] and "Aa" in labels and words().name() in labels
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=80).save("../layout.png")
    assert layout.pageCollection().page(0).rect().contains(legend.sceneBoundingRect())
    designer.close()


def test_a_wrong_field_fails_only_its_row_of_a_batch() -> None:
    dialog = BatchAlgorithmDialog(QgsApplication.processingRegistry().createAlgorithmById(ALGORITHM))
    rows = dialog.mainWidget()
    for row, field in enumerate(("kind", "species", "kind")):
        rows.addRow() if row else None
        for name, value in (("in_features", patches("oak").id()), ("field", field)):
            rows.wrappers[row][rows.parameter_to_column[name]].setParameterValue(value, processing.createContext())
        rows.tblParameters.cellWidget(row + 1, rows.parameter_to_column["out_rectangles"]).setValue(str(Path(f"{row}.gpkg").absolute()))
    dialog.show()
    dialog.runAlgorithm()
    while not dialog.runButton().isEnabled():
        QTest.qWait(10)
    dialog.close()
    assert sorted(path.name for path in Path().glob("*.gpkg")) == ["0.gpkg", "2.gpkg"]


def test_wrong_clicks_say_what_to_do() -> None:
    action("worbelPanelButton")
    assert "Add a layer" in press("New map")
    open_on(layer_of("Point?crs=EPSG:32633", [[f"POINT({X} {Y})"]]))
    assert "Choose the category" in press("New map")
    trees = patches("oak")
    made = run(trees).words
    project().removeMapLayer(trees)
    IFACE.setActiveLayer(made)
    action("worbelPanelButton")
    assert "lacks the points" in said()
    make(park())
    CANVAS.setCenter(QgsPointXY(X + 1e5, Y))
    first = state()
    assert "No point lies" in press("New map") and state() == first
    assert "Select some words" in press("Redo selected")
    project().removeMapLayer(words())
    choose("detail", 2)
    assert not panel().buttons["Redraw"].isEnabled()


def test_counts_and_persons_are_in_the_panel() -> None:
    make(layer_of("Point?crs=EPSG:32633&field=kind:string&field=red:integer&field=blue:integer", (
        (f"POINT({X + 100 * (i % 10)} {Y + 100 * (i // 10)})", "booth", *((90, 10) if i < 60 else (10, 90))) for i in range(120))))
    control("counts").setCheckedItems(["red", "blue"])
    settle()
    assert texts() == {"red", "blue"}, said()
    press("Undo")
    assert texts() == {"booth"} and not control("counts").checkedItems()
    control("once_per").setEditText("red:250m")
    QTest.keyClick(control("once_per").lineEdit(), Qt.Key.Key_Return)
    assert "within 250 m" in settle()
