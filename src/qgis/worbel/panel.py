"""The docked panel: the form, the buttons, the picked word and the result."""
from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsGeometry, QgsMapLayer, QgsPointXY, QgsProject, QgsRectangle, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapToolEmitPoint, QgsMapToolExtent, QgsRubberBand
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QDockWidget, QFileDialog, QGridLayout, QProgressBar, QPushButton, QScrollArea, QVBoxLayout, QWidget

from . import controls, printing, report, result, storage, territories
from .card import Card
from .drawer import Drawer
from .form import Form
from .hosts import engine
from .parameters import INPUT
from .questions import ask
from .report import ERROR
from .summary import Summary


class Panel(QDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("Word Map", iface.mainWindow())
        self.setObjectName("worbelPanel")
        self._iface = iface
        self._canvas = iface.mapCanvas()
        self.form, self.card, self.log = Form(self._canvas), Card(), Summary()
        self.drawer = Drawer(self.form, self._canvas)
        self._progress = QProgressBar(visible=False, maximumHeight=8, textVisible=False)
        self._area_tool, self._pick_tool = QgsMapToolExtent(self._canvas), QgsMapToolEmitPoint(self._canvas)
        self._outline = QgsRubberBand(self._canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self._outline.setStrokeColor(QColor("#e07000"))
        self._outline.setFillColor(QColor(0, 0, 0, 0))
        self._settling = QTimer(self, singleShot=True, interval=0, timeout=self._move_beside_project)
        self.buttons: dict[str, QPushButton] = {}
        self._arrange()
        self._connect()
        self._show_state()

    def follow(self, layer: QgsMapLayer | None) -> None:
        """Starts from a layer to map, or takes up a word map with the settings that made it."""
        if not isinstance(layer, QgsVectorLayer) or not layer.isSpatial() or self.drawer.run is not None:
            return
        path, name = territories.source_of(layer)
        if name == territories.LAYER:
            layer = next((each for each in QgsProject.instance().mapLayers().values() if result.file_of(each) == path), None)
        if layer is None:
            return
        if not result.is_word_map(layer):
            self.form.layer.setLayer(layer)
        elif result.file_of(layer) and controls.layer_of((layer.customProperty(result.REMEMBERED) or {}).get(INPUT)):
            self.drawer.take_up(layer)
        else:
            self.log.say(
                f'The panel cannot go on with "{layer.name()}", as the project lacks the points that it was made from. Choose '
                "Vector > Worbel > Make Word Map, and name them there: your edits are kept.", ERROR)

    def close_down(self) -> None:
        self.drawer.timer.stop()
        if self.drawer.run is not None:
            self.drawer.run.abandon()
        self.drawer.session.close()
        self._canvas.scene().removeItem(self._outline)
        self._drop_tools()

    def _arrange(self) -> None:
        scroll, body, grid = QScrollArea(widgetResizable=True), QWidget(), QGridLayout()
        scroll.setWidget(self.form)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setMinimumWidth(self.form.minimumSizeHint().width() + 20)
        for number, (caption, tip, action) in enumerate((
            ("New map", "Make a word map of the layer, in a file of its own. Changing a setting then redraws it.", self.drawer.make_new),
            ("Redraw", "Read the layer again, and redraw the map round your edits.", self.drawer.redraw),
            ("Undo", "Go back to the map before the last redraw.", self.drawer.undo),
            ("Pick a word", "Click a word or its territory, to see what that holds.", self._ask_for_word),
            ("Redo selected", "Lay out the selected words again with these settings. The others stay.", self._redo_selected),
            ("Redo an area", "Drag a rectangle on the map, and lay out its words again with these settings.", self._ask_for_area),
            ("Save map as…", "Copy the map, with your edits, to another GeoPackage, and go on there.", self._save_as),
            ("Print layout", "Make a layout at the map's scale, with its key.", self._print),
            ("Cancel", "Stop the work.", self.drawer.cancel),
        )):
            self.buttons[caption] = QPushButton(caption, toolTip=tip)
            self.buttons[caption].clicked.connect(lambda _, action=action: action())
            grid.addWidget(self.buttons[caption], *divmod(number, 3))
        column = QVBoxLayout(body)
        column.addWidget(scroll, 3)
        column.addLayout(grid)
        column.addWidget(self._progress)
        column.addWidget(self.card)
        column.addWidget(self.log, 1)
        self.setWidget(body)

    def _connect(self) -> None:
        self.form.area.activated.connect(lambda _: self.drawer.follow_canvas())
        self.form.refused.connect(lambda text: self.log.say(text, ERROR))
        self.form.opacity.opacityChanged.connect(self._set_opacity)
        self.card.coloured.connect(self.drawer.recolour)
        self.card.deselect.clicked.connect(self._deselect)
        self.drawer.said.connect(self.log.show_lines)
        self.drawer.progressed.connect(self._show_progress)
        self.drawer.changed.connect(self._show_state)
        self.drawer.changed.connect(self._settling.start)
        self.drawer.selected.connect(self._show_selection)
        self._area_tool.extentChanged.connect(self._redo_area)
        self._pick_tool.canvasClicked.connect(self._pick)
        project = QgsProject.instance()
        project.cleared.connect(self._start_afresh)
        project.fileNameChanged.connect(self._move_beside_project)
        project.layersAdded.connect(self._follow_layers)
        project.layersRemoved.connect(self._follow_layers)

    def _show_state(self) -> None:
        current, is_busy = self.drawer.current(), self.drawer.run is not None
        for button in self.buttons.values():
            button.setEnabled(current is not None and not is_busy)
        self.buttons["New map"].setEnabled(not is_busy)
        self.buttons["Cancel"].setEnabled(is_busy)
        self.buttons["Undo"].setEnabled(current is not None and not is_busy and bool(current.history.steps))
        self._progress.setValue(0)
        self._progress.setVisible(is_busy)
        areas = None if current is None else current.territories()
        self.form.opacity.setEnabled(areas is not None)
        if areas is not None:
            self.form.opacity.blockSignals(True)
            self.form.opacity.setOpacity(territories.opacity_of(areas))
            self.form.opacity.blockSignals(False)
        self._show_selection()

    def _show_progress(self, percent: float) -> None:
        self._progress.setValue(round(percent))

    def _show_selection(self) -> None:
        self._outline.reset(QgsWkbTypes.GeometryType.PolygonGeometry)
        current = self.drawer.current()
        if current is None:
            self.card.hide()
            return
        words, areas = current.words.selectedFeatures(), current.selected_territories()
        self.card.show_words(words, areas)
        for feature in (*words, *areas):
            self._outline.addGeometry(feature.geometry(), current.words)

    def _follow_layers(self, _: object) -> None:
        self.form.leave_out_outputs()
        self._show_state()

    def _start_afresh(self) -> None:
        self.drawer.timer.stop()
        self.drawer.cancel()
        self.drawer.let_go()
        self.form.show_values({})
        self.form.area.setCurrentIndex(0)
        self.log.clear()
        self._drop_tools()

    def _set_opacity(self, opacity: float) -> None:
        current = self.drawer.current()
        areas = None if current is None else current.territories()
        if areas is not None:
            territories.set_opacity(areas, opacity)
            QgsProject.instance().setDirty(True)

    def _drop_tools(self) -> None:
        self._canvas.unsetMapTool(self._area_tool)
        self._canvas.unsetMapTool(self._pick_tool)

    def _ask_for_word(self) -> None:
        self._canvas.setMapTool(self._pick_tool)

    def _pick(self, point: QgsPointXY, _: object) -> None:
        current = self.drawer.current()
        if current is not None:
            spot = QgsGeometry.fromPointXY(self._canvas.mapSettings().mapToLayerCoordinates(current.words, point))
            current.pick(spot)

    def _deselect(self) -> None:
        current = self.drawer.current()
        if current is not None:
            current.words.removeSelection()

    def _redo_selected(self) -> None:
        current = self.drawer.current()
        if current is None or not current.words.selectedFeatureCount():
            self.log.say("Select some words of the map first.")
        else:
            self.drawer.redo(current.selected_shapes(), current.words.crs())

    def _ask_for_area(self) -> None:
        self._canvas.setMapTool(self._area_tool)
        self.log.say("Drag a rectangle round the words to lay out again.")

    def _redo_area(self, area: QgsRectangle) -> None:
        self._area_tool.clearRubberBand()
        self._drop_tools()
        if not area.isEmpty():
            self.drawer.redo([QgsGeometry.fromRect(area).densifyByCount(20)], self._canvas.mapSettings().destinationCrs())

    def _print(self) -> None:
        current = self.drawer.current()
        made = None if current is None else report.of(current.words)
        if current is None or made is None:
            self.log.say("This map is from an earlier release. Press Redraw first.")
        else:
            self._iface.openLayoutDesigner(printing.make(current.words, current.points(), made))

    def _save_as(self) -> None:
        current = self.drawer.current()
        if current is None:
            return
        start = storage.project_folder() or Path.home()
        name = QFileDialog.getSaveFileName(
            self, "Save Word Map As", str(start / current.path().name), "GeoPackage (*.gpkg)",
            options=QFileDialog.Option.DontConfirmOverwrite)[0]
        if not name or self.drawer.current() is not current or self.drawer.run is not None:
            return
        try:
            path = Path(name if name.lower().endswith(".gpkg") else f"{name}.gpkg").resolve()
            if storage.may_replace(path, current.path(), self.drawer.session) and self._has_saved(current.words):
                if path != current.path():
                    storage.move(current.words, current.path(), path, self.drawer.session)
                self.log.say(f"The map is now in {path}.")
        except engine.EngineError as error:
            self.log.say(str(error), ERROR)

    def _has_saved(self, words: QgsVectorLayer) -> bool:
        if not words.isModified():
            return True
        return ask(f'"{words.name()}" has unsaved edits. Save them with the map?') and bool(words.commitChanges(stopEditing=False))

    def _move_beside_project(self) -> None:
        """A map that was made before the project had a name follows it there. QGIS names a project just before it writes it."""
        if storage.project_folder() is None or self.drawer.run is not None:
            return
        for words in QgsProject.instance().mapLayers().values():
            path = result.file_of(words)
            if path is not None and storage.is_temporary(path) and words.customProperty(result.OF_PANEL):
                try:
                    storage.move(words, path, storage.new_file(path.stem), self.drawer.session)
                except engine.EngineError as error:
                    self._iface.messageBar().pushWarning("Worbel", f'"{words.name()}" is still in a temporary file. {error}')
