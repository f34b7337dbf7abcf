"""What the algorithm reads from the layers and the parameters."""
import json
from pathlib import Path

from qgis.core import (
    QgsApplication, QgsCategorizedSymbolRenderer, QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsEditorWidgetSetup,
    QgsMarkerSymbol, QgsProcessingFeatureSourceDefinition, QgsRendererCategory, QgsVectorLayer,
)
from worbel import worbel_options

from support import ALGORITHM, X, Y, box, layer_of, patches, project, run, values_of


def categorise(layer: QgsVectorLayer, by: str, *classes: tuple[object, str]) -> None:
    layer.setRenderer(QgsCategorizedSymbolRenderer(by, [
        QgsRendererCategory(value, QgsMarkerSymbol.createSimple({"color": colour}), "") for value, colour in classes]))


def colours(words: QgsVectorLayer) -> dict[str, str]:
    return {word["text"]: word["colour"] for word in words.getFeatures()}


def test_every_shared_option_is_a_parameter_with_help() -> None:
    algorithm = QgsApplication.processingRegistry().algorithmById(ALGORITHM)
    helps = {definition.name(): definition.help() for definition in algorithm.parameterDefinitions()}
    own = {"in_features", "out_rectangles", "map_crs", "extent", "keep_only_locked"}
    assert set(helps) == {*own, *(option.name for option in worbel_options.OPTIONS)}
    assert all(helps.values()) and not algorithm.icon().pixmap(24).isNull()


def test_selection_and_filter_are_honoured() -> None:
    trees = patches("oak", "elm", "ash")
    trees.selectByExpression("kind <> 'oak'")
    trees.setSubsetString("kind <> 'ash'")
    assert values_of(run(trees).words) == {"oak", "elm"}
    trees.selectByExpression("kind <> 'oak'")
    made = run(QgsProcessingFeatureSourceDefinition(trees.id(), selectedFeaturesOnly=True))
    assert values_of(made.words) == {"elm"} and made.points == 40


def test_polygons_count_by_area_and_lines_by_length() -> None:
    fields = [(box(0, 0, 1500, 600), "rye"), (box(1500, 0, 2000, 600), "oats")]
    made = run(layer_of("Polygon?crs=EPSG:32633&field=kind:string", [(shape.asWkt(), kind) for shape, kind in fields]))
    assert values_of(made.words) == {"rye", "oats"} and any("by area" in warning for warning in made.log.warnings)
    arc = f"CIRCULARSTRING({X} {Y}, {X + 500} {Y + 100}, {X + 1000} {Y})"
    assert values_of(run(layer_of("CompoundCurve?crs=EPSG:32633&field=kind:string", [(arc, "lane")])).words) == {"lane"}


def test_colours_come_from_a_renderer_on_the_same_field_only() -> None:
    trees = patches(1.0, 2.0, 2.5, field="tree kind:double")
    categorise(trees, "tree kind", ("1", "#112233"), ([2, 2.5], "#445566"), ("", "#999999"))
    source = QgsProcessingFeatureSourceDefinition(trees.id())
    assert colours(run(source, '"Tree Kind"').words) == {"1": "#112233", "2": "#445566", "2.5": "#445566"}
    assert colours(run(trees, "size").words)["1"] != "#112233"


def test_an_expression_takes_its_colours_and_a_table_overrides_them() -> None:
    trees = patches("oak", "elm", "ash", "fir")
    categorise(trees, 'upper( "kind" )', ("OAK", "#112233"), ("ELM", "#445566"), ("FIR", "#553366"))
    styles = layer_of("None?field=Category:string&field=text:string&field=color:string&field=hide:integer", [
        ("", "OAK", "Quercus", None, None), ("", "ELM", None, "#ff0000", 0), ("", "ASH", None, None, 1)])
    words = run(trees, "upper(kind)", category_table=styles).words
    assert colours(words) == {"Quercus": "#112233", "ELM": "#ff0000", "FIR": "#553366"}


def test_an_expression_may_use_the_geometry_and_the_value_map() -> None:
    trees = patches(1, 2, field="kind:integer")
    trees.setEditorWidgetSetup(0, QgsEditorWidgetSetup("ValueMap", {"map": [{"oak": "1"}, {"elm": "2"}]}))
    assert values_of(run(trees, f"if($y > {Y + 400}, 'north ', '') || represent_value(kind)").words) == {"oak", "north elm"}


