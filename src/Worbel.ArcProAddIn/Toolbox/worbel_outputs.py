"""Checks the names of the outputs, and puts finished classes in their place: all of them or none."""
from __future__ import annotations

import json
import os
import re
import uuid
from pathlib import PureWindowsPath
from xml.etree import ElementTree

import arcpy

from worbel_engine import Cancelled, EngineError

NAMES = ("out_annotation", "out_rectangles", "out_territories")

_SETTINGS = "dqInfo/dataLineage/statement"
_RECORD = "dqInfo/dataLineage/prcStep/stepDesc"


def problem_with(path: str) -> str | None:
    """What is wrong with the path of an output, judged without opening anything."""
    parts = PureWindowsPath(path)
    if "%" in path:
        # A model fills in its variables only when it runs.
        return None
    if not any(folder.suffix.lower() in (".gdb", ".geodatabase", ".sde") for folder in parts.parents):
        return f"{path} is not in a geodatabase, and annotation can be stored nowhere else. Choose a name in a file geodatabase."
    if not re.fullmatch(r"[^\W\d_]\w*", parts.name.rpartition(".")[2]):
        return f"{parts.name} cannot name a feature class. Start with a letter, and use only letters, digits and underscores."
    return None


def owner_problem(path: str) -> str | None:
    """The refusal of an output that would replace data other than Worbel's."""
    if "%" in path or not arcpy.Exists(path) or "misrepresented" in (field.name.lower() for field in arcpy.ListFields(path)):
        return None
    return f"{path} was not made by Worbel, so it is not replaced. Choose another name, or delete it first."


def check(paths: list[str]) -> None:
    """Raises EngineError unless each output is free, or holds an earlier output that may be replaced."""
    for path in paths:
        if [other.lower() for other in paths].count(path.lower()) > 1:
            raise EngineError(f"Two outputs cannot both be {path}. Give them different names.")
        problem = problem_with(path) or owner_problem(path)
        if problem:
            raise EngineError(problem)
        if not arcpy.Exists(os.path.dirname(path)):
            raise EngineError(f"{os.path.dirname(path)} does not exist. Create it, or choose another place for the output.")
        if arcpy.Exists(path) and not arcpy.env.overwriteOutput:
            raise EngineError(f"{path} already exists. Choose another name, or allow geoprocessing tools to overwrite existing datasets.")


def publish(made: dict[str, str]) -> None:
    """Copies each class to the path that is its key. An earlier output is deleted only once every new one is in place."""
    def spare_name(path: str, use: str) -> str:
        return os.path.join(os.path.dirname(path), f"worbel_{use}_{uuid.uuid4().hex[:12]}")

    staged = {path: spare_name(path, "new") for path in made}
    earlier = {path: spare_name(path, "old") for path in made if arcpy.Exists(path)}
    renamed: list[tuple[str, str]] = []
    try:
        for path, source in made.items():
            arcpy.management.Copy(source, staged[path])
            arcpy.AlterAliasName(staged[path], os.path.basename(path).rpartition(".")[2])
        if arcpy.env.isCancelled:
            raise Cancelled()
        for old, new in [*earlier.items(), *((spare, path) for path, spare in staged.items())]:
            arcpy.management.Rename(old, new)
            renamed.append((old, new))
    except BaseException as error:
        stuck = [f" {old} is now named {new}." for old, new in reversed(renamed) if not _succeeds("Rename", new, old)]
        for spare in filter(arcpy.Exists, staged.values()):
            _discard(spare)
        if not isinstance(error, arcpy.ExecuteError):
            raise
        raise EngineError(
            f"The output cannot be written: {str(error).strip()} Save any edits and close whatever uses it, or choose another name."
            + "".join(stuck)) from error

    for spare in earlier.values():
        _discard(spare)


def describe(path: str, source: str, settings: dict[str, object], record: str) -> None:
    """Writes how a class was made into its metadata, in the form that the pane reads."""
    root = ElementTree.Element("metadata")
    for place, text in {
        "Esri/ArcGISFormat": "1.0",
        "dataIdInfo/idCitation/resTitle": os.path.basename(path),
        "dataIdInfo/idPurp": "A word map made by Worbel. Its lineage has the source and the settings.",
        _SETTINGS: json.dumps(settings, indent=2),
        _RECORD: json.dumps(record),
        "dqInfo/dataLineage/dataSource/srcDesc": source,
    }.items():
        element = root
        for tag in place.split("/"):
            found = element.find(tag)
            element = ElementTree.SubElement(element, tag) if found is None else found
        element.text = text
    try:
        metadata = arcpy.metadata.Metadata(path)
        metadata.xml = ElementTree.tostring(root, encoding="unicode")
        metadata.save()
    except (RuntimeError, OSError) as error:
        arcpy.AddWarning(f"{path} has no metadata, so a word that you delete from it will come back: {error}")


def record_of(path: str) -> str | None:
    """The record of the words that a class was made with, if its metadata has one."""
    record = _stored(path, _RECORD)
    return record if isinstance(record, str) else None


def classes_of(annotation: str) -> list[str]:
    """An earlier output's annotation, and that for each other scale that it was made with."""
    settings = _stored(annotation, _SETTINGS) if arcpy.Exists(annotation) else None
    scales = settings.get("scale") if isinstance(settings, dict) else None
    return [annotation, *(f"{annotation}_{scale:.0f}" for scale in (scales[1:] if isinstance(scales, list) else []))]


def _stored(path: str, place: str) -> object:
    try:
        return json.loads(ElementTree.fromstring(arcpy.metadata.Metadata(path).xml or "").findtext(place) or "null")
    except (RuntimeError, OSError, ValueError, ElementTree.ParseError):
        return None


def _discard(path: str) -> None:
    if not _succeeds("Delete", path):
        arcpy.AddWarning(f"{path} is no longer needed, but could not be deleted. Delete it later.")


def _succeeds(tool: str, *arguments: str) -> bool:
    try:
        getattr(arcpy.management, tool)(*arguments)
    except arcpy.ExecuteError:
        return False
    return True
