using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;
using NetTopologySuite.IO;
using Outline = NetTopologySuite.Geometries.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>The layers and the table that the settings within, avoid, keep, redo and category-table stand for.</summary>
internal sealed record SideLayers(
    FeatureLayer? Within, IReadOnlyList<FeatureLayer> Avoid, BasicFeatureLayer? Keep, FeatureLayer? Redo, StandaloneTable? Categories)
{
    private const double EarthRadius = 6_371_000;

    /// <summary>Reads the shapes into the input, on Pro's worker thread.</summary>
    public MapInput AddTo(MapInput input, SpatialReference system, CancellationToken cancellation) => input with
    {
        Within = Polygons(Within, system, cancellation),
        Avoid = [.. Avoid.SelectMany(layer => Outlines(layer, system, cancellation))],
        Redo = Polygons(Redo, system, cancellation),
    };

    /// <summary>The styles of the table, and those of the layer for whatever that leaves open.</summary>
    public IReadOnlyList<CategoryStyle> StylesOver(IEnumerable<CategoryStyle> ofLayer, CancellationToken cancellation) =>
        CategoryStyle.Merge(ofLayer, Categories is null ? [] : Styles(Categories, cancellation));

    private static List<Outline>? Polygons(FeatureLayer? layer, SpatialReference system, CancellationToken cancellation) =>
        layer is null ? null : Outlines(layer, system, cancellation) is { Count: > 0 } polygons ? polygons
            : throw new InputException("no-polygon", $"{layer.Name} has no polygon. Check its selection and definition query.");

    private static List<Outline> Outlines(FeatureLayer layer, SpatialReference system, CancellationToken cancellation)
    {
        var projector = Projector.For(layer, system);
        using var cursor = Rows.Of(layer, projector.ReadIn);
        return [.. cursor.Each(cancellation).Select(projector.ShapeOf).OfType<Geometry>().Select(OutlineOf)];
    }

    public static Outline OutlineOf(Geometry shape) => new WKBReader().Read(
        GeometryEngine.Instance.ExportToWKB(WkbExportFlags.WkbExportStripZs | WkbExportFlags.WkbExportStripMs, Straightened(shape)));

    // WKB has no curves.
    private static Geometry Straightened(Geometry shape) => shape is Multipart { HasCurves: true }
        ? GeometryEngine.Instance.DensifyByDeviation(shape, SizeInMetres(shape) / 10_000)
        : shape;

    // The factor of an angular unit gives radians.
    private static double SizeInMetres(Geometry shape) => Math.Max(shape.Extent.Width, shape.Extent.Height) * shape.SpatialReference switch
    {
        { IsProjected: true } system => system.Unit.ConversionFactor,
        { IsGeographic: true } system => system.Unit.ConversionFactor * EarthRadius,
        _ => 1,
    };

    private static IReadOnlyList<CategoryStyle> Styles(StandaloneTable table, CancellationToken cancellation)
    {
        using var cursor = table.Search();
        return new CategoryTable([.. cursor.GetFields().Select(field => field.Name)]).Read(
            table.Name, cursor.Each(cancellation)
                .Select((long, Func<int, string>) (row, i) => (i + 1, field => Rows.Text(row.Value(field)))));
    }
}
