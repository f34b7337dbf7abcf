"""What QGIS loads: the provider, and a button that opens its algorithm on the active layer."""
from __future__ import annotations

from typing import Any

import qgis.utils
from qgis.core import QgsApplication, QgsMapLayer, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from . import categories, editing, result
from .algorithm import ICON, Provider
from .parameters import INPUT, OUTPUT, Values, open_dialog

_MENU = "&Worbel"


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._action: QAction | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        self._action = QAction(QIcon(ICON), "Make Word Map…", self._iface.mainWindow())
        self._action.setObjectName("worbelMakeWordMap")
        self._action.setToolTip("<b>Make Word Map</b><br>Turn the active layer into words, or lay out the active word map again.")
        self._action.triggered.connect(self._open)
        self._iface.addToolBarIcon(self._action)
        self._iface.addPluginToVectorMenu(_MENU, self._action)
        self._locker = editing.Locker(QgsProject.instance())

    def unload(self) -> None:
        if self._action is not None:
            self._iface.removeToolBarIcon(self._action)
            self._iface.removePluginVectorMenu(_MENU, self._action)
            self._action.deleteLater()
            sip.delete(self._locker)
        if self._provider is not None and not sip.isdeleted(self._provider):
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._action = self._provider = None

    def _open(self) -> None:
        if "processing" not in qgis.utils.plugins:
            self._iface.messageBar().pushWarning("Worbel", "Processing is off. Tick it in Plugins, Manage and Install Plugins, Installed.")
            return
        open_dialog(_starting_values(self._iface.activeLayer()))


def _starting_values(layer: QgsMapLayer | None) -> Values:
    if not isinstance(layer, QgsVectorLayer):
        return {}
    if editing.is_word_map(layer):
        file = result.file_of(layer)
        return {**(layer.customProperty(result.REMEMBERED) or {}), "keep": layer.id(), **({OUTPUT: str(file)} if file else {})}
    if not layer.isSpatial():
        return {}

    texts = (field.name() for field in layer.fields() if not field.isNumeric() and not field.isDateOrTime())
    return {
        INPUT: QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=layer.selectedFeatureCount() > 0),
        "field": categories.classified_by(layer) or next(texts, ""),
    }
