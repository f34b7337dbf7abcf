"""The first map of a new project, in the real window: it is made, and its words can be read."""
import statistics
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsRectangle
from qgis.PyQt.QtTest import QTest

from check_legend import categorise, contrast
from support import layer_of, project, table, values_of
from window import CANVAS, IFACE, choose, control, drawn, hint, make, open_on, panel, park, press, said, sample, settle, state, words


def assert_readable(least: float = 0.85) -> None:
    """On the screen the words have about their size in points, and each runs as it does in a map that is not turned."""
    lines = drawn()
    assert len(lines) >= 3 and least < statistics.median(size / word["font_size"] for word, size, _ in lines) < 1.2, lines
    assert statistics.median(abs(angle - word["angle"]) for word, _, angle in lines) < 12, lines


def test_a_world_wide_layer_in_degrees_gives_a_map_at_any_zoom() -> None:
    open_on(sample("us-zip-codes"))
    assert CANVAS.extent().height() > 180
    for extent in (CANVAS.extent(), QgsRectangle(-330, -200, -70, 60)):
        CANVAS.setExtent(extent)
        assert "in a territory" in press("New map") and {"TX", "CA"} <= values_of(words()), said()
    assert_readable(0.75)
    IFACE.zoomFull()
    press("New map")
    few = len(state())
    hint("Fill a page").click()
    settle()
    assert len(state()) > 1.5 * few and CANVAS.extent().width() < 90 and panel().form.area.currentIndex() == 1
    assert_readable()


def test_no_territory_streaks_across_the_world() -> None:
    world = [(x, y) for x in range(-179, 180, 4) for y in range(-60, 80, 4)]
    for places in (world, [(x, y) for x, y in world if abs(x) > 150 and y < 0], [(x, y) for x, y in world if y > 55 and abs(x) > 100]):
        rows = [f"{x},{y},at {x} {y},{'east' if x < -170 or x > 0 else 'west'}" for x, y in places]
        Path(f"{len(rows)}.csv").write_text("\n".join(["lon,lat,name,kind", *rows]))
        make(table(Path(f"{len(rows)}.csv").absolute()))
        areas = panel().drawer.current().territories()
        assert panel().form.field.currentText() == "kind"
        for area in areas.getFeatures():
            shape = area.geometry()
            assert shape.isGeosValid()
            shape.transform(QgsCoordinateTransform(areas.crs(), project().crs(), project()))
            rings = [ring for polygon in shape.asMultiPolygon() for ring in polygon]
            assert max(abs(one.x() - other.x()) for ring in rings for one, other in zip(ring, ring[1:])) < 180 and shape.area() > 100


def test_words_have_their_size_in_degrees_and_in_web_mercator() -> None:
    rows = [(f"POINT({-123.2 + x / 150} {49.2 + y / 250})", ("oak", "elm", "ash")[x // 10]) for x in range(30) for y in range(20)]
    trees = layer_of("Point?crs=EPSG:4326&field=kind:string", rows)
    for system in ("EPSG:4326", "EPSG:3857"):
        make(trees, system)
        assert_readable(0.95)


def test_words_are_level_on_a_turned_canvas() -> None:
    open_on(park())
    for rotation in (30, -100, 180):
        CANVAS.setRotation(rotation)
        IFACE.zoomToActiveLayer() if rotation == 30 else None
        control("orientation").setCurrentText("horizontal")
        press("New map")
        assert_readable(0.95)
        assert max(abs(angle) for *_, angle in drawn()) < 1
    CANVAS.setRotation(0)
    panel().form.area.activated.emit(0)
    settle()
    assert max(abs(angle) for *_, angle in drawn()) < 1


def test_the_whole_layer_is_shown_at_its_scale_and_stays_the_same_in_the_words_system() -> None:
    open_on(sample("us-zip-codes"))
    panel().form.area.setCurrentText("The whole layer")
    assert "inset" not in press("New map") and "GIS layer" not in said() and "in their true places" in said(), said()
    assert_readable()
    first = (state(), values_of(words(), "scale"))
    hint("Use the words' coordinate system").click()
    choose("detail", 2)
    choose("detail", 3)
    assert (state(), values_of(words(), "scale")) == first and project().crs() == words().crs()


def test_the_canvas_keeps_its_points_in_the_words_system() -> None:
    open_on(sample("us-zip-codes"))
    CANVAS.setExtent(QgsRectangle(-128, 22, -64, 52))
    counted, first = press("New map").split(" at ")[0], state()
    hint("Use the words' coordinate system").click()
    assert press("Redraw").split(" at ")[0] == counted and state() == first


def test_a_cure_in_the_bar_redraws_the_map_with_its_edits() -> None:
    open_on(sample("us-zip-codes"), "EPSG:5070")
    panel().form.area.setCurrentText("The whole layer")
    press("New map")
    texas = next(words().getFeatures("category = 'TX'"))
    words().dataProvider().changeAttributeValues({texas.id(): {words().fields().indexOf("text"): "Texas"}})
    hint("Set Far points to fit").click()
    assert "will shrink the map" in settle() and control("far_points").currentText() == "fit" and "Texas" in values_of(words(), "text")
    assert not any(len(digits) > 6 and digits.isdigit() for part in said().split() for digits in part.rstrip(",").split(".")[1:]), said()


def test_a_category_keeps_its_colour_through_redraws() -> None:
    make(sample("town-endings"), "EPSG:3035")
    colours = {word["category"]: word["colour"] for word in words().getFeatures()}
    for name, value in (("detail", 5), ("font", "DejaVu Sans")):
        choose(name, value)
        assert all(colours.get(word["category"], word["colour"]) == word["colour"] for word in words().getFeatures())


def test_words_can_be_read_under_a_pale_legend_and_follow_it() -> None:
    trees = park()
    make(trees)
    categorise(trees, "kind", oak="#ffff33", elm="#a6cee3", ash="#1f78b4")
    settle()
    tints = {area["category"]: area["colour"] for area in panel().drawer.current().territories().getFeatures()}
    assert all(contrast(word["colour"], tints[word["category"]]) >= 4.5 for word in words().getFeatures())
    assert all(contrast(tint, "#ffffff") > 1.25 for tint in tints.values()) and int(tints["oak"][5:], 16) < int(tints["oak"][1:3], 16)
    trees.renderer().checkLegendSymbolItem(trees.renderer().legendSymbolItems()[0].ruleKey(), False)
    trees.emitStyleChanged()
    assert "does not draw" in settle() and values_of(words()) == {"elm", "ash"}


def test_polygons_are_not_spoken_of_as_points() -> None:
    fields = [(f"POLYGON(({x} 0, {x + 900} 0, {x + 900} 600, {x} 600, {x} 0))", kind) for x, kind in ((0, "rye"), (900, "oats"))]
    make(layer_of("Polygon?crs=EPSG:3857&field=kind:string", fields, name="farms"))
    assert "points" not in "".join(said().splitlines()[:2]) and "of the area" in said() and hint("Hide farms"), said()


def test_a_project_without_a_coordinate_system_gives_a_map() -> None:
    open_on(park())
    project().setCrs(QgsCoordinateReferenceSystem())
    QTest.qWait(20)
    assert "in a territory" in press("New map"), said()
    assert_readable(0.95)
