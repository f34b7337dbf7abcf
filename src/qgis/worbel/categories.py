"""The names of the categories."""
from __future__ import annotations

import json

from qgis.core import NULL, QgsCategorizedSymbolRenderer, QgsExpression, QgsFeatureRequest, QgsFields, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from .hosts import caption, engine

_SAMPLE = 1000


def expression_of(text: str, fields: QgsFields) -> QgsExpression:
    """The category as an expression. The name of a field needs no quotes, whatever characters it has."""
    expression = _parse(text, fields)
    cure = f"Choose one of the fields {', '.join(fields.names())}, or give an expression."
    if expression.hasParserError():
        fault = expression.parserErrorString().strip()
        raise engine.EngineError(f"{caption('field')} is neither a field nor an expression: {fault}. {cure}")
    for column in sorted(expression.referencedColumns() - {"#!allattributes!#"}):
        if fields.lookupField(column) < 0:
            raise engine.EngineError(f'{caption("field")} names "{column}", which the input lacks. {cure}')
    return expression


def name_of(value: object) -> str:
    """A value as text, and empty for NULL."""
    if isinstance(value, str):
        return value.strip()
    if value is None or value == NULL:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, list):
        # The engine takes a list that is written so as its items.
        return json.dumps(list(map(name_of, value)), ensure_ascii=False)
    if isinstance(value, (QDate, QDateTime, QTime)):
        return str(value.toString(Qt.DateFormat.ISODate))
    return str(value)


def classified_by(layer: QgsVectorLayer) -> str:
    """The field or expression of the layer's categorised renderer; empty if it has another kind."""
    renderer = layer.renderer()
    return str(renderer.classAttribute()) if isinstance(renderer, QgsCategorizedSymbolRenderer) else ""


def likeliest(layer: QgsVectorLayer) -> str:
    """What the layer is coloured by, or else its first field of text whose values repeat but are not all the same."""
    texts = [field.name() for field in layer.fields() if not field.isNumeric() and not field.isDateOrTime()]
    if classified_by(layer) or len(texts) < 2:
        return classified_by(layer) or next(iter(texts), "")
    request = QgsFeatureRequest().setLimit(_SAMPLE).setFlags(QgsFeatureRequest.Flag.NoGeometry)
    rows = list(layer.getFeatures(request))
    counts = {name: len({name_of(row[name]) for row in rows} - {""}) for name in texts}
    return next((name for name in texts if 1 < counts[name] <= len(rows) / 2), texts[0])


def is_classified_by(layer: QgsVectorLayer, category: QgsExpression) -> bool:
    return bool(classified_by(layer)) and _parse(classified_by(layer), layer.fields()).dump() == category.dump()


def _parse(text: str, fields: QgsFields) -> QgsExpression:
    expression, index = QgsExpression(text), fields.lookupField(text)
    if index < 0 and not expression.hasParserError() and expression.isField():
        index = fields.lookupField(expression.rootNode().name())
    return expression if index < 0 else QgsExpression(QgsExpression.quotedColumnRef(fields.at(index).name()))
