using Worbel.Formats.GeoJson;
using Worbel.Formats.GeoPackages;
using Worbel.Formats.Instances;
using Worbel.Formats.Shapefiles;
using Worbel.Formats.Tables;
using Worbel.Formats.Writing;
using Worbel.Formats.Xml;

namespace Worbel.Formats.Reading;

/// <summary>Tells a file's format from its content, and opens it.</summary>
internal sealed class FeatureSources(LayerPurpose purpose, TemporaryFolder folder, CancellationToken cancellation)
{
    public const string Formats = "CSV, an Excel workbook, GeoJSON, KML, GPX, a Shapefile or a GeoPackage";

    public static FeatureSource Open(string path, ReadOptions options, LayerPurpose purpose, CancellationToken cancellation)
    {
        if (Array.Exists(FilePaths.ShapefileParts, part => FilePaths.HasExtension(path, part)))
        {
            throw new InputException("part-of-shapefile", $"{path} is only one part of a Shapefile. Name the .shp file.");
        }

        var folder = new TemporaryFolder();
        FeatureSource source;
        try
        {
            var finder = new FeatureSources(purpose, folder, cancellation);
            var open = Directory.Exists(path) && FilePaths.HasExtension(Path.TrimEndingDirectorySeparator(path), ".gdb")
                ? finder.Converted(path, "a file geodatabase", Path.GetFullPath(path), options)
                : finder.Find(new InputFile(options.InputName ?? path, options.Encoding, cancellation, path), options);
            source = open();
            (source.OpenAgain, source.Copies) = (open, folder);
        }
        catch
        {
            folder.Dispose();
            throw;
        }

        if (options.Layer is not null && source.Layers.Count == 0)
        {
            source.Warnings.Add(new("layer-ignored", $"[layer] was ignored, as {path} has no layers."));
        }

        if ((options.X ?? options.Y) is not null && source is not TableSource)
        {
            source.Warnings.Add(new("columns-ignored", $"[x] and [y] were ignored, as {path} has geometries of its own."));
        }

        return source;
    }

    public static bool IsTopoJson(ReadOnlySpan<char> start) =>
        start is ['{', ..] && start[..Math.Min(start.Length, 40)].Contains("\"Topology\"", StringComparison.Ordinal);

    private static string InZip(InputFile archive, string? entry) => $"/vsizip/{{{Path.GetFullPath(archive.Location)}}}/{entry}";

    // GDAL's driver for MapInfo would follow these into any folder, and cannot be told not to.
    private static void RefuseIfListOfTables(InputFile file)
    {
        using var text = file.OpenText();
        while (text.ReadLine() is { } line)
        {
            if (line.Contains("\\IsSeamless\" = \"T", StringComparison.OrdinalIgnoreCase)
                || line.AsSpan().TrimStart().StartsWith("create view", StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException("points-to-files", $"{file.Path} is a seamless table or a view of MapInfo, which only points to "
                    + $"other files. Name one of those, or save a copy of it as an ordinary table.");
            }
        }
    }

    private static Func<FeatureSource> AsTable(InputFile file, ReadOptions options)
    {
        var table = NumberedColumns.Resolve(
            Table.Open(file, options.Layer, (names, next) => PositionColumns.AreIn(names, next, options)), options);
        return () => new TableSource(table, options);
    }

    private static Func<FeatureSource> Adjusted(Func<FeatureSource> open, Action<FeatureSource> adjust) => () =>
    {
        var source = open();
        adjust(source);
        return source;
    };

    private Func<FeatureSource> Find(InputFile file, ReadOptions options, ZippedFile? entry = null) => file.Kind switch
    {
        not FileKind.Text when file.IsGzipped =>
            throw new InputException("gzipped-binary", $"Only text can be read gzipped. Unpack {file.Path} first."),
        FileKind.Sqlite when GeoPackageSource.IsOtherDatabase(file) => Converted(file, "an SQLite database, but not a GeoPackage", options),
        FileKind.Sqlite => () => GeoPackageSource.Open(file, options, purpose),
        FileKind.Shapefile => () => new ShapefileSource(ShapefileParts.InFolder(file.Path), options),
        FileKind.Zip => InArchive(file, options),
        FileKind.OldWorkbook => AsTable(file, options),
        _ => InText(file, options, entry),
    };

    private Func<FeatureSource> InArchive(InputFile file, ReadOptions options)
    {
        var entries = Archive.Entries(file.Location);
        string? Holding(string ending) => entries.Find(entry => entry.Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)).Name;
        bool isOtherWanted = entries.Exists(entry => ZippedLayers.IsData(entry.Name) && Path.GetFileName(entry.Name) == options.Layer);
        if (Archive.IsWorkbook(entries))
        {
            return AsTable(file, options);
        }

        if (Holding(".shp") is not null && !isOtherWanted)
        {
            return () => new ShapefileSource(ShapefileParts.InArchive(file, options.Layer, purpose), options);
        }

        return Holding(".gdbtable") is { } table
            ? Converted(file.Path, "a file geodatabase", InZip(file, Path.GetDirectoryName(table)), options)
            : Holding("content.xml") is not null && Holding("mimetype") is not null
            ? Converted(file, "an OpenDocument spreadsheet", options, ".xlsx")
            : entries.Exists(entry => ZippedLayers.IsData(entry.Name)) ? ZippedLayers.Find(file, entries, options, folder, Find)
            : throw new InputException("no-shapefile",
                $"{file.Path} holds no Shapefile or table. Unpack it, and name a file that is {Formats}.");
    }

