"""Times the panel's redraws in QGIS's real window, from a change of setting to the drawn map, and prints a Markdown table.

Usage: redraw_in_qgis.py TREES.csv.gz PLUGIN.zip [PLUGIN.zip ...], with qgis and xvfb-run on the search path.
The same file is what QGIS then runs, once for each plugin.
"""
import gzip
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import traceback
import zipfile
from pathlib import Path

CHANGES = {
    "detail": ("2", "4", "3"),
    "orientation": ("horizontal", "both", "any"),
    "font": ("Liberation Serif", "DejaVu Sans", "Liberation Sans"),
}
ROUNDS = 2


def compare(trees: str, *plugins: str) -> None:
    print(f"| plugin | first map | {' | '.join(CHANGES)} |\n| --- |{' ---: |' * (1 + len(CHANGES))}")
    for plugin in plugins:
        with tempfile.TemporaryDirectory(prefix="worbel-bench-") as name:
            folder = Path(name)
            (folder / "trees.csv").write_bytes(gzip.decompress(Path(trees).read_bytes()))
            with zipfile.ZipFile(plugin) as archive:
                archive.extractall(folder / "profiles" / "default" / "python" / "plugins")
            offline = Path(__file__).absolute().parents[1] / "tests" / "Worbel.Qgis.Tests" / "Scripts" / "offline.ini"
            environment = {"QGIS_GLOBAL_SETTINGS_FILE": str(offline), "PROJ_NETWORK": "OFF", "XDG_CONFIG_HOME": name, "TMPDIR": name}
            window = ["qgis", "--profiles-path", name, "--nologo", "--noversioncheck", "--code", str(Path(__file__).absolute())]
            subprocess.run(["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1500x950x24", *window],
                           cwd=folder, env={**os.environ, **environment}, check=True, capture_output=True)
            outcome = json.loads((folder / "outcome.json").read_text())
            if isinstance(outcome, str):
                sys.exit(outcome)
            print(f"| {Path(plugin).name} | {' | '.join(f'{statistics.median(seconds):.2f}' for seconds in outcome)} |")


def time_redraws() -> list[list[float]]:
    import qgis.utils
    from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorFileWriter, QgsVectorLayer
    from qgis.PyQt.QtTest import QTest
    from qgis.PyQt.QtWidgets import QAction

    iface, project = qgis.utils.iface, QgsProject.instance()
    canvas = iface.mapCanvas()
    iface.mainWindow().setGeometry(0, 0, 1500, 950)
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("worbel") and qgis.utils.startPlugin("worbel")
    table = QgsVectorLayer(f"{Path('trees.csv').absolute().as_uri()}?xField=lon&yField=lat&crs=EPSG:4326", "trees", "delimitedtext")
    QgsVectorFileWriter.writeAsVectorFormatV3(table, "trees.gpkg", project.transformContext(), QgsVectorFileWriter.SaveVectorOptions())
    trees = project.addMapLayer(QgsVectorLayer(str(Path("trees.gpkg").absolute()), "trees"))
    project.layerTreeRoot().findLayer(trees).setItemVisibilityChecked(False)
    QTest.qWait(500)
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:26910"))
    iface.setActiveLayer(trees)
    iface.mainWindow().findChild(QAction, "worbelPanelButton").trigger()
    QTest.qWait(500)
    iface.actionZoomToLayers().trigger()
    panel = qgis.utils.plugins["worbel"].panel
    panel.form.field.setField("genus")
    drawn: list[float] = []
    canvas.mapCanvasRefreshed.connect(lambda: drawn.append(time.monotonic()))

    # The panel of release 1.1 does its own runs, and each of its controls is a plain list.
    drawer = getattr(panel, "drawer", panel)

    def choose(name: str, value: str) -> None:
        control = getattr(panel.form.controls[name], "widget", panel.form.controls[name])
        control.setCurrentText(value) if hasattr(control, "setCurrentText") else control.setValue(int(value))

    def until_drawn(change) -> float:
        QTest.qWait(500)
        start = time.monotonic()
        change()
        while drawer.run is not None or drawer.timer.isActive():
            QTest.qWait(5)
        QTest.qWait(300)
        canvas.waitWhileRendering()
        assert "in a territory" in panel.log.toPlainText() and drawn[-1] > start, panel.log.toPlainText()
        return drawn[-1] - start

    return [[until_drawn(panel.buttons["New map"].click)]] + [
        [until_drawn(lambda: choose(name, value)) for value in values * ROUNDS] for name, values in CHANGES.items()]


def in_window() -> None:
    try:
        outcome: object = time_redraws()
    except Exception:
        outcome = traceback.format_exc()
    Path("outcome.json").write_text(json.dumps(outcome))
    os._exit(0)


if "qgis.utils" in sys.modules:
    from qgis.PyQt.QtCore import QTimer
    QTimer.singleShot(500, in_window)
else:
    compare(*sys.argv[1:])
