namespace Worbel.Formats.GeoPackages;

/// <summary>What the parts of a QGIS style share.</summary>
internal static class Qml
{
    // The plugin lists here the categories that are unticked in the territories' legend.
    public const string IsTicked = """NOT array_contains(from_json(coalesce(@worbel_hidden, '[]')), coalesce("category", ''))""";

    public const string IsInScale =
        """(coalesce("scale_from", 0) <= 0 OR @map_scale >= "scale_from") AND (coalesce("scale_to", 0) <= 0 OR @map_scale < "scale_to")""";

    public static string Property(string name, string expression) =>
        $"""<Option name="{name}" type="Map"><Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>"""
        + $"""<Option name="expression" type="QString" value="{Escape(expression)}"/></Option>""";

    public static string Escape(string text) => System.Security.SecurityElement.Escape(CategoryNames.Tidy(text));
}
