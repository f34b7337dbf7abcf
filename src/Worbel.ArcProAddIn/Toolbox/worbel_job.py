"""One run of the tool: hand the layers to the engine as files, and write the annotation that it describes."""
from __future__ import annotations

import json
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

import arcpy

import worbel_annotation
import worbel_engine
import worbel_layers
import worbel_options
import worbel_outputs
import worbel_symbology
from worbel_engine import EngineError

ADD_IN = "{6f0b7c1e-52d4-4b0a-9c57-3e8a1d94b2f6}"

_USUAL_FONT = "Arial"

# The engine's own font, which it takes for one that is missing. It has Arial's metrics.
_STAND_IN_FONT = "Liberation Sans"


def unpacked(*parts: str) -> Path:
    """A folder that Pro unpacks add-ins into. The toolbox goes under Toolboxes, and the engine under AssemblyCache."""
    return Path(os.environ.get("LOCALAPPDATA", Path.home()), "ESRI", "ArcGISPro", *parts)


def run(values: dict[str, Any]) -> tuple[dict[str, Any], dict[str, str]]:
    """Takes the parameters' values by name, and returns those of the derived ones, and the symbology of the outputs."""
    if not hasattr(arcpy.Annotation, "setGraphic"):
        raise EngineError("This tool needs ArcGIS Pro 3.4 or later, whose Python can write annotation. Update, or use the Word Map pane.")
    worbel_outputs.check([values[name] for name in worbel_outputs.NAMES if values[name]])
    engine = worbel_engine.find(Path(__file__).parent, unpacked("AssemblyCache", ADD_IN))
    folder = Path(tempfile.mkdtemp(prefix="worbel-"))
    try:
        arcpy.SetProgressor("step", "Reading the layers", 0, 100, 1)
        system = _reading_system(values["in_features"])
        settings = {**_settings(values), **_extent(system)}
        described, report = _lay_out(engine, {**settings, **worbel_layers.export(values, system, folder)}, folder)
        if system.type == "Geographic":
            # The metadata gives an extent only in the words' own system.
            settings.pop("extent", None)
            system = arcpy.SpatialReference(text=described["crs"])
            arcpy.AddWarning(
                f"The points are in longitude and latitude, so the words are laid out and stored in {system.name}. "
                "View them in that system, or set the Output Coordinate System environment to the map's projected one.")

        arcpy.SetProgressorLabel("Writing the annotation")
        outputs = _write(described, system, values, folder)
        source = getattr(values["in_features"], "name", values["in_features"])
        for path in outputs:
            worbel_outputs.describe(path, source, {**settings, "field": values["field"], "weight": values["weight"]})
        for line in report["summary_messages"]:
            arcpy.AddMessage(_word(line, folder))

        derived = {name: report[name] for name, _ in worbel_options.COUNTS}
        if len(described["sets"]) > 1:
            derived["out_other_scales"] = ";".join(f"'{path}'" if " " in path else path for path in outputs[1:len(described["sets"])])
        renderers = {"out_rectangles": worbel_symbology.hollow(), "out_territories": worbel_symbology.tints(described["sets"][0]["legend"])}
        return derived, {name: renderer for name, renderer in renderers.items() if values[name]}
    except worbel_engine.Refusal as refusal:
        raise EngineError(_word(refusal.message, folder)) from None
    finally:
        # ArcGIS may hold a lock on the scratch geodatabase until it exits.
        shutil.rmtree(folder, ignore_errors=True)


def _word(message: worbel_options.Message, folder: Path) -> str:
    return worbel_options.word(message, show=lambda value: worbel_options.name_file(value, folder))


