using System.Text.Json;

namespace Worbel.Formats.GeoJson;

internal enum JsonDialect
{
    GeoJson,
    Esri,
    Overpass,
    Records,
}

/// <summary>
/// Tells the kinds of JSON apart by their first feature. No one name is proof, as a record may have a field called "type",
/// "properties" or "attributes".
/// </summary>
internal static class JsonDialects
{
    private static readonly string[] OfGeometry = ["type", "coordinates", "geometries", "bbox", "crs"];
    private static readonly string[] OfFeature = ["type", "geometry", "bbox", "crs"];
    private static readonly string[] OfEsri = ["attributes", "geometry", "centroid", "symbol", "popupInfo", "popupTemplate"];

    /// <summary>Null for an empty object, which tells nothing.</summary>
    /// <param name="feature">A reader on the start of the feature.</param>
    /// <param name="path">The members that lead to the features.</param>
    public static JsonDialect? Of(Utf8JsonReader feature, string[] path)
    {
        var (names, type) = MembersOf(feature);
        if (names.Count == 0)
        {
            return null;
        }

        if (path is ["elements"] && type is not null && names.Contains("id"))
        {
            return JsonDialect.Overpass;
        }

        if (IsGeoJson(names, type))
        {
            return JsonDialect.GeoJson;
        }

        return names.Contains("attributes") && names.IsSubsetOf(OfEsri) ? JsonDialect.Esri : JsonDialect.Records;
    }

    private static bool IsGeoJson(HashSet<string> names, string? type)
    {
        bool hasProperties = names.Contains("properties");
        bool hasOnlyUsual = names.IsSubsetOf(hasProperties ? [.. OfFeature, "id", "properties"] : OfFeature);
        if (type is null)
        {
            return hasOnlyUsual;
        }

        if (type.Equals("Feature", StringComparison.OrdinalIgnoreCase))
        {
            return hasOnlyUsual || (hasProperties && names.Contains("geometry"));
        }

        // TopoJSON goes this way too, to be refused by name.
        bool hasShape = names.Contains("coordinates") || names.Contains("geometries");
        return (type == "Topology" && names.Contains("arcs"))
            || (JsonShapes.IsType(type) && hasShape && (hasProperties || names.IsSubsetOf(OfGeometry)));
    }

    private static (HashSet<string> Names, string? Type) MembersOf(Utf8JsonReader feature)
    {
        HashSet<string> names = [];
        string? type = null;
        while (feature.Read() && feature.TokenType == JsonTokenType.PropertyName)
        {
            string name = JsonText.Of(ref feature);
            names.Add(name);
            feature.Read();
            if (name == "type")
            {
                type = JsonText.Of(ref feature);
            }

            feature.Skip();
        }

        return (names, type);
    }
}
