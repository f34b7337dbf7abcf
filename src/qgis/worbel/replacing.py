"""Guards the hand edits in an output that a run would replace without keeping them."""
from __future__ import annotations

from contextlib import closing
from pathlib import Path

from qgis.core import QgsProcessingFeedback

from . import storage
from .hosts import engine
from .questions import ask
from .session import Session


def guard(output: Path, kept: str | None, feedback: QgsProcessingFeedback) -> None:
    """In the dialog it asks. A model, a batch or a script cannot answer, so the edited map is copied to a file beside it."""
    if not output.is_file() or (kept is not None and Path(kept.split("|")[0]).resolve() == output.resolve()):
        return
    with closing(Session()) as session:
        count = session.count_edits(output)
        if count == 0:
            return
        edits = f"{count:,} word{'s' * (count > 1)} that you edited, locked or deleted"
        if feedback.metaObject().className() != "QgsProcessingAlgorithmDialogFeedback":
            copy = storage.new_file(f"{output.stem} edited", output.parent)
            session.copy_map(output, copy)
            feedback.pushWarning(f"{output} had {edits}, so that map is now in {copy}.")
        elif not ask(f'{output} has {edits}. To keep them, choose its layer as "Keep labels". Replace it anyway?'):
            raise engine.EngineError(f"{output} was left as it is.")
