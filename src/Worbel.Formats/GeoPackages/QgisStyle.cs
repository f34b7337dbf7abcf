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

    private const string IsInScale =
        """(coalesce("scale_from", 0) <= 0 OR @map_scale >= "scale_from") AND (coalesce("scale_to", 0) <= 0 OR @map_scale < "scale_to")""";

    // The word grows and shrinks with a rectangle that the user resizes.
    private const string Fit = """coalesce(min(bounds_width($geometry) / "box_width", bounds_height($geometry) / "box_height"), 1)""";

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

    public static string ForLabels(LabelSet? set, int lines, CoordinateSystem? system)
    {
        var (stretch, turn) = CanvasDistortion(system);
        string font = Escape(set?.FontFamily ?? "Arial");
        return $$"""
            <!DOCTYPE qgis>
            <qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="1" simplifyDrawingHints="0">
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

    public static string ForTerritories() => $$"""
        <!DOCTYPE qgis>
        <qgis version="3.22.0" styleCategories="Symbology|Labeling|Rendering" labelsEnabled="0" simplifyDrawingHints="0">
          <renderer-v2 type="RuleRenderer">
            <rules key="territories"><rule key="territory" label="Territories" symbol="0" filter="{{Escape(IsInScale)}}"/></rules>
            <symbols>
              <symbol name="0" type="fill" alpha="1">
                <layer class="SimpleFill" enabled="1">
                  <Option type="Map">
                    <Option name="color" type="QString" value="225,225,225,255"/>
                    <Option name="style" type="QString" value="solid"/>
                    <Option name="outline_color" type="QString" value="255,255,255,255"/>
                    <Option name="outline_width" type="QString" value="0.6"/>
                    <Option name="outline_width_unit" type="QString" value="Point"/>
                    <Option name="joinstyle" type="QString" value="round"/>
                  </Option>
                  <data_defined_properties>
                    <Option type="Map">
                      <Option name="type" type="QString" value="collection"/>
                      <Option name="properties" type="Map">{{Property("fillColor", "\"colour\"")}}</Option>
                    </Option>
                  </data_defined_properties>
                </layer>
              </symbol>
            </symbols>
          </renderer-v2>
        </qgis>
        """;

    // Anchored at the middle of the baseline, so that QGIS's rounding of the size to whole pixels errs equally at both ends.
    private static string Rule(int line, string font, string stretch, string turn) => $$"""
              <rule key="line{{line}}" description="Line {{line}}"
                  filter="{{Escape($"\"line{line}_dy\" IS NOT NULL AND \"font_units\" > 0")}}">
                <settings>
                  <text-style fieldName="{{Escape($"array_get(string_to_array(\"text\", char(10)), {line - 1})")}}"
                      isExpression="1" allowHtml="0"
                      fontFamily="{{font}}" fontSize="10" fontSizeUnit="MapUnit" fontWeight="50" fontKerning="1"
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
                        {{Property("Show", IsInScale)}}
                        {{Property("Size", $"\"font_units\" * {Fit} * {stretch}")}}
                        {{Property("Color", "\"colour\"")}}
                        {{Property("Bold", "\"bold\"")}}
                        {{Property("BufferDraw", "\"halo\" > 0")}}
                        {{Property("BufferSize", $"\"halo\" * \"font_units\" / \"font_size\" * {stretch}")}}
                        {{Property("PositionX", $"(x_min($geometry) + x_max($geometry)) / 2 + \"line{line}_dx\" * {Fit}")}}
                        {{Property("PositionY", $"(y_min($geometry) + y_max($geometry)) / 2 + \"line{line}_dy\" * {Fit}")}}
                        {{Property("Hali", "'Center'")}}
                        {{Property("Vali", "'Base'")}}
                        {{Property("LabelRotation", $"{turn} - \"angle\"")}}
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
