using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>Finds the signs by which a server says that its answer is only one page of the whole.</summary>
internal static class JsonDownloads
{
    private const string CutOff = "exceededTransferLimit";

    // Of WFS and OGC API, of GeoServer, and of the usual portals for records.
    private static readonly string[] Totals = ["numberMatched", "totalFeatures", "total_count", "total_results", "nhits", "total", "count"];

    /// <summary>The members of a collection that are looked at.</summary>
    public static IEnumerable<string> Members => [CutOff, "properties", "remark", .. Totals];

    /// <summary>Null where nothing says that features are missing.</summary>
    /// <param name="path">The file.</param>
    /// <param name="members">The JSON of the collection's members.</param>
    /// <param name="dialect">Its kind.</param>
    /// <param name="count">The number of features in the file.</param>
    public static Message? Warning(string path, Dictionary<string, byte[]> members, JsonDialect? dialect, long count)
    {
        foreach (string name in Totals)
        {
            if (long.TryParse(members.GetValueOrDefault(name), CultureInfo.InvariantCulture, out long total) && total > count)
            {
                return new("download-incomplete", $"The server that sent {path} left features out: the file has {count:N0}, and its "
                    + $"{Wording.Quote(name)} is {total:N0}. Download the rest too.");
            }
        }

        // In GeoJSON, ArcGIS may put its flag among the collection's properties.
        bool isCutOff = members.GetValueOrDefault(CutOff) is [(byte)'t', ..] || HasFlag(members.GetValueOrDefault("properties"));
        return isCutOff || (dialect == JsonDialect.Overpass && members.ContainsKey("remark"))
            ? new("download-incomplete", $"The server that sent {path} says that it left features out. Download the rest too.")
            : null;
    }

    private static bool HasFlag(byte[]? properties)
    {
        if (properties is not [(byte)'{', ..])
        {
            return false;
        }

        var reader = new Utf8JsonReader(properties, JsonFeatures.Leniency);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            bool isFlag = Ascii.Equals(reader.ValueSpan, CutOff);
            reader.Skip();
            if (isFlag)
            {
                return reader.TokenType == JsonTokenType.True;
            }
        }

        return false;
    }
}
