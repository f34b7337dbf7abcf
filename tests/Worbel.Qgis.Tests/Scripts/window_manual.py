"""Follows the manual in the real window, from a plugin that has no engine.

The folder `served` has the engine's archive, for a local server on WORBEL_TEST_PORT.
"""
import gc
import os
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

from qgis.core import QgsApplication, QgsLayoutExporter, QgsRectangle
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest

from support import project
from window import (
    CANVAS, IFACE, NO, YES, action, answering, choose, control, hint, in_next_dialog, open_on, panel, picture, pixel_of, press, said,
    sample, settle, start_editing, state, word_of, words,
)


class Server(SimpleHTTPRequestHandler):
    fault = ""
    requests = 0

    def do_GET(self):
        Server.requests += 1
        if Server.fault == "missing":
            return self.send_error(404)
        if not Server.fault:
            return super().do_GET()
        self.send_response(200)
        self.send_header("Content-Length", "1000" if Server.fault == "partial" else "5")
        self.end_headers()
        self.wfile.write(b"wrong")

    def log_message(self, *_):
        pass


def download() -> None:
    server = HTTPServer(("127.0.0.1", int(os.environ["WORBEL_TEST_PORT"])), partial(Server, directory=str(Path("../served").resolve())))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with answering(NO, YES, YES, YES, YES):
        press("New map")
        assert Server.requests == 0
        for Server.fault, text in (("missing", "cannot be downloaded"), ("partial", "download"), ("wrong", "not the released file")):
            assert text in press("New map"), said()
            assert not list(Path(QgsApplication.qgisSettingsDirPath()).glob("worbel*"))
        Server.fault = ""
        assert press("New map") == "The engine is installed.", said()


def make_and_change(points) -> None:
    scale = CANVAS.scale()
    assert "in a territory" in press("New map"), said()
    layer, first = words(), state()
    assert abs(next(layer.getFeatures())["scale"] / scale - 1) < 0.01
    gc.collect()
    hint("Hide europe-towns").click()
    QTest.qWait(20)
    assert not project().layerTreeRoot().findLayer(points).isVisible()
    IFACE.layerTreeView().expandAll()
    picture("panel.png")

    for detail in (2, 4, 3):
        choose("detail", detail)
    choose("orientation", "horizontal")
    assert words() is layer and project().count() == 3 and {angle for *_, angle in state()} == {0}, said()
    choose("orientation", "any")
    assert state() == first and panel().drawer.session.exports == 1

    panel().buttons["New map"].click()
    assert "Cancelled" in press("Cancel") and project().count() == 3 and words() is layer, said()


def redo() -> None:
    others = state(lambda category: category != "Italy")
    words().selectByExpression("category = 'Italy'")
    choose("orientation", "horizontal")
    assert others <= state() and {angle for category, _, angle in state() if category == "Italy"} == {0}, said()

    words().selectByExpression("category = 'Austria'")
    press("Redo selected")
    assert word_of("Austria")["angle"] == 0 and word_of("United Kingdom")["angle"] != 0

    others = state(lambda category: category not in ("Spain", "Portugal"))
    press("Redo an area")
    corners = [CANVAS.getCoordinateTransform().transform(x, y) for x, y in ((2.55e6, 2.35e6), (3.5e6, 1.55e6))]
    start, end = (QPoint(round(corner.x()), round(corner.y())) for corner in corners)
    QTest.mousePress(CANVAS.viewport(), Qt.LeftButton, pos=start)
    QTest.mouseMove(CANVAS.viewport(), end)
    QTest.qWait(100)
    QTest.mouseRelease(CANVAS.viewport(), Qt.LeftButton, pos=end)
    settle()
    assert others <= state() and not any(angle for category, _, angle in state() if category == "Portugal"), state()


def drag(category: str, tool: str, *clicks: tuple):
    """Uses an editing tool with clicks at these offsets from a word's middle, in pixels, and returns the word's new shape."""
    before = word_of(category).geometry()
    action(tool)
    for right, down in clicks:
        place = pixel_of(before.centroid().asPoint()) + QPoint(right, down)
        QTest.mouseMove(CANVAS.viewport(), place)
        QTest.qWait(150)
        QTest.mouseClick(CANVAS.viewport(), Qt.LeftButton, pos=place)
    after = word_of(category).geometry()
    assert after.hausdorffDistance(before) > before.length() / 50, tool
    return after


def edit() -> None:
    layer = words()
    start_editing()
    france, poland = word_of("France"), word_of("Poland")
    form = IFACE.getFeatureForm(layer, france)
    form.attributeForm().changeAttribute("text", "Gaul")
    form.accept()
    layer.deleteFeature(poland.id())
    changed = {
        "Ireland": drag("Ireland", "mActionMoveFeature", (0, 0), (-50, 0)),
        "Malta": drag("Malta", "mActionRotateFeature", (6, 0), (40, 20)),
        "Spain": drag("Spain", "mActionScaleFeature", (40, 0), (25, 0)),
    }
    assert "unsaved edits" in choose("detail", 4)
    IFACE.actionSaveActiveLayerEdits().trigger()
    IFACE.actionToggleEditing().trigger()
    assert "in a territory" in settle()

    # Taking the map up again in a reopened project must bring back what made it.
    words_id, scale = layer.id(), word_of("France")["scale"]
    assert project().write(str(Path("a.qgz").absolute())) and project().read(str(Path("a.qgz").absolute()))
    IFACE.setActiveLayer(project().mapLayer(words_id))
    action("worbelPanelButton")
    assert (control("detail").value(), control("orientation").currentText(), panel().form.area.currentIndex()) == (4, "horizontal", 0)
    choose("orientation", "any")
    assert [word["text"] for word in words().getFeatures() if word.geometry().contains(france.geometry().centroid())] == ["Gaul"]
    assert not state(lambda category: category == "Poland") and any(angle for *_, angle in state()), said()
    for name, shape in changed.items():
        # A slant is stored in whole degrees.
        assert any(word.geometry().hausdorffDistance(shape) < shape.length() / 300 and word["scale"] == scale
                   for word in words().getFeatures()), name


def open_algorithm() -> None:
    titles = []
    in_next_dialog(lambda dialog: (titles.append(dialog.windowTitle()), dialog.close()))
    action("worbelMakeWordMap")
    assert "make word map" in titles[0].lower(), titles


def export_live_text() -> None:
    press("Print layout")
    designer, = IFACE.openLayoutDesigners()
    settings = QgsLayoutExporter.SvgExportSettings()
    settings.textRenderFormat = type(settings.textRenderFormat)(1)
    QgsLayoutExporter(designer.layout()).exportToSvg(str(Path("map.svg").absolute()), settings)
    designer.close()
    drawing = Path("map.svg").read_text(encoding="utf-8")
    assert ">Gaul</text>" in drawing and "<image" not in drawing


def test_the_manuals_steps_work_from_the_download_on() -> None:
    points = sample("europe-towns", every=1)
    open_on(points, "EPSG:3035")
    QTest.qWait(300)
    CANVAS.setExtent(QgsRectangle(2.4e6, 1.3e6, 6.7e6, 4.6e6))
    assert panel().isVisible() and panel().form.field.currentText() == "country"
    download()
    make_and_change(points)
    redo()
    edit()
    export_live_text()
    open_algorithm()
