"""Turns the engine's annotation descriptions into feature classes in a scratch geodatabase."""
from __future__ import annotations

import shutil
import uuid
from contextlib import suppress
from pathlib import Path
from typing import Any, Iterator, Sequence

import arcpy

from worbel_engine import Cancelled, EngineError

_BLANK_PROJECT = Path("Resources", "ArcToolBox", "Services", "routingservices", "data", "Blank.aprx")
_PLACED = 0
_WHITE = (255, 255, 255)
_PLAIN = {"height": 10, "colour": (0, 0, 0), "letter_spacing": 0, "ligatures": True, "foot": None}


class Scratch:
    """Makes classes in one coordinate system, each in a geodatabase of its own, and returns their paths."""

    def __init__(self, folder: Path, system: Any) -> None:
        self._folder = folder
        self._system = system
        self._count = 0

    def annotation(self, words: dict[str, Any], fields: list[dict[str, Any]]) -> str:
        path = self._seeded_annotation(words)
        with arcpy.da.SearchCursor(path, ["AnnotationClassID", "ANNO@"]) as cursor:
            seeds = [(class_id, seed.getGraphic("V3").symbol.symbolName) for class_id, seed in cursor]
        if not seeds:
            raise EngineError("ArcGIS made an annotation class without its first label. Use the Word Map pane, and report this.")

        class_id, symbol_name = seeds[0]
        arcpy.management.DeleteRows(path)
        _fill(path, ["ANNO@", "AnnotationClassID", "Status"], fields, (
            [self._text(text, words, symbol_name), class_id, _PLACED, *text["values"]] for text in words["texts"]))
        return path

    def rectangles(self, sets: list[dict[str, Any]], fields: list[dict[str, Any]]) -> str:
        path = self._new_class("rectangles", "POLYGON")
        rectangles = (rectangle for words in sets for rectangle in words["rectangles"])
        _fill(path, ["SHAPE@"], fields, ([self._polygon(rectangle["corners"]), *rectangle["values"]] for rectangle in rectangles))
        return path

    def territories(self, words: dict[str, Any], fields: list[dict[str, Any]]) -> str:
        path = self._new_class("territories", "POLYGON")
        _fill(path, ["SHAPE@"], fields, ([arcpy.FromWKT(area["wkt"], self._system), *area["values"]] for area in words["territories"]))
        return path

    def _seeded_annotation(self, words: dict[str, Any]) -> str:
        # The conversion needs a map. The open project is the documented place for one, and a script outside Pro has none.
        blank = Path(arcpy.GetInstallInfo()["InstallDir"]) / _BLANK_PROJECT
        try:
            return self._converted(arcpy.mp.ArcGISProject("CURRENT"), words)
        except (OSError, RuntimeError, arcpy.ExecuteError) as error:
            if not blank.is_file():
                if not isinstance(error, OSError):
                    raise
                raise EngineError(f"Annotation needs a project, and there is no {blank}. Run the tool inside ArcGIS Pro.") from error
        return self._converted(arcpy.mp.ArcGISProject(str(shutil.copyfile(blank, self._folder / f"blank{self._count}.aprx"))), words)

    def _converted(self, project: Any, words: dict[str, Any]) -> str:
        # No tool creates an empty annotation class, so the label of one point is converted into one.
        seed = self._new_class("seed", "POINT")
        _fill(seed, ["SHAPE@XY"], [{"name": "name", "type": "text", "length": 1}], iter([[tuple(words["centre"]), "x"]]))
        geodatabase, group = str(Path(seed).parent), f"worbel_{uuid.uuid4().hex[:12]}"
        map_ = project.createMap("Worbel scratch", "MAP")
        try:
            map_.spatialReference = self._system
            map_.referenceScale = words["scale"]
            layer = map_.addDataFromPath(seed)
            layer.showLabels = True
            definition = layer.getDefinition("V3")
            labels = definition.labelClasses[0]
            labels.name, labels.expressionEngine, labels.expression = "Words", "Arcade", "$feature.name"
            labels.minimumScale, labels.maximumScale = words["scale_to"], words["scale_from"]
            labels.textSymbol.symbol = _text_symbol(words, {**words, **_PLAIN})
            layer.setDefinition(definition)
            arcpy.cartography.ConvertLabelsToAnnotation(
                input_map=map_, conversion_scale=words["scale"], output_geodatabase=geodatabase, anno_suffix="Anno",
                extent=arcpy.Extent(*words["frame"], spatial_reference=self._system), generate_unplaced="GENERATE_UNPLACED",
                require_symbol_id="NO_REQUIRE_ID", feature_linked="STANDARD", output_group_layer=group, which_layers="SINGLE_LAYER",
                single_layer=layer)
        finally:
            # The group layer would last as long as Pro, and lock the scratch geodatabase.
            with suppress(arcpy.ExecuteError):
                arcpy.management.Delete(group)
            project.deleteItem(map_)

        with arcpy.EnvManager(workspace=geodatabase):
            made = arcpy.ListFeatureClasses(feature_type="Annotation")
        if not made:
            raise EngineError("ArcGIS's Convert Labels To Annotation made no class. Use the Word Map pane, and report this.")
        return str(Path(geodatabase, made[0]))

    def _new_class(self, name: str, geometry_type: str) -> str:
        self._count += 1
        geodatabase = self._folder / f"scratch{self._count}.gdb"
        arcpy.management.CreateFileGDB(str(self._folder), geodatabase.name)
        arcpy.management.CreateFeatureclass(str(geodatabase), name, geometry_type, spatial_reference=self._system)
        return str(geodatabase / name)

    def _text(self, text: dict[str, Any], words: dict[str, Any], symbol_name: str) -> Any:
        graphic = _cim(
            "CIMTextGraphic", text=text["text"], shape=arcpy.Polyline(_array(_pairs(text["baseline"])), self._system),
            symbol=_cim("CIMSymbolReference", symbol=_text_symbol(words, text), symbolName=symbol_name))
        if text["foot"]:
            graphic.leaders = [_cim("CIMLeaderPoint", point=arcpy.PointGeometry(arcpy.Point(*text["foot"]), self._system))]
        annotation = arcpy.Annotation()
        annotation.setGraphic(graphic)
        return annotation

    def _polygon(self, numbers: list[float]) -> Any:
        # The engine's corners run anticlockwise, and an outer ring runs clockwise in ArcGIS.
        corners = _pairs(numbers)
        return arcpy.Polygon(_array([corners[0], *reversed(corners)]), self._system)


