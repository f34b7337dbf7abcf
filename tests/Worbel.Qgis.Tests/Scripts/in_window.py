"""Follows the manual in the real window, as `qgis --code`, from a plugin that has no engine. It works in the current folder.

The folder `served` has the engine's archive, for a local server on WORBEL_TEST_PORT. The outcome goes to outcome.txt.
"""
import gc
import gzip
import os
import sys
import threading
import time
import traceback
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import pyplugin_installer
import qgis.utils
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsLayoutExporter, QgsLayoutItemMap, QgsPrintLayout, QgsRectangle
from qgis.PyQt.QtCore import QPoint, QRectF, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget, QMessageBox, QPushButton

sys.path.insert(0, os.environ["WORBEL_TEST_SCRIPTS"])
from support import ROOT, project, table  # noqa: E402

IFACE, FOLDER = qgis.utils.iface, Path.cwd()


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


def settle(panel) -> float:
    start = time.monotonic()
    while panel.run is not None or panel.timer.isActive():
        assert time.monotonic() - start < 90, "The panel never finished."
        QTest.qWait(10)
    return time.monotonic() - start


def press(panel, caption: str, answer=None) -> str:
    if answer is not None:
        QTimer.singleShot(200, lambda: QApplication.activeModalWidget().button(answer).click())
    assert panel.buttons[caption].isEnabled(), caption
    panel.buttons[caption].click()
    settle(panel)
    return panel.log.toPlainText()


def choose(panel, name: str, text: str) -> float:
    panel.form.controls[name].setCurrentText(text)
    return settle(panel)


def state(panel, is_wanted=lambda category: True) -> set:
    return {(word["category"], word["map_box"], word["angle"]) for word in panel.words().getFeatures() if is_wanted(word["category"])}


def word_of(words, category: str):
    return next(words.getFeatures(f"category = '{category}'"))


def picture(name: str) -> None:
    IFACE.mapCanvas().refresh()
    QTest.qWait(300)
    IFACE.mapCanvas().waitWhileRendering()
    QTest.qWait(200)
    IFACE.mainWindow().grab().save(str(FOLDER / name))


def download(panel) -> None:
    server = HTTPServer(("127.0.0.1", int(os.environ["WORBEL_TEST_PORT"])), partial(Server, directory=str(FOLDER / "served")))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    press(panel, "New map", QMessageBox.No)
    assert Server.requests == 0
    for Server.fault, said in (("missing", "cannot be downloaded"), ("partial", "download"), ("wrong", "not the released file")):
        assert said in press(panel, "New map", QMessageBox.Yes), panel.log.toPlainText()
        assert not list(Path(QgsApplication.qgisSettingsDirPath()).glob("worbel*"))
    Server.fault = ""
    assert press(panel, "New map", QMessageBox.Yes) == "The engine is installed.", panel.log.toPlainText()


def make_and_change(panel, points) -> list:
    scale = IFACE.mapCanvas().scale()
    assert "in a territory" in press(panel, "New map"), panel.log.toPlainText()
    words, first = panel.words(), state(panel)
    assert abs(next(words.getFeatures())["scale"] / scale - 1) < 0.01
    gc.collect()
    hint, = (item for item in IFACE.messageBar().items() if item.objectName() == "worbelHint")
    next(button for button in hint.findChildren(QPushButton) if button.text() == "Hide the points").click()
    assert not project().layerTreeRoot().findLayer(points).isVisible()
    IFACE.layerTreeView().expandAll()
    picture("panel.png")

    seconds = [choose(panel, "detail", detail) for detail in ("2", "4", "(3)")] + [choose(panel, "orientation", "horizontal")]
    assert panel.words() is words and project().count() == 3 and {angle for *_, angle in state(panel)} == {0}, panel.log.toPlainText()
    seconds.append(choose(panel, "orientation", "any"))
    assert state(panel) == first and panel.session.exports == 1

    panel.form.controls["effort"].setText("9")
    panel.buttons["New map"].click()
    assert "Cancelled" in press(panel, "Cancel") and project().count() == 3, panel.log.toPlainText()
    panel.form.controls["effort"].clear()
    return seconds


def redo(panel) -> None:
    words, canvas = panel.words(), IFACE.mapCanvas()
    others = state(panel, lambda category: category != "Italy")
    words.selectByExpression("category = 'Italy'")
    choose(panel, "orientation", "horizontal")
    assert others <= state(panel) and {angle for category, _, angle in state(panel) if category == "Italy"} == {0}, panel.log.toPlainText()

    words.selectByExpression("category = 'Austria'")
    press(panel, "Redo selected")
    assert word_of(words, "Austria")["angle"] == 0 and word_of(words, "United Kingdom")["angle"] != 0

    others = state(panel, lambda category: category not in ("Spain", "Portugal"))
    panel.buttons["Redo an area"].click()
    corners = [canvas.getCoordinateTransform().transform(x, y) for x, y in ((2.55e6, 2.35e6), (3.5e6, 1.55e6))]
    start, end = (QPoint(round(corner.x()), round(corner.y())) for corner in corners)
    QTest.mousePress(canvas.viewport(), Qt.LeftButton, pos=start)
    QTest.mouseMove(canvas.viewport(), end)
    QTest.qWait(100)
    QTest.mouseRelease(canvas.viewport(), Qt.LeftButton, pos=end)
    settle(panel)
    assert others <= state(panel) and not any(angle for category, _, angle in state(panel) if category == "Portugal"), state(panel)


