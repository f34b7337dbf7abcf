"""Ways to work QGIS's real window as a user does."""
import gzip
import math
import time
from contextlib import contextmanager
from pathlib import Path

import qgis.utils
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QDialogButtonBox, QLineEdit, QMessageBox, QPushButton, QTextEdit

from support import ROOT, add, patches, project, table

IFACE = qgis.utils.iface
CANVAS = IFACE.mapCanvas()
YES, NO = QMessageBox.Yes, QMessageBox.No

# What to do with each dialog that is expected, in turn.
expected = []


def panel():
    return qgis.utils.plugins["worbel"].panel


def words() -> QgsVectorLayer:
    return panel().drawer.current().words


def said() -> str:
    return panel().log.toPlainText()


def action(name: str) -> None:
    IFACE.mainWindow().findChild(QAction, name).trigger()


def sample(name: str, every: int = 8) -> QgsVectorLayer:
    """Some rows of a sample, added as a CSV in degrees."""
    lines = gzip.decompress((ROOT / "samples" / f"{name}.csv.gz").read_bytes()).splitlines()
    Path(f"{name}.csv").write_bytes(b"\n".join([lines[0], *lines[1::every]]))
    return table(Path(f"{name}.csv").absolute())


def park(*kinds: str) -> QgsVectorLayer:
    """A GeoPackage with a band of trees for each kind, so that it outlives its project."""
    scratch, path = patches(*(kinds or ("oak", "elm", "ash"))), str(Path(f"park{len(list(Path().glob('park*')))}.gpkg").absolute())
    QgsVectorFileWriter.writeAsVectorFormatV3(scratch, path, project().transformContext(), QgsVectorFileWriter.SaveVectorOptions())
    project().removeMapLayer(scratch)
    return add(QgsVectorLayer(path, "park"))


def open_on(layer: QgsVectorLayer, system: str = "") -> None:
    """Zooms to a layer, and presses the Worbel button."""
    QTest.qWait(50)
    IFACE.setActiveLayer(layer)
    action("worbelPanelButton")
    project().setCrs(QgsCoordinateReferenceSystem(system) if system else layer.crs())
    QTest.qWait(50)
    IFACE.zoomToActiveLayer()


def make(layer: QgsVectorLayer, system: str = "") -> QgsVectorLayer:
    open_on(layer, system)
    assert "in a territory" in press("New map"), said()
    return words()


def settle() -> str:
    start, drawer = time.monotonic(), panel().drawer
    QTest.qWait(5)
    while drawer.run is not None or drawer.timer.isActive():
        assert time.monotonic() - start < 90, "The panel never finished."
        QTest.qWait(5)
    QTest.qWait(5)
    return said()


def press(caption: str) -> str:
    assert panel().buttons[caption].isEnabled(), caption
    QTest.mouseClick(panel().buttons[caption], Qt.LeftButton)
    return settle()


def control(name: str):
    return panel().form.controls[name].widget


def choose(name: str, value) -> str:
    widget = control(name)
    widget.setCurrentText(value) if isinstance(value, str) else widget.setChecked(value) if value is True else widget.setValue(value)
    return settle()


def type_in(name: str, text: str) -> str:
    control(name).selectAll()
    QTest.keyClicks(control(name), text)
    QTest.keyClick(control(name), Qt.Key_Return)
    return settle()


@contextmanager
def answering(*answers):
    """Each answer is a button of a message box, or a function that is given the dialog. It yields the questions as they are asked."""
    questions = []

    def by_button(button):
        return lambda box: (questions.append(box.text()), box.button(button).click())

    expected[:] = [answer if callable(answer) else by_button(answer) for answer in answers]
    yield questions
    assert not expected, "A dialog did not appear."


def saving_as(path: Path):
    def choose_file(dialog) -> None:
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path.absolute()))
        dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.Save).click()

    return choose_file


def run_dialog(dialog) -> str:
    """Runs a Processing dialog, closes it, and returns its log."""
    dialog.runButton().click()
    while not dialog.runButton().isEnabled():
        QTest.qWait(10)
    log = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    dialog.close()
    return log


def in_next_dialog(work) -> None:
    """Processing's dialogs are not modal, but hold up the call that opens them."""
    def look() -> None:
        shown = [widget for widget in QApplication.topLevelWidgets() if widget.isVisible() and hasattr(widget, "runAlgorithm")]
        work(shown[0]) if shown else QTimer.singleShot(20, look)

    QTimer.singleShot(20, look)


def hint(text: str) -> QPushButton:
    bar, = (item for item in IFACE.messageBar().items() if item.objectName() == "worbelHint")
    return next(button for button in bar.findChildren(QPushButton) if text in button.text())


def state(is_wanted=lambda category: True) -> set:
    return {(word["category"], word["map_box"], word["angle"]) for word in words().getFeatures() if is_wanted(word["category"])}


def texts(layer: QgsVectorLayer = None) -> set:
    return {word["text"] for word in (layer or words()).getFeatures()}


def word_of(category: str, layer: QgsVectorLayer = None):
    return next((layer or words()).getFeatures(f"category = '{category}'"))


def start_editing() -> None:
    # QGIS loses its hold on a GeoPackage if editing starts while the layer is being drawn. No user is that quick.
    drawn()
    IFACE.setActiveLayer(words())
    IFACE.actionToggleEditing().trigger()
    drawn()


def edit_and_save(retype: str = "oak", delete: str = "elm") -> None:
    """Retypes one word as Eiche and deletes another, with the window's own commands."""
    layer = words()
    start_editing()
    layer.changeAttributeValue(word_of(retype).id(), layer.fields().indexOf("text"), "Eiche")
    layer.deleteFeature(word_of(delete).id())
    IFACE.actionSaveActiveLayerEdits().trigger()
    drawn()
    IFACE.actionToggleEditing().trigger()
    settle()


def pixel_of(point) -> QPoint:
    place = CANVAS.getCoordinateTransform().transform(point)
    return QPoint(round(place.x()), round(place.y()))


def drawn() -> list:
    """The lines of text on the canvas, each as its word, its size in points and its angle on the screen."""
    CANVAS.refreshAllLayers()
    QTest.qWait(100)
    CANVAS.waitWhileRendering()
    QTest.qWait(20)
    lines = []
    for label in CANVAS.labelingResults().allLabels():
        if label.layerID == words().id():
            start, end = (CANVAS.getCoordinateTransform().transform(corner) for corner in label.cornerPoints[:2])
            angle = math.degrees(math.atan2(start.y() - end.y(), end.x() - start.x()))
            lines.append((words().getFeature(label.featureId), label.labelFont.pixelSize() * 72 / CANVAS.mapSettings().outputDpi(), angle))
    return lines


def picture(name: str) -> None:
    CANVAS.refresh()
    QTest.qWait(300)
    CANVAS.waitWhileRendering()
    QTest.qWait(200)
    IFACE.mainWindow().grab().save(str(Path("..", name)))
