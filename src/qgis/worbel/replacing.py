"""Guards the hand edits in an output that a run of the algorithm would replace. The panel has its own questions, and can undo."""
from __future__ import annotations

from contextlib import closing
from pathlib import Path

from qgis.core import QgsProcessingFeedback

from . import storage
from .hosts import engine
from .questions import ask
from .session import Session


def guard(output: Path, kept: Path | None, feedback: QgsProcessingFeedback) -> None:
    """In the dialog it asks. A model, a batch or a script cannot answer, so the edited map is copied to a file beside it."""
    if not output.is_file() or kept == output.resolve():
        return
    with closing(Session()) as session:
        edits = session.edits_in(output)
        if not edits or (kept is not None and set(edits) <= set(session.edits_in(kept))):
            return
        if feedback.metaObject().className() != "QgsProcessingAlgorithmDialogFeedback":
            feedback.pushWarning(set_aside(output, output, session))
            return
    words = f"{len(edits):,} word{'s' * (len(edits) > 1)} that you edited, locked or deleted"
    if not ask(f'{output} has {words}. To keep them, choose its layer as "Keep labels". Replace it anyway?'):
        raise engine.EngineError(f"{output} was left as it is.")


def set_aside(edited: Path, output: Path, session: Session) -> str:
    """Copies an edited map to a file beside the output, and returns what to tell the user."""
    copy = storage.new_file(f"{output.stem} edited", output.parent)
    session.copy_map(edited, copy)
    return f"The earlier map in {output} had edits that this one does not keep, so it is now in {copy}."
