using Worbel.Formats.Writing;
using static Worbel.Formats.GeoPackages.Qml;

namespace Worbel.Formats.GeoPackages;

/// <summary>The labelling rules that set the words in QGIS: one for each line of straight text, and one for curved words.</summary>
internal sealed class QgisWords(string font, QgisCanvas canvas, string isShown)
{
    // QGIS sets a curved word astride its line, which in most fonts is then about so many ems above the baseline.
    private const double MiddleHeight = 0.3;

    // QGIS drops a word that is longer than its line, so the spine goes on at each end by this share of the word's length.
    private const double Overrun = 0.25;
    private const int SpineSteps = 48;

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

    private const string IsCurved = """("spine" IS NOT NULL AND strpos("text", char(10)) = 0)""";

    private const string Resized = """coalesce("font_size" / "made_size", 1)""";

    private static readonly string Zoom = $"{Fit} * {Resized} * if({IsRetyped}, min(1, "
        + $"{Widest("made_text")} / {Widest("text")}, array_length({Lines("made_text")}) / array_length({Lines("text")})), 1)";

    /// <summary>The line that a curved word is set along. It is counted from the middle of the rectangle, and so follows that.</summary>
    public static LabelField Spine { get; } = new("spine", FieldType.Text, SpineOf);

    // Anchored at the middle of the baseline, so that QGIS's rounding of the size to whole pixels errs equally at both ends.
    public string RuleForLine(int line) => Rule(
        $"line{line}",
        $"Line {line}",
        $"if({IsRetyped}, {line} = 1, \"line{line}_dy\" IS NOT NULL) AND NOT {IsCurved}",
        $"if({IsRetyped}, \"text\", array_get({Lines("text")}, {line - 1}))",
        """placement="1" quadOffset="4" centroidWhole="1" preserveRotation="1" rotationUnit="AngleDegrees" """,
        Property("PositionX", Placing(line, "x", "cos(@turn)", "-sin(@turn)")),
        Property("PositionY", Placing(line, "y", "sin(@turn)", "cos(@turn)")),
        Property("Hali", "'Center'"),
        Property("Vali", $"if({IsRetyped}, 'Half', 'Base')"),
        Property("LabelRotation", $"{canvas.Turn} - \"angle\" - {Turned}"));

    // The flags put it on its line, in the line's direction. The anchor holds it to the middle of the whole line, also at the window's
    // edge.
    public string RuleForCurves()
    {
        string spine = $"with_variable('zoom', {Fit} * {Resized}, "
            + $"affine_transform(geom_from_wkt(\"spine\"), {Centre("x")}, {Centre("y")}, {Turned}, @zoom, @zoom))";
        return Rule("curved", "Curved", IsCurved, "\"text\"", $"""
            placement="3" placementFlags="1" maxCurvedCharAngleIn="60" maxCurvedCharAngleOut="-60"
            lineAnchorType="1" lineAnchorPercent="0.5" lineAnchorClipping="1" lineAnchorTextPoint="CenterOfText"
            geometryGeneratorEnabled="1" geometryGeneratorType="LineGeometry" geometryGenerator="{Escape(spine)}"
            """);
    }

    private static string? SpineOf(LabelFeature label)
    {
        if (label.Word is not { Bend: not 0, FontSize: > 0, Lines: [var line] } word)
        {
            return null;
        }

        var baseline = word.BaselineOf(line, label.Set.UnitsPerPoint);
        double rise = MiddleHeight * label.FontUnits;

        // QGIS counts space after the last letter too, which would set the word back by half of that.
        double shift = baseline.Spacing * label.FontUnits / 2 / baseline.Length;
        var vertices = Enumerable.Range(0, SpineSteps + 1).Select(step =>
        {
            double share = ((1 + (2 * Overrun)) * step / SpineSteps) - Overrun + shift;
            var foot = baseline.At(share);
            var (sin, cos) = double.SinCosPi(baseline.DirectionAt(share) / 180);
            return Invariant($"{foot.X - (rise * sin) - word.Box.CentreX:G6} {foot.Y + (rise * cos) - word.Box.CentreY:G6}");
        });
        return $"LINESTRING({string.Join(',', vertices)})";
    }

    private static string Lines(string field) => $"string_to_array(\"{field}\", char(10))";

    private static string Widest(string field) => $"array_max(array_foreach({Lines(field)}, length(@element)))";

    private static string Centre(string axis) => $"({axis}_min($geometry) + {axis}_max($geometry)) / 2";

    // The middle of a line's baseline, turned about the middle of the rectangle. QGIS puts space after the last letter too.
    private static string Placing(int line, string axis, string along, string across)
    {
        string half = $"coalesce(\"spacing\", 0) * \"font_units\" / 2 * {(axis == "x" ? "cos" : "sin")}(@turn + radians(\"angle\"))";
        return $"{Centre(axis)} + if({IsRetyped}, 0, with_variable('turn', radians({Turned}), "
            + $"(\"line{line}_dx\" * {along} + \"line{line}_dy\" * {across} + {half}) * {Zoom}))";
    }

    // The weight -1 is Qt's default, as Qt 5 and Qt 6 number their weights differently.
    private string Rule(string key, string name, string filter, string text, string placement, params string[] properties) => $$"""
              <rule key="{{key}}" description="{{name}}" filter="{{Escape($"{filter} AND \"font_units\" > 0")}}">
                <settings>
                  <text-style fieldName="{{Escape(text)}}" isExpression="1" allowHtml="0"
                      fontFamily="{{Escape(font)}}" fontSize="10" fontSizeUnit="MapUnit" fontWeight="-1" fontKerning="1"
                      textColor="0,0,0,255" textOpacity="1" multilineHeight="1">
                    <families><family name="{{Escape(font)}}"/><family name="Arial"/><family name="Liberation Sans"/></families>
                    <text-buffer bufferDraw="0" bufferSize="0" bufferSizeUnits="MapUnit" bufferColor="255,255,255,255" bufferOpacity="1"
                        bufferJoinStyle="128" bufferNoFill="0"/>
                  </text-style>
                  <text-format wrapChar="" multilineAlign="1"/>
                  <placement {{placement}} priority="10" overlapHandling="AllowOverlapAtNoCost" allowDegraded="1"/>
                  <rendering drawLabels="1" displayAll="1" obstacle="0" upsidedownLabels="2" fontLimitPixelSize="0" labelPerPart="0"/>
                  <dd_properties>
                    <Option type="Map">
                      <Option name="type" type="QString" value="collection"/>
                      <Option name="properties" type="Map">
                        {{Property("Show", $"{isShown} AND {IsTicked}")}}
                        {{Property("Size", $"\"font_units\" * {Zoom} * {canvas.Stretch}")}}
                        {{Property("FontLetterSpacing",
                            $"if(\"spacing\" > 0, \"spacing\" * \"font_units\" * {Zoom} * {canvas.Stretch}, 0)")}}
                        {{Property("Color", "\"colour\"")}}
                        {{Property("Bold", "\"bold\"")}}
                        {{Property("BufferDraw", "\"halo\" > 0")}}
                        {{Property("BufferSize", $"\"halo\" * \"font_units\" / \"made_size\" * {canvas.Stretch}")}}
                        {{Property("Family", OwnFont)}}
                        {{string.Concat(properties)}}
                      </Option>
                    </Option>
                  </dd_properties>
                </settings>
              </rule>
        """;
}
