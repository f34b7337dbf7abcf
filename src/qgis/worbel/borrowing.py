"""Lets a run read the project's layers on its own thread. QGIS would crash if one were deleted meanwhile, as when a project is closed."""
from __future__ import annotations

import threading
from contextlib import contextmanager
from typing import Iterable, Iterator

from qgis.core import QgsFeedback, QgsMapLayer
from qgis.PyQt.QtCore import Qt

from .hosts import engine

# An expression may itself be waiting for the window's thread.
_PATIENCE_SECONDS = 10


class Loan:
    def __init__(self, layers: Iterable[QgsMapLayer | None]) -> None:
        self._lock = threading.RLock()
        self._reader: QgsFeedback | None = None
        self._is_recalled = False
        for layer in layers:
            if layer is not None:
                layer.willBeDeleted.connect(self._recall, Qt.ConnectionType.DirectConnection)

    @contextmanager
    def reading(self, feedback: QgsFeedback) -> Iterator[None]:
        """Deleting a layer cancels the run, and waits for the end of this block."""
        with self._lock:
            self._reader = feedback
            try:
                if self._is_recalled:
                    raise engine.Cancelled()
                yield
            finally:
                self._reader = None

    def _recall(self) -> None:
        self._is_recalled = True
        reader = self._reader
        if reader is not None:
            reader.cancel()
        if self._lock.acquire(timeout=_PATIENCE_SECONDS):
            self._lock.release()
