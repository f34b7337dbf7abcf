using Worbel.Formats.GeoJson;
using Worbel.Formats.GeoPackages;
using Worbel.Formats.Shapefiles;
using Worbel.Formats.Writing;

namespace Worbel.Formats;

/// <summary>Writes the territories of the regions layout as a GIS layer of their own. docs/layers.md lists the fields.</summary>
public static class TerritoryWriter
{
    /// <summary>The extensions that pick a format, in lower case.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".geojson", ".gpkg", ".shp"];

    /// <summary>Checks the name of the output before any work is done. <see cref="LabelWriter.Check"/> checks the rest.</summary>
    /// <exception cref="InputException">Its extension is not one of <see cref="Extensions"/>.</exception>
    public static void CheckPath(string path)
    {
        if (!Extensions.Any(extension => FilePaths.HasExtension(path, extension)))
        {
            throw new InputException("unknown-output-format",
                $"The territories are a layer of polygons, so {path} should end in one of {string.Join(", ", Extensions)}.");
        }
    }

    /// <summary>Writes one multipolygon for each word that has a territory, numbered as by <see cref="LabelWriter"/>.</summary>
    /// <returns>Any warnings.</returns>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static IReadOnlyList<string> Write(
        OutputBatch batch, string path, IReadOnlyList<LabelSet> sets, ProjectedLayer map, CancellationToken cancellation = default) =>
        Save(batch, path, sets, map, cancellation).AsWarnings();

    /// <summary>The same as <see cref="Write"/>, with the warnings as data.</summary>
    public static IReadOnlyList<Message> Save(
        OutputBatch batch, string path, IReadOnlyList<LabelSet> sets, ProjectedLayer map, CancellationToken cancellation = default)
    {
        CheckPath(path);
        var labels = LabelFeature.WithTerritories(sets);
        List<Message> warnings = [];
        if (FilePaths.HasExtension(path, ".geojson"))
        {
            GeoJsonWriter.Write(batch.Create(path), PolygonLayer.Territories.For(labels), labels, map, null, cancellation);
        }
        else if (FilePaths.HasExtension(path, ".gpkg"))
        {
            GeoPackageWriter.WriteTerritories(batch, path, labels, map.MapSystem, cancellation);
        }
        else
        {
            ShapefileWriter.Write(batch, path, PolygonLayer.Territories.For(labels), labels, map.MapSystem, warnings);
        }

        return warnings;
    }
}
