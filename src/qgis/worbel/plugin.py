"""What QGIS loads: the provider, a button for the panel, and a menu entry that opens the algorithm on the active layer."""
from __future__ import annotations

from typing import Any

import qgis.utils
from qgis.core import QgsApplication, QgsMapLayer, QgsProcessingFeatureSourceDefinition, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from . import categories, hints, result
from .algorithm import ICON, Provider
from .panel import Panel
from .parameters import INPUT, OUTPUT, Values, open_dialog
from .watcher import Watcher

_MENU = "&Worbel"


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._actions: list[QAction] = []
        self._watcher: Watcher | None = None
        self.panel: Panel | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        self._watcher = Watcher(self._iface)
        for name, caption, act in (("worbelPanelButton", "Word Map", self._show), ("worbelMakeWordMap", "Make Word Map…", self._open)):
            self._actions.append(QAction(QIcon(ICON), caption, self._iface.mainWindow(), objectName=name, triggered=act))
            self._iface.addPluginToVectorMenu(_MENU, self._actions[-1])
        self._actions[0].setToolTip("<b>Word Map</b><br>Turn the active layer into words, or go on with the active word map.")
        self._iface.addToolBarIcon(self._actions[0])

    def unload(self) -> None:
        if self.panel is not None:
            self.panel.close_down()
            self._iface.removeDockWidget(self.panel)
            self.panel.deleteLater()
        if self._watcher is not None:
            self._watcher.deleteLater()
            hints.withdraw(self._iface.messageBar())
        if self._actions:
            self._iface.removeToolBarIcon(self._actions[0])
        for action in self._actions:
            self._iface.removePluginVectorMenu(_MENU, action)
            action.deleteLater()
        if self._provider is not None and not sip.isdeleted(self._provider):
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._actions, self._provider, self._watcher, self.panel = [], None, None, None

    def _show(self) -> None:
        if self._has_processing():
            if self.panel is None:
                self.panel = Panel(self._iface)
                self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
            self.panel.show()
            self.panel.follow(self._iface.activeLayer())
            self.panel.raise_()

    def _open(self) -> None:
        if self._has_processing():
            open_dialog(_starting_values(self._iface.activeLayer()))

    def _has_processing(self) -> bool:
        if "processing" not in qgis.utils.plugins:
            self._iface.messageBar().pushWarning("Worbel", "Processing is off. Tick it in Plugins, Manage and Install Plugins, Installed.")
        return "processing" in qgis.utils.plugins


def _starting_values(layer: QgsMapLayer | None) -> Values:
    if not isinstance(layer, QgsVectorLayer):
        return {}
    if result.is_word_map(layer):
        file = result.file_of(layer)
        return {**(layer.customProperty(result.REMEMBERED) or {}), "keep": layer.id(), **({OUTPUT: str(file)} if file else {})}
    if not layer.isSpatial():
        return {}

    return {
        INPUT: QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=layer.selectedFeatureCount() > 0),
        "field": categories.likeliest(layer),
    }
