using Worbel.Formats.Dxf;
using Worbel.Formats.GeoJson;
using Worbel.Formats.GeoPackages;
using Worbel.Formats.Shapefiles;
using Worbel.Formats.Writing;

namespace Worbel.Formats;

/// <summary>Writes a word map as a GIS layer. docs/layers.md lists the fields.</summary>
public static class LabelWriter
{
    /// <summary>The name of a GeoPackage's layer of rectangles, whose default style draws the words.</summary>
    internal const string LabelLayer = "worbel_labels";

    /// <summary>The name of a GeoPackage's layer with a point for each line of text.</summary>
    internal const string AnchorLayer = "worbel_anchors";

    /// <summary>The name of a GeoPackage's layer of territories.</summary>
    internal const string TerritoryLayer = "worbel_territories";

    /// <summary>The name of a GeoPackage's table, and of a GeoJSON file's member, that holds the <see cref="MapRecord"/>.</summary>
    internal const string RecordName = "worbel_record";

    /// <summary>What is added to a Shapefile's name for the file that holds it.</summary>
    internal const string RecordExtension = ".worbel";

    /// <summary>The extensions that pick a format, in lower case.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".geojson", ".gpkg", ".shp", ".dxf"];

    /// <summary>Checks, before the layout is made, that the map can be written to this path.</summary>
    /// <exception cref="InputException">
    /// The format is unknown, needs a transformation that is not offered, or is not that of the existing file.
    /// </exception>
    public static void Check(string path, ProjectedLayer map)
    {
        switch (ExtensionOf(path))
        {
            case ".geojson":
                GeoJsonWriter.ToDegrees(map);
                break;
            case ".gpkg":
                GeoPackageWriter.CheckExisting(path);
                break;
        }
    }

    /// <summary>Writes the words of every set into one layer, and returns any warnings.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static IReadOnlyList<string> Write(
        OutputBatch batch, string path, IReadOnlyList<LabelSet> sets, ProjectedLayer map, CancellationToken cancellation = default) =>
        Save(batch, path, sets, map, cancellation).AsWarnings();

    /// <summary>The same as <see cref="Write"/>, with the warnings as data.</summary>
    public static IReadOnlyList<Message> Save(
        OutputBatch batch, string path, IReadOnlyList<LabelSet> sets, ProjectedLayer map, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        var labels = LabelFeature.Of(sets);
        List<Message> warnings = [];
        string record = MapRecord.Write(sets, map.MapSystem?.Wkt);
        switch (ExtensionOf(path))
        {
            case ".geojson":
                GeoJsonWriter.Write(batch.Create(path), PolygonLayer.Rectangles.For(labels), labels, map, record, cancellation);
                break;
            case ".gpkg":
                GeoPackageWriter.Write(batch, path, sets, map.MapSystem, record, cancellation);
                break;
            case ".shp":
                ShapefileWriter.Write(batch, path, PolygonLayer.Rectangles.For(labels), labels, map.MapSystem, warnings);
                batch.Create(path + RecordExtension).Write(Encoding.UTF8.GetBytes(record));
                break;
            default:
                DxfWriter.Write(batch.Create(path), labels, map.MapSystem, warnings);
                break;
        }

        return warnings;
    }

    /// <summary>Copies the word map of a GeoPackage, with its edits, into another. That keeps its other layers.</summary>
    /// <exception cref="InputException">The first has no word map, or the second cannot be written.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void Copy(string from, string path, CancellationToken cancellation)
    {
        using var batch = new OutputBatch(from);
        InputFile.Guard(from, () =>
        {
            GeoPackageCopy.Write(batch, from, path, cancellation);
            return true;
        });
        batch.Commit();
    }

    private static string ExtensionOf(string path) => Extensions.FirstOrDefault(extension => FilePaths.HasExtension(path, extension))
        ?? throw new InputException("unknown-output-format",
            $"The extension of {path} names no format for a layer. Use {string.Join(", ", Extensions)}.");
}
