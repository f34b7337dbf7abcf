using ArcGIS.Core.CIM;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Reads a layer's unique-value symbology, on Pro's worker thread.</summary>
internal static class RendererColours
{
    /// <summary>The one field that the layer is coloured by, if there is one.</summary>
    public static string? FieldOf(FeatureLayer layer) => Renderer(layer)?.Fields[0];

    /// <summary>The colour of each category that the layer draws in one, if it is coloured by this field.</summary>
    public static Dictionary<string, Colour> Of(FeatureLayer layer, string field, ILookup<string, string> namesByValue)
    {
        Dictionary<string, Colour> colours = [];
        if (Renderer(layer) is not { } renderer || !field.Equals(renderer.Fields[0], StringComparison.OrdinalIgnoreCase))
        {
            return colours;
        }

        foreach (var entry in (renderer.Groups ?? []).SelectMany(group => group.Classes ?? []))
        {
            if (entry.Symbol?.Symbol?.GetColor() is { } colour && ColorFactory.Instance.ConvertToRGB(colour) is { } rgb)
            {
                var values = (entry.Values ?? []).Select(value => Rows.Text(value.FieldValues?.FirstOrDefault()));
                foreach (string name in values.SelectMany(value => namesByValue[value]))
                {
                    colours[name] = new Colour(Byte(rgb.R), Byte(rgb.G), Byte(rgb.B));
                }
            }
        }

        return colours;
    }

    private static CIMUniqueValueRenderer? Renderer(FeatureLayer layer) =>
        layer.GetRenderer() is CIMUniqueValueRenderer { Fields: [_], ValueExpressionInfo: null } renderer ? renderer : null;

    private static byte Byte(double part) => (byte)Math.Clamp(Math.Round(part), 0, 255);
}
