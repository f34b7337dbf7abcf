"""The algorithm's parameters, made from the list that it shares with the ArcGIS tool."""
from __future__ import annotations

from typing import Any, Dict

from qgis.core import (
    NULL, QgsProcessing, QgsProcessingContext, QgsProcessingFeatureSourceDefinition, QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs, QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum, QgsProcessingParameterExpression, QgsProcessingParameterExtent, QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField, QgsProcessingParameterFile, QgsProcessingParameterMultipleLayers, QgsProcessingParameterNumber,
    QgsProcessingParameters, QgsProcessingParameterString, QgsProcessingParameterVectorDestination,
)

from .hosts import options

Values = Dict[str, Any]

ALGORITHM = "worbel:makewordmap"
INPUT = "in_features"
OUTPUT = "out_rectangles"
OUTPUT_CAPTION = "Word map"
ONLY_LOCKED = "keep_only_locked"

# What ArcGIS has as environments.
ENVIRONMENTS = (options.ALL["map-crs"], options.ALL["extent"])

_MORE_HELP = {
    "field": "It may also be an expression. The words and their colours follow the layer's legend.",
    "scale": "Separate them with semicolons.",
    "map_crs": "Those of the kept labels and of the project come first, if they are projected.",
    "keep": "Changing a word locks it.",
}

_Source = QgsProcessing.SourceType


def definitions() -> list[QgsProcessingParameterDefinition]:
    points = QgsProcessingParameterFeatureSource(INPUT, "Input points", [_Source.TypeVectorAnyGeometry])
    points.setHelp("Points; or polygons, by area; or lines, by length. The filter is honoured, and the selection if you ask for that.")
    output = QgsProcessingParameterVectorDestination(OUTPUT, OUTPUT_CAPTION, _Source.TypeVectorPolygon)
    output.setHelp("A GeoPackage for the words and their territories, with their styles. Its other layers are left as they are.")
    only_locked = QgsProcessingParameterBoolean(ONLY_LOCKED, "Keep only the edited and locked labels", defaultValue=False)
    only_locked.setHelp("The others are laid out afresh.")
    only_locked.setFlags(only_locked.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return [points, *map(_define, (*options.FIRST, *ENVIRONMENTS)), output, only_locked, *map(_define, options.ADDED)]


def open_dialog(values: Values) -> None:
    # Processing is a plugin, and may be loaded after this one.
    import processing
    processing.execAlgorithmDialog(ALGORITHM, values)


def is_set(values: Values, name: str) -> bool:
    return values.get(name) not in (None, NULL, "", [])


def field_names(values: Values, name: str) -> list[str]:
    """The value of a parameter that takes several fields. A script may give them with semicolons between them."""
    value = values[name] if is_set(values, name) else []
    return [str(each) for each in value] if isinstance(value, list) else [each.strip() for each in str(value).split(";") if each.strip()]


def is_selection(value: object) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(value.selectedFeaturesOnly)


def plain_value(option: options.Option, definition: Any, values: Values, context: QgsProcessingContext) -> object:
    """The value of an option that goes to the engine as it is; None if it is left empty."""
    if not is_set(values, option.name):
        return None
    if option.kind == "numbers" and isinstance(values[option.name], list):
        return values[option.name]

    if option.kind in ("number", "whole") and isinstance(values[option.name], str):
        # QGIS would take text that it cannot read for 0. The engine refuses it.
        return values[option.name]

    read = {
        "number": QgsProcessingParameters.parameterAsDouble,
        "whole": QgsProcessingParameters.parameterAsInt,
        "switch": QgsProcessingParameters.parameterAsBoolean,
    }.get(option.kind, QgsProcessingParameters.parameterAsString)
    value = read(definition, values, context)
    return [part.strip() for part in value.split(";") if part.strip()] if option.kind == "numbers" else value


def _define(option: options.Option) -> QgsProcessingParameterDefinition:
    definition = _of_kind(option)
    definition.setHelp(f"{option.help} {_MORE_HELP.get(option.name, '')}".strip())
    if not option.is_basic and option.name != "keep":
        definition.setFlags(definition.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return definition


def _of_kind(option: options.Option) -> QgsProcessingParameterDefinition:
    named, kind = (option.name, option.caption), option.kind
    if kind == "field":
        return QgsProcessingParameterExpression(*named, parentLayerParameterName=INPUT, optional=True)
    if kind in ("number field", "number fields"):
        return QgsProcessingParameterField(
            *named, parentLayerParameterName=INPUT, type=QgsProcessingParameterField.DataType.Numeric,
            allowMultiple=kind == "number fields", optional=True)
    if kind in ("number", "whole"):
        types = QgsProcessingParameterNumber.Type
        number = QgsProcessingParameterNumber(*named, types.Integer if kind == "whole" else types.Double, optional=True, minValue=0)

        # A spin box takes its step from its range, so only a narrow one is given. The engine checks every range itself.
        number.setMaximum(option.most if option.most is not None and option.most < 10 else number.maximum())
        number.setMetadata({"widget_wrapper": {"decimals": 3 if kind == "number" else 0}})
        return number
    if kind == "choice":
        return QgsProcessingParameterEnum(*named, list(option.choices), optional=True, usesStaticStrings=True)
    if kind == "switch":
        return QgsProcessingParameterBoolean(*named, defaultValue=False)
    if kind in ("polygons", "table"):
        accepted = _Source.TypeVectorPolygon if kind == "polygons" else _Source.TypeVector
        return QgsProcessingParameterFeatureSource(*named, [accepted], optional=True)
    if kind == "layers":
        return QgsProcessingParameterMultipleLayers(*named, _Source.TypeVectorAnyGeometry, optional=True)
    if kind == "file":
        return QgsProcessingParameterFile(*named, fileFilter="JSON files (*.json)", optional=True)
    return {
        "text": QgsProcessingParameterString,
        "field text": QgsProcessingParameterString,
        "numbers": QgsProcessingParameterString,
        "system": QgsProcessingParameterCrs,
        "extent": QgsProcessingParameterExtent,
    }[kind](*named, optional=True)
