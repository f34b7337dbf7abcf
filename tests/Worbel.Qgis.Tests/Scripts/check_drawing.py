"""The result loads styled, and QGIS draws each word inside its rectangle."""
import gzip
from pathlib import Path
from unittest import TestCase

import qgis.utils
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsRectangle, QgsUnitTypes, QgsVectorLayer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QApplication, QPushButton

from ink import SIDE, assert_words_fit, in_print, on_canvas
from support import ROOT, add, has_level_and_slanted, patches, project, run, table, values_of


def towns() -> QgsVectorLayer:
    path = Path("towns.csv").absolute()
    path.write_bytes(gzip.decompress((ROOT / "samples" / "europe-towns.csv.gz").read_bytes()))
    return table(path)


def assert_fit_on_screen_and_paper(words: QgsVectorLayer, unit: QgsUnitTypes.DistanceUnit, metres: float) -> None:
    assert words.crs().mapUnits() == unit and has_level_and_slanted(words)
    for word in words.getFeatures():
        assert abs(word["font_units"] * metres / (word["font_size"] * 0.0254 / 72 * word["scale"]) - 1) < 1e-7
    assert_words_fit(words)
    assert_words_fit(words, in_print)


def test_words_fit_in_the_projects_metres() -> None:
    project().setCrs(QgsCoordinateReferenceSystem("EPSG:3035"))
    words = run(towns(), "country").words
    assert words.crs().authid() == "EPSG:3035" and words.name() == "towns by country"
    assert_fit_on_screen_and_paper(words, QgsUnitTypes.DistanceMeters, 1)


def test_words_fit_in_feet() -> None:
    feet = QgsCoordinateReferenceSystem.fromProj("+proj=lcc +lat_1=35 +lat_2=65 +lat_0=52 +lon_0=10 +ellps=GRS80 +units=ft")
    words = run(towns(), "country", map_crs=feet, font_weight="bold", upper_case=True).words
    corner = QgsPointXY(3e6, 3e6)
    assert QgsCoordinateTransform(feet, words.crs(), project()).transform(corner).distance(corner) < 1e-3
    assert values_of(words, "bold") == {True}
    assert_fit_on_screen_and_paper(words, QgsUnitTypes.DistanceFeet, 0.3048)


def test_words_fit_from_longitude_and_latitude_and_the_hints_work() -> None:
    project().setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    points, bar = towns(), qgis.utils.iface.messageBar()
    words = run(points, "country").words
    assert_fit_on_screen_and_paper(words, QgsUnitTypes.DistanceMeters, 1)
    node, (hint,) = project().layerTreeRoot().findLayer(points), bar.items()
    assert project().crs().isGeographic() and node.isVisible()
    for button in hint.findChildren(QPushButton):
        button.click()
    QApplication.processEvents()
    assert project().crs() == words.crs() and not node.isVisible() and not bar.items()


def test_level_and_upright_tiles_fit() -> None:
    words = run(towns(), "country", layout="tiles").words
    assert values_of(words, "angle") == {0, 90}
    assert_words_fit(words)


def test_territories_lie_under_the_words_in_their_tints_until_tiles_replace_them() -> None:
    trees, output = patches("oak", "elm", "ash"), str(Path("tinted.gpkg").absolute())
    run(trees, out_rectangles=output)
    words = run(trees, out_rectangles=output).words
    order = project().layerTreeRoot().layerOrder()
    areas, = (layer for layer in order if layer.source().endswith("worbel_territories"))
    assert order.index(areas) == order.index(words) + 1 and len(values_of(areas, "colour")) == 3
    for area in areas.getFeatures():
        image = on_canvas(areas, areas.crs(), QgsRectangle.fromCenterAndSize(area.geometry().pointOnSurface().asPoint(), 10, 10))
        seen, tint = image.pixelColor(SIDE // 2, SIDE // 2).getRgb(), QColor(area["colour"]).getRgb()

        # The fill is not opaque, and blending it rounds.
        assert all(abs(one - other) <= 1 for one, other in zip(seen, tint)), (seen, tint)
    run(trees, out_rectangles=output, layout="tiles")
    assert not any(layer.source().endswith("worbel_territories") for layer in project().mapLayers().values())


def test_the_measure_of_fit_notices_a_word_that_is_too_large() -> None:
    words = run(patches("oak")).words
    word = next(words.getFeatures())
    words.dataProvider().changeAttributeValues({word.id(): {words.fields().indexOf("font_units"): 1.3 * word["font_units"]}})
    with TestCase().assertRaisesRegex(AssertionError, "and its rectangle is"):
        assert_words_fit(words)


def test_names_stay_text_and_the_file_opens_styled_by_itself() -> None:
    names = {"A & B", "<b>x</b>", "it's \"so\"", "[% 1 + 1 %]", "Москва", "1.0", "007", "a;b,c\\"}
    made = run(patches(*names), out_rectangles=str(Path("-карта; 地図.gpkg").absolute()))
    assert values_of(made.words) == names
    assert_words_fit(add(QgsVectorLayer(made.outputs["out_rectangles"])))
