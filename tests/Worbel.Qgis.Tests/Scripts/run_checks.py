"""Installs the plugin's zip in an empty profile, runs the checks of one script, and saves the outcome of each in outcomes.json.

The arguments are the script's name, the zip and an empty folder. Any more pick checks by a part of their names.
"""
import gc
import importlib
import json
import os
import sys
import traceback
from pathlib import Path

import qgis.utils
from qgis.core import QgsApplication, QgsProject


def install(archive: str) -> None:
    """Does what Install from ZIP does, whose unzipping drops the execute bit."""
    from processing.core.Processing import Processing
    from pyplugin_installer.unzip import unzip

    plugins = str(Path(QgsApplication.qgisSettingsDirPath(), "python", "plugins"))
    unzip(archive, plugins)
    assert not os.access(Path(plugins, "worbel", "engine", "worbel"), os.X_OK)
    sys.path.insert(0, plugins)
    qgis.utils.plugin_paths = [plugins]
    qgis.utils.updateAvailablePlugins()
    Processing.initialize()
    assert qgis.utils.loadPlugin("worbel") and qgis.utils.startProcessingPlugin("worbel")


def run_all(script: str, folder: Path, wanted: list[str]) -> dict[str, str]:
    outcomes = {}
    for name, check in vars(importlib.import_module(script)).items():
        if name.startswith("test_") and any(part in name for part in wanted or [""]):
            print(name, flush=True)
            (folder / name).mkdir()
            os.chdir(folder / name)
            try:
                check()
                outcomes[name] = "passed"
            except Exception as error:
                below = error.__traceback__.tb_next
                outcomes[name] = "".join(traceback.TracebackException(type(error), error, below, capture_locals=True).format())
            gc.collect()
            QgsProject.instance().clear()
    return outcomes


def main(script: str, archive: str, folder: str, *wanted: str) -> None:
    application = QgsApplication([], True, str(Path(folder, "profile ü 地図")))
    application.initQgis()
    sys.path.append(str(Path(QgsApplication.pkgDataPath(), "python", "plugins")))
    sys.path.append(str(Path(QgsApplication.pkgDataPath(), "python")))

    # Processing's modules take their copy of iface as they are imported.
    from desktop import Desktop
    qgis.utils.iface = Desktop()
    install(archive)
    Path(folder, "outcomes.json").write_text(json.dumps(run_all(script, Path(folder), list(wanted))))

    # PyQGIS destroys its objects in no safe order on exit.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
