using Worbel.Formats.GeoJson;
using Worbel.Formats.GeoPackages;
using Worbel.Formats.Instances;
using Worbel.Formats.Shapefiles;
using Worbel.Formats.Tables;
using Worbel.Formats.Writing;

namespace Worbel.Formats.Reading;

/// <summary>Tells a file's format from its content, and opens it.</summary>
internal static class FeatureSources
{
    public const string Formats = "CSV or TSV, an Excel workbook, GeoJSON, a Shapefile (also zipped) or a GeoPackage";

    public static FeatureSource Open(string path, ReadOptions options, LayerPurpose purpose, CancellationToken cancellation)
    {
        if (Array.Exists(FilePaths.ShapefileParts, part => FilePaths.HasExtension(path, part)))
        {
            throw new InputException("part-of-shapefile", $"{path} is only one part of a Shapefile. Name the .shp file.");
        }

        var file = new InputFile(path, options.Encoding, cancellation);
        var source = Open(file, options, purpose);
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

    private static FeatureSource Open(InputFile file, ReadOptions options, LayerPurpose purpose)
    {
        if (file.Kind != FileKind.Text && file.IsGzipped)
        {
            throw new InputException("gzipped-binary", $"Only text can be read gzipped. Unpack {file.Path} first.");
        }

        switch (file.Kind)
        {
            case FileKind.Sqlite:
                return GeoPackageSource.Open(file, options, purpose);
            case FileKind.Shapefile:
                return new ShapefileSource(ShapefileParts.InFolder(file.Path), options);
            case FileKind.Zip when !Archive.IsWorkbook(file.Path):
                return new ShapefileSource(ShapefileParts.InArchive(file, options.Layer, purpose), options);
            case FileKind.Text when OpenNonTable(file, options) is { } source:
                return source;
            default:
                return new TableSource(
                    Table.Open(file, options.Layer, (names, next) => PositionColumns.AreIn(names, next, options)), options);
        }
    }

    private static FeatureSource? OpenNonTable(InputFile file, ReadOptions options)
    {
        var text = file.StartText.AsSpan().TrimStart();
        if (text.IsEmpty)
        {
            throw new InputException("empty-file", $"{file.Path} is empty.");
        }

        if (text[0] == '<' || text[..Math.Min(text.Length, 200)].Count('\0') > 4)
        {
            throw new InputException("unknown-format", $"{file.Path} is not in a format that Worbel reads. Save it as {Formats}.");
        }

        bool isJson = text is ['{' or '\u001e', ..] or ['/', '/' or '*', ..]
            || (text[0] == '[' && text[1..].TrimStart() is ['{' or ']', ..]);
        return isJson ? new GeoJsonSource(file, options) : InstanceSource.Recognises(text) ? new InstanceSource(file) : null;
    }
}
