"""Copies the layers that a run reads into files for the engine, all in one coordinate system."""
from __future__ import annotations

import csv
import json
import math
from pathlib import Path
from typing import Any, Iterable, Iterator, NamedTuple, Sequence

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsExpression, QgsExpressionContext, QgsFeature,
    QgsFeatureRequest, QgsGeometry, QgsProcessingContext, QgsProcessingFeatureSource, QgsProcessingFeedback, QgsWkbTypes,
)

from . import cancelling
from .categories import name_of
from .hosts import Columns, caption, engine, options
from .symbology import Met, Symbology

_EXAMPLES = 3
_KEPT_FIELDS = (
    "category", "locked", "scale", "layout", "map_box", "angle", "bend", "callout", "series", "edited", "text", "font_size", "font", "bold",
    "colour",
)
_FEATURES_PER_POLL = 1000
_POINT = QgsWkbTypes.Type.Point


class Points(NamedTuple):
    """The file of points, the feature that each of its rows is, and what was learnt on the way."""

    path: str
    ids: list[int]
    met: Met
    warnings: list[str]


class Export:
    """Each method writes one file into the folder, named after its parameter, and returns its path, or None if it has no rows."""

    def __init__(
        self, folder: Path, system: QgsCoordinateReferenceSystem, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._folder = folder
        self._system = system
        self._transforms = context.transformContext()
        self._feedback = feedback
        self._left_out: dict[str, list[int]] = {}

    def points(
        self, source: QgsProcessingFeatureSource, category: QgsExpression, scope: QgsExpressionContext, weight_field: str,
        columns: Columns, symbology: Symbology
    ) -> Points:
        # GeoJSON, unlike CSV, tells the text "1.0" from the number.
        path = self._folder / "in_features.geojsonl"
        ids: list[int] = []
        met: Met = {}
        category.prepare(scope)
        field = source.fields().lookupField(category.rootNode().name()) if category.isField() else -1
        request = QgsFeatureRequest()
        wanted = [*category.referencedColumns(), *symbology.attributes(), weight_field, *columns.further]
        request.setSubsetOfAttributes(wanted, source.fields())
        transform = self._transform(source.sourceCrs())
        with path.open("w", encoding="utf-8") as file, symbology.reading(met) as draws:
            for feature in self._features(source, request):
                name = name_of(feature[field] if field >= 0 else _evaluate(category, scope, feature))
                if (name or columns.counts) and not draws(feature, name):
                    self._leave_out(feature, "that the layer's symbology does not draw")
                    continue
                geometry = self._geometry(feature, transform)
                if geometry is None:
                    self._leave_out(feature, "with a position that the map's coordinate system cannot show")
                    continue
                further = [name_of(feature[each]) for each in columns.further]
                file.write(columns.line(geometry, name, feature[weight_field] if weight_field else 1, further))
                ids.append(feature.id())

        warnings = self._take_warnings()
        if not ids:
            advice = f"Check its selection, its filter and {caption('field')}."
            raise engine.EngineError(" ".join(["The input has no usable point.", *warnings, advice]))
        return Points(str(path), ids, met, warnings)

    def shapes(self, name: str, sources: Iterable[tuple[Any, QgsCoordinateReferenceSystem]]) -> str | None:
        return self._table(name, ["wkt"], ([wkt] for source, system in sources for _, wkt in self._outlines(name, source, system)))

    def kept(self, source: QgsProcessingFeatureSource, edits: dict[int, dict[str, str]]) -> str | None:
        """The labels as they are, with these further edits, for the engine to find the edits in."""
        names = [name.strip().lower() for name in source.fields().names()]
        if "category" not in names:
            raise engine.EngineError(f"{caption('keep')} needs a field named category. Its fields are: {', '.join(names)}.")

        # Without a system of their own, the engine takes labels to be in the map's, which is never in degrees.
        (self._folder / "keep.prj").write_text(self._system.toWkt() if self._system.isGeographic() else "", encoding="utf-8")

        # Another field could be taken for the position.
        columns = {name: index for index, name in enumerate(names) if name in _KEPT_FIELDS or name.startswith("made_")}
        outlines = self._outlines("keep", source, source.sourceCrs())
        rows = ([wkt, *(edits.get(feature.id(), {}).get(name, name_of(feature[index])) for name, index in columns.items())]
                for feature, wkt in outlines)
        return self._table("keep", ["wkt", *columns], rows)

    def styles(self, table: QgsProcessingFeatureSource) -> str | None:
        """The user's table as it is, for the engine to read."""
        rows = (list(map(name_of, feature.attributes())) for feature in self._features(table, QgsFeatureRequest()))
        return self._table("category_table", table.fields().names(), rows)

    def symbology(self, symbology: Symbology, met: Met) -> str | None:
        return self._table("symbology", ("category", "colour", "text"), (row for row in symbology.rows(met) if any(row[1:])))

    def _geometry(self, feature: QgsFeature, transform: QgsCoordinateTransform) -> str | None:
        """The JSON of a feature's point, or of the WKT of any other shape; None if it cannot be transformed."""
        shape = feature.geometry()

        # Each call into QGIS is slow, and this is nearly every feature of a large layer.
        if shape.wkbType() == _POINT:
            try:
                point = transform.transform(shape.asPoint())
                x, y = point.x(), point.y()
                if math.isfinite(x + y):
                    return options.point_json(x, y)
            except QgsCsException:
                pass

        if shape.isEmpty():
            return "null"
        shape.convertToStraightSegment()
        return json.dumps(shape.asWkt()) if _project(shape, transform) else None

    def _outlines(self, name: str, source: Any, system: QgsCoordinateReferenceSystem) -> Iterator[tuple[QgsFeature, str]]:
        transform = self._transform(system)
        for feature in self._features(source, QgsFeatureRequest()):
            shape = feature.geometry()
            if shape.isEmpty():
                continue
            shape.convertToStraightSegment()
            if _project(shape, transform):
                yield feature, shape.asWkt()
            else:
                self._leave_out(feature, f'of "{name}" that the map\'s coordinate system cannot show')
        for warning in self._take_warnings():
            self._feedback.pushWarning(warning)

    def _features(self, source: Any, request: QgsFeatureRequest) -> Iterator[QgsFeature]:
        # The engine mends invalid polygons, which Processing would refuse.
        flags = [QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks] if isinstance(source, QgsProcessingFeatureSource) else []
        for number, feature in enumerate(source.getFeatures(request, *flags)):
            if number % _FEATURES_PER_POLL == 0 and cancelling.is_asked(self._feedback):
                raise engine.Cancelled()
            yield feature

    def _transform(self, system: QgsCoordinateReferenceSystem) -> QgsCoordinateTransform:
        transform = QgsCoordinateTransform(system, self._system, self._transforms)
        if system.isValid() and self._system.isValid() and not transform.isValid():
            raise engine.EngineError(
                f"QGIS cannot transform {system.userFriendlyIdentifier()} to {self._system.userFriendlyIdentifier()}. "
                f"Set {caption('map-crs')} to a system that suits every layer.")
        return transform

    def _table(self, name: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str | None:
        path, body = self._folder / f"{name}.csv", list(rows)
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows([header, *body])
        return str(path) if body else None

    def _leave_out(self, feature: QgsFeature, reason: str) -> None:
        """Notes a feature that only QGIS can judge. The engine skips those without a position, a category or a weight."""
        self._left_out.setdefault(reason, []).append(feature.id())

    def _take_warnings(self) -> list[str]:
        warnings = []
        for reason, ids in self._left_out.items():
            examples = ", ".join(f"feature {each}" for each in ids[:_EXAMPLES]) + (" and more" if len(ids) > _EXAMPLES else "")
            warnings.append(f"Skipped {len(ids):,} feature{'s' * (len(ids) > 1)} {reason}: {examples}.")
        self._left_out.clear()
        return warnings


def _evaluate(category: QgsExpression, scope: QgsExpressionContext, feature: QgsFeature) -> object:
    scope.setFeature(feature)
    value = category.evaluate(scope)
    if category.hasEvalError():
        raise engine.EngineError(f"{caption('field')} fails for feature {feature.id()}: {category.evalErrorString()}. Mend it.")
    return value


def _project(shape: QgsGeometry, transform: QgsCoordinateTransform) -> bool:
    try:
        shape.transform(transform)
    except QgsCsException:
        return False
    return bool(shape.boundingBox().isFinite())
