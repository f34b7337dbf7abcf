"""The algorithm on real data that lies beside the repository."""
from qgis.core import QgsCoordinateReferenceSystem, QgsField, QgsVectorLayer
from qgis.PyQt.QtCore import QMetaType

from ink import assert_words_fit, in_print
from support import ROOT, add, has_level_and_slanted, project, run, table, values_of

REAL = ROOT.parent / "shared" / "data" / "real"


def with_a_strip(layer: QgsVectorLayer, field: str, condition: str) -> QgsVectorLayer:
    """The words of a mixture are level, so the field "kind" gives a diagonal strip a name of its own, which slants."""
    layer.addExpressionField(f"if({condition}, 'The long strip', {field})", QgsField("kind", QMetaType.Type.QString))
    return layer


def test_a_geopackage_stays_in_its_own_metres_and_shows_over_a_web_map() -> None:
    amenities = add(QgsVectorLayer(str(REAL / "helsinki-amenities.gpkg")))
    made = run(with_a_strip(amenities, "amenity", "abs(($x - 385950) - ($y - 6671900)) < 80"), "kind")
    assert made.points == 1006 and made.words.crs().authid() == "EPSG:3067" and has_level_and_slanted(made.words)
    assert_words_fit(made.words)
    assert_words_fit(made.words, system=QgsCoordinateReferenceSystem("EPSG:3857"))


def test_a_filtered_table_is_printed_in_survey_feet() -> None:
    project().setCrs(QgsCoordinateReferenceSystem("EPSG:2227"))
    plants = table(REAL / "us-power-plants.csv", subset="lon > -125 and lon < -114 and lat < 42 and lat > 32")
    made = run(with_a_strip(plants, "fuel", "abs(lat - 37 + 1.2 * (lon + 120)) < 0.7"), "kind", weight="capacity_mw")
    assert made.points == plants.featureCount() and made.words.crs().authid() == "EPSG:2227" and has_level_and_slanted(made.words)
    assert_words_fit(made.words, in_print)


def test_cyrillic_names_on_several_lines_fit() -> None:
    words = run(table(REAL / "russia-cities.csv"), "region").words
    assert any("\n" in text for text in values_of(words, "text"))
    assert_words_fit(words)


def test_the_extent_that_a_warning_offers_can_be_pasted() -> None:
    codes = table(REAL / "us-zipcodes.csv")
    warning, = (text for text in run(codes, "state", far_points="fit").log.warnings if "far from the rest" in text)
    made = run(codes, "state", extent=warning.partition('"Extent" ')[2])
    assert 40_000 < made.points < codes.featureCount() and {"TX", "ME", "WA", "FL"} <= values_of(made.words)
    assert "GU" not in values_of(made.words) and "row" not in warning
