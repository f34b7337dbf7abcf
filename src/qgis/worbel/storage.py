"""Where a word map's file is: beside the project, or in QGIS's temporary folder until the project is saved."""
from __future__ import annotations

import itertools
import os
import re
from pathlib import Path

from qgis.core import QgsDataProvider, QgsProcessingUtils, QgsProject, QgsVectorLayer

from . import result, territories
from .hosts import engine
from .questions import ask
from .session import Session

_LONGEST_NAME = 60


def new_file(name: str, folder: Path | None = None) -> Path:
    """A GeoPackage that does not exist yet."""
    stem = re.sub(r"[^\w\- ]+", "_", name)[:_LONGEST_NAME].strip() or "map"
    folder = folder or project_folder()
    if folder is None:
        return Path(QgsProcessingUtils.generateTempFilename(f"{stem}.gpkg"))
    paths = (folder / (f"{stem}.gpkg" if number == 1 else f"{stem} {number}.gpkg") for number in itertools.count(1))
    return next(path for path in paths if not path.exists())


def project_folder() -> Path | None:
    """None for a project that is not saved, or is in a database or in a folder that cannot be written to."""
    path = QgsProject.instance().absolutePath()
    return Path(path) if path and Path(path).is_dir() and os.access(path, os.W_OK) else None


def is_temporary(path: Path | None) -> bool:
    return path is not None and Path(QgsProcessingUtils.tempFolder()).resolve() in path.parents


def is_of_another_project(words: QgsVectorLayer) -> bool:
    """After Save As, the project of the old name still shows the same file."""
    owner, own = Path(words.customProperty(result.PROJECT) or ""), Path(QgsProject.instance().fileName())
    is_same_file = words.customProperty(result.FILE) == str(result.file_of(words))
    return bool(is_same_file and owner.is_file() and own.is_file() and not owner.samefile(own))


def may_replace(target: Path, source: Path, session: Session) -> bool:
    """A GeoPackage keeps its other layers, so only a word map that it has is asked about."""
    if target == source or not target.is_file():
        return True
    if any(result.file_of(layer) == target for layer in QgsProject.instance().mapLayers().values()):
        raise engine.EngineError(f"{target} holds another word map of this project. Choose another name.")
    if not QgsVectorLayer(f"{target}|layername={result.LAYER}").isValid():
        return True
    return ask(f"{target} has a word map{', with hand edits' * bool(session.edits_in(target))}. Replace it?")


def move(words: QgsVectorLayer, source: Path, target: Path, session: Session) -> None:
    """Copies a map, and lets its layers show the copy."""
    if words.isModified():
        raise engine.EngineError(f'"{words.name()}" has unsaved edits.')
    session.copy_map(source, target)
    words.rollBack()
    for layer in territories.layers_of(source, QgsProject.instance()):
        layer.setDataSource(f"{target}|layername={territories.LAYER}", layer.name(), "ogr", QgsDataProvider.ProviderOptions())
    words.setCustomProperty(result.FILE, str(target.resolve()))
    words.setCustomProperty(result.PROJECT, QgsProject.instance().fileName())
    words.setDataSource(f"{target}|layername={result.LAYER}", words.name(), "ogr", QgsDataProvider.ProviderOptions())
    QgsProject.instance().setDirty(True)
