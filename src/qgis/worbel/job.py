"""One run: hand the layers to the engine as files, and let it write the GeoPackage."""
from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsExpression, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException,
    QgsProcessingFeatureSource, QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsRectangle, QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from . import cancelling, categories, installing, messages, replacing, result
from .borrowing import Loan
from .export import Export, Points
from .hosts import Columns, caption, engine, options
from .parameters import INPUT, ONLY_LOCKED, Values, field_names, is_selection, is_set, plain_value
from .report import NOTE, WARNING, Line, Report
from .session import Errand, Session, depends_on_feature_alone
from .symbology import Symbology


class Job:
    """Made on the thread that owns the layers, where it takes all that it needs from them. It can then run on another."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, values: Values, context: QgsProcessingContext, errand: Errand | None) -> None:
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
        installing.find()
        self._points: QgsProcessingFeatureSource = source(INPUT)
        self._within, self._keep, self._table = source("within"), source("keep"), source("category_table")
        self._redo = source("redo")
        self._avoid = [(QgsVectorLayerFeatureSource(each), each.crs()) for each in algorithm.parameterAsLayerList(values, "avoid", context)]
        self._record = _file_of_whole(layer("keep"), values.get("keep"))
        self.kept_file = None if self._record is None else Path(self._record.split("|")[0]).resolve()

        points_layer = layer(INPUT)
        self._loan = Loan(map(layer, (INPUT, "within", "keep", "category_table", "redo")))
        self.points_id = "" if points_layer is None else points_layer.id()
        self.selection = points_layer.selectedFeatureIds() if points_layer is not None and is_selection(values.get(INPUT)) else []
        counts = field_names(values, "counts")

        # Columns of counts take the place of the category, which is then empty.
        text = "''" if counts else algorithm.parameterAsExpression(values, "field", context)
        self._expression = categories.expression_of(text, self._points.fields())
        category = self._expression.rootNode().name() if self._expression.isField() else self._expression.expression()
        self.title = f"{self._points.sourceName()} by {', '.join(counts) or category}"
        self._scope = algorithm.createExpressionContext(values, context, self._points)
        self._symbology = Symbology(points_layer, self._expression, self._scope)
        self._weight = algorithm.parameterAsString(values, "weight", context)
        if self._weight and self._points.fields().lookupField(self._weight) < 0:
            raise engine.EngineError(f'{caption("weight")} names "{self._weight}", which the input lacks. Choose a numeric field.')

        wanted = algorithm.parameterAsCrs(values, "map_crs", context)
        has_extent = is_set(values, "extent")
        of_extent = algorithm.parameterAsExtentCrs(values, "extent", context) if has_extent else QgsCoordinateReferenceSystem()
        self._system = self._choose_system(wanted, of_extent, context)
        plain = {each.name: plain_value(each, algorithm.parameterDefinition(each.name), values, context) for each in options.PLAIN}
        self._settings = {**options.given(plain), ONLY_LOCKED: algorithm.parameterAsBoolean(values, ONLY_LOCKED, context)}
        self._columns = Columns(self._points.fields().names(), self._settings, counts, bool(self._weight))
        self._settings_file = algorithm.parameterAsFile(values, "settings", context) or None
        if has_extent:
            box = algorithm.parameterAsExtent(values, "extent", context, self._system)
            box = _on_earth(box) if self._system.isGeographic() else box
            self._settings["extent"] = f"{box.xMinimum()!r},{box.yMinimum()!r},{box.xMaximum()!r},{box.yMaximum()!r}"

        self._errand = errand
        self._points_key = None if errand is None or points_layer is None else self._key_of(points_layer, errand.session, context)

    def run(self, output: result.Result, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> tuple[Values, Report]:
        """Returns the counts and the report. Raises Cancelled, or QgsProcessingException with a message for the user."""
        errand = self._errand or Errand(Session())
        self._lines: list[Line] = []
        try:
            wording = messages.Wording(errand.session.folder(), self._system)
            if self._errand is None and self.kept_file == Path(output.path).resolve():
                errand.backup = errand.session.folder() / "earlier.gpkg"
            done = self._lay_out(output.path, errand, wording, context, feedback)
            errand.has_written = True
            if self._errand is None and errand.backup and any(each["code"] == "locked-labels-lost" for each in done["messages"]):
                self._warn(feedback, replacing.set_aside(errand.backup, Path(output.path), errand.session))
        except engine.EngineError as error:
            raise QgsProcessingException(wording.text(error.message) if isinstance(error, engine.Refusal) else str(error)) from None
        except OSError as error:
            raise QgsProcessingException(f"Cannot use the temporary folder: {error.strerror}. Free some space on that disk.") from None
        finally:
            if errand is not self._errand:
                errand.session.close()

        # Making the same map again replaces nothing that the user would miss, and the panel can undo what it replaces.
        needless = {"map-replaced"} if output.holds(self.title) or self._errand else set()
        has_far_points = "scale" in self._settings and any(message["code"] == "far-points-off-page" for message in done["messages"])
        needless |= {"far-points-off-page"} if has_far_points else set()
        warnings = [message for message in done["messages"] if message["code"] not in needless]
        wording.follow(warnings)
        for message in warnings:
            self._warn(feedback, wording.text(message), message["code"])
        for message in done["summary_messages"]:
            self._lines.append(Line(NOTE, wording.text(message), message["code"]))
            feedback.pushInfo(self._lines[-1].text)
        self.cures = wording.cures([*warnings, *done["summary_messages"]])
        if has_far_points:
            self.cures["Fill a page with the main body"] = {"scale": None}
        has_tints = done["settings"].get("tint") != 0
        unit = "weight" if self._columns.counts else "points"
        made = Report(self._lines, done["scale"], done["frame"], done["size_key"], self._weight or unit, has_tints)
        return {name: done[name] for name, _ in options.COUNTS}, made

    def _warn(self, feedback: QgsProcessingFeedback, text: str, code: str = "") -> None:
        self._lines.append(Line(WARNING, text, code))
        feedback.pushWarning(text)

    def _key_of(self, layer: QgsVectorLayer, session: Session, context: QgsProcessingContext) -> object:
        """All that the exported points depend on; None if an expression may give another value each time."""
        filters = self._symbology.filters()
        fields = map(QgsExpression.quotedColumnRef, [self._weight, *self._columns.further])
        texts = [self._expression.expression(), *fields, *(text for text, _ in filters)]
        if not all(depends_on_feature_alone(text, layer) for text in texts):
            return None
        return (
            layer.id(), session.watch(layer), layer.subsetString(), layer.crs().toWkt(), self._points.featureCount(),
            layer.selectedFeatureIds() if self._points.featureCount() != layer.featureCount() else None,
            self._expression.expression(), self._weight, self._columns.further, self._columns.counts, filters, _describe(self._system),
            context.transformContext().coordinateOperations())

    def _choose_system(
        self, wanted: QgsCoordinateReferenceSystem, of_extent: QgsCoordinateReferenceSystem, context: QgsProcessingContext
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

        if wanted.isValid():
            return wanted

        # The engine is left to choose its own system again, so that it frames the points as it did then.
        project = context.project()
        systems = (None if self._keep is None else self._keep.sourceCrs(), None if project is None else project.crs())
        projected = [system for system in systems if system is not None and system.isValid() and not system.isGeographic()]
        if projected and (not own.isGeographic() or not _is_engines(projected[0]) or of_extent.toProj() == projected[0].toProj()):
            return projected[0]
        return QgsCoordinateReferenceSystem("EPSG:4326") if own.isGeographic() else own

    def _lay_out(
        self, output: str, errand: Errand, wording: messages.Wording, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        step = "Reading the layers"
        feedback.setProgressText(step)

        def show(fraction: float, now: str) -> None:
            nonlocal step
            feedback.setProgress(100 * fraction)
            if now != step:
                step = now
                feedback.setProgressText(step)

        if not self._system.isValid():
            self._warn(feedback, "The input has no coordinate system, so its units are taken as metres. Set one in its properties.")
        session = errand.session
        server = session.server()
        server.start()
        export = Export(session.folder(), self._system, context, feedback)
        with self._loan.reading(feedback):
            points = session.points(self._points_key, lambda: export.points(
                self._points, self._expression, self._scope, self._weight, self._columns, self._symbology))
            data_settings = self._data_settings(export, points, errand)
        wording.ids = points.ids
        for warning in points.warnings:
            self._warn(feedback, warning)
        if errand.backup is not None:
            session.copy_map(Path(output), errand.backup)
        return server.ask({
            "input": points.path,
            "outputs": [output],
            "gis": True,
            "settings_file": self._settings_file,
            "settings": {**self._settings, **data_settings},
            "record": self._record,
        }, show, lambda: cancelling.is_asked(feedback))

    def _data_settings(self, export: Export, points: Points, errand: Errand) -> dict[str, object]:
        def polygons(name: str, source: QgsProcessingFeatureSource | None) -> str | None:
            path = None if source is None else export.shapes(name, [(source, source.sourceCrs())])
            if path is None and source is not None:
                raise engine.EngineError(f"{caption(name)} has no polygon. Check its selection and its filter.")
            return path

        return {
            **self._columns.settings(),
            "crs": _describe(self._system),
            "within": polygons("within", self._within),
            "redo": polygons("redo", self._redo),
            "avoid": export.shapes("avoid", self._avoid),
            "keep": None if self._keep is None else export.kept(self._keep, errand.edits),
            "category_table": None if self._table is None else export.styles(self._table),
            "symbology": None if self._columns.counts else export.symbology(self._symbology, points.met),
        }


def _file_of_whole(layer: QgsVectorLayer | None, value: object) -> str | None:
    """The output that a layer of labels is, unless only a part of it is kept: the rest would then count as deleted."""
    is_part = isinstance(value, QgsProcessingFeatureSourceDefinition) and (value.selectedFeaturesOnly or value.featureLimit > 0)
    if layer is None or is_part or layer.subsetString():
        return None
    file, *parts = layer.source().split("|")
    names = [part for part in parts if part.startswith("layername=") and file.lower().endswith(".gpkg")]
    return "|".join([file, *names]) if Path(file).suffix.lower() in (".gpkg", ".geojson", ".shp") and Path(file).is_file() else None


def _on_earth(box: QgsRectangle) -> QgsRectangle:
    """A canvas in degrees reaches past the poles, and may be wider than the world. A narrower extent may cross the antimeridian."""
    is_too_wide = box.width() >= 360 or box.xMinimum() < -180
    return box.intersect(QgsRectangle(-180, -90, 180 if is_too_wide else 540, 90))


def _is_engines(system: QgsCoordinateReferenceSystem) -> bool:
    return bool(system.description().startswith(("Lambert azimuthal equal-area at ", "Equal Earth at ")))


def _describe(system: QgsCoordinateReferenceSystem) -> str:
    # A GeoPackage wants version 1 of WKT, which cannot express every system.
    return str(system.toWkt() or system.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)) if system.isValid() else "none"
