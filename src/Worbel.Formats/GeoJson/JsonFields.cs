using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>
/// The fields that features have shown so far, and where the current one has each. An inner field is named as in tags.shop.
/// </summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    // Where each field's value lies in the JSON of the feature that last had it.
    private readonly List<(long Feature, Range Json)> _values = [];
    private readonly char[] _digits = new char[32];
    private readonly char[] _path = new char[2 * Limits.NameLength];
    private char[] _text = new char[256];
    private long _feature;

    public List<string> Names { get; } = [];

    public void NextFeature() => _feature++;

    /// <summary>Reads the members of an object, and leaves the reader on its end.</summary>
    public void ReadObject(ref Utf8JsonReader reader, int prefix = 0)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            ReadMember(ref reader, prefix);
        }
    }

    /// <summary>Reads from a member's name to the end of its value.</summary>
    public void ReadMember(ref Utf8JsonReader reader, int prefix = 0)
    {
        var own = JsonText.Of(ref reader, ref _text);
        int length = Math.Min(_path.Length - 1, prefix + own.Length);
        own[..Math.Max(0, length - prefix)].CopyTo(_path.AsSpan(prefix));
        reader.Read();
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            _path[length] = '.';
            ReadObject(ref reader, length + 1);
            return;
        }

        var name = _path.AsSpan(0, length);
        if (!_numbers.TryGetValue(name, out int field))
        {
            _numbers[name] = field = Names.Count < Limits.Fields ? Names.Count : throw Limits.TooManyFields();
            Names.Add(CategoryNames.Tidy(name));
            _values.Add(default);
        }

        int start = (int)reader.TokenStartIndex;
        reader.Skip();
        _values[field] = (_feature, start..(int)reader.BytesConsumed);
    }

    public bool IsArray(int field, ReadOnlySpan<byte> feature) =>
        _values[field].Feature == _feature && feature[_values[field].Json] is [(byte)'[', ..];

    /// <summary>A field's value. An array gives its plain values.</summary>
    public ReadOnlySpan<char> Text(int field, ReadOnlySpan<byte> feature)
    {
        if (_values[field].Feature != _feature)
        {
            return default;
        }

        var reader = new Utf8JsonReader(feature[_values[field].Json], JsonFeatures.Leniency);
        reader.Read();
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            return Plain(ref reader);
        }

        var values = new StringBuilder();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            values.Append(FeatureSource.ValueSeparator, Math.Sign(values.Length)).Append(Plain(ref reader));
            reader.Skip();
        }

        return values.ToString();
    }

    private ReadOnlySpan<char> Plain(scoped ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.Null or JsonTokenType.StartArray or JsonTokenType.StartObject => default,
        JsonTokenType.Number => Numbers.Tidy(JsonText.Of(ref reader, ref _text), _digits),
        _ => JsonText.Of(ref reader, ref _text),
    };
}