def test_multipoints_count_and_unusable_features_are_named() -> None:
    trees = layer_of("MultiPointZ?crs=EPSG:4326&field=kind:string&field=size:double", [
        ("MULTIPOINT Z((15 50 1), (15.01 50 1), (15 50.01 1))", "oak", 2.0),
        ("", "oak", 1.0),
        ("MULTIPOINT Z((15 50 1))", None, 1.0),
        ("MULTIPOINT Z((15 50 1))", " ", 1.0),
        ("MULTIPOINT Z((15 50 1))", "elm", None),
        ("MULTIPOINT Z((15 50 1))", "elm", -1.0),
        ("MULTIPOINT Z((15 95 1))", "elm", 1.0)])
    made = run(trees, weight="size", map_crs="EPSG:32633")
    assert made.points == 3 and made.log.warnings == [
        "Skipped 1 feature with a position that the map's coordinate system cannot show: feature 7.",
        "Skipped 1 feature without a position: feature 2.",
        "Skipped 2 features without a category: feature 3, feature 4.",
        "Skipped 2 features without a weight of 0 or more: feature 5 (''), feature 6 ('-1')."], made.log.warnings


def test_weights_decide_between_categories_in_one_place() -> None:
    trees = layer_of("Point?crs=EPSG:32633&field=kind:string&field=size:integer", (
        (f"POINT({X + 100 * i} {Y + 50 * (i % 3)})", *tree) for i in range(12) for tree in (("oak", 9), ("elm", 1), ("elm", 1))))
    assert values_of(run(trees, weight="size").words) == {"oak"}


def test_the_projects_own_transformation_is_used() -> None:
    trees, target = patches("oak"), QgsCoordinateReferenceSystem("EPSG:3035")
    transforms = project().transformContext()
    transforms.addCoordinateOperation(trees.crs(), target, "+proj=affine +xoff=2000000 +yoff=-3000000")
    project().setTransformContext(transforms)
    made = run(trees, map_crs=target)
    assert made.words.extent().contains(X + 2_000_450, Y - 2_999_850), made.words.extent()


def test_the_words_lie_on_their_points_in_unusual_systems() -> None:
    trees = patches("oak", "elm")

    # Without WKT 1, unknown to the engine, north before east, with heights, and pointing south and west.
    for code in ("EPSG:8857", "ESRI:54030", "EPSG:31468", "EPSG:5556", "EPSG:2065"):
        words = run(trees, map_crs=code).words
        middle = QgsCoordinateTransform(words.crs(), trees.crs(), project()).transform(words.extent().center())
        assert middle.distance(trees.extent().center()) < 100, code


def test_labels_stay_within_and_avoid_layers_in_other_systems() -> None:
    trees, room, pond = patches("oak", "elm", "ash"), box(-50, -50, 950, 900), box(400, -100, 500, 400)
    in_degrees = box(-50, -50, 950, 900)
    in_degrees.transform(QgsCoordinateTransform(trees.crs(), QgsCoordinateReferenceSystem("EPSG:4326"), project()))
    avoid = [
        layer_of("Polygon?crs=EPSG:32633", [[pond.asWkt()]]),
        layer_of("CompoundCurve?crs=EPSG:32633", [[f"COMPOUNDCURVE(CIRCULARSTRING({X} {Y + 600}, {X + 99} {Y + 700}, {X} {Y + 800}))"]])]
    words = run(trees, within=layer_of("Polygon?crs=EPSG:4326", [[in_degrees.asWkt()]]), avoid=avoid).words
    assert values_of(words) == {"oak", "elm"}
    for word in words.getFeatures():
        inner = word.geometry().buffer(-0.01, 1)
        assert room.contains(inner) and not any(inner.intersects(next(layer.getFeatures()).geometry()) for layer in avoid)


def test_parameters_override_the_settings_file() -> None:
    Path("s.json").write_text(json.dumps({"max-labels": 1, "halo": 3, "title": "Trees"}))
    made = run(patches("oak", "elm"), settings=str(Path("s.json").absolute()), halo=0, scale="1:10,000; 20000", solver="greedy", font="")
    assert sorted((word["scale"], word["halo"]) for word in made.words.getFeatures()) == [(10_000, 0), (20_000, 0)]
    assert any("title" in text for text in made.log.warnings) and any("Method: greedy" in text for text in made.log.infos)


def test_the_maxsat_solver_is_in_the_zip() -> None:
    trees = layer_of("Point?crs=EPSG:32633&field=kind:string", ((f"POINT({X + 97 * i} {Y + i * i})", "ab"[i // 4] * 3) for i in range(8)))
    made = run(trees, solver="maxsat", scale=10_000, max_wrong_share=0)
    assert any("proved optimal" in text and "not" not in text for text in made.log.infos) and made.outputs["represented"] == 8


def test_a_layer_without_a_system_is_a_plain_plane() -> None:
    trees = patches("oak", "elm")
    trees.setCrs(QgsCoordinateReferenceSystem())
    made = run(trees)
    assert made.words.extent().contains(X + 450, Y + 400) and "no coordinate system" in made.log.warnings[0]
