"""A series follows the time slider, its edits stay in their periods, and distinctive words say what they mean."""
from pathlib import Path

import numpy
from qgis.core import (
    QgsDateTimeRange, QgsExpressionContextUtils, QgsMapRendererSequentialJob, QgsMapSettings, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QSize, QTime
from qgis.PyQt.QtGui import QColor, QImage

from support import X, Y, layer_of, patches, project, run, values_of


def years() -> QgsVectorLayer:
    """Oaks in the south, and in the north first elms and then ashes."""
    return layer_of("Point?crs=EPSG:32633&field=kind:string&field=day:date", (
        (f"POINT({X + 100 * (i % 10)} {Y + 100 * (i // 10)})", "oak" if i < 100 else north, QDate(year, 5, 1))
        for year, north in ((2019, "elm"), (2020, "ash")) for i in range(200)))


def drawn(layer: QgsVectorLayer, year: int | None = None) -> set[str]:
    """The categories whose colours are on the canvas."""
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setOutputSize(QSize(600, 600))
    settings.setExtent(project().mapLayersByName("trees")[0].extent().buffered(300))
    if year is not None:
        settings.setIsTemporal(True)
        settings.setTemporalRange(QgsDateTimeRange(*(QDateTime(QDate(y, 1, 1), QTime(0, 0)) for y in (year, year + 1)), True, False))
    context = settings.expressionContext()
    context.appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage().convertToFormat(QImage.Format_RGB32)
    pixels = numpy.frombuffer(image.constBits().asstring(4 * 600 * 600), numpy.uint8).reshape(-1, 4)[:, 2::-1].astype(int)

    def is_seen(colour: str) -> bool:
        return bool((abs(pixels - QColor(colour).getRgb()[:3]).max(axis=1) <= 2).sum() > 50)

    return {feature["category"] for feature in layer.getFeatures() if is_seen(feature["colour"])}


def test_the_time_slider_shows_one_period_and_without_it_the_first_is_shown() -> None:
    words = run(years(), by="day:year").words
    areas, = (layer for layer in project().mapLayers().values() if layer.source().endswith("worbel_territories"))
    for layer in (words, areas):
        assert layer.temporalProperties().isActive()
        assert [drawn(layer, year) for year in (None, 2019, 2020, 2021)] == [{"oak", "elm"}, {"oak", "elm"}, {"oak", "ash"}, set()]
        layer.setSubsetString("series = '2020'")
        assert drawn(layer) == {"oak", "ash"}


def test_an_edit_stays_in_its_period() -> None:
    trees, output = years(), str(Path("series.gpkg").absolute())
    words = run(trees, by="day:year", out_rectangles=output).words
    oak, = (word for word in words.getFeatures() if (word["category"], word["series"]) == ("oak", "2020"))
    assert words.dataProvider().changeAttributeValues({oak.id(): {words.fields().indexOf("text"): "Oaks"}})
    again = run(trees, by="day:year", keep=words).words
    texts = {(word["series"], word["text"]) for word in again.getFeatures()}
    assert texts == {("2019", "oak"), ("2019", "elm"), ("2020", "Oaks"), ("2020", "ash")}, texts


def test_distinctive_words_say_what_they_mean() -> None:
    made = run(patches("oak", "elm", "ash"), naming="distinctive")
    assert values_of(made.words, "meaning") == {"3 times its usual share"}
    assert any("times its usual share" in line for line in made.log.infos)
