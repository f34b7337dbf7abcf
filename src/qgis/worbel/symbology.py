"""What a layer's legend and value map say of its categories: their words, their colours, and which features are drawn."""
from __future__ import annotations

from collections import Counter
from contextlib import contextmanager
from functools import partial
from typing import Any, Callable, Dict, Iterator, Set

from qgis.core import (
    QgsCategorizedSymbolRenderer, QgsExpression, QgsExpressionContext, QgsFeature, QgsRenderContext, QgsRuleBasedRenderer, QgsVectorLayer,
)

from .categories import is_classified_by, name_of

# For each category that was met, the keys of the rules that draw its features.
Met = Dict[str, Set[str]]


class Symbology:
    """Made on the layer's thread, where it copies what it needs."""

    def __init__(self, layer: QgsVectorLayer | None, category: QgsExpression, scope: QgsExpressionContext) -> None:
        self._renderer: Any = None
        self._context = QgsRenderContext()
        self._context.setExpressionContext(scope)
        self._described = {} if layer is None else _value_map(layer, category)
        self._classes: dict[str, tuple[str, str]] = {}
        if layer is None or not isinstance(layer.renderer(), (QgsCategorizedSymbolRenderer, QgsRuleBasedRenderer)):
            return

        self._renderer, self._fields = layer.renderer().clone(), layer.fields()
        for entry in self._renderer.categories() if is_classified_by(layer, category) else []:
            values = [name_of(value) for value in (entry.value() if isinstance(entry.value(), list) else [entry.value()])]

            # QGIS's own label lists the values, and the class without a value stands for all the others.
            is_users = any(values) and {part.strip() for part in entry.label().replace(";", ",").split(",")} - set(values)
            for value in values if entry.symbol() is not None else []:
                self._classes[value] = (entry.symbol().color().name(), entry.label() if is_users else "")

    def attributes(self) -> set[str]:
        return set() if self._renderer is None else set(self._renderer.usedAttributes(self._context))

    def filters(self) -> list[tuple[str, object]]:
        """The expressions that decide which features are drawn, each with what else counts. Colours and labels do not."""
        if isinstance(self._renderer, QgsRuleBasedRenderer):
            rules = self._renderer.rootRule().descendants()
            return [(rule.filterExpression(), (rule.ruleKey(), len(rule.children()), rule.active(), not rule.symbol())) for rule in rules]
        if self._renderer is None:
            return []
        return [(self._renderer.classAttribute(), [(repr(entry.value()), entry.renderState()) for entry in self._renderer.categories()])]

    @contextmanager
    def reading(self, met: Met) -> Iterator[Callable[[QgsFeature, str], bool]]:
        """Gives the function that each feature is shown to with its category, and that says whether the layer draws it."""
        if self._renderer is not None:
            self._renderer.startRender(self._context, self._fields)
        try:
            yield partial(self._draws, met)
        finally:
            if self._renderer is not None:
                self._renderer.stopRender(self._context)

    def rows(self, met: Met) -> Iterator[list[str]]:
        """The name, colour and text of each category that was met."""
        items = self._renderer.legendSymbolItems() if isinstance(self._renderer, QgsRuleBasedRenderer) else []
        rules = {item.ruleKey(): (item.symbol().color().name(), item.label()) for item in items if item.symbol() is not None}
        users = Counter(key for keys in met.values() for key in keys)
        for name, keys in met.items():
            colour, text = self._classes.get(name) or self._classes.get("") or ("", "")

            # A rule colours the categories that it alone draws, and names the one that it draws alone.
            if len(keys & rules.keys()) == 1:
                key, = keys & rules.keys()
                colour, text = rules[key][0] if len(rules) > 1 else "", rules[key][1] if users[key] == 1 else ""
            yield [name, colour, text or self._described.get(name, "")]

    def _draws(self, met: Met, feature: QgsFeature, name: str) -> bool:
        if self._renderer is not None:
            self._context.expressionContext().setFeature(feature)
            if not self._renderer.willRenderFeature(feature, self._context):
                return False
        keys = met.setdefault(name, set())
        if isinstance(self._renderer, QgsRuleBasedRenderer):
            keys.update(self._renderer.legendKeysForFeature(feature, self._context))
        return True


def _value_map(layer: QgsVectorLayer, category: QgsExpression) -> dict[str, str]:
    setup = layer.editorWidgetSetup(layer.fields().lookupField(category.rootNode().name())) if category.isField() else None
    entries = setup.config().get("map") if setup is not None and setup.type() == "ValueMap" else None
    return {name_of(value): text for entry in (entries if isinstance(entries, list) else [entries or {}]) for text, value in entry.items()}