def _reading_system(layer: Any) -> Any:
    own, wanted = arcpy.Describe(layer).spatialReference, arcpy.env.outputCoordinateSystem
    if own.type not in ("Projected", "Geographic"):
        raise EngineError("The input points have no coordinate system, so a scale has no meaning. Give them one with Define Projection.")
    if wanted is not None and wanted.type != "Projected":
        arcpy.AddWarning(f"The output coordinate system {wanted.name} is not used: annotation needs a projected one.")
        return own
    if wanted is not None and wanted.GCS.name != own.GCS.name:
        arcpy.AddWarning(
            f"The input is on {own.GCS.name} and the output on {wanted.GCS.name}. Worbel applies no transformation, so the words "
            "may lie some hundred metres from the points. If that shows, use Project on the layer first.")
    return own if wanted is None else wanted


def _extent(system: Any) -> dict[str, object]:
    # The environment may also hold a keyword, such as MAXOF, which for one input is its own extent.
    extent = arcpy.env.extent
    if not hasattr(extent, "XMin"):
        return {}
    if extent.spatialReference is not None and extent.spatialReference.type in ("Projected", "Geographic"):
        extent = extent.projectAs(system)
    return {"extent": f"{extent.XMin!r},{extent.YMin!r},{extent.XMax!r},{extent.YMax!r}"}


def _settings(values: dict[str, Any]) -> dict[str, object]:
    try:
        settings, warnings = worbel_options.merge_settings(values["settings"], values)
    except ValueError as error:
        raise EngineError(str(error)) from error
    for warning in warnings:
        arcpy.AddWarning(warning)

    font = settings["font"] = str(settings.get("font") or _USUAL_FONT)
    if font.lower().endswith((".ttf", ".otf", ".ttc")):
        raise EngineError(f"ArcGIS draws only installed fonts. Install {font}, and give the name of its family.")
    if not settings.get("scale") and arcpy.env.referenceScale:
        settings["scale"] = arcpy.env.referenceScale
    return settings


def _lay_out(engine: Path, settings: dict[str, object], folder: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    def show(fraction: float, step: str) -> None:
        arcpy.SetProgressorLabel(step)
        arcpy.SetProgressorPosition(round(100 * fraction))

    settings_file, words, report = folder / "settings.json", folder / "words.anno", folder / "report.json"
    settings_file.write_text(json.dumps(settings), encoding="utf-8")
    arguments = ["label", folder / worbel_layers.POINTS, "--settings", settings_file, "-o", words, "--report", report]
    worbel_engine.run(engine, [*map(str, arguments), "--progress", "json"], show, lambda: bool(arcpy.env.isCancelled))
    described = json.loads(words.read_text(encoding="utf-8"))
    if described["sets"][0]["font"] == _STAND_IN_FONT and str(settings["font"]).title() not in (_USUAL_FONT, _STAND_IN_FONT):
        raise EngineError(f'The font "{settings["font"]}" is not installed. Install it, or name another family.')
    counts = json.loads(report.read_text(encoding="utf-8"))
    for warning in counts["messages"]:
        arcpy.AddWarning(_word(warning, folder))
    return described, counts


def _write(described: dict[str, Any], system: Any, values: dict[str, Any], folder: Path) -> list[str]:
    """Returns the paths of the classes, the annotation first."""
    annotation, rectangles, territories = (values[name] for name in worbel_outputs.NAMES)
    sets = {annotation + words["suffix"]: words for words in described["sets"]}
    worbel_outputs.check([*sets, *filter(None, [rectangles, territories])])

    # The caller's environments are already accounted for, and must not clip or project the classes again.
    with arcpy.EnvManager(outputCoordinateSystem=None, extent=None, referenceScale=None, addOutputsToMap=False):
        scratch = worbel_annotation.Scratch(folder, system)
        made = {path: scratch.annotation(words, described["text_fields"]) for path, words in sets.items()}
        if rectangles:
            made[rectangles] = scratch.rectangles(described["sets"], described["rectangle_fields"])
        if territories:
            made[territories] = scratch.territories(described["sets"][0], described["territory_fields"])
        worbel_outputs.publish(made)
    return list(made)
