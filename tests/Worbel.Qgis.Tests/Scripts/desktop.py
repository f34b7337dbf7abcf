"""As much of the QGIS window as the plugin and Processing's real dialogs ask for."""
from qgis.core import QgsMapLayer
from qgis.gui import QgsBrowserGuiModel, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtWidgets import QAction, QMainWindow


class Desktop:
    def __init__(self) -> None:
        self.active: QgsMapLayer | None = None
        self.toolbar: list[QAction] = []
        self.menu: list[QAction] = []
        self._window, self._canvas, self._bar, self._browser = QMainWindow(), QgsMapCanvas(), QgsMessageBar(), QgsBrowserGuiModel()

    def mainWindow(self) -> QMainWindow:
        return self._window

    def mapCanvas(self) -> QgsMapCanvas:
        return self._canvas

    def messageBar(self) -> QgsMessageBar:
        return self._bar

    def browserModel(self) -> QgsBrowserGuiModel:
        return self._browser

    def activeLayer(self) -> QgsMapLayer | None:
        return self.active

    def addToolBarIcon(self, action: QAction) -> None:
        self.toolbar.append(action)

    def removeToolBarIcon(self, action: QAction) -> None:
        self.toolbar.remove(action)

    def addPluginToVectorMenu(self, name: str, action: QAction) -> None:
        self.menu.append(action)

    def removePluginVectorMenu(self, name: str, action: QAction) -> None:
        self.menu.remove(action)
