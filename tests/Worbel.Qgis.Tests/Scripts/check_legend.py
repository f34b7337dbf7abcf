"""The words follow the layer's legend, and have one of their own."""
from qgis.core import (
    QgsCategorizedSymbolRenderer, QgsEditorWidgetSetup, QgsMarkerSymbol, QgsRendererCategory, QgsRuleBasedRenderer, QgsVectorLayer,
)

from support import patches, project, run


def dot(colour: str) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple({"color": colour})


def categorise(layer: QgsVectorLayer, by: str, **colour_of: str) -> None:
    layer.setRenderer(QgsCategorizedSymbolRenderer(by, [QgsRendererCategory(name, dot(tone), name) for name, tone in colour_of.items()]))


def contrast(*pair: str) -> float:
    """The ratio of WCAG 2."""
    def luminance(colour: str) -> float:
        parts = (int(colour[at:at + 2], 16) / 255 for at in (1, 3, 5))
        light = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts)
        return sum(share * part for share, part in zip((0.2126, 0.7152, 0.0722), light))

    darker, lighter = sorted(map(luminance, pair))
    return (lighter + 0.05) / (darker + 0.05)


def colours(words: QgsVectorLayer) -> dict[str, str]:
    return {word["text"].replace("\n", " "): word["colour"] for word in words.getFeatures()}


def test_labels_unticked_classes_and_all_other_values() -> None:
    trees = patches("QURU", "elm", "ash", "yew")
    trees.setRenderer(QgsCategorizedSymbolRenderer("kind", [
        QgsRendererCategory("QURU", dot("#800000"), "Red oak"), QgsRendererCategory("elm", dot("#004000"), "elm"),
        QgsRendererCategory("ash", dot("#000080"), "ash", False), QgsRendererCategory("", dot("#404040"), "Other")]))
    drawn = colours(run(trees).words)
    assert drawn == {"Red oak": "#800000", "elm": "#004000", "yew": "#404040"}
    areas, = (layer for layer in project().mapLayers().values() if layer.source().endswith("worbel_territories"))
    assert [item.label() for item in areas.renderer().legendSymbolItems()] == ["elm", "Red oak", "yew"]


def test_a_value_map_gives_the_words_in_the_layers_colours() -> None:
    trees = patches(0, 1, field="kind:integer")
    trees.setEditorWidgetSetup(0, QgsEditorWidgetSetup("ValueMap", {"map": [{"oak": "0"}, {"elm": "1"}]}))
    trees.setRenderer(QgsCategorizedSymbolRenderer(
        "kind", [QgsRendererCategory(0, dot("#800000"), "0"), QgsRendererCategory(1, dot("#004000"), "1")]))
    assert colours(run(trees).words) == {"oak": "#800000", "elm": "#004000"}


def test_rules_give_colours_and_name_a_single_category() -> None:
    trees, root = patches("oak", "fir", "yew", "ash"), QgsRuleBasedRenderer.Rule(None)
    root.appendChild(QgsRuleBasedRenderer.Rule(dot("#800000"), filterExp="kind = 'oak'", label="English oak"))
    root.appendChild(QgsRuleBasedRenderer.Rule(dot("#004000"), filterExp="kind in ('fir', 'yew')", label="Conifers"))
    trees.setRenderer(QgsRuleBasedRenderer(root))
    assert colours(run(trees).words) == {"English oak": "#800000", "fir": "#004000", "yew": "#004000"}
