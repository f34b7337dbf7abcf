"""Makes the panel's maps, and makes them again in place. No run loses a hand edit unless the user agrees."""
from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Iterable

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsProcessingFeatureSourceDefinition, QgsProcessingOutputLayerDefinition,
    QgsProject, QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from . import history, installing, report, result, storage, view
from .categories import name_of
from .current_map import CurrentMap
from .form import WHOLE, Form
from .hosts import engine, options
from .parameters import INPUT, ONLY_LOCKED, OUTPUT, Values, is_set
from .questions import ask
from .report import ERROR, NOTE, Line
from .running import Run
from .session import Errand, Session

# Enough to take the changes of one click together.
_PAUSE_MILLISECONDS = 20

# With words selected, these settings lay out only those again, and those set only their type. Any other is the whole map's.
_OF_A_PART = {"detail", "min_font", "max_font", "orientation", "padding",
              *(option.name for option in options.PLAIN if option.group in ("Rules", "Search"))}
_OF_TYPE = {"font", "font_weight", "upper_case"}


class Drawer(QObject):
    said = pyqtSignal(list)
    progressed = pyqtSignal(float)

    # Another map has become the current one, or a run has begun or ended.
    changed = pyqtSignal()
    selected = pyqtSignal()

    def __init__(self, form: Form, canvas: QgsMapCanvas) -> None:
        super().__init__(form)
        self.run: Run | None = None
        self.session = Session()
        self.timer = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS, timeout=self._follow_form)
        self._form = form
        self._canvas = canvas
        self._map: CurrentMap | None = None
        self._tried: Values = {}
        self._is_stale = False

        # Whether unsaved edits have held up a redraw, which then follows when they are saved.
        self._is_held_up = False
        form.changed.connect(self.timer.start)
        form.layer_changed.connect(self.let_go)

    def current(self) -> CurrentMap | None:
        is_usable = self._map is not None and not sip.isdeleted(self._map) and result.file_of(self._map.words) is not None
        return self._map if is_usable else None

    def take_up(self, words: QgsVectorLayer) -> None:
        """The map becomes the current one, and the form shows what it was made with."""
        current = words.findChild(CurrentMap)
        if current is None:
            current = CurrentMap(words, self.session)
            current.edits_saved.connect(self._follow_saving)
            current.selected.connect(self.selected)
            current.legend_changed.connect(self._follow_legend)
            current.remade.connect(self._follow_other_run)
        self._form.layer.setLayer(current.points())
        self._map = current
        self._show_map()

    def let_go(self) -> None:
        self._map = None
        self._is_stale = self._is_held_up = False
        self.changed.emit()

    def cancel(self) -> None:
        if self.run is not None:
            self.run.cancel()

    def make_new(self) -> None:
        layer = self._form.layer.currentLayer()
        if layer is None:
            self.said.emit([Line(ERROR, "Add a layer of points, lines or polygons to the project.")])
        elif not self._form.has_categories():
            self.said.emit([Line(ERROR, f'Choose the category: a field of "{layer.name()}", or an expression.')])
        elif self._has_engine():
            source = QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=layer.selectedFeatureCount() > 0)

            # Not every provider tells of a change, so a new map always reads the layer.
            self.session.forget_points()
            path = storage.new_file(f"{layer.name()} words")
            self._start({INPUT: source, **self._view(layer, was_turned=False)}, str(path), Errand(self.session), None)

    def redraw(self) -> None:
        self.session.forget_points()
        self._again({ONLY_LOCKED: True})

    def follow_canvas(self) -> None:
        current = self.current()
        if current is not None and self.run is None:
            values = self._view(self._form.layer.currentLayer(), view.is_turned(current.words.crs()))
            self._again({**{name: value for name, value in values.items() if value or name != "map_crs"}, ONLY_LOCKED: True})

    def apply(self, words: QgsVectorLayer, change: Values) -> None:
        if self.run is None and not sip.isdeleted(words):
            self.take_up(words)
            self._form.show_values({**self._form.values(), **change})
            self._again({**change, ONLY_LOCKED: True})

    def redo(self, shapes: Iterable[QgsGeometry], system: QgsCoordinateReferenceSystem) -> None:
        self._polygons = QgsVectorLayer("MultiPolygon", "area", "memory")
        self._polygons.setCrs(system)
        for shape in shapes:
            feature = QgsFeature()
            feature.setGeometry(shape)
            self._polygons.dataProvider().addFeature(feature)
        self._again({"redo": self._polygons})

    def recolour(self, colour: str) -> None:
        current = self.current()
        if current is not None:
            self._again({}, {number: {"colour": colour} for number in current.words.selectedFeatureIds()})

    def undo(self) -> None:
        current = self.current()
        if current is None or not current.history.steps or self.run is not None:
            return
        if current.words.isModified():
            self.said.emit([Line(ERROR, f'"{current.words.name()}" has unsaved edits. Save or discard them first.')])
        elif not current.history.has_new_edits or ask("The edits that you have saved since the last redraw will be lost. Undo it anyway?"):
            self._undo(current)

    def _undo(self, current: CurrentMap) -> None:
        try:
            current.history.undo(current.path())
        except engine.EngineError as error:
            self.said.emit([Line(ERROR, str(error))])

    def _show_map(self) -> None:
        current = self.current()
        if current is not None:
            values, made = current.values(), report.of(current.words)
            self._form.show_values(values)
            self._form.area.setCurrentIndex(int(not is_set(values, "extent") and not is_set(values, "scale")))
            self.said.emit([] if made is None else made.lines)
        self.changed.emit()

    def _view(self, layer: QgsVectorLayer, was_turned: bool) -> Values:
        """A scale that the user has typed comes before the canvas's."""
        values = view.of_map(self._canvas, layer, self._form.area.currentText() == WHOLE, was_turned)
        scale = self._form.controls["scale"]
        if not scale.is_users or scale.value is None:
            scale.show_value(values["scale"])
        return {**values, "scale": scale.value}

    def _follow_saving(self) -> None:
        if self._is_held_up:
            self._is_stale = True
            self.timer.start()
        self.changed.emit()

    def _follow_legend(self) -> None:
        if self.sender() is self._map and self._form.isVisible():
            self._is_stale = True
            self.timer.start()

    def _follow_other_run(self) -> None:
        if self.sender() is self._map and self.run is None:
            self._show_map()

    def _follow_form(self) -> None:
        current = self.current()
        if current is None:
            return
        known = current.values() if self.run is None else self._tried
        changes = {name for name, value in self._form.values().items() if _plain(known.get(name)) != _plain(value)}
        if not changes and not self._is_stale:
            return
        if self.run is not None:
            # The end of the run starts the timer again.
            self.cancel()
        elif changes & {"field", "counts"}:
            self._change_category(current)
        elif changes and changes <= _OF_TYPE and current.words.selectedFeatureCount():
            self._restyle(current, changes)
        elif changes and changes <= _OF_A_PART and current.words.selectedFeatureCount():
            self.redo(current.selected_shapes(), current.words.crs())
        else:
            self._again({ONLY_LOCKED: True})

    def _change_category(self, current: CurrentMap) -> None:
        """Words of another category would be wrong wherever they stood, so none is kept."""
        if not self._form.has_categories():
            return
        try:
            has_edits = current.words.isModified() or bool(self.session.edits_in(current.path()))
        except engine.EngineError as error:
            self.said.emit([Line(ERROR, str(error))])
            return
        if not has_edits:
            self._again({"keep": None})
        elif ask(f'Your edits of "{current.words.name()}" cannot follow to another category. Make a new map, and leave this one as it is?'):
            self.make_new()
        else:
            self._form.show_categories(current.values())

    def _restyle(self, current: CurrentMap, changes: set[str]) -> None:
        """The type of single words is an edit of theirs, so the form goes back to the map's."""
        wanted = self._form.values()
        self._form.show_values(current.values())
        edits = {}
        for word in current.words.selectedFeatures():
            text = name_of(word["text"])
            cells = {
                "font": ("font", wanted["font"] or ""),
                "font_weight": ("bold", name_of(wanted["font_weight"] == "bold")),
                "upper_case": ("text", text.upper() if wanted["upper_case"] else text.title()),
            }
            edits[word.id()] = dict(cells[name] for name in changes)
        self._again({}, edits)

    def _again(self, more: Values, edits: dict[int, dict[str, str]] | None = None) -> None:
        current = self.current()
        if current is None or self.run is not None:
            return
        if current.words.subsetString():
            self.said.emit([Line(ERROR, f'A redraw would lose the words that the filter of "{current.words.name()}" hides. Clear it.')])
            return
        if "keep" not in more:
            self._form.show_categories(current.values())
        if storage.is_of_another_project(current.words) and not current.words.isModified():
            try:
                storage.move(current.words, current.path(), storage.new_file(current.path().stem), self.session)
            except engine.EngineError as error:
                self.said.emit([Line(ERROR, str(error))])
                return
        step = current.history.next_step()
        values = {**current.values(), "keep": current.words.id(), **more}
        with current.with_its_selection():
            self._start(values, current.file(), Errand(self.session, step.copy, edits or {}), step)

    def _start(self, values: Values, path: str, errand: Errand, step: history.Step | None) -> None:
        self._tried = self._form.values()
        self._is_stale = self._is_held_up = False
        errand.cure = self.apply
        output = QgsProcessingOutputLayerDefinition(path, QgsProject.instance())
        earlier = self.current()
        if step is None:
            self._map = None
        self._begin(Run(partial(self._finish, earlier, step, Path(path).resolve()), errand)).make({**values, **self._tried, OUTPUT: output})

    def _begin(self, run: Run) -> Run:
        # QGIS holds a task beyond its end, so its feedback must last too.
        self.run = self._latest = run
        run.progressChanged.connect(self.progressed)
        self.changed.emit()
        return run

    def _finish(self, earlier: CurrentMap | None, step: history.Step | None, path: Path, source: str) -> None:
        run, self.run = self._latest, None
        earlier = None if earlier is None or sip.isdeleted(earlier) else earlier
        layers = (earlier.words,) if earlier is not None and step is not None else QgsProject.instance().mapLayers().values()
        words = next((layer for layer in layers if result.file_of(layer) == path), None)
        if not source or words is None:
            self._take_back(run, step, path)
            self._go_back_to(earlier, forgets_change=step is None or run.isCanceled())
            self.said.emit(run.lines if QgsProject.instance().count() else [])
        else:
            self._present(words, earlier, step)

        # The form may have changed in the meantime.
        if self._form.values() != self._tried or self._is_stale:
            self.timer.start()
        self.changed.emit()

    def _take_back(self, run: Run, step: history.Step | None, path: Path) -> None:
        """A cancel may come just after the engine has written."""
        with suppress(OSError, engine.EngineError, engine.Cancelled):
            if run.errand.has_written:
                path.unlink() if step is None else self.session.copy_map(step.copy, path)
        if step is not None:
            history.discard(step)

    def _go_back_to(self, earlier: CurrentMap | None, forgets_change: bool) -> None:
        """A setting that was refused stays in the form, to be put right. One that was cancelled must not come back with a later redraw."""
        if earlier is None or earlier.points() is not self._form.layer.currentLayer():
            return
        self._map = earlier
        self._is_held_up = earlier.words.isModified()
        if forgets_change and not self._is_held_up and self._form.values() == self._tried:
            self._form.show_values(earlier.values())
            self._tried = self._form.values()

    def _present(self, words: QgsVectorLayer, earlier: CurrentMap | None, step: history.Step | None) -> None:
        made = report.of(words)
        if made is None:
            return
        if step is not None and earlier is not None:
            earlier.history.add(step)
            lost = next((line for line in made.lines if line.code == "locked-labels-lost"), None)
            if lost is not None and not ask(f"{lost.text} Keep this map anyway?"):
                self._undo(earlier)
                return
        points = self._form.layer.currentLayer()
        if points is None or points.id() != words.customProperty(result.POINTS):
            return
        wanted, is_users = self._form.values(), self._form.controls["scale"].is_users
        self.take_up(words)
        self._form.show_values(wanted)
        self._form.controls["scale"].is_users = is_users
        words.removeSelection()
        had_scale = step is None or is_set(step.properties[result.REMEMBERED], "scale")
        if had_scale and not wanted["scale"]:
            view.go_to(self._canvas, words, made.rectangle(), made.scale)
        if step is None:
            _untick(earlier)

    def _has_engine(self) -> bool:
        try:
            return bool(installing.find())
        except engine.EngineError as error:
            self.said.emit([Line(NOTE if installing.offer() else ERROR, str(error))])
        entry = installing.offer()
        if entry is not None and ask(f"Worbel needs its engine, a program that runs on this computer. Download it from {entry['url']}?"):
            self._begin(Run(self._finish_download, Errand(self.session))).download(entry)
        return False

    def _finish_download(self, _: str) -> None:
        self.run = None
        self.said.emit(self._latest.lines)
        self.changed.emit()


def _plain(value: object) -> object:
    return None if value is False or value in ("", []) else value


def _untick(earlier: CurrentMap | None) -> None:
    """Two maps of one layer would lie on top of each other."""
    for layer in () if earlier is None else (earlier.words, earlier.territories()):
        node = None if layer is None else QgsProject.instance().layerTreeRoot().findLayer(layer)
        if node is not None:
            node.setItemVisibilityChecked(False)
