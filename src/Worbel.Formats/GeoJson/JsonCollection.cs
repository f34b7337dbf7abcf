using System.Runtime.InteropServices;
using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>Reads what a JSON file says round its features: where they are, their system, and the meanings of their codes.</summary>
internal static class JsonCollection
{
    private static readonly JsonDocumentOptions Leniency = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>
    /// The members that lead to the features: those of GeoJSON, Esri or Overpass, or else to the longest list of objects.
    /// </summary>
    public static string[] PathIn(string start)
    {
        byte[] json = Encoding.UTF8.GetBytes(start.Replace('\u001e', ' '));
        JsonText.BlankNonNumbers(json);
        var reader = new Utf8JsonReader(json, isFinalBlock: false, new JsonReaderState(JsonFeatures.Leniency));
        string[] usual = ["features"], longest = usual;
        List<string> path = [];
        try
        {
            for (long most = 0; reader.Read();)
            {
                if (reader.TokenType == JsonTokenType.PropertyName)
                {
                    path = [.. path.Take(reader.CurrentDepth - 1), JsonText.Of(ref reader)];
                }

                if (reader.TokenType == JsonTokenType.PropertyName && path is ["features"])
                {
                    // A record may list its features, such as a sauna, in words.
                    return HoldsPlainValues(reader) ? [] : usual;
                }

                // A sequence of features or records.
                if (path is ["geometry" or "geometries"] || (reader.CurrentDepth == 0 && reader.TokenType is not
                    (JsonTokenType.StartObject or JsonTokenType.EndObject)) || (reader.CurrentDepth == 0 && path.Count > 0
                    && reader.TokenType == JsonTokenType.StartObject))
                {
                    return usual;
                }

                if (reader.TokenType == JsonTokenType.StartArray)
                {
                    var first = reader;
                    long from = reader.TokenStartIndex;
                    bool isWhole = reader.TrySkip();
                    long length = (isWhole ? reader.BytesConsumed : json.Length) - from;
                    if (path is ["elements"]
                        || (first.Read() && first.TokenType == JsonTokenType.StartObject && length > most && path[^1] != "fields"))
                    {
                        (longest, most) = ([.. path], length);
                    }

                    if (!isWhole)
                    {
                        break;
                    }
                }
            }
        }
        catch (JsonException)
        {
            // The full pass says where.
        }

        return longest;
    }

    /// <summary>Whether a member's value names a register of coordinate systems.</summary>
    public static bool HasSystemCode(byte[] json)
    {
        string text = Encoding.UTF8.GetString(json);
        return Array.Exists(["epsg", "esri:", "wkid", "crs84"], word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The name, code or WKT in a GeoJSON "crs" or an Esri "spatialReference".</summary>
    public static string? SystemIn(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, JsonFeatures.Leniency);
        reader.Read();
        if (reader.TokenType is JsonTokenType.String or JsonTokenType.Null)
        {
            return reader.TokenType == JsonTokenType.Null ? null : JsonText.Of(ref reader);
        }

        string? found = null;
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.PropertyName
                && JsonText.Of(ref reader) is ("name" or "code" or "latestWkid" or "wkid" or "wkt") and var key
                && reader.Read() && reader.TokenType != JsonTokenType.Null)
            {
                found = key == "latestWkid" || found is null ? CategoryNames.Tidy(JsonText.Of(ref reader), mayBeNumber: true) : found;
            }
        }

        return found ?? Encoding.UTF8.GetString(json);
    }

    /// <summary>The coded values of one of Esri's "fields".</summary>
    public static List<CategoryStyle> MeaningsIn(byte[] fields, string name)
    {
        // TryGetProperty throws on an escape that is half a character.
        static JsonElement? Member(JsonElement? owner, string key) => owner is not { ValueKind: JsonValueKind.Object } some ? null
            : some.EnumerateObject().Where(member => Ascii.Equals(JsonMarshal.GetRawUtf8PropertyName(member), key))
                .Select(member => (JsonElement?)member.Value).FirstOrDefault();
        static IEnumerable<JsonElement> Items(JsonElement? list) => list is { ValueKind: JsonValueKind.Array } some ? some.EnumerateArray()
            : [];
        static string Text(JsonElement? value)
        {
            var reader = new Utf8JsonReader(value is { } some ? JsonMarshal.GetRawUtf8Value(some) : "\"\""u8);
            reader.Read();
            return JsonText.Of(ref reader);
        }

        using var document = JsonDocument.Parse(fields, Leniency);
        return [.. Items(document.RootElement).Where(field => Text(Member(field, "name")) == name)
            .SelectMany(field => Items(Member(Member(field, "domain"), "codedValues")))
            .Select(entry => new CategoryStyle(Text(Member(entry, "code")), Text(Member(entry, "name"))))];
    }

    private static bool HoldsPlainValues(Utf8JsonReader member)
    {
        member.Read();
        member.Read();
        return member.TokenType == JsonTokenType.String;
    }
}
