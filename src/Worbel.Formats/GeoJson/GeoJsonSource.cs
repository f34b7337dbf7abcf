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
    private JsonDialect? _dialect;
    private byte[]? _systemOfGeometry;

    // The table through which the records are read, if they are.
    private FeatureSource? _table;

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
                    && (StatedSystem is not null || _features.HasLooseFeatures || (_dialect != JsonDialect.Esri && !MentionsCrs(file))))
                {
                    break;
                }
            }
        }

        RefuseIfQuantized();
        Format = _dialect switch
        {
            JsonDialect.Esri => "Esri JSON",
            JsonDialect.Overpass => "Overpass JSON",
            JsonDialect.Records => "JSON records",
            _ => _features.HasLooseFeatures && Row > 1 ? "GeoJSON sequence" : Format,
        };
        IsSystemImplied = StatedSystem is null && options.Crs is null;
        ChooseSystem(options, () => StatedSystem is { } crs ? CoordinateSystem.FromFile(crs, Path)
            : _dialect == JsonDialect.Esri ? null : CoordinateSystem.Wgs84);
        Rewind();
    }

    private string? StatedSystem
    {
        get
        {
            byte[]? json = _members.GetValueOrDefault("crs") ?? _members.GetValueOrDefault("spatialReference");
            if (json is not null && _dialect == JsonDialect.Records && _features.HasLooseFeatures && !JsonCollection.HasSystemCode(json))
            {
                // It is a field of the records, such as the code of a railway station.
                json = null;
            }

            json ??= _systemOfGeometry;
            return json is null ? null : JsonCollection.SystemIn(json);
        }
    }

    /// <summary>The features or, where they have no geometries, a table of their fields.</summary>
    public static FeatureSource Open(InputFile file, ReadOptions options, LayerPurpose purpose)
    {
        var source = new GeoJsonSource(file, options);
        string[] names = [.. source.Fields];
        if (purpose == LayerPurpose.Labels || names.Length == 0
            || (source._hasShapes && (options.X is null || source._dialect != JsonDialect.Records)))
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

        if (source._dialect != JsonDialect.Records && !PositionColumns.AreIn(names, sample, options))
        {
            return source.Rewind();
        }

        var table = new Table(file, "JSON records", OpenRows, new(0, names, sample, true)) { Records = source };
        source._table = new TableSource(table, options);
        return source._table;
    }

    public override bool MoveNext()
    {
        try
        {
            if (!_features.MoveNext())
            {
                RefuseIfQuantized();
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
        _dialect == JsonDialect.Esri && _members.TryGetValue("fields", out byte[]? json)
            ? JsonCollection.MeaningsIn(json, Fields[field])
            : [];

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
        if (JsonDownloads.Warning(Path, _features.Members, _dialect, Row) is { } warning)
        {
            (_table ?? this).Warnings.Add(warning);
        }
    }

    private void RefuseIfQuantized()
    {
        if (_dialect == JsonDialect.Esri && _features.Members.GetValueOrDefault("transform") is [(byte)'{', ..])
        {
            throw new InputException("quantized-json", $"{Path} is quantized Esri JSON: its coordinates are the cells of a grid, made "
                + $"for drawing. Download it again without quantizationParameters.");
        }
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
        _dialect ??= JsonDialects.Of(whole, _path);
        bool hasGeometry = false, isRecord = _dialect is JsonDialect.Records or JsonDialect.Overpass;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.ValueSpan;
            if (name.SequenceEqual("geometry"u8)
                || (isRecord && Encoding.UTF8.GetString(name) is "the_geom" or "geom" or "geo_shape" or "geojson"))
            {
                hasGeometry |= !hasGeometry && TryGeometry(ref reader, isRecord);
                reader.Skip();
            }
            else if (!isRecord && (name.SequenceEqual("properties"u8) || name.SequenceEqual("attributes"u8)))
            {
                reader.Read();
                if (reader.TokenType == JsonTokenType.StartObject)
                {
                    _fields.ReadObject(ref reader);
                }

                reader.Skip();
            }
            else if (isRecord && !(_dialect == JsonDialect.Overpass && name.SequenceEqual("members"u8)))
            {
                _fields.ReadMember(ref reader);
            }
            else
            {
                reader.Skip();
            }
        }

        if (!hasGeometry && _dialect is JsonDialect.GeoJson or JsonDialect.Overpass)
        {
            JsonShapes.Read(ref whole, Shape);
        }

        if (_dialect == JsonDialect.Overpass && Shape.Parts.Count > 0)
        {
            FinishWay();
        }
    }

    private void FinishWay()
    {
        if (Shape.Parts is [(PartKind.Shell, int end)] && !OsmWays.IsArea(key => _fields.Text("tags." + key, _features.Current)))
        {
            Shape.Parts[0] = (PartKind.Line, end);
        }

        if (System is { IsGeographic: true })
        {
            Antimeridian.TakeShortWay(Shape);
        }
    }

    // In a record, a member of this name that is no geometry may still hold the coordinates as fields.
    private bool TryGeometry(ref Utf8JsonReader reader, bool isRecord)
    {
        var member = reader;
        reader.Read();
        if (JsonShapes.Read(ref reader, Shape) is { } system)
        {
            _systemOfGeometry ??= _features.Current[system].ToArray();
        }

        if (isRecord && Shape.Points.Count + Shape.Parts.Count == 0)
        {
            _fields.ReadMember(ref member);
            return false;
        }

        return true;
    }
}
