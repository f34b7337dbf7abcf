using static Worbel.Formats.GeoPackages.Qml;

namespace Worbel.Formats.GeoPackages;

/// <summary>
/// The symbol that draws a callout's leader. Once its rectangle has been moved, the leader goes to the nearest spot on that.
/// </summary>
internal static class QgisLeaders
{
    private const string Foot = """make_point("foot_x", "foot_y")""";

    private const string MadeCentre = """
        with_variable('edges', array_foreach(string_to_array("map_box"), to_real(@element)),
        make_point((@edges[0] + @edges[2]) / 2, (@edges[1] + @edges[3]) / 2))
        """;

    private const string Head = $"""
        if(distance(centroid($geometry), {MadeCentre}) < "font_units" / 30,
          make_point("head_x", "head_y"), closest_point($geometry, {Foot}))
        """;

    public static string Filter(string isShown) => $"""("foot_x" IS NOT NULL) AND {isShown} AND {IsTicked}""";

    public static string Symbol(string name, QgisCanvas canvas)
    {
        string Units(double points) => Invariant($"{points} * \"font_units\" / \"made_size\" * {canvas.Stretch}");
        return $"""
            <symbol name="{name}" type="fill" alpha="1">
              <layer class="GeometryGenerator" enabled="1">
                {Generating("Line", $"make_line({Foot}, {Head})")}
                <symbol name="@{name}@0" type="line" alpha="1">
                  <layer class="SimpleLine" enabled="1">
                    <Option type="Map">{Option("line_width_unit", "MapUnit")}{Option("capstyle", "round")}</Option>
                    {Following(Property("outlineColor", "\"colour\"") + Property("outlineWidth", Units(LeaderStyle.Width)))}
                  </layer>
                </symbol>
              </layer>
              <layer class="GeometryGenerator" enabled="1">
                {Generating("Marker", Foot)}
                <symbol name="@{name}@1" type="marker" alpha="1">
                  <layer class="SimpleMarker" enabled="1">
                    <Option type="Map">{Option("name", "circle")}{Option("size_unit", "MapUnit")}{Option("outline_style", "no")}</Option>
                    {Following(Property("fillColor", "\"colour\"") + Property("size", Units(LeaderStyle.Dot)))}
                  </layer>
                </symbol>
              </layer>
            </symbol>
            """;
    }

    private static string Option(string name, string value) => $"""<Option name="{name}" type="QString" value="{Escape(value)}"/>""";

    private static string Generating(string type, string expression) =>
        $"""<Option type="Map">{Option("SymbolType", type)}{Option("geometryModifier", expression)}{Option("units", "MapUnit")}</Option>""";

    private static string Following(string properties) => $"""
        <data_defined_properties>
          <Option type="Map">{Option("type", "collection")}<Option name="properties" type="Map">{properties}</Option></Option>
        </data_defined_properties>
        """;
}