def drag(words, category: str, tool: str, *clicks: tuple):
    """Uses an editing tool with clicks at these offsets from a word's middle, in pixels, and returns the word's new shape."""
    before, canvas = word_of(words, category).geometry(), IFACE.mapCanvas()
    IFACE.mainWindow().findChild(QAction, tool).trigger()
    middle = canvas.getCoordinateTransform().transform(before.centroid().asPoint())
    for right, down in clicks:
        place = QPoint(round(middle.x()) + right, round(middle.y()) + down)
        QTest.mouseMove(canvas.viewport(), place)
        QTest.qWait(150)
        QTest.mouseClick(canvas.viewport(), Qt.LeftButton, pos=place)
    after = word_of(words, category).geometry()
    assert after.hausdorffDistance(before) > before.length() / 50, tool
    return after


def edit(panel) -> None:
    words = panel.words()
    IFACE.setActiveLayer(words)
    IFACE.actionToggleEditing().trigger()
    france, poland = word_of(words, "France"), word_of(words, "Poland")
    form = IFACE.getFeatureForm(words, france)
    form.attributeForm().changeAttribute("text", "Gaul")
    form.accept()
    words.deleteFeature(poland.id())
    changed = {
        "Ireland": drag(words, "Ireland", "mActionMoveFeature", (0, 0), (-50, 0)),
        "Malta": drag(words, "Malta", "mActionRotateFeature", (6, 0), (40, 20)),
        "Spain": drag(words, "Spain", "mActionScaleFeature", (40, 0), (25, 0)),
    }
    choose(panel, "detail", "4")
    assert "unsaved edits" in panel.log.toPlainText()
    IFACE.actionSaveActiveLayerEdits().trigger()
    IFACE.actionToggleEditing().trigger()
    settle(panel)
    assert "in a territory" in panel.log.toPlainText()

    # Taking the map up again in a reopened project must bring back what made it.
    words_id, scale = words.id(), word_of(words, "France")["scale"]
    assert project().write(str(FOLDER / "a.qgz")) and project().read(str(FOLDER / "a.qgz"))
    panel.form.show_values({})
    words = project().mapLayer(words_id)
    IFACE.setActiveLayer(words)
    IFACE.mainWindow().findChild(QAction, "worbelPanelButton").trigger()
    assert (panel.form.values()["detail"], panel.form.values()["orientation"], panel.form.area.currentIndex()) == ("4", "horizontal", 0)
    choose(panel, "orientation", "any")
    assert [word["text"] for word in words.getFeatures() if word.geometry().contains(france.geometry().centroid())] == ["Gaul"]
    assert not state(panel, lambda category: category == "Poland") and any(angle for *_, angle in state(panel)), panel.log.toPlainText()
    for name, shape in changed.items():
        # A slant is stored in whole degrees.
        assert any(word.geometry().hausdorffDistance(shape) < shape.length() / 300 and word["scale"] == scale
                   for word in words.getFeatures()), name


def open_algorithm() -> None:
    titles = []

    def close() -> None:
        for dialog in QApplication.topLevelWidgets():
            if dialog.isVisible() and hasattr(dialog, "runAlgorithm"):
                titles.append(dialog.windowTitle())
                dialog.close()

    QTimer.singleShot(1000, close)
    IFACE.mainWindow().findChild(QAction, "worbelMakeWordMap").trigger()
    assert "make word map" in titles[0].lower(), titles


def export_live_text(words) -> None:
    layout = QgsPrintLayout(project())
    layout.initializeDefaults()
    frame = QgsLayoutItemMap(layout)
    frame.attemptSetSceneRect(QRectF(0, 0, 297, 210))
    frame.zoomToExtent(words.extent())
    layout.addLayoutItem(frame)
    settings = QgsLayoutExporter.SvgExportSettings()
    settings.textRenderFormat = type(settings.textRenderFormat)(1)
    QgsLayoutExporter(layout).exportToSvg(str(FOLDER / "map.svg"), settings)
    assert ">Gaul</text>" in (FOLDER / "map.svg").read_text(encoding="utf-8")


def follow_manual() -> str:
    window = IFACE.mainWindow()
    window.setGeometry(0, 0, 1500, 950)
    for dock in window.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    assert not pyplugin_installer.installer_data.repositories.checkingOnStart(), "QGIS must stay off the network."
    pyplugin_installer.instance().installFromZipFile(str(next(FOLDER.glob("worbel.*.zip"))))
    (FOLDER / "towns.csv").write_bytes(gzip.decompress((ROOT / "samples" / "europe-towns.csv.gz").read_bytes()))
    points = table(FOLDER / "towns.csv")
    QTest.qWait(300)
    project().setCrs(QgsCoordinateReferenceSystem("EPSG:3035"))
    IFACE.setActiveLayer(points)
    window.findChild(QAction, "worbelPanelButton").trigger()
    panel = qgis.utils.plugins["worbel"].panel
    QTest.qWait(300)
    IFACE.mapCanvas().setExtent(QgsRectangle(2.4e6, 1.3e6, 6.7e6, 4.6e6))
    assert panel.isVisible() and panel.form.field.currentText() == "country"
    download(panel)
    panel.form.file.setFilePath(str(FOLDER / "europe.gpkg"))
    seconds = make_and_change(panel, points)
    redo(panel)
    edit(panel)
    export_live_text(panel.words())
    open_algorithm()
    return "passed; changes were redrawn in seconds: " + ", ".join(f"{each:.2f}" for each in seconds)


def main() -> None:
    faults: list[str] = []
    sys.excepthook = lambda *fault: faults.append("".join(traceback.format_exception(*fault)))
    try:
        outcome = follow_manual()
    except Exception:
        outcome = traceback.format_exc()
        picture("failure.png")
    (FOLDER / "outcome.txt").write_text("".join(faults) + outcome, encoding="utf-8")
    os._exit(0)


QTimer.singleShot(500, main)
