"""A test double of the QGIS window, for the algorithm and Processing's real dialogs. in_window.py drives the real one."""
from qgis.core import QgsLayerTreeModel, QgsMapLayer, QgsProject
from qgis.gui import QgsBrowserGuiModel, QgsLayerTreeView, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtWidgets import QAction, QMainWindow


class Desktop:
    def __init__(self) -> None:
        self.active: QgsMapLayer | None = None
        self.toolbar: list[QAction] = []
        self.menu: list[QAction] = []
        self._window, self._canvas, self._bar, self._browser = QMainWindow(), QgsMapCanvas(), QgsMessageBar(), QgsBrowserGuiModel()
        self._tree, self._model = QgsLayerTreeView(), QgsLayerTreeModel(QgsProject.instance().layerTreeRoot())
        self._tree.setModel(self._model)

    def layerTreeView(self) -> QgsLayerTreeView:
        return self._tree

    def setActiveLayer(self, layer: QgsMapLayer) -> None:
        self._tree.setCurrentLayer(layer)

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
