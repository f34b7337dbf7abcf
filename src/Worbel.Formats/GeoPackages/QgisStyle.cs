using Worbel.Formats.Writing;

namespace Worbel.Formats.GeoPackages;

/// <summary>
/// The QML that makes QGIS draw the words: one labelling rule for each line of text. Text, colour and size come from the fields,
/// so no category's name is ever part of an expression.
/// </summary>
internal static class QgisStyle
{
    public const string Invisible = """
        <!DOCTYPE qgis>
        <qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="0"><renderer-v2 type="nullSymbol"/></qgis>
        """;

    private const string StepsField = "steps";

    // A base map shows through the territories. Their colours are deepened to match, so on white they have their tints.
    private const double Opacity = 0.6;

    // The plugin lists here the categories that are unticked in the territories' legend.
    private const string IsTicked = """NOT array_contains(from_json(coalesce(@worbel_hidden, '[]')), coalesce("category", ''))""";

    private const string IsInScale =
        """(coalesce("scale_from", 0) <= 0 OR @map_scale >= "scale_from") AND (coalesce("scale_to", 0) <= 0 OR @map_scale < "scale_to")""";

    // The word grows, shrinks and turns with its rectangle, whose first edge is the lower one.
    private const string Fit = """
        coalesce(min(distance(point_n($geometry, 1), point_n($geometry, 2)) / "box_width",
        distance(point_n($geometry, 2), point_n($geometry, 3)) / "box_height"), 1)
        """;

    private const string Turned =
        """coalesce(round(90 - degrees(azimuth(point_n($geometry, 1), point_n($geometry, 2))) - "angle" % 90, 3), 0)""";

    // The map's font stays that of the style, which has others to fall back on.
    private const string OwnFont = """if(',' || "edited" || ',' LIKE '%,font,%', "font", nullif("font", coalesce("made_font", '')))""";

    // Nothing here can measure a new text, so it shrinks by its count of letters and lines, and is centred as one block.
    private const string IsRetyped = """("text" <> "made_text")""";

    private static readonly string Zoom = $"""{Fit} * coalesce("font_size" / "made_size", 1) * if({IsRetyped}, min(1, """
        + $"{Widest("made_text")} / {Widest("text")}, array_length({Lines("made_text")}) / array_length({Lines("text")})), 1)";

    private static readonly Dictionary<string, string> Captions = new()
    {
        ["text"] = "Text",
        ["font_size"] = "Size in points",
        ["font"] = "Font",
        ["bold"] = "Bold",
        ["colour"] = "Colour",
        ["locked"] = "Locked",
    };

    /// <summary>
    /// A field with one map unit east and north of the rectangle's middle, in degrees. The style needs it for a system without a
    /// code, which an expression of QGIS cannot transform.
    /// </summary>
    public static LabelField[] FieldsFor(CoordinateSystem? system) => system is not { EpsgCode: null, Definition: var definition } ? [] :
    [
        new(StepsField, FieldType.Text, label =>
        {
            double x = label.Word.Box.CentreX, y = label.Word.Box.CentreY;
            var steps = Array.ConvertAll<Position, Position>([new(x + 1, y), new(x, y), new(x, y + 1)], definition.ToDegrees);
            return definition.Projection is null || !Array.TrueForAll(steps, step => step.IsFinite) ? null
                : $"LINESTRING({string.Join(',', Array.ConvertAll(steps, step => Invariant($"{step.X} {step.Y}")))})";
        }),
    ];

    public static string ForLabels(LabelSet? set, int lines, CoordinateSystem? system, IEnumerable<string> fields)
    {
        var (stretch, turn) = CanvasDistortion(system);
        string font = Escape(set?.FontFamily ?? "Arial");
        return $$"""
            <!DOCTYPE qgis>
            <qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering|Fields|Forms" labelsEnabled="1" simplifyDrawingHints="0">
              <fieldConfiguration>{{string.Concat(fields.Prepend("fid").Select(Widget))}}</fieldConfiguration>
              <aliases>{{string.Concat(Captions.Select(pair => $"<alias field=\"{pair.Key}\" name=\"{pair.Value}\"/>"))}}</aliases>
              <renderer-v2 type="RuleRenderer">
                <rules key="rectangles"><rule key="rectangle" label="Rectangles" symbol="0" filter="{{Escape(IsInScale)}}"/></rules>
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
                </symbols>
              </renderer-v2>
              <labeling type="rule-based">
                <rules key="words">
            {{string.Join('\n', Enumerable.Range(1, lines).Select(line => Rule(line, font, stretch, turn)))}}
                </rules>
              </labeling>
            </qgis>
            """;
    }

    /// <summary>A class for each category, so that the layer has a legend.</summary>
    public static string ForTerritories(IEnumerable<PlacedWord> words)
    {
        PlacedWord[] legend = [.. words.GroupBy(word => word.Category).Select(same => same.MaxBy(word => word.Territory!.Share)!)
            .OrderBy(word => word.Text, StringComparer.OrdinalIgnoreCase)];
        var classes = legend.Select((word, i) =>
            $"""<category render="true" symbol="{i}" value="{Escape(word.Category)}" label="{Escape(word.Text)}"/>""");
        return $"""
            <!DOCTYPE qgis>
            <qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="0" simplifyDrawingHints="0">
              <renderer-v2 type="categorizedSymbol" attr="category">
                <categories>{string.Concat(classes)}</categories>
                <symbols>{string.Concat(legend.Select((word, i) => Tint(i, word.Territory!.Colour)))}</symbols>
              </renderer-v2>
            </qgis>
            """;
    }

