using static Worbel.Formats.GeoPackages.Qml;

namespace Worbel.Formats.GeoPackages;

/// <summary>
/// The QML that makes QGIS draw the words, their leaders and their territories. Text, colour and size come from the fields, so no
/// category's name is ever part of an expression.
/// </summary>
internal static class QgisStyle
{
    public const string Invisible = """
        <!DOCTYPE qgis>
        <qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="0"><renderer-v2 type="nullSymbol"/></qgis>
        """;

    // A base map shows through the territories. Their colours are deepened to match, so on white they have their tints.
    private const double Opacity = 0.6;

    private static readonly Dictionary<string, string> Captions = new()
    {
        ["text"] = "Text",
        ["font_size"] = "Size in points",
        ["font"] = "Font",
        ["bold"] = "Bold",
        ["colour"] = "Colour",
        ["locked"] = "Locked",
        ["series"] = "Period",
    };

    public static string ForLabels(LabelSet? set, int lines, CoordinateSystem? system, IEnumerable<string> fields)
    {
        var canvas = QgisCanvas.Over(system);
        string isShown = QgisSeries.IsShown(set);
        var words = new QgisWords(set?.FontFamily ?? "Arial", canvas, isShown);
        var aliases = fields.Where(Captions.ContainsKey).Select(field => $"<alias field=\"{field}\" name=\"{Captions[field]}\"/>");
        return $$"""
            <!DOCTYPE qgis>
            <qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering|Fields|Forms{{QgisSeries.Category(set)}}"
              labelsEnabled="1" simplifyDrawingHints="0">
              {{QgisSeries.Temporal(set)}}
              <fieldConfiguration>{{string.Concat(fields.Prepend("fid").Select(Widget))}}</fieldConfiguration>
              <aliases>{{string.Concat(aliases)}}</aliases>
              <renderer-v2 type="RuleRenderer">
                <rules key="rectangles">
                  <rule key="rectangle" label="Rectangles" symbol="0" filter="{{Escape(isShown)}}"/>
                  <rule key="leader" label="Leaders" symbol="1" filter="{{Escape(QgisLeaders.Filter(isShown))}}"/>
                </rules>
                <symbols>
                  <symbol name="0" type="fill" alpha="1">
                    <layer class="SimpleFill" enabled="1">
                      <Option type="Map">
                        <Option name="color" type="QString" value="255,255,255,0"/>
                        <Option name="style" type="QString" value="solid"/>
                        <Option name="outline_style" type="QString" value="no"/>
                      </Option>
                    </layer>
                  </symbol>
            {{QgisLeaders.Symbol("1", canvas)}}
                </symbols>
              </renderer-v2>
              <labeling type="rule-based">
                <rules key="words">
            {{string.Join('\n', Enumerable.Range(1, lines).Select(words.RuleForLine))}}
            {{words.RuleForCurves()}}
                </rules>
              </labeling>
            </qgis>
            """;
    }

    /// <summary>A class for each category, so that the layer has a legend.</summary>
    public static string ForTerritories(LabelSet set, IEnumerable<PlacedWord> words)
    {
        string isShown = QgisSeries.IsShown(set);
        PlacedWord[] legend = [.. words.GroupBy(word => word.Category).Select(same => same.MaxBy(word => word.Territory!.Share)!)
            .OrderBy(word => word.Text, StringComparer.OrdinalIgnoreCase)];
        var classes = legend.Select((word, i) =>
            $"""<category render="true" symbol="{i}" value="{Escape(word.Category)}" label="{LegendLabel(word.Text)}"/>""");
        return $"""
            <!DOCTYPE qgis>
            <qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering{QgisSeries.Category(set)}"
              labelsEnabled="0" simplifyDrawingHints="0">
              {QgisSeries.Temporal(set)}
              <renderer-v2 type="categorizedSymbol" attr="category">
                <categories>{string.Concat(classes)}</categories>
                <symbols>{string.Concat(legend.Select((word, i) => Tint(i, word.Territory!.Colour, isShown)))}</symbols>
              </renderer-v2>
            </qgis>
            """;
    }

    // A layout's legend evaluates what stands between [% and %]. An invisible word joiner keeps a name from being run.
    private static string LegendLabel(string text) => Escape(text).Replace("[%", "[\u2060%", StringComparison.Ordinal);

    private static string Deepened(Colour tint) => string.Join(',',
        new[] { tint.Red, tint.Green, tint.Blue }.Select(part => (int)Math.Max(0, Math.Round(255 - ((255 - part) / Opacity)))));

    private static string Deepened(string part) => Invariant($"max(0, round(255 - (255 - color_part(\"colour\", '{part}')) / {Opacity}))");

    // An outline would part the lobes of a territory that repeats its word.
    private static string Tint(int number, Colour colour, string isShown) => $"""
        <symbol name="{number}" type="fill" alpha="{Invariant($"{Opacity}")}">
          <layer class="SimpleFill" enabled="1">
            <Option type="Map">
              <Option name="color" type="QString" value="{Deepened(colour)},255"/>
              <Option name="style" type="QString" value="solid"/>
              <Option name="outline_style" type="QString" value="no"/>
            </Option>
            <data_defined_properties>
              <Option type="Map">
                <Option name="type" type="QString" value="collection"/>
                <Option name="properties" type="Map">
                  {Property("fillColor", $"color_rgb({Deepened("red")}, {Deepened("green")}, {Deepened("blue")})")}
                  {Property("enabled", isShown)}
                </Option>
              </Option>
            </data_defined_properties>
          </layer>
        </symbol>
        """;

    private static string Widget(string field)
    {
        string type = !Captions.ContainsKey(field) ? "Hidden"
            : field switch { "colour" => "Color", "bold" or "locked" => "CheckBox", _ => "TextEdit" };
        string lines = field == "text" ? """<Option name="IsMultiline" type="bool" value="true"/>""" : "";
        string config = $"""<config><Option type="Map">{lines}</Option></config>""";
        return $"""<field name="{field}"><editWidget type="{type}">{config}</editWidget></field>""";
    }
}
