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

    private Func<FeatureSource> Find(InputFile file, ReadOptions options) => file.Kind switch
    {
        not FileKind.Text when file.IsGzipped =>
            throw new InputException("gzipped-binary", $"Only text can be read gzipped. Unpack {file.Path} first."),
        FileKind.Sqlite when GeoPackageSource.IsOtherDatabase(file) => Converted(file, "an SQLite database, but not a GeoPackage", options),
        FileKind.Sqlite => () => GeoPackageSource.Open(file, options, purpose),
        FileKind.Shapefile => () => new ShapefileSource(ShapefileParts.InFolder(file.Path), options),
        FileKind.Zip => InArchive(file, options),
        FileKind.OldWorkbook => AsTable(file, options),
        _ => InText(file, options),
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

        string inside = $"/vsizip/{{{Path.GetFullPath(file.Location)}}}/";
        return Holding(".gdbtable") is { } table
            ? Converted(file.Path, "a file geodatabase", inside + Path.GetDirectoryName(table), options)
            : Holding("content.xml") is not null && Holding("mimetype") is not null
            ? Converted(file, "an OpenDocument spreadsheet", options, ".xlsx")
            : entries.Exists(entry => ZippedLayers.IsData(entry.Name)) ? ZippedLayers.Find(file, entries, options, folder, Find)
            : throw new InputException("no-shapefile",
                $"{file.Path} holds no Shapefile or table. Unpack it, and name a file that is {Formats}.");
    }

    private Func<FeatureSource> InText(InputFile file, ReadOptions options)
    {
        var start = file.StartText.AsSpan().TrimStart();
        if (start.IsEmpty)
        {
            throw new InputException("empty-file", $"{file.Path} is empty.");
        }

        string? xml = start[0] == '<' ? XmlSource.FormatOf(start) : null;
        string? other = file.Start.Span switch
        {
            [(byte)'f', (byte)'g', (byte)'b', < 10, ..] => "FlatGeobuf",
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 32, ..] => "Parquet",
            _ when start[0] == '<' && xml is null && start.Contains("opengis.net/gml", StringComparison.Ordinal) => "GML",
            _ when start[0] == '{' && start[..Math.Min(start.Length, 40)].Contains("\"Topology\"", StringComparison.Ordinal) => "TopoJSON",
            _ when start.StartsWith("!table") || FilePaths.HasExtension(file.Path, ".mif") => "a MapInfo table",
            _ => null,
        };
        if (other is not null || (start[0] == '<' && xml is null) || start[..Math.Min(start.Length, 200)].Count('\0') > 4)
        {
            return Converted(file, other, options);
        }

        // A side layer has no setting that could overrule a guess.
        bool isGuessed = purpose == LayerPurpose.Points && file.GuessEncoding(options.SearchesForEncoding);
        bool isJson = start is ['{' or '\u001e', ..] or ['/', '/' or '*', ..]
            || (start[0] == '[' && start[1..].TrimStart() is ['{' or ']', ..]);
        Func<FeatureSource> open = xml is not null ? () => new XmlSource(file, xml, options)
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
        Gdal.Convert(path, format, source, copy, cancellation);
        var file = new InputFile(path, null, cancellation, copy);
        if (extension == ".gpkg" && !GeoPackageSource.HasFeatures(file))
        {
            return Converted(path, format, source, options, ".csv");
        }

        string name = format?.Split(',')[0].Split(' ', 2)[^1] ?? "another format";
        return Adjusted(
            extension == ".gpkg" ? () => GeoPackageSource.Open(file, options, purpose) : AsTable(file, options),
            opened => opened.Format = $"{name}, through GDAL");
    }
}
