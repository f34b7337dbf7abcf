"""The docked panel. It makes a map, and then makes it again in place whenever a setting changes."""
from __future__ import annotations

from typing import Any, Iterable

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsMapLayer, QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition, QgsProcessingUtils, QgsProject, QgsRectangle, QgsVectorLayer,
)
from qgis.gui import QgsMapToolExtent
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import (
    QDockWidget, QGridLayout, QMessageBox, QPlainTextEdit, QProgressBar, QPushButton, QScrollArea, QVBoxLayout, QWidget,
)

from . import installing, result, territories
from .form import CANVAS, WHOLE, Form
from .hosts import engine
from .parameters import INPUT, ONLY_LOCKED, OUTPUT, Values
from .running import Run
from .session import Session

# Enough to take the changes of one click or one turn of the wheel together.
_PAUSE_MILLISECONDS = 50


class Panel(QDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("Word Map", iface.mainWindow())
        self.setObjectName("worbelPanel")
        self.run: Run | None = None
        self.session = Session()
        self._canvas = iface.mapCanvas()
        self._words_id = ""

        # The values that the map was made with, also those that the form has no control for, and those of the latest attempt.
        self._last: Values = {}
        self._tried: Values = {}
        self.form, self.log, self._progress = Form(), QPlainTextEdit(readOnly=True, maximumHeight=110), QProgressBar(visible=False)
        self.buttons: dict[str, QPushButton] = {}
        scroll, body, grid = QScrollArea(widgetResizable=True), QWidget(), QGridLayout()
        scroll.setWidget(self.form)
        for number, (caption, tip, action) in enumerate((
            ("New map", "Make a word map of the layer. Changing a setting then redraws it.", self._make),
            ("Cancel", "Stop the work.", self._cancel),
            ("Redo selected", "Lay out the selected words again with these settings. The others stay.", self._redo_selected),
            ("Redo an area", "Drag a rectangle on the map, and lay out its words again with these settings.", self._ask_for_area),
        )):
            self.buttons[caption] = QPushButton(caption, toolTip=tip, clicked=action)
            grid.addWidget(self.buttons[caption], *divmod(number, 2))
        column = QVBoxLayout(body)
        column.addWidget(scroll, 1)
        column.addLayout(grid)
        column.addWidget(self._progress)
        column.addWidget(self.log)
        self.setWidget(body)

        self.timer = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS, timeout=self._redraw)
        self.form.changed.connect(self.timer.start)
        self.form.area.activated.connect(self._change_area)
        self.form.layer_changed.connect(self._let_go)
        self._tool = QgsMapToolExtent(self._canvas)
        self._tool.extentChanged.connect(self._redo_area)
        self._enable()

    def follow(self, layer: QgsMapLayer | None) -> None:
        """Starts from a layer to map, or takes up a word map with the settings that made it."""
        if isinstance(layer, QgsVectorLayer) and result.is_word_map(layer) and result.file_of(layer):
            last = dict(layer.customProperty(result.REMEMBERED) or {})
            source = last.get(INPUT)
            source = source.source.staticValue() if isinstance(source, QgsProcessingFeatureSourceDefinition) else source
            points = QgsProject.instance().mapLayer(str(source))
            if points is not None:
                self.form.layer.setLayer(points)
                self.form.field.setField(last["field"])
                self.form.area.setCurrentText(CANVAS if "extent" in last else WHOLE)
                self.form.show_values(last)
                self._take_up(layer, {**last, **self._choices()})
        elif isinstance(layer, QgsVectorLayer) and layer.isSpatial() and territories.source_of(layer)[1] != territories.LAYER:
            self.form.layer.setLayer(layer)
        self._enable()

    def words(self) -> QgsVectorLayer | None:
        return QgsProject.instance().mapLayer(self._words_id)

    def close_down(self) -> None:
        self.timer.stop()
        self._cancel()
        self.session.close()
        self._canvas.unsetMapTool(self._tool)

    def _take_up(self, words: QgsVectorLayer, values: Values) -> None:
        # A change that unsaved edits held up is made once they are saved.
        if words.id() != self._words_id:
            words.afterCommitChanges.connect(self.timer.start)
        self._words_id, self._last = words.id(), values

    def _choices(self) -> Values:
        return {**dict.fromkeys(self.form.controls), **self.form.values(), "field": self.form.field.currentText()}

    def _view(self) -> Values:
        """The canvas's extent, and its scale as the form's, unless the whole layer is wanted."""
        is_canvas = self.form.area.currentText() == CANVAS
        scale = self.form.controls["scale"]
        if not scale.isModified():
            scale.setText(f"{float(f'{self._canvas.scale():.3g}'):.15g}" if is_canvas else "")

        # As text, the extent can be saved with the project.
        box, system = self._canvas.extent(), self._canvas.mapSettings().destinationCrs()
        named = f" [{system.authid() or 'WKT:' + system.toWkt()}]" if system.isValid() else ""
        return {"extent": f"{box.xMinimum()!r},{box.xMaximum()!r},{box.yMinimum()!r},{box.yMaximum()!r}{named}" if is_canvas else None}

    def _make(self) -> None:
        layer = self.form.layer.currentLayer()
        if layer is None:
            self.log.setPlainText("Add a layer of points, lines or polygons to the project.")
        elif self._has_engine():
            source = QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=layer.selectedFeatureCount() > 0)
            path = self.form.file.filePath() or QgsProcessingUtils.generateTempFilename("words.gpkg")

            # Not every provider tells of a change, so a new map always reads the layer.
            self.session.forget_points()
            self._start({INPUT: source, **self._view()}, {}, path)

    def _change_area(self) -> None:
        if self.words() is not None and self.run is None:
            self._last.update(self._view())
            self._again({ONLY_LOCKED: True})

    def _let_go(self) -> None:
        self._words_id = ""
        self._enable()

    def _redraw(self) -> None:
        words, known = self.words(), self._last if self.run is None else self._tried
        if words is None or all(known.get(name) == value for name, value in self._choices().items()):
            return
        if self.run is not None:
            self._cancel()
            self.timer.start()
        elif self._selected():
            self._redo_selected()
        else:
            # Labels of another category would be wrong wherever they stood.
            self._again({ONLY_LOCKED: True} if self._last["field"] == self.form.field.currentText() else {"keep": None})

    def _selected(self) -> list[QgsGeometry]:
        """The selected words' rectangles and territories."""
        words = self.words()
        chosen = [] if words is None else words.selectedFeatures()
        if not chosen:
            return []
        labels, areas = {word["label"] for word in chosen}, QgsVectorLayer(f"{result.file_of(words)}|layername={territories.LAYER}")
        return [each.geometry() for each in (*chosen, *(area for area in areas.getFeatures() if area["label"] in labels))]

    def _redo_selected(self) -> None:
        words = self.words()
        if words is None or not words.selectedFeatureCount():
            self.log.setPlainText("Select some words of the map first.")
        else:
            self._redo(self._selected(), words.crs())

    def _ask_for_area(self) -> None:
        self._canvas.setMapTool(self._tool)
        self.log.setPlainText("Drag a rectangle round the words to lay out again.")

    def _redo_area(self, area: QgsRectangle) -> None:
        self._tool.clearRubberBand()
        self._canvas.unsetMapTool(self._tool)
        if not area.isEmpty() and self.run is None:
            self._redo([QgsGeometry.fromRect(area).densifyByCount(20)], self._canvas.mapSettings().destinationCrs())

    def _redo(self, shapes: Iterable[QgsGeometry], system: QgsCoordinateReferenceSystem) -> None:
        self._polygons = QgsVectorLayer("MultiPolygon", "area", "memory")
        self._polygons.setCrs(system)
        for shape in shapes:
            feature = QgsFeature()
            feature.setGeometry(shape)
            self._polygons.dataProvider().addFeature(feature)
        self._again({"redo": self._polygons})

    def _again(self, more: Values) -> None:
        words = self.words()
        if words is not None:
            self._start(self._last, {"keep": words.id(), **more}, str(result.file_of(words)))

    def _start(self, basis: Values, more: Values, path: str) -> None:
        self._tried = {**basis, **self._choices()}
        output = QgsProcessingOutputLayerDefinition(path, QgsProject.instance())
        self._begin().make({**self._tried, "keep": None, **more, OUTPUT: output})

    def _begin(self) -> Run:
        self.run = run = Run(self._finish, self.session)
        run.progressChanged.connect(self._show_progress)
        self._enable()
        return run

    def _show_progress(self, percent: float) -> None:
        self._progress.setValue(round(percent))

    def _finish(self, source: str) -> None:
        # QGIS still holds the task, so its feedback must outlive this call.
        self._ended, self.run = self.run, None
        self.log.setPlainText("\n".join(self._ended.lines) if self._ended is not None else "")
        for layer in QgsProject.instance().mapLayers().values():
            if layer.source() == source:
                self._take_up(layer, self._tried)
                layer.removeSelection()
        self._enable()

    def _cancel(self) -> None:
        if self.run is not None:
            self.run.cancel()

    def _enable(self) -> None:
        is_busy = self.run is not None
        for caption, button in self.buttons.items():
            button.setEnabled(is_busy if caption == "Cancel" else not is_busy and (caption == "New map" or self.words() is not None))
        self._progress.setValue(0)
        self._progress.setVisible(is_busy)

    def _has_engine(self) -> bool:
        try:
            return bool(installing.find())
        except engine.EngineError as error:
            self.log.setPlainText(str(error))
        entry = installing.offer()
        if entry is not None and QMessageBox.question(
            self, "Worbel", f"Worbel needs its engine, a program that runs on this computer. Download it from {entry['url']}?"
        ) == QMessageBox.StandardButton.Yes:
            self._begin().download(entry)
        return False
