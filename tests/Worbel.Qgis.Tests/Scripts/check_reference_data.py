"""The algorithm on real data that lies beside the repository."""
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer

from ink import assert_words_fit, in_print
from support import ROOT, add, has_level_and_slanted, project, run, table, values_of

REAL = ROOT.parent / "shared" / "data" / "real"


def test_a_geopackage_stays_in_its_own_metres_and_shows_over_a_web_map() -> None:
    made = run(add(QgsVectorLayer(str(REAL / "helsinki-amenities.gpkg"))), "amenity")
    assert made.points == 1006 and made.words.crs().authid() == "EPSG:3067" and has_level_and_slanted(made.words)
    assert_words_fit(made.words)
    assert_words_fit(made.words, system=QgsCoordinateReferenceSystem("EPSG:3857"))


def test_a_filtered_table_is_printed_in_survey_feet() -> None:
    project().setCrs(QgsCoordinateReferenceSystem("EPSG:2227"))
    plants = table(REAL / "us-power-plants.csv", subset="lon > -125 and lon < -114 and lat < 42 and lat > 32")
    made = run(plants, "fuel", weight="capacity_mw")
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
