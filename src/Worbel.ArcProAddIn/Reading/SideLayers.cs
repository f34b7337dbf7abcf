using ArcGIS.Core.Data;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;
using NetTopologySuite.IO;
using Outline = NetTopologySuite.Geometries.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>The layers and the table that the settings within, avoid, keep and category-table stand for.</summary>
internal sealed record SideLayers(FeatureLayer? Within, IReadOnlyList<FeatureLayer> Avoid, FeatureLayer? Keep, StandaloneTable? Categories)
{
    /// <summary>Reads them into the input, on Pro's worker thread. The table's colours override those given.</summary>
    public MapInput AddTo(MapInput input, Dictionary<string, Colour> colours, SpatialReference system, CancellationToken cancellation) =>
        input with
        {
            Within = Within is null ? null : Outlines(Within, system, cancellation) is { Count: > 0 } polygons ? polygons
                : throw new InputException($"{Within.Name} has no polygon to stay within. Check its selection and definition query."),
            Avoid = [.. Avoid.SelectMany(layer => Outlines(layer, system, cancellation))],
            Keep = Keep is null ? [] : Labels(Keep, system, cancellation),
            Styles = CategoryStyle.Merge(
                colours.Select(entry => new CategoryStyle(entry.Key, Colour: entry.Value)),
                Categories is null ? [] : Styles(Categories, cancellation)),
        };

    private static List<Outline> Outlines(FeatureLayer layer, SpatialReference system, CancellationToken cancellation)
    {
        using var cursor = Rows.Of(layer, system);
        return [.. cursor.Each(cancellation).Select(Rows.Shape).OfType<Geometry>().Select(OutlineOf)];
    }

    public static Outline OutlineOf(Geometry shape) => new WKBReader().Read(
        GeometryEngine.Instance.ExportToWKB(WkbExportFlags.WkbExportStripZs | WkbExportFlags.WkbExportStripMs, Straightened(shape)));

    // WKB has no curves.
    private static Geometry Straightened(Geometry shape) => shape is Multipart { HasCurves: true }
        ? GeometryEngine.Instance.DensifyByDeviation(shape, Math.Max(shape.Extent.Width, shape.Extent.Height) / 10_000)
        : shape;

    private static List<EarlierLabel> Labels(FeatureLayer layer, SpatialReference system, CancellationToken cancellation)
    {
        // The whole class is read, as a label that has just been moved is usually still selected.
        using var table = layer.GetTable();
        using var cursor = table.Search(new QueryFilter { OutputSpatialReference = system });
        int category = cursor.Require("category", layer.Name);
        int locked = cursor.FindField("locked"), scale = cursor.FindField("scale"), exact = cursor.FindField("map_box");
        int layout = cursor.FindField("layout");
        return [.. cursor.Each(cancellation).Where(row => row.Shape() is not null).Select(row => new EarlierLabel(
            Rows.Text(row.Value(category)) is { Length: > 0 } name ? name
                : throw new InputException($"A rectangle of {layer.Name} has no category. Give it one, or delete it."),
            default,
            YesOrNo.Read(Rows.Text(row.Value(locked)))
                ?? throw new InputException($"{layer.Name} has '{row.Value(locked)}' where yes or no is meant. Use 1 or 0."),
            row.Number(scale))
        { Layout = LayoutStyles.Named(Rows.Text(row.Value(layout))) }.DrawnAs(
            [.. OutlineOf(row.Shape()!).Coordinates.Select(at => new Vertex(at.X, at.Y))], Rows.Text(row.Value(exact)),
                system.XYTolerance))];
    }

    private static IReadOnlyList<CategoryStyle> Styles(StandaloneTable table, CancellationToken cancellation)
    {
        using var cursor = table.Search();
        return new CategoryTable([.. cursor.GetFields().Select(field => field.Name)]).Read(
            table.Name, cursor.Each(cancellation)
                .Select((long, Func<int, string>) (row, i) => (i + 1, field => Rows.Text(row.Value(field)))));
    }
}
