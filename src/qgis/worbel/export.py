"""Copies the layers that a run reads into files for the engine, all in one coordinate system."""
from __future__ import annotations

import csv
import json
import math
from pathlib import Path
from typing import Any, Iterable, Iterator, Sequence

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsExpression, QgsExpressionContext, QgsFeature,
    QgsFeatureRequest, QgsGeometry, QgsProcessingContext, QgsProcessingFeatureSource, QgsProcessingFeedback, QgsRectangle, QgsWkbTypes,
)

from . import cancelling
from .categories import name_of
from .editing import KEPT_FIELDS, Edits
from .hosts import caption, engine
from .symbology import Symbology

_EXAMPLES = 3
_FEATURES_PER_POLL = 1000
_POINT = QgsWkbTypes.Type.Point


class Export:
    """Each method writes one file into the folder, named after its parameter, and returns its path, or None if it has no rows."""

    def __init__(
        self, folder: Path, system: QgsCoordinateReferenceSystem, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._folder = folder
        self._system = system
        self._transforms = context.transformContext()
        self._feedback = feedback
        self._skipped: dict[str, list[int]] = {}

    def points(
        self, source: QgsProcessingFeatureSource, category: QgsExpression, scope: QgsExpressionContext, weight_field: str,
        symbology: Symbology, area: QgsRectangle | None
    ) -> str:
        # GeoJSON, unlike CSV, tells the text "1.0" from the number.
        path, count = self._folder / "in_features.geojsonl", 0
        category.prepare(scope)
        field = source.fields().lookupField(category.rootNode().name()) if category.isField() else -1
        request = QgsFeatureRequest() if area is None else QgsFeatureRequest(area)
        request.setSubsetOfAttributes([*category.referencedColumns(), *symbology.attributes(), weight_field], source.fields())
        transform = self._transform(source.sourceCrs())
        with path.open("w", encoding="utf-8") as file, symbology.reading() as draws:
            for feature in self._features(source, request):
                name = name_of(feature[field] if field >= 0 else _evaluate(category, scope, feature))
                weight = feature[weight_field] if weight_field else 1
                if not name:
                    self._skip(feature, "without a category")
                elif not draws(feature, name):
                    self._skip(feature, "that the layer's symbology does not draw")
                elif not (isinstance(weight, (int, float)) and 0 <= weight < math.inf):
                    self._skip(feature, "without a weight of 0 or more")
                else:
                    properties = f'"properties":{{"category":{json.dumps(name)},"weight":{float(weight)!r}}}'
                    for geometry in self._geometries(feature, transform):
                        file.write(f'{{"type":"Feature",{properties},"geometry":{geometry}}}\n')
                        count += 1

        self._report_skipped()
        if count == 0:
            raise engine.EngineError(f"The input has no usable point. Check its selection, its filter and {caption('field')}.")
        return str(path)

    def shapes(self, name: str, sources: Iterable[tuple[Any, QgsCoordinateReferenceSystem]]) -> str | None:
        return self._table(name, ["wkt"], ([wkt] for source, system in sources for _, wkt in self._outlines(name, source, system)))

    def kept(self, source: QgsProcessingFeatureSource, edits: Edits, is_only_locked: bool) -> str | None:
        names = [name.strip().lower() for name in source.fields().names()]
        if "category" not in names:
            raise engine.EngineError(f"{caption('keep')} needs a field named category. Its fields are: {', '.join(names)}.")
        columns = {name: names.index(name) if name in names else -1 for name in KEPT_FIELDS}
        rows = [{"wkt": wkt, **_cells(feature, columns), **({"locked": "true"} if feature.id() in edits.held else {})}
                for feature, wkt in self._outlines("keep", source, source.sourceCrs())]
        rows = [row for row in rows if not is_only_locked or row["locked"] == "true"]

        # A word that the user has moved onto a deleted one's place wins it.
        locked = [QgsGeometry.fromWkt(row["wkt"]) for row in rows if row["locked"] == "true"]
        transform = self._transform(source.sourceCrs())
        for row in edits.deleted:
            shape = QgsGeometry.fromWkt(row["wkt"])
            if _project(shape, transform) and not any(shape.intersection(other).area() > 1e-6 * shape.area() for other in locked):
                rows.append({**row, "wkt": shape.asWkt()})
        return self._table("keep", ["wkt", *columns], (list(row.values()) for row in rows))

    def styles(self, table: QgsProcessingFeatureSource) -> str | None:
        """The user's table as it is, for the engine to read."""
        rows = (list(map(name_of, feature.attributes())) for feature in self._features(table, QgsFeatureRequest()))
        return self._table("category_table", table.fields().names(), rows)

    def symbology(self, symbology: Symbology) -> str | None:
        return self._table("symbology", ("category", "colour", "text"), (row for row in symbology.rows() if any(row[1:])))

    def _geometries(self, feature: QgsFeature, transform: QgsCoordinateTransform) -> list[str]:
        """The JSON of each of a feature's points, or of the WKT of its line or polygon."""
        shape = feature.geometry()

        # Each call into QGIS is slow, and this is nearly every feature of a large layer.
        if shape.wkbType() == _POINT:
            try:
                point = transform.transform(shape.asPoint())
                x, y = point.x(), point.y()
                if math.isfinite(x + y):
                    return [_point_json(x, y)]
            except QgsCsException:
                pass

        if shape.isEmpty():
            self._skip(feature, "without a position")
            return []

        shape.convertToStraightSegment()
        if _project(shape, transform):
            if shape.type() != QgsWkbTypes.GeometryType.PointGeometry:
                return [json.dumps(shape.asWkt())]
            positions = [(point.x(), point.y()) for point in shape.vertices()]
            if all(math.isfinite(x + y) for x, y in positions):
                return [_point_json(x, y) for x, y in positions]
        self._skip(feature, "with a position that the map's coordinate system cannot show")
        return []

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
                self._skip(feature, f'of "{name}" that the map\'s coordinate system cannot show')
        self._report_skipped()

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

    def _skip(self, feature: QgsFeature, reason: str) -> None:
        self._skipped.setdefault(reason, []).append(feature.id())

    def _report_skipped(self) -> None:
        for reason, ids in self._skipped.items():
            examples = ", ".join(map(str, ids[:_EXAMPLES])) + (" and more" if len(ids) > _EXAMPLES else "")
            self._feedback.pushWarning(f"Skipped {len(ids):,} feature{'s' * (len(ids) > 1)} {reason}: id {examples}.")
        self._skipped.clear()


def _evaluate(category: QgsExpression, scope: QgsExpressionContext, feature: QgsFeature) -> object:
    scope.setFeature(feature)
    value = category.evaluate(scope)
    if category.hasEvalError():
        raise engine.EngineError(f"{caption('field')} fails for feature {feature.id()}: {category.evalErrorString()}. Mend it.")
    return value


def _point_json(x: float, y: float) -> str:
    return f'{{"type":"Point","coordinates":[{x!r},{y!r}]}}'


def _project(shape: QgsGeometry, transform: QgsCoordinateTransform) -> bool:
    try:
        shape.transform(transform)
    except QgsCsException:
        return False
    return bool(shape.boundingBox().isFinite())


def _cells(feature: QgsFeature, columns: dict[str, int]) -> dict[str, str]:
    return {name: "" if index < 0 else name_of(feature[index]) for name, index in columns.items()}
