"""Worbel's geoprocessing toolbox: the parameters of its tool, and their validation."""
from __future__ import annotations

import os
import sys
from typing import Any

import arcpy

FOLDER = os.path.dirname(os.path.abspath(__file__))
if FOLDER not in sys.path:
    sys.path.insert(0, FOLDER)

import worbel_engine  # noqa: E402
import worbel_job  # noqa: E402
import worbel_options  # noqa: E402
import worbel_outputs  # noqa: E402

# The data type and the filter for each kind of option.
KINDS: dict[str, tuple[str, list[str]]] = {
    "field": ("Field", ["Text", "Short", "Long", "BigInteger", "Double"]),
    "number field": ("Field", ["Short", "Long", "BigInteger", "Float", "Double"]),
    "number fields": ("Field", ["Short", "Long", "BigInteger", "Float", "Double"]),
    "field text": ("GPString", []),
    "text": ("GPString", []),
    "number": ("GPDouble", []),
    "numbers": ("GPDouble", []),
    "whole": ("GPLong", []),
    "choice": ("GPString", []),
    "switch": ("GPBoolean", []),
    "polygons": ("GPFeatureLayer", ["Polygon"]),
    "layers": ("GPFeatureLayer", ["Point", "Multipoint", "Polyline", "Polygon"]),
    "table": ("GPTableView", []),
    "file": ("DEFile", ["json"]),
}

# An annotation layer is no feature layer. Types that are combined take no filter, so updateMessages checks the shape.
KEEP_TYPES = ["GPFeatureLayer", "GPAnnotationLayer", "DEFeatureClass"]


class Toolbox:
    def __init__(self) -> None:
        self.label = "Worbel"
        self.alias = "worbel"
        self.tools = [MakeWordMap]


class MakeWordMap:
    def __init__(self) -> None:
        self.label = "Make Word Map"
        self.description = "Replaces categorical points with annotation: the category names, fitted to where their points lie."

    def getParameterInfo(self) -> list[Any]:
        points = _parameter("in_features", "Input points", "GPFeatureLayer", "Required", "Input")
        points.filter.list = KINDS["layers"][1]
        annotation = _parameter("out_annotation", "Output annotation", "DEFeatureClass", "Required", "Output")
        annotation.schema.featureTypeRule = "AsSpecified"
        annotation.schema.featureType = "Annotation"
        field, *options = map(_from_option, worbel_options.FIRST)
        return [
            points, field, annotation, _polygons("out_rectangles", "Output rectangles"), *options,
            *(_parameter(name, caption, "GPLong", "Derived", "Output") for name, caption in worbel_options.COUNTS),
            _parameter("out_other_scales", "Annotation for the other scales", "DEFeatureClass", "Derived", "Output", multiValue=True),
            _polygons("out_territories", "Output territories"),
            *map(_from_option, worbel_options.ADDED),
        ]

    def updateMessages(self, parameters: list[Any]) -> None:
        # In a model the data may not exist yet, so the run checks the rest.
        named = {parameter.name: parameter for parameter in parameters}
        inputs = [named[name].value for name in ("keep", "redo") if _exists(named[name])]
        for output in (named[name] for name in worbel_outputs.NAMES if named[name].valueAsText):
            # Pro may delete an output before the tool starts, so what must not be lost is refused here.
            problem = worbel_outputs.problem_with(output.valueAsText) or worbel_outputs.owner_problem(output.valueAsText)
            if output.valueAsText.lower() in (arcpy.Describe(layer).catalogPath.lower() for layer in inputs):
                problem = "These are the labels to keep or to lay out again. Write the new ones under another name."
            if problem:
                output.setErrorMessage(problem)
            elif output.name == "out_annotation" and arcpy.env.overwriteOutput and arcpy.Exists(output.valueAsText):
                output.setWarningMessage(
                    "Pro may delete this earlier output before the tool starts, and your edits of its words with it. "
                    f'To be sure of keeping them, choose it as "{named["keep"].displayName}", and write under new names.')
        if _exists(named["keep"]) and arcpy.Describe(named["keep"].value).shapeType != "Polygon":
            named["keep"].setErrorMessage("Choose the annotation of an earlier run, or its rectangles.")
        for least, most in (("min_font", "max_font"), ("aspect_min", "aspect_max")):
            if None not in (named[least].value, named[most].value) and named[least].value > named[most].value:
                named[most].setErrorMessage(f'This is below "{named[least].displayName}". Raise this or lower that.')
        if any(scale <= 0 for scale in named["scale"].values or [] if scale is not None):
            named["scale"].setErrorMessage("A scale is a denominator above 0, such as 25000.")

    def execute(self, parameters: list[Any], messages: Any) -> None:
        named = {parameter.name: parameter for parameter in parameters}
        was_automatic, arcpy.env.autoCancelling = arcpy.env.autoCancelling, False
        try:
            values = {name: _value(parameter) for name, parameter in named.items() if parameter.parameterType != "Derived"}
            derived, renderers = worbel_job.run(values)
        except worbel_engine.Cancelled:
            arcpy.AddWarning("Cancelled. Nothing was written.")
            return
        except worbel_engine.EngineError as error:
            arcpy.AddError(str(error))
            raise arcpy.ExecuteError from None
        except (arcpy.ExecuteError, RuntimeError, OSError) as error:
            arcpy.AddError(f"Nothing was written, as data could not be read or stored: {str(error).strip()} Check the layers and the disk.")
            raise arcpy.ExecuteError from error
        finally:
            arcpy.env.autoCancelling = was_automatic
            arcpy.ResetProgressor()
        for name, value in derived.items():
            named[name].value = value
        for name, renderer in renderers.items():
            arcpy.SetParameterSymbology(list(named).index(name), renderer)


def _parameter(name: str, caption: str, datatype: str | list[str], need: str, direction: str, **more: Any) -> Any:
    return arcpy.Parameter(name=name, displayName=caption, datatype=datatype, parameterType=need, direction=direction, **more)


def _polygons(name: str, caption: str) -> Any:
    parameter = _parameter(name, caption, "DEFeatureClass", "Optional", "Output")
    parameter.schema.geometryTypeRule, parameter.schema.geometryType = "AsSpecified", "Polygon"
    return parameter


def _from_option(option: worbel_options.Option) -> Any:
    if option.name == "keep":
        return _parameter(option.name, option.caption, KEEP_TYPES, "Optional", "Input", category=option.group)
    datatype, allowed = KINDS[option.kind]
    parameter = _parameter(
        option.name, option.caption, datatype, "Required" if option.name == "field" else "Optional", "Input",
        category=None if option.is_basic else option.group, multiValue=option.kind in ("numbers", "number fields", "layers"))
    if datatype == "Field":
        parameter.parameterDependencies = ["in_features"]
    if option.choices:
        parameter.filter.type, parameter.filter.list = "ValueList", list(option.choices)
    elif option.least is not None and option.most is not None:
        number = int if option.kind == "whole" else float
        parameter.filter.type, parameter.filter.list = "Range", [number(option.least), number(option.most)]
    elif allowed:
        parameter.filter.list = allowed
    return parameter


def _exists(parameter: Any) -> bool:
    return bool(parameter.valueAsText and arcpy.Exists(parameter.value))


def _value(parameter: Any) -> Any:
    if parameter.multiValue:
        return [value if _is_usable(value) else str(value) for value in parameter.values or [] if value is not None]
    return parameter.value if _is_usable(parameter.value) else parameter.valueAsText


def _is_usable(value: Any) -> bool:
    # A layer stays an object, as its name may not be unique in the map.
    return isinstance(value, (int, float)) or hasattr(value, "isFeatureLayer")
