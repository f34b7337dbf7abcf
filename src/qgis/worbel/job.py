"""One run: hand the layers to the engine as files, and let it write the GeoPackage."""
from __future__ import annotations

import json
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsVectorLayer, QgsVectorLayerFeatureSource,
)

from . import cancelling, categories, editing, installing, messages, result
from .export import Export
from .hosts import caption, engine, options
from .parameters import INPUT, ONLY_LOCKED, Values, is_set, plain_value
from .symbology import Symbology


class Job:
    """Made on the thread that owns the layers, where it takes all that it needs from them. It can then run on another."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, values: Values, context: QgsProcessingContext) -> None:
        def source(name: str) -> QgsProcessingFeatureSource | None:
            found = algorithm.parameterAsSource(values, name, context)
            if found is None and (name == INPUT or is_set(values, name)):
                raise QgsProcessingException(algorithm.invalidSourceError(values, name))
            return found

        def layer(name: str) -> QgsVectorLayer | None:
            value = values.get(name)
            value = value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
            return algorithm.parameterAsVectorLayer({name: value}, name, context)

        self.cures: dict[str, Values] = {}
        self._engine = installing.find()
        self._points: QgsProcessingFeatureSource = source(INPUT)
        self._within, self._keep, self._table = source("within"), source("keep"), source("category_table")
        self._redo = source("redo")
        self._avoid = [(QgsVectorLayerFeatureSource(each), each.crs()) for each in algorithm.parameterAsLayerList(values, "avoid", context)]
        self.edits = editing.Edits(layer("keep"))
        self._is_only_locked = algorithm.parameterAsBoolean(values, ONLY_LOCKED, context)

        points_layer = layer(INPUT)
        self.points_id = "" if points_layer is None else points_layer.id()
        self._expression = categories.expression_of(algorithm.parameterAsExpression(values, "field", context), self._points.fields())
        category = self._expression.rootNode().name() if self._expression.isField() else self._expression.expression()
        self.title = f"{self._points.sourceName()} by {category}"
        self._scope = algorithm.createExpressionContext(values, context, self._points)
        self._symbology = Symbology(points_layer, self._expression, self._scope)
        self._weight = algorithm.parameterAsString(values, "weight", context)
        if self._weight and self._points.fields().lookupField(self._weight) < 0:
            raise engine.EngineError(f'{caption("weight")} names "{self._weight}", which the input lacks. Choose a numeric field.')

        wanted = algorithm.parameterAsCrs(values, "map_crs", context)
        self._system = self._choose_system(wanted, self._keep, context)
        plain = {each.name: plain_value(each, algorithm.parameterDefinition(each.name), values, context) for each in options.PLAIN}
        self._settings, self._warnings = _merge(algorithm.parameterAsFile(values, "settings", context), plain)
        self._area = None
        if is_set(values, "extent") and self._choose_system(wanted, None, context).isGeographic() and not self._system.isGeographic():
            # In degrees an extent only selects the points, as it did when the kept labels were made.
            self._area = algorithm.parameterAsExtent(values, "extent", context, self._points.sourceCrs())
        elif is_set(values, "extent"):
            box = algorithm.parameterAsExtent(values, "extent", context, self._system)
            self._settings["extent"] = f"{box.xMinimum()!r},{box.yMinimum()!r},{box.xMaximum()!r},{box.yMaximum()!r}"

    def run(self, output: result.Result, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, int]:
        """Returns the counts. Raises Cancelled, or QgsProcessingException with a message for the user."""
        with tempfile.TemporaryDirectory(prefix="worbel-") as name:
            folder = Path(name)
            wording = messages.Wording(folder, self._system)
            try:
                report = self._lay_out(output.path, folder, context, feedback)
                self.edits.apply(output.source, context.transformContext())
            except engine.EngineError as error:
                raise QgsProcessingException(wording.text(error.message) if isinstance(error, engine.Refusal) else str(error)) from None
            except OSError as error:
                raise QgsProcessingException(f"Cannot use {folder}: {error.strerror}. Free some space on that disk.") from None

        # Making the same map again replaces nothing that the user would miss.
        warnings = [message for message in report["messages"] if message["code"] != "map-replaced" or not output.holds(self.title)]
        for warning in (*self._warnings, *map(wording.text, warnings)):
            feedback.pushWarning(warning)
        for line in report["summary_messages"]:
            feedback.pushInfo(wording.text(line))
        self.cures = wording.cures([*report["messages"], *report["summary_messages"]])
        return {name: report[name] for name, _ in options.COUNTS}

    def _choose_system(
        self, wanted: QgsCoordinateReferenceSystem, kept: QgsProcessingFeatureSource | None, context: QgsProcessingContext
    ) -> QgsCoordinateReferenceSystem:
        """The system that the engine is given. For longitude and latitude, it picks an equal-area one to lay out in."""
        own = self._points.sourceCrs()
        if wanted.isValid() and wanted.isGeographic():
            raise engine.EngineError(
                f"{caption('map-crs')} is in degrees, which would distort the words. Choose a projected one, or leave it empty.")
        if not own.isValid():
            if wanted.isValid():
                raise engine.EngineError(
                    f"The input has no coordinate system. Set one in its properties, or leave {caption('map-crs')} empty.")
            return own

        project = context.project()
        systems = (wanted, None if kept is None else kept.sourceCrs(), None if project is None else project.crs(), own)
        projected = (system for system in systems if system is not None and system.isValid() and not system.isGeographic())
        return next(projected, QgsCoordinateReferenceSystem("EPSG:4326"))

    def _lay_out(self, output: str, folder: Path, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        step = "Reading the layers"
        feedback.setProgressText(step)

        def show(fraction: float, now: str) -> None:
            nonlocal step
            feedback.setProgress(100 * fraction)
            if now != step:
                step = now
                feedback.setProgressText(step)

        if not self._system.isValid():
            feedback.pushWarning("The input has no coordinate system, so its units are taken as metres. Set one in its properties.")
        export = Export(folder, self._system, context, feedback)
        points = export.points(self._points, self._expression, self._scope, self._weight, self._symbology, self._area)
        settings, report = folder / "settings.json", folder / "report.json"
        settings.write_text(json.dumps({**self._settings, **self._data_settings(export)}), encoding="utf-8")
        arguments = ["label", points, "--settings", str(settings), "--report", str(report), f"--output={output}", "--progress", "json"]
        engine.run(self._engine, arguments, show, lambda: cancelling.is_asked(feedback))
        if not report.is_file():
            raise engine.EngineError(f"{self._engine} made no word map. Install Worbel's package for this platform again.")
        return dict(json.loads(report.read_text(encoding="utf-8")))

    def _data_settings(self, export: Export) -> dict[str, object]:
        def polygons(name: str, source: QgsProcessingFeatureSource | None) -> str | None:
            path = None if source is None else export.shapes(name, [(source, source.sourceCrs())])
            if path is None and source is not None:
                raise engine.EngineError(f"{caption(name)} has no polygon. Check its selection and its filter.")
            return path

        return {
            "field": "category",
            "weight": "weight" if self._weight else None,
            "crs": _describe(self._system),
            "within": polygons("within", self._within),
            "redo": polygons("redo", self._redo),
            "avoid": export.shapes("avoid", self._avoid),
            "keep": None if self._keep is None else export.kept(self._keep, self.edits, self._is_only_locked),
            "category_table": None if self._table is None else export.styles(self._table),
            "symbology": export.symbology(self._symbology),
        }


def _merge(path: str, plain: dict[str, object]) -> tuple[dict[str, object], list[str]]:
    try:
        settings, warnings = options.merge_settings(path, plain)
    except ValueError as error:
        raise engine.EngineError(str(error)) from error
    if Path(str(settings.get("font", ""))).suffix.lower() in (".ttf", ".otf", ".ttc"):
        raise engine.EngineError(f"QGIS draws only installed fonts. Install {settings['font']}, and give the name of its family.")
    return settings, warnings


def _describe(system: QgsCoordinateReferenceSystem) -> str:
    # A GeoPackage wants version 1 of WKT, which cannot express every system.
    return str(system.toWkt() or system.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)) if system.isValid() else "none"
