using Newtonsoft.Json;

namespace Worbel.Cartography;

/// <summary>Writes JSON members without the serializer, whose reflection would slow every start.</summary>
internal static class JsonWriting
{
    public static void Put(this JsonWriter json, string name, string? value) => json.Named(name).WriteValue(value);

    public static void Put(this JsonWriter json, string name, bool value) => json.Named(name).WriteValue(value);

    public static void Put(this JsonWriter json, string name, long? value) => json.Named(name).WriteValue(value);

    /// <summary>JSON has no infinity, so a number that is not finite becomes null.</summary>
    public static void Put(this JsonWriter json, string name, double? value) =>
        json.Named(name).WriteValue(value is { } number && double.IsFinite(number) ? value : null);

    public static void PutList(this JsonWriter json, string name, IEnumerable<string> values)
    {
        json.Named(name).WriteStartArray();
        foreach (string value in values)
        {
            json.WriteValue(value);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes a list with one object for each item.</summary>
    public static void PutEach<T>(this JsonWriter json, string name, IEnumerable<T> items, Action<T> putMembers)
    {
        json.Named(name).WriteStartArray();
        foreach (var item in items)
        {
            json.WriteStartObject();
            putMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static JsonWriter Named(this JsonWriter json, string name)
    {
        json.WritePropertyName(name);
        return json;
    }
}