def _fill(path: str, built_in: list[str], fields: list[dict[str, Any]], rows: Iterator[list[Any]]) -> None:
    for field in fields:
        arcpy.management.AddField(path, field["name"], field["type"].upper(), field_length=field["length"])
    with arcpy.da.InsertCursor(path, [*built_in, *(field["name"] for field in fields)]) as cursor:
        for row in rows:
            if arcpy.env.isCancelled:
                raise Cancelled()
            cursor.insertRow(row)


def _pairs(numbers: list[float]) -> list[tuple[float, float]]:
    return list(zip(numbers[::2], numbers[1::2]))


def _array(corners: list[tuple[float, float]]) -> Any:
    return arcpy.Array([arcpy.Point(x, y) for x, y in corners])


def _text_symbol(words: dict[str, Any], text: dict[str, Any]) -> Any:
    # Whatever changes a word's width is set to what the engine measured with.
    return _cim(
        "CIMTextSymbol", fontFamilyName=text["font"], fontStyleName=text["font_style"], height=text["height"],
        symbol=_fill_symbol(text["colour"]), horizontalAlignment="Center", verticalAlignment="Baseline", kerning=True,
        ligatures=text["ligatures"], letterWidth=100, wordSpacing=100, letterSpacing=text["letter_spacing"], flipAngle=0,
        extrapolateBaselines=True, haloSize=words["halo"], haloSymbol=_fill_symbol(_WHITE) if words["halo"] else None,
        callout=_leader(words["leader_width"], text["colour"]) if text["foot"] else None)


def _leader(width: float, rgb: Sequence[int]) -> Any:
    # Pro draws it from the text to the graphic's leader point, wherever the text is moved to.
    line = _cim("CIMLineSymbol", symbolLayers=[_cim("CIMSolidStroke", enable=True, width=width, color=_colour(rgb))])
    return _cim("CIMSimpleLineCallout", lineSymbol=line, autoSnap=True, leaderTolerance=0)


def _fill_symbol(rgb: Sequence[int]) -> Any:
    return _cim("CIMPolygonSymbol", symbolLayers=[_cim("CIMSolidFill", enable=True, color=_colour(rgb))])


def _colour(rgb: Sequence[int]) -> Any:
    return _cim("CIMRGBColor", values=[*rgb, 100])


def _cim(class_name: str, **members: Any) -> Any:
    made = arcpy.cim.CreateCIMObjectFromClassName(class_name, "V3")
    for name, value in members.items():
        setattr(made, name, value)
    return made
