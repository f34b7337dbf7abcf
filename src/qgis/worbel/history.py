"""The states that redraws have replaced, so that each redraw of a map can be undone."""
from __future__ import annotations

import uuid
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsProject, QgsVectorLayer

from . import report, result
from .parameters import Values
from .session import Session

_MOST_STEPS = 30


class Step(NamedTuple):
    copy: Path
    properties: Values
    had_new_edits: bool


class History:
    def __init__(self, words: QgsVectorLayer, session: Session) -> None:
        self.steps: list[Step] = []

        # Whether the user has saved edits since the last redraw. Undoing that would take them back too.
        self.has_new_edits = False
        self._words = words
        self._session = session
        words.afterCommitChanges.connect(self._note_edits)

    def next_step(self) -> Step:
        """The run that follows makes the copy."""
        properties = {name: self._words.customProperty(name) for name in (result.REMEMBERED, result.TITLE, report.PROPERTY)}
        return Step(self._session.folder() / f"undo-{uuid.uuid4().hex}.gpkg", properties, self.has_new_edits)

    def add(self, step: Step) -> None:
        self.steps.append(step)
        self.has_new_edits = False
        if len(self.steps) > _MOST_STEPS:
            discard(self.steps.pop(0))

    def undo(self, path: Path) -> None:
        step, words = self.steps[-1], self._words
        self._session.copy_map(step.copy, path)
        self.has_new_edits = step.had_new_edits
        discard(self.steps.pop())
        if words.name() == words.customProperty(result.TITLE):
            words.setName(step.properties[result.TITLE] or words.name())
        words.reload()
        result.present(words, step.properties, QgsProject.instance())

    def _note_edits(self) -> None:
        self.has_new_edits = True


def discard(step: Step) -> None:
    with suppress(OSError):
        step.copy.unlink()
