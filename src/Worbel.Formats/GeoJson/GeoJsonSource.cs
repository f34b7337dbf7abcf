using System.Text.Json;
using Worbel.Formats.Tables;

namespace Worbel.Formats.GeoJson;

/// <summary>Reads GeoJSON and its sequences, Esri JSON, Overpass JSON and lists of records, a feature at a time.</summary>
internal sealed class GeoJsonSource : FeatureSource
{
    private const int SampleFeatures = 1000;

    private readonly JsonFields _fields = new();
    private readonly InputFile _file;
    private readonly string[] _path;
    private readonly Dictionary<string, byte[]> _members;
    private readonly bool _hasShapes;
    private JsonFeatures _features;
    private Dialect? _dialect;

    private GeoJsonSource(InputFile file, ReadOptions options)
        : base(file.Path, "GeoJSON")
    {
        (_file, _path) = (file, JsonCollection.PathIn(file.StartText));
        (Fields, IsEncodingAssumed, MayHaveLists) = (_fields.Names, file.IsEncodingAssumed, true);

        // The format declares no fields, and "crs" may follow the features: look ahead until what was asked for has been seen.
        using (_features = new JsonFeatures(file.OpenUtf8(), _path))
        {
            _members = _features.Members;
            while (MoveNext())
            {
                _hasShapes |= Shape.Points.Count + Shape.Parts.Count > 0;
                if (Row == SampleFeatures && options.AreAllIn(this)
                    && (StatedSystem is not null || _features.HasLooseFeatures || (_dialect != Dialect.Esri && !MentionsCrs(file))))
                {
                    break;
                }
            }
        }

        Format = _dialect switch
        {
            Dialect.Esri => "Esri JSON",
            Dialect.Overpass => "Overpass JSON",
            Dialect.Records => "JSON records",
            _ => _features.HasLooseFeatures && Row > 1 ? "GeoJSON sequence" : Format,
        };
        IsSystemImplied = StatedSystem is null && options.Crs is null;
        ChooseSystem(options, () => StatedSystem is { } crs ? CoordinateSystem.FromFile(crs, Path)
            : _dialect == Dialect.Esri ? null : CoordinateSystem.Wgs84);
        Rewind();
    }

    private enum Dialect
    {
        GeoJson,
        Esri,
        Overpass,
        Records,
    }

    private string? StatedSystem =>
        (_members.GetValueOrDefault("crs") ?? _members.GetValueOrDefault("spatialReference")) is { } json ? JsonCollection.SystemIn(json)
            : null;

    /// <summary>The features or, where they have no geometries, a table of their fields.</summary>
    public static FeatureSource Open(InputFile file, ReadOptions options, LayerPurpose purpose)
    {
        var source = new GeoJsonSource(file, options);
        string[] names = [.. source.Fields];
        if (purpose == LayerPurpose.Labels || names.Length == 0
            || (source._hasShapes && (options.X is null || source._dialect != Dialect.Records)))
        {
            return source;
        }

        source.Close();
        RecordRows OpenRows() => new(source.Rewind(), names.Length);
        List<string[]> sample;
        using (var rows = OpenRows())
        {
            sample = Table.Sample(rows).Rows;
        }

        return source._dialect == Dialect.Records || PositionColumns.AreIn(names, sample, options)
            ? new TableSource(new Table(file, "JSON records", OpenRows, new(0, names, sample, true)) { Records = source }, options)
            : source.Rewind();
    }

    public override bool MoveNext()
    {
        try
        {
            if (!_features.MoveNext())
            {
                WarnIfIncomplete();
                return false;
            }

            Row++;
            ReadFeature();
            return true;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(
                $"Its JSON is broken, cut short or nested more than {Limits.Nesting} deep at line {error.LineNumber + 1}, "
                + $"byte {error.BytePositionInLine + 1}. Mend it there, or export it again.",
                error);
        }
    }

    public override ReadOnlySpan<char> Text(int field) => _fields.Text(field, _features.Current);

    public override bool IsArray(int field) => _fields.IsArray(field, _features.Current);

    public override IEnumerable<CategoryStyle> MeaningsOf(int field) =>
        _dialect == Dialect.Esri && _members.TryGetValue("fields", out byte[]? json) ? JsonCollection.MeaningsIn(json, Fields[field]) : [];

    public override string? ReadRecord()
    {
        var reader = new Utf8JsonReader(_members.GetValueOrDefault(LabelWriter.RecordName) ?? [.. "null"u8], JsonFeatures.Leniency);
        reader.Read();
        return reader.TokenType == JsonTokenType.String ? JsonText.Of(ref reader) : null;
    }

    protected override void Close() => _features.Dispose();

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

    private GeoJsonSource Rewind()
    {
        (_features, Row) = (new JsonFeatures(_file.OpenUtf8(), _path), 0);
        return this;
    }

    private void WarnIfIncomplete()
    {
        if (_features.Members.GetValueOrDefault("exceededTransferLimit") is [(byte)'t', ..]
            || (_dialect == Dialect.Overpass && _features.Members.ContainsKey("remark")))
        {
            Warnings.Add(new("download-incomplete", $"The server that sent {Path} says that it left features out. Download the rest too."));
        }
    }

    private Dialect DialectOf(Utf8JsonReader feature)
    {
        HashSet<string> names = [];
        while (feature.Read() && feature.TokenType == JsonTokenType.PropertyName)
        {
            names.Add(JsonText.Of(ref feature));
            feature.Skip();
        }

        return _path is ["elements"] && names.Contains("type") && names.Contains("id") ? Dialect.Overpass
            : names.Contains("properties") || names.IsSubsetOf(["type", "geometry", "geometries", "coordinates", "bbox", "crs"])
            ? Dialect.GeoJson
            : names.Contains("attributes") ? Dialect.Esri : Dialect.Records;
    }

    private void ReadFeature()
    {
        Shape.Clear();
        _fields.NextFeature();
        var reader = new Utf8JsonReader(_features.Current, JsonFeatures.Leniency);
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            return;
        }

        var whole = reader;
        _dialect ??= DialectOf(whole);
        bool hasGeometry = false, isRecord = _dialect is Dialect.Records or Dialect.Overpass;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.ValueSpan;
            if (name.SequenceEqual("geometry"u8)
                || (isRecord && Encoding.UTF8.GetString(name) is "the_geom" or "geom" or "geo_shape" or "geojson"))
            {
                hasGeometry |= !hasGeometry && TryGeometry(ref reader, isRecord);
                reader.Skip();
            }
            else if (name.SequenceEqual("properties"u8) || name.SequenceEqual("attributes"u8))
            {
                reader.Read();
                if (reader.TokenType == JsonTokenType.StartObject)
                {
                    _fields.ReadObject(ref reader);
                }

                reader.Skip();
            }
            else if (isRecord)
            {
                _fields.ReadMember(ref reader);
            }
            else
            {
                reader.Skip();
            }
        }

        if (!hasGeometry && _dialect is Dialect.GeoJson or Dialect.Overpass)
        {
            JsonShapes.Read(ref whole, Shape);
        }
    }

    // In a record, a member of this name that is no geometry may still hold the coordinates as fields.
    private bool TryGeometry(ref Utf8JsonReader reader, bool isRecord)
    {
        var member = reader;
        reader.Read();
        if (JsonShapes.Read(ref reader, Shape) is { } system)
        {
            _features.Members.TryAdd("spatialReference", _features.Current[system].ToArray());
        }

        if (isRecord && Shape.Points.Count + Shape.Parts.Count == 0)
        {
            _fields.ReadMember(ref member);
            return false;
        }

        return true;
    }
}
