"""What the panel keeps between runs: the engine and the exported points."""
import os
import signal
from contextlib import closing
from pathlib import Path
from typing import Any

import processing
from qgis.core import (
    QgsCategorizedSymbolRenderer, QgsMarkerSymbol, QgsProcessingFeatureSourceDefinition, QgsRendererCategory, QgsVectorFileWriter,
    QgsVectorLayer,
)
from worbel.session import Errand, Session

from check_failures import engine_processes
from support import ALGORITHM, Log, add, layer_of, patches, project, values_of


def redraw(session: Session, points: Any, log: Log | None = None, shown: str = "text", **more: Any) -> set[str]:
    """Runs as the panel does, and returns the values of one field of the words."""
    log = log or Log()
    log.errand = Errand(session)
    values = {"in_features": points, "field": "kind", "out_rectangles": str(Path("a.gpkg").absolute()), **more}
    outputs = processing.run(ALGORITHM, values, feedback=log)
    return values_of(QgsVectorLayer(f"{values['out_rectangles']}|layername=worbel_labels"), shown) if outputs else set()


def colour(trees: QgsVectorLayer, oak: str, draws_elm: bool = True) -> None:
    classes = [QgsRendererCategory(kind, QgsMarkerSymbol.createSimple({"color": tone}), kind, is_drawn)
               for kind, tone, is_drawn in (("oak", oak, True), ("elm", "#000080", draws_elm))]
    trees.setRenderer(QgsCategorizedSymbolRenderer("kind", classes))


def test_a_setting_or_a_colour_exports_no_point_and_starts_no_engine() -> None:
    trees = patches("oak", "elm")
    colour(trees, "#800000")
    with closing(Session()) as session:
        redraw(session, trees)
        engines = engine_processes()
        assert redraw(session, trees, upper_case=True, detail=2) == {"OAK", "ELM"}
        colour(trees, "#005000")
        assert redraw(session, trees, shown="colour") == {"#005000", "#000080"}
        assert session.exports == 1 and engine_processes() == engines and len(engines) == 1
        folder = session.folder()
    assert engine_processes() == [] and not folder.exists()


def test_every_change_of_the_points_is_seen() -> None:
    trees = patches("oak", "elm")
    with closing(Session()) as session:
        assert redraw(session, trees) == {"oak", "elm"}
        trees.startEditing()
        for tree in trees.getFeatures("kind = 'oak'"):
            trees.changeAttributeValue(tree.id(), 0, "yew")
        assert redraw(session, trees) == {"yew", "elm"}
        trees.rollBack()
        assert redraw(session, trees) == {"oak", "elm"}
        assert redraw(session, trees, field="upper(kind)") == {"OAK", "ELM"}
        for kind in ("oak", "elm"):
            trees.selectByExpression(f"kind = '{kind}'")
            assert redraw(session, QgsProcessingFeatureSourceDefinition(trees.id(), True)) == {kind}
        for kind in ("oak", "elm"):
            trees.setSubsetString(f"kind = '{kind}'")
            assert redraw(session, trees) == {kind}
        trees.setSubsetString("")
        for draws_elm in (True, False):
            colour(trees, "#800000", draws_elm)
            assert ("elm" in redraw(session, trees)) == draws_elm


def test_points_in_degrees_are_not_exported_again_for_the_words_own_system() -> None:
    rows = [(f"POINT({11 + x / 1000} {48 + y / 1000})", "oak" if x < 10 else "elm") for x in range(20) for y in range(10)]
    trees = layer_of("Point?crs=EPSG:4326&field=kind:string", rows)
    with closing(Session()) as session:
        first = redraw(session, trees, shown="map_box")
        words = add(QgsVectorLayer(f"{Path('a.gpkg').absolute()}|layername=worbel_labels"))
        project().setCrs(words.crs())
        assert redraw(session, trees, shown="map_box", keep=words, keep_only_locked=True) == first
        assert redraw(session, trees, shown="locked", keep=words) == {False}
        assert session.exports == 1


def test_attributes_that_another_program_has_changed_are_seen() -> None:
    how = QgsVectorFileWriter.SaveVectorOptions()
    how.driverName = "ESRI Shapefile"
    QgsVectorFileWriter.writeAsVectorFormatV3(patches("oak", "elm"), str(Path("trees.shp").absolute()), project().transformContext(), how)
    trees = add(QgsVectorLayer(str(Path("trees.shp").absolute())))
    with closing(Session()) as session:
        assert redraw(session, trees) == {"oak", "elm"}
        Path("trees.dbf").write_bytes(Path("trees.dbf").read_bytes().replace(b"oak", b"yew"))
        assert redraw(session, trees) == {"yew", "elm"}


def test_an_expression_with_a_variable_is_worked_out_each_time() -> None:
    trees = patches("oak")
    with closing(Session()) as session:
        for name in ("old", "new"):
            trees.setName(name)
            assert redraw(session, trees, field="@layer_name") == {name}


def test_a_cancelled_or_killed_engine_costs_no_map_and_no_export() -> None:
    trees, log = patches(*["oak", "elm", "ash"] * 8), Log()
    log.progressChanged.connect(lambda percent: log.cancel() if percent >= 10 else None)
    with closing(Session()) as session:
        first = redraw(session, trees)
        assert redraw(session, trees, log, solver="maxsat") == set()
        assert redraw(session, trees) == first
        engine, = engine_processes()
        os.kill(int(engine.name), signal.SIGKILL)
        assert redraw(session, trees) == first and session.exports == 1 and len(engine_processes()) == 1
