using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>
/// The fields that features have shown so far, and where the current one has each. An inner field is named as in tags.shop.
/// So is a field of the objects in a list, which has a value for each of them.
/// </summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<Places> _values = [];
    private readonly char[] _digits = new char[32];
    private readonly char[] _path = new char[2 * Limits.NameLength];
    private char[] _text = new char[256];
    private long _feature;

    public List<string> Names { get; } = [];

    public void NextFeature() => _feature++;

    /// <summary>Reads the members of an object, and leaves the reader on its end.</summary>
    public void ReadObject(ref Utf8JsonReader reader, int prefix = 0, bool isInList = false)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            ReadMember(ref reader, prefix, isInList);
        }
    }

    /// <summary>Reads from a member's name to the end of its value.</summary>
    public void ReadMember(ref Utf8JsonReader reader, int prefix = 0, bool isInList = false)
    {
        var own = JsonText.Of(ref reader, ref _text);
        int length = Math.Min(_path.Length - 1, prefix + own.Length);
        own[..Math.Max(0, length - prefix)].CopyTo(_path.AsSpan(prefix));
        reader.Read();
        ReadValue(ref reader, length, isInList);
    }

    public bool IsArray(int field, ReadOnlySpan<byte> feature) =>
        _values[field] is var places && places.Feature == _feature && (places.IsInList || feature[places.First] is [(byte)'[', ..]);

    /// <summary>The value of the field with exactly this name; empty for none.</summary>
    public string Text(string name, ReadOnlySpan<byte> feature) =>
        _numbers.TryGetValue(name, out int field) ? Text(field, feature).ToString() : "";

    /// <summary>A field's value. An array gives its plain values.</summary>
    public ReadOnlySpan<char> Text(int field, ReadOnlySpan<byte> feature)
    {
        var places = _values[field];
        if (places.Feature != _feature)
        {
            return default;
        }

        if (places.Later.Count == 0)
        {
            return TextOf(feature[places.First]);
        }

        var values = new StringBuilder().Append(TextOf(feature[places.First]));
        foreach (var place in places.Later)
        {
            values.Append(FeatureSource.ValueSeparator, Math.Sign(values.Length)).Append(TextOf(feature[place]));
        }

        return values.ToString();
    }

    private static bool StartsWithObject(Utf8JsonReader list)
    {
        do
        {
            list.Read();
        }
        while (list.TokenType == JsonTokenType.Null);

        return list.TokenType == JsonTokenType.StartObject;
    }

    // The value's name is the start of the path, up to the length.
    private void ReadValue(ref Utf8JsonReader reader, int length, bool isInList)
    {
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            _path[length] = '.';
            ReadObject(ref reader, length + 1, isInList);
        }
        else if (reader.TokenType == JsonTokenType.StartArray && StartsWithObject(reader))
        {
            ReadItems(ref reader, length);
        }
        else
        {
            int start = (int)reader.TokenStartIndex;
            reader.Skip();
            PlacesOf(_path.AsSpan(0, length)).Add(_feature, start..(int)reader.BytesConsumed, isInList);
        }
    }

    private void ReadItems(ref Utf8JsonReader reader, int length)
    {
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (reader.TokenType != JsonTokenType.Null)
            {
                ReadValue(ref reader, length, isInList: true);
            }
        }
    }

    private Places PlacesOf(ReadOnlySpan<char> name)
    {
        if (!_numbers.TryGetValue(name, out int field))
        {
            field = Names.Count < Limits.Fields ? Names.Count : throw Limits.TooManyFields();
            _numbers[name] = field;
            Names.Add(CategoryNames.Tidy(name));
            _values.Add(new Places());
        }

        return _values[field];
    }

    private ReadOnlySpan<char> TextOf(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, JsonFeatures.Leniency);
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

    /// <summary>Where a field's values lie in the JSON of the feature that last had it.</summary>
    private sealed class Places
    {
        public long Feature { get; private set; }

        public Range First { get; private set; }

        public bool IsInList { get; private set; }

        public List<Range> Later { get; } = [];

        public void Add(long feature, Range json, bool isInList)
        {
            if (isInList && IsInList && feature == Feature)
            {
                Later.Add(json);
                return;
            }

            Feature = feature;
            First = json;
            IsInList = isInList;
            Later.Clear();
        }
    }
}
