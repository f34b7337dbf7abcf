"""Runs the checks of the scripts window_*.py in the real window, as `qgis --code`, and saves the outcome of each in outcomes.json.

It works in the current folder, and installs the one zip that is there. WORBEL_TEST_ONLY may pick checks by parts of their names.
"""
import faulthandler
import importlib
import json
import os
import sys
import time
import traceback
from pathlib import Path

import pyplugin_installer
import qgis.utils
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDialog, QDockWidget

SCRIPTS, FOLDER = Path(os.environ["WORBEL_TEST_SCRIPTS"]), Path.cwd()
sys.path.insert(0, str(SCRIPTS))
import window  # noqa: E402

faults = []


def answer_dialogs() -> None:
    dialog = QApplication.activeModalWidget()
    if not isinstance(dialog, QDialog) or dialog.property("answered"):
        return
    dialog.setProperty("answered", True)
    if window.expected:
        QTimer.singleShot(0, lambda answer=window.expected.pop(0): answer(dialog))
    else:
        faults.append(f"An unexpected dialog: {dialog.windowTitle()}: {getattr(dialog, 'text', str)()}\n")
        dialog.reject()


def run(check) -> str:
    (FOLDER / check.__name__).mkdir()
    os.chdir(FOLDER / check.__name__)
    faulthandler.dump_traceback_later(int(os.environ.get("WORBEL_TEST_PATIENCE", 150)), exit=True, file=sys.__stdout__)
    try:
        check()
    except Exception:
        faults.append(traceback.format_exc())
        window.picture(f"failed_{check.__name__}.png")
    window.expected.clear()
    for layer in window.project().mapLayers().values():
        getattr(layer, "rollBack", str)()
    window.IFACE.newProject(False)
    window.CANVAS.setRotation(0)
    QTest.qWait(20)
    outcome = "".join(faults) or "passed"
    faults.clear()
    return outcome


def main() -> None:
    sys.excepthook = lambda *fault: faults.append("".join(traceback.format_exception(*fault)))
    watch = QTimer(interval=30, timeout=answer_dialogs)
    watch.start()
    frame = qgis.utils.iface.mainWindow()
    frame.setGeometry(0, 0, 1500, 950)
    for dock in frame.findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    outcomes = {}
    (FOLDER / "outcomes.json").write_text("{}")
    try:
        assert not pyplugin_installer.installer_data.repositories.checkingOnStart(), "QGIS must stay off the network."
        pyplugin_installer.instance().installFromZipFile(str(next(FOLDER.glob("worbel*.zip"))))

        # The manual's steps come first, as they download the engine.
        for script in sorted(SCRIPTS.glob("window_*.py"), key=lambda path: (path.stem != "window_manual", path.stem)):
            for name, check in vars(importlib.import_module(script.stem)).items():
                if name.startswith("test_") and any(part in name for part in os.environ.get("WORBEL_TEST_ONLY", "").split(",")):
                    start = time.monotonic()
                    outcomes[name] = run(check)
                    (FOLDER / "outcomes.json").write_text(json.dumps(outcomes))
                    print(f"{name}: {time.monotonic() - start:.1f} s", flush=True)
    except Exception:
        print(traceback.format_exc(), flush=True)
    os._exit(0)


QTimer.singleShot(500, main)
