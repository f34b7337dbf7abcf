"""What is kept from one run to the next: the engine with its stages, and the points as they were exported for it."""
from __future__ import annotations

import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsExpression, QgsProviderRegistry, QgsVectorLayer
from qgis.PyQt import sip

from . import installing
from .export import Points
from .hosts import engine, options

_CHANGES = ("dataChanged", "layerModified", "afterRollBack", "updatedFields", "dataSourceChanged")

# The groups of functions that look at nothing but their arguments. A translated QGIS may name them otherwise, which costs only time.
_PLAIN_FUNCTIONS = {"String", "Math", "Conditionals", "Conversions", "Arrays", "Fuzzy Matching"}


class Session:
    """The panel has one for as long as it exists. Any other run has one of its own."""

    def __init__(self) -> None:
        self.exports = 0
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._server: engine.Server | None = None
        self._points: tuple[object, Points] | None = None
        self._watched: list[QgsVectorLayer] = []
        self._revision = 0
        self._is_closed = False

    def folder(self) -> Path:
        if self._folder is None or not Path(self._folder.name).is_dir():
            self._folder, self._points = tempfile.TemporaryDirectory(prefix="worbel-"), None
        return Path(self._folder.name)

    def server(self) -> engine.Server:
        if self._is_closed:
            raise engine.Cancelled()
        program = installing.find()
        if self._server is None or self._server.engine != program:
            self._stop()
            self._server = engine.Server(program)
        return self._server

    def edits_in(self, path: Path) -> list[str]:
        return list(self._ask({"input": str(path), "only_edits": True})["edits"])

    def copy_map(self, source: Path, target: Path) -> None:
        self._ask({"input": str(source), "copy_to": str(target)})

    def watch(self, layer: QgsVectorLayer) -> object:
        """Returns a value that changes whenever the layer's features may have. It is called on the layer's thread."""
        self._unwatch()
        joined = [join.joinLayer() for join in layer.vectorJoins() if join.joinLayer() is not None]
        self._watched = [layer, *joined]
        for signal in self._signals():
            signal.connect(self.forget_points)
        return self._revision, list(map(_state_on_disk, self._watched))

    def forget_points(self) -> None:
        self._revision += 1

    def points(self, key: object, export: Callable[[], Points]) -> Points:
        """Exports the points, unless that was last done under the same key. None is no key."""
        if key is None or self._points is None or self._points[0] != key:
            self._points = None
            self._points = (key, export())
            self.exports += 1
        return self._points[1]

    def close(self) -> None:
        self._is_closed = True
        self._unwatch()
        self._stop()
        if self._folder is not None:
            with suppress(OSError):
                self._folder.cleanup()

    def _ask(self, request: dict[str, object]) -> dict[str, Any]:
        try:
            return self.server().ask(request)
        except engine.Refusal as refusal:
            raise engine.EngineError(options.word(refusal.message)) from None

    def _stop(self) -> None:
        if self._server is not None:
            self._server.close()

    def _unwatch(self) -> None:
        for signal in self._signals():
            signal.disconnect(self.forget_points)
        self._watched = []

    def _signals(self) -> list[Any]:
        return [getattr(layer, name) for layer in self._watched if not sip.isdeleted(layer) for name in _CHANGES]


@dataclass
class Errand:
    """What the panel adds to a run of the algorithm."""

    session: Session

    # Where the map that is replaced is copied to first.
    backup: Path | None = None

    # The values to give the kept words, by their IDs and the names of the fields.
    edits: dict[int, dict[str, str]] = field(default_factory=dict)
    cure: Callable[[QgsVectorLayer, dict[str, Any]], None] | None = None
    has_written: bool = False


def depends_on_feature_alone(text: str, layer: QgsVectorLayer) -> bool:
    """Whether an expression, with the virtual fields that it reads, gives the same value for the same feature."""
    waiting, seen = [text], {text}
    while waiting:
        expression = QgsExpression(waiting.pop())
        functions = expression.referencedFunctions()
        groups = {QgsExpression.Functions()[QgsExpression.functionIndex(name)].group() for name in functions}
        if expression.referencedVariables() or any(name.startswith("rand") for name in functions) or not groups <= _PLAIN_FUNCTIONS:
            return False
        virtual = {layer.expressionField(layer.fields().lookupField(column)) for column in expression.referencedColumns()}
        waiting += virtual - seen
        seen |= virtual
    return True


def _state_on_disk(layer: QgsVectorLayer) -> list[tuple[int, int]]:
    """The time and size of a layer's file, and of those beside it that hold its attributes or its latest changes."""
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    files = [Path(path), Path(f"{path}-wal"), Path(path).with_suffix(".dbf"), Path(path).with_suffix(".DBF")] if path else []
    states = [file.stat() for file in files if file.is_file()]
    return [(state.st_mtime_ns, state.st_size) for state in states if state.st_size]