    private Func<FeatureSource> InText(InputFile file, ReadOptions options, ZippedFile? entry)
    {
        var start = file.StartText.AsSpan().TrimStart();
        if (start.IsEmpty)
        {
            throw new InputException("empty-file", $"{file.Path} is empty.");
        }

        string name = entry?.Name ?? file.Path;
        string? xml = start[0] == '<' ? XmlSource.FormatOf(start) : null;
        string? other = file.Start.Span switch
        {
            [(byte)'f', (byte)'g', (byte)'b', < 10, ..] => "FlatGeobuf",
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 32, ..] => "Parquet",
            _ when start[0] == '<' && xml is null && start.Contains("opengis.net/gml", StringComparison.Ordinal) => "GML",
            _ when IsTopoJson(start) => "TopoJSON",
            _ when start.StartsWith("!table", StringComparison.OrdinalIgnoreCase) || FilePaths.HasExtension(name, ".mif") =>
                "a MapInfo table",
            _ => null,
        };
        if (other is not null || (start[0] == '<' && xml is null) || start[..Math.Min(start.Length, 200)].Count('\0') > 4)
        {
            if (FilePaths.HasExtension(name, ".tab"))
            {
                RefuseIfListOfTables(file);
            }

            return entry is null ? Converted(file, other, options) : Converted(file.Path, other, InZip(file, entry.Name), options);
        }

        // A side layer has no setting that could overrule a guess.
        bool isGuessed = purpose == LayerPurpose.Points && file.GuessEncoding(options.SearchesForEncoding);
        bool isJson = start is ['{' or '\u001e', ..] or ['/', '/' or '*', ..]
            || (start[0] == '[' && start[1..].TrimStart() is ['{' or ']', ..]);
        if (!isJson && xml is null && MarkdownFence.Encloses(start))
        {
            throw new InputException("markdown-fence", $"{file.Path} has its data in a Markdown code block. Delete the lines of backticks "
                + $"or tildes, and any text outside them.");
        }

        Func<FeatureSource> open = xml is not null ? () => new XmlSource(file, xml, options, entry)
            : isJson ? () => GeoJsonSource.Open(file, options, purpose)
            : InstanceSource.Recognises(start) ? () => new InstanceSource(file)
            : AsTable(file, options);
        return isGuessed ? Adjusted(open, source => source.Warnings.Add(EncodingGuess.Warning(file.Path, file.Encoding))) : open;
    }

    private Func<FeatureSource> Converted(InputFile file, string? format, ReadOptions options, string extension = ".gpkg") => Converted(
        file.Path, format, (file.IsGzipped ? "/vsigzip/" : "") + Path.GetFullPath(file.Location), options, extension);

    private Func<FeatureSource> Converted(string path, string? format, string source, ReadOptions options, string extension = ".gpkg")
    {
        string copy = folder.NewFile(extension);
        string? complaint = Gdal.Convert(path, format, source, copy, cancellation);
        var file = new InputFile(path, null, cancellation, copy);
        if (extension == ".gpkg" && complaint is not null && GeoPackageSource.IsEmpty(file))
        {
            throw Gdal.Failure(path, format, complaint);
        }

        if (extension == ".gpkg" && !GeoPackageSource.HasFeatures(file))
        {
            return Converted(path, format, source, options, ".csv");
        }

        string name = format?.Split(',')[0].Split(' ', 2)[^1] ?? "another format";
        return Adjusted(extension == ".gpkg" ? () => GeoPackageSource.Open(file, options, purpose) : AsTable(file, options), opened =>
        {
            opened.Format = $"{name}, through GDAL";
            opened.Warnings.AddRange(complaint is null ? [] : [Gdal.Warning(path, complaint)]);
        });
    }
}
