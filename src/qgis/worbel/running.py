"""Runs the algorithm, or the engine's download, in the background for the panel."""
from __future__ import annotations

from typing import Callable

from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProcessingFeedback, QgsProject, QgsTask

from . import installing
from .hosts import engine
from .parameters import ALGORITHM, OUTPUT, Values
from .report import ERROR, NOTE, WARNING, Line
from .session import Errand

# From release 3.26, QGIS can be told not to announce the end of a task over the map.
_FLAGS = [QgsTask.Flag.CanCancel | QgsTask.Flag.Silent] if hasattr(QgsTask, "Silent") or hasattr(QgsTask.Flag, "Silent") else []

_PATIENCE_MILLISECONDS = 5000

# QGIS may still use the feedback of a task that has outlived the panel.
_abandoned: list[Run] = []


class Run(QgsProcessingFeedback):
    """One task and what it says. When it ends, `done` is called with the source of the words, or else with an empty text."""

    def __init__(self, done: Callable[[str], None], errand: Errand) -> None:
        super().__init__(False)

        # Only its feedback leads from the panel to the algorithm.
        self.errand = errand
        self.lines: list[Line] = []
        self._done = done

    def pushInfo(self, text: str) -> None:
        self.lines.append(Line(NOTE, text))

    def pushWarning(self, text: str) -> None:
        self.lines.append(Line(WARNING, text))

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.lines.append(Line(ERROR, text))

    def make(self, values: Values) -> None:
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        self._algorithm = QgsApplication.processingRegistry().algorithmById(ALGORITHM)
        is_valid, fault = self._algorithm.checkParameterValues(values, self._context)
        if not is_valid:
            self.reportError(fault)
            self._done("")
            return
        self._task = QgsProcessingAlgRunnerTask(self._algorithm, values, self._context, self, *_FLAGS)
        if self._task.isCanceled():
            # It was refused while it was being prepared, and would never report.
            self._done("")
            return
        self._task.executed.connect(self._deliver)
        QgsApplication.taskManager().addTask(self._task)

    def download(self, entry: dict[str, str]) -> None:
        def finish(error: Exception | None, *_: object) -> None:
            if error is None or isinstance(error, engine.Cancelled):
                self.pushInfo("The engine is installed." if error is None else "Cancelled. Nothing was installed.")
            else:
                self.reportError(str(error))
            self._done("")

        self._task = QgsTask.fromFunction("Downloading Worbel's engine", lambda _: installing.download(entry, self), on_finished=finish)
        QgsApplication.taskManager().addTask(self._task)

    def abandon(self) -> None:
        """Ends the task, and tells nobody."""
        self._done = lambda source: None
        _abandoned.append(self)
        self.cancel()
        self._task.cancel()
        self._task.waitForFinished(_PATIENCE_MILLISECONDS)

    def _deliver(self, is_done: bool, outputs: Values) -> None:
        # Processing is a plugin, and may be loaded after this one.
        from processing.gui.Postprocessing import handleAlgorithmResults
        if is_done and outputs:
            handleAlgorithmResults(self._algorithm, self._context, QgsProcessingFeedback(False))
        self._done(outputs.get(OUTPUT, "") if is_done else "")
