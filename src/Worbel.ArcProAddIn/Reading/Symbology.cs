using ArcGIS.Core.CIM;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Reads a layer's unique-value symbology, on Pro's worker thread.</summary>
internal static class Symbology
{
    /// <summary>The one field that the layer is coloured by, if there is one.</summary>
    public static string? FieldOf(FeatureLayer layer) => Renderer(layer)?.Fields[0];

    /// <summary>The word and colour of each category, and which are not drawn, if the layer is coloured by this field.</summary>
    public static List<CategoryStyle> Of(FeatureLayer layer, string field, ILookup<string, string> namesByValue)
    {
        List<CategoryStyle> styles = [];
        if (Renderer(layer) is not { } renderer || !field.Equals(renderer.Fields[0], StringComparison.OrdinalIgnoreCase))
        {
            return styles;
        }

        foreach (var entry in (renderer.Groups ?? []).SelectMany(group => group.Classes ?? []))
        {
            string[] values = [.. (entry.Values ?? []).Select(value => Rows.Text(value.FieldValues?.FirstOrDefault()))];
            string[] names = [.. values.SelectMany(value => namesByValue[value])];
            var colour = ColourOf(entry.Symbol?.Symbol);

            // Pro's own label lists the values, which are better words one by one.
            string label = Rows.Text(entry.Label);
            bool isUsers = !values.Contains(label) && label.Split(';', StringSplitOptions.TrimEntries).Except([.. values, .. names, ""])
                .Any();
            styles.AddRange(names.Select(name => new CategoryStyle(name, isUsers ? label : null, colour, IsHidden: !entry.Visible)));
        }

        // If no value matched, the renderer spells them otherwise, and nothing is known of what it draws.
        var unlisted = namesByValue.SelectMany(names => names).Except(styles.Select(style => style.Category));
        return renderer.UseDefaultSymbol || styles.Count == 0
            ? styles
            : [.. styles, .. unlisted.Select(name => new CategoryStyle(name, IsHidden: true))];
    }

    public static Colour? ColourOf(CIMSymbol? symbol) => symbol?.GetColor() is { } own && ColorFactory.Instance.ConvertToRGB(own) is { } rgb
        ? new Colour(Byte(rgb.R), Byte(rgb.G), Byte(rgb.B))
        : null;

    private static CIMUniqueValueRenderer? Renderer(FeatureLayer layer) =>
        layer.GetRenderer() is CIMUniqueValueRenderer { Fields: [_], ValueExpressionInfo: null } renderer ? renderer : null;

    private static byte Byte(double part) => (byte)Math.Clamp(Math.Round(part), 0, 255);
}
