namespace Worbel.Formats.Shapefiles;

/// <summary>Reads the shapes and attributes of a Shapefile side by side.</summary>
internal sealed class ShapefileSource : FeatureSource
{
    private readonly ShapefileParts _parts;
    private readonly ShapeReader? _shapes;
    private readonly Stream? _tableStream;
    private readonly DbaseReader? _table;

    public ShapefileSource(ShapefileParts parts, ReadOptions options)
        : base(parts.Path, parts.Format)
    {
        (_parts, Layers, Layer) = (parts, parts.Layers, parts.Layer);
        try
        {
            ChooseSystem(options, () => parts.ReadText(".prj") is { } wkt ? CoordinateSystem.FromFile(wkt, Path) : null);
            var encoding = TextEncodings.FromOption(options.Encoding)
                ?? (parts.ReadText(".cpg") is { } page ? TextEncodings.Find(page) : null);
            encoding ??= Guess(parts, options);
            _shapes = new ShapeReader(parts.Open(".shp")!, parts.Open(".shx"));
            _tableStream = parts.Open(".dbf");
            if (_tableStream is null && (options.Field is not null || options.Counts.Count > 0))
            {
                throw new InputException("no-dbf",
                    $"{Path} has no fields, as its .dbf file is missing. Keep all the files of a Shapefile together.");
            }

            _table = _tableStream is null ? null : new DbaseReader(_tableStream, encoding);
            (Fields, IsEncodingAssumed) = (_table?.Names ?? [], _table?.IsEncodingAssumed ?? false);
            ExpectedCount = _tableStream is { CanSeek: true } ? Math.Min(_table!.Count, _tableStream.Length / 2) : 0;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override bool MoveNext()
    {
        while (_shapes!.Read(Shape))
        {
            if (++Row > _table?.Count)
            {
                throw Mismatch();
            }

            _table?.ReadRecord();
            if (_table is not { IsDeleted: true })
            {
                return true;
            }
        }

        if (_table?.DoubtfulText is { } text)
        {
            Warnings.Add(new("code-page-assumed",
                $"{Path} names no code page, and {Wording.Quote(text)} does not look like Western text. {TextEncodings.Cure}"));
        }

        return Row < _table?.Count ? throw Mismatch() : false;
    }

    public override ReadOnlySpan<char> Text(int field) => _table!.Text(field);

    protected override void Close()
    {
        _shapes?.Dispose();
        _tableStream?.Dispose();
        _parts.Container?.Dispose();
    }

    // The mark for "ANSI" says only that the text is not DOS's. Western text under it needs no warning.
    private Encoding? Guess(ShapefileParts parts, ReadOptions options)
    {
        using var table = parts.Open(".dbf");
        if (table is null || new DbaseReader(table, null) is not (({ IsEncodingAssumed: true } or { IsAnsi: true }) and var header)
            || EncodingGuess.Of(table, options.SearchesForEncoding ? long.MaxValue : 4 << 20) is not { } guess
            || (header.IsAnsi && guess.CodePage == 1252))
        {
            return null;
        }

        Warnings.Add(EncodingGuess.Warning(Path, guess));
        return guess;
    }

    private InvalidDataException Mismatch() => new(
        $"Its .dbf table has {new Quantity(_table!.Count, "row")}, which is not the number of its shapes, "
        + "so the two cannot be paired. Export it again.");
}
