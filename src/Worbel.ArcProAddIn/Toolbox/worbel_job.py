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
import worbel_datums
import worbel_engine
import worbel_kept
import worbel_layers
import worbel_options
import worbel_outputs
import worbel_symbology
from worbel_engine import EngineError

ADD_IN = "{6f0b7c1e-52d4-4b0a-9c57-3e8a1d94b2f6}"

_USUAL_FONT = "Arial"
_WORDS = "words.anno"

# The settings that tell the engine of the exported files, and say nothing of the map.
_OF_THE_EXPORT = ("crs", "symbology", "avoid", "category-table", "within", "redo", "keep", "keep-only-locked")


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
    ids: list[int] = []

    def word(message: worbel_options.Message) -> str:
        return worbel_options.word(message, show=lambda value: worbel_options.name_file(value, folder), ids=ids)

    try:
        arcpy.SetProgressor("step", "Reading the layers", 0, 100, 1)
        system = _reading_system(values["in_features"])
        done = _lay_out(engine, values, system, folder, ids)
        arcpy.AddMessage(worbel_layers.describe_reading(values["in_features"], len(ids), done["messages"]))
        for warning in done["messages"]:
            # The engine's stand-in has the metrics of the usual font, but of no other.
            if warning["code"] != "font-not-installed":
                arcpy.AddWarning(word(warning))
            elif warning["values"][0].title() != _USUAL_FONT:
                raise EngineError(f'The font "{warning["values"][0]}" is not installed. Install it, or name another family.')

        described = json.loads((folder / _WORDS).read_text(encoding="utf-8"))
        settings = {key: value for key, value in done["settings"].items() if key not in _OF_THE_EXPORT}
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
            worbel_outputs.describe(path, source, {**settings, "field": values["field"], "weight": values["weight"]}, described["record"])
        for line in done["summary_messages"]:
            arcpy.AddMessage(word(line))

        derived = {name: done[name] for name, _ in worbel_options.COUNTS}
        if len(described["sets"]) > 1:
            derived["out_other_scales"] = ";".join(f"'{path}'" if " " in path else path for path in outputs[1:len(described["sets"])])
        renderers = {"out_rectangles": worbel_symbology.hollow(), "out_territories": worbel_symbology.tints(described["sets"][0]["legend"])}
        return derived, {name: renderer for name, renderer in renderers.items() if values[name]}
    except worbel_engine.Refusal as refusal:
        raise EngineError(word(refusal.message)) from None
    finally:
        # ArcGIS may hold a lock on the scratch geodatabase until it exits.
        shutil.rmtree(folder, ignore_errors=True)


def _reading_system(layer: Any) -> Any:
    own, wanted = arcpy.Describe(layer).spatialReference, arcpy.env.outputCoordinateSystem
    if own.type not in ("Projected", "Geographic"):
        raise EngineError("The input points have no coordinate system, so a scale has no meaning. Give them one with Define Projection.")
    if wanted is not None and wanted.type != "Projected":
        arcpy.AddWarning(f"The output coordinate system {wanted.name} is not used: annotation needs a projected one.")
        return own
    return own if wanted is None else wanted


def _extent(system: Any) -> dict[str, object]:
    # The environment may also hold a keyword, such as MAXOF, which for one input is its own extent.
    extent = arcpy.env.extent
    if not hasattr(extent, "XMin"):
        return {}
    if extent.spatialReference is not None and extent.spatialReference.type in ("Projected", "Geographic"):
        transformation = worbel_datums.transformation(extent.spatialReference, system, extent)
        extent = extent.projectAs(system, transformation)
    return {"extent": f"{extent.XMin!r},{extent.YMin!r},{extent.XMax!r},{extent.YMax!r}"}


def _lay_out(engine: Path, values: dict[str, Any], system: Any, folder: Path, ids: list[int]) -> dict[str, Any]:
    def show(fraction: float, step: str) -> None:
        arcpy.SetProgressorLabel(step)
        arcpy.SetProgressorPosition(round(100 * fraction))

    with worbel_engine.Server(engine) as server:
        server.start()
        settings = {
            **worbel_options.given(values),
            **_extent(system),
            **worbel_layers.export(values, system, folder, ids),
            **worbel_kept.export(values["keep"], values["out_annotation"], system, folder / "keep.anno"),
        }
        return server.ask({
            "input": str(folder / worbel_layers.POINTS),
            "outputs": [str(folder / _WORDS)],
            "gis": True,
            "settings_file": values["settings"] or None,
            "settings": settings,
            "defaults": {"font": _USUAL_FONT, "scale": arcpy.env.referenceScale or None},
        }, show, lambda: bool(arcpy.env.isCancelled))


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