    private static string Deepened(Colour tint) => string.Join(',',
        new[] { tint.Red, tint.Green, tint.Blue }.Select(part => (int)Math.Max(0, Math.Round(255 - ((255 - part) / Opacity)))));

    private static string Deepened(string part) => Invariant($"max(0, round(255 - (255 - color_part(\"colour\", '{part}')) / {Opacity}))");

    // An outline would part the lobes of a territory that repeats its word.
    private static string Tint(int number, Colour colour) => $"""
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
                  {Property("enabled", IsInScale)}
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
        return $"""<field name="{field}"><editWidget type="{type}"><config><Option type="Map">{lines}</Option></config></editWidget></field>""";
    }

    private static string Lines(string field) => $"string_to_array(\"{field}\", char(10))";

    private static string Widest(string field) => $"array_max(array_foreach({Lines(field)}, length(@element)))";

    // The middle of a line's baseline, turned about the middle of the rectangle.
    private static string Placing(int line, string axis, string along, string across) =>
        $"({axis}_min($geometry) + {axis}_max($geometry)) / 2 + if({IsRetyped}, 0, with_variable('turn', radians({Turned}), "
        + $"(\"line{line}_dx\" * {along} + \"line{line}_dy\" * {across}) * {Zoom}))";

    // Anchored at the middle of the baseline, so that QGIS's rounding of the size to whole pixels errs equally at both ends.
    // The weight -1 is Qt's default, as Qt 5 and Qt 6 number their weights differently.
    private static string Rule(int line, string font, string stretch, string turn) => $$"""
              <rule key="line{{line}}" description="Line {{line}}"
                  filter="{{Escape($"if({IsRetyped}, {line} = 1, \"line{line}_dy\" IS NOT NULL) AND \"font_units\" > 0")}}">
                <settings>
                  <text-style fieldName="{{Escape($"if({IsRetyped}, \"text\", array_get({Lines("text")}, {line - 1}))")}}"
                      isExpression="1" allowHtml="0"
                      fontFamily="{{font}}" fontSize="10" fontSizeUnit="MapUnit" fontWeight="-1" fontKerning="1"
                      textColor="0,0,0,255" textOpacity="1" multilineHeight="1">
                    <families><family name="{{font}}"/><family name="Arial"/><family name="Liberation Sans"/></families>
                    <text-buffer bufferDraw="0" bufferSize="0" bufferSizeUnits="MapUnit" bufferColor="255,255,255,255" bufferOpacity="1"
                        bufferJoinStyle="128" bufferNoFill="0"/>
                  </text-style>
                  <text-format wrapChar="" multilineAlign="1"/>
                  <placement placement="1" quadOffset="4" centroidWhole="1" preserveRotation="1" rotationUnit="AngleDegrees" priority="10"
                      overlapHandling="AllowOverlapAtNoCost" allowDegraded="1"/>
                  <rendering drawLabels="1" displayAll="1" obstacle="0" upsidedownLabels="2" fontLimitPixelSize="0" labelPerPart="0"/>
                  <dd_properties>
                    <Option type="Map">
                      <Option name="type" type="QString" value="collection"/>
                      <Option name="properties" type="Map">
                        {{Property("Show", $"{IsInScale} AND {IsTicked}")}}
                        {{Property("Size", $"\"font_units\" * {Zoom} * {stretch}")}}
                        {{Property("Color", "\"colour\"")}}
                        {{Property("Bold", "\"bold\"")}}
                        {{Property("BufferDraw", "\"halo\" > 0")}}
                        {{Property("BufferSize", $"\"halo\" * \"font_units\" / \"made_size\" * {stretch}")}}
                        {{Property("Family", OwnFont)}}
                        {{Property("PositionX", Placing(line, "x", "cos(@turn)", "-sin(@turn)"))}}
                        {{Property("PositionY", Placing(line, "y", "sin(@turn)", "cos(@turn)"))}}
                        {{Property("Hali", "'Center'")}}
                        {{Property("Vali", $"if({IsRetyped}, 'Half', 'Base')")}}
                        {{Property("LabelRotation", $"{turn} - \"angle\" - {Turned}")}}
                      </Option>
                    </Option>
                  </dd_properties>
                </settings>
              </rule>
        """;

    // QGIS takes "map units" and angles from the canvas. Over a web map, say, those are not the layer's, so the expressions
    // measure what the canvas's projection does to a small step at the rectangle.
    private static (string Stretch, string Turn) CanvasDistortion(CoordinateSystem? system)
    {
        if (system is null)
        {
            return ("1", "0");
        }

        const string Centre = "centroid(bounds($geometry))";
        string steps = system.EpsgCode is { } code
            ? $"make_line(translate({Centre}, 1, 0), {Centre}, translate({Centre}, 0, 1)), 'EPSG:{code}'"
            : $"geom_from_wkt(\"{StepsField}\"), 'EPSG:4326'";
        string Measure(string measure, int otherwise) => $"if(coalesce(@map_crs, '') = '', {otherwise}, "
            + $"coalesce(try(with_variable('steps', transform({steps}, @map_crs), {measure})), {otherwise}))";
        return (
            Measure("min(distance(point_n(@steps, 2), point_n(@steps, 1)), distance(point_n(@steps, 2), point_n(@steps, 3)))", 1),
            Measure("round(degrees(azimuth(point_n(@steps, 2), point_n(@steps, 1))) - 90, 3)", 0));
    }

    private static string Property(string name, string expression) =>
        $"""<Option name="{name}" type="Map"><Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>"""
        + $"""<Option name="expression" type="QString" value="{Escape(expression)}"/></Option>""";

    private static string Escape(string text) => System.Security.SecurityElement.Escape(CategoryNames.Tidy(text));
}
