using System.Text.Json;

namespace Worbel.Formats.GeoJson;

/// <summary>Reads GeoJSON and GeoJSON sequences, a feature at a time.</summary>
internal sealed class GeoJsonSource : FeatureSource
{
    private const int SampleFeatures = 1000;

    private readonly List<string> _fields = [];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    // Where each field's value lies in the JSON of the feature that last had it.
    private readonly List<(long Feature, Range Json)> _values = [];
    private readonly char[] _digits = new char[32];
    private readonly JsonFeatures _features;
    private char[] _text = new char[256];
    private long _feature;

    public GeoJsonSource(InputFile file, ReadOptions options)
        : base(file.Path, "GeoJSON")
    {
        (Fields, IsEncodingAssumed) = (_fields, file.IsEncodingAssumed);

        // The format declares no fields, and "crs" may follow the features: look ahead until what was asked for has been seen.
        using (_features = new JsonFeatures(file.OpenUtf8()))
        {
            bool Has(string? field) => field is null || _fields.Contains(field);
            while (MoveNext() && !(Row == SampleFeatures && options.Field is not null && Has(options.Field) && Has(options.Weight)
                && (_features.CrsName is not null || _features.HasLooseFeatures || !MentionsCrs(file))))
            {
            }
        }

        string? crs = _features.CrsName;
        Format = _features.HasLooseFeatures && Row > 1 ? "GeoJSON sequence" : Format;
        IsSystemImplied = crs is null && options.Crs is null;
        ChooseSystem(options, () => crs is null ? CoordinateSystem.Wgs84 : CoordinateSystem.FromFile(crs, Path));
        (_features, Row) = (new JsonFeatures(file.OpenUtf8()), 0);
    }

    public override bool MoveNext()
    {
        try
        {
            if (!_features.MoveNext())
            {
                return false;
            }

            (Row, _feature) = (Row + 1, _feature + 1);
            ReadFeature();
            return true;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(
                $"Its JSON is broken, cut short or nested more than {Limits.Nesting} deep at line {error.LineNumber + 1}, "
                + $"byte {error.BytePositionInLine + 1}. Mend it there (JSON has null, but no NaN or Infinity), or export it again.",
                error);
        }
    }

    public override ReadOnlySpan<char> Text(int field)
    {
        if (_values[field].Feature != _feature)
        {
            return default;
        }

        var json = _features.Current[_values[field].Json];
        var reader = new Utf8JsonReader(json, JsonFeatures.Leniency);
        reader.Read();
        return reader.TokenType switch
        {
            JsonTokenType.Null => default,
            JsonTokenType.Number => Numbers.Tidy(JsonText.Of(ref reader, ref _text), _digits),
            JsonTokenType.StartArray or JsonTokenType.StartObject => Encoding.UTF8.GetString(json),
            _ => JsonText.Of(ref reader, ref _text),
        };
    }

    public override void Dispose() => _features.Dispose();

    // Searching the bytes is many times faster than parsing them.
    private static bool MentionsCrs(InputFile file)
    {
        var key = "\"crs\""u8;
        using var stream = file.OpenUtf8();
        byte[] buffer = new byte[1 << 16];
        while (stream.Read(buffer.AsSpan(key.Length)) is > 0 and int count)
        {
            if (buffer.AsSpan(0, key.Length + count).IndexOf(key) >= 0)
            {
                return true;
            }

            buffer.AsSpan(count, key.Length).CopyTo(buffer);
        }

        return false;
    }

    private void ReadFeature()
    {
        Shape.Clear();
        var reader = new Utf8JsonReader(_features.Current, JsonFeatures.Leniency);
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            return;
        }

        var whole = reader;
        bool hasGeometry = false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.ValueSpan;
            reader.Read();
            if (name.SequenceEqual("geometry"u8))
            {
                JsonShapes.Read(ref reader, Shape);
                hasGeometry = true;
            }
            else if (name.SequenceEqual("properties"u8) && reader.TokenType == JsonTokenType.StartObject)
            {
                ReadProperties(ref reader);
            }

            reader.Skip();
        }

        if (!hasGeometry)
        {
            JsonShapes.Read(ref whole, Shape);
        }
    }

    private void ReadProperties(ref Utf8JsonReader reader)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = JsonText.Of(ref reader, ref _text);
            if (!_numbers.TryGetValue(name, out int field))
            {
                _numbers[name] = field = _fields.Count < Limits.Fields ? _fields.Count : throw Limits.TooManyFields();
                _fields.Add(CategoryNames.Tidy(name));
                _values.Add(default);
            }

            reader.Read();
            int start = (int)reader.TokenStartIndex;
            reader.Skip();
            _values[field] = (_feature, start..(int)reader.BytesConsumed);
        }
    }
}
