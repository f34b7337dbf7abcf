using ArcGIS.Core.Data;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;
using NetTopologySuite.IO;
using Outline = NetTopologySuite.Geometries.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>The layers and the table that stand for the command line's --within, --avoid, --keep and --category-table.</summary>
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
            Styles =
            [
                .. colours.Select(entry => new CategoryStyle(entry.Key, Colour: entry.Value)),
                .. Categories is null ? [] : Styles(Categories, colours, cancellation),
            ],
        };

    private static List<Outline> Outlines(FeatureLayer layer, SpatialReference system, CancellationToken cancellation)
    {
        using var cursor = Rows.Of(layer, system);
        return [.. cursor.Each(cancellation).Select(Rows.Shape).OfType<Geometry>().Select(OutlineOf)];
    }

    private static Outline OutlineOf(Geometry shape) => new WKBReader().Read(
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
        return [.. cursor.Each(cancellation).Where(row => row.Shape() is not null).Select(row =>
        {
            var (shape, style) = (row.Shape()!, LayoutStyles.Named(Rows.Text(row.Value(layout))));
            var stored = style == LayoutStyle.Regions
                ? TurnedBox.Enclosing([.. OutlineOf(shape).Coordinates.Select(corner => new Vertex(corner.X, corner.Y))])
                : new TurnedBox(new Box(shape.Extent.XMin, shape.Extent.YMin, shape.Extent.XMax, shape.Extent.YMax));
            return new EarlierLabel(
                Rows.Text(row.Value(category)) is { Length: > 0 } name ? name
                    : throw new InputException($"A rectangle of {layer.Name} has no category. Give it one, or delete it."),
                Unrounded(stored.Box, Rows.Text(row.Value(exact)), system.XYTolerance),
                Rows.IsYes(row.Value(locked), layer.Name),
                row.Number(scale))
            {
                Slant = stored.Slant,
                Layout = style,
            };
        })];
    }

    /// <summary>The box as it was made, unless the user has changed it by more than a geodatabase rounds.</summary>
    private static Box Unrounded(Box box, string exact, double tolerance)
    {
        try
        {
            var made = SettingValues.Extent(exact);
            double[] shifts = [made.Left - box.Left, made.Bottom - box.Bottom, made.Right - box.Right, made.Top - box.Top];
            return shifts.All(shift => Math.Abs(shift) <= tolerance) ? made : box;
        }
        catch (FormatException)
        {
            return box;
        }
    }

    private static List<CategoryStyle> Styles(StandaloneTable table, Dictionary<string, Colour> colours, CancellationToken cancellation)
    {
        using var cursor = table.Search();
        int category = cursor.Require("category", table.Name), text = cursor.FindField("text"), hide = cursor.FindField("hide");
        int colourField = Math.Max(cursor.FindField("colour"), cursor.FindField("color"));
        return [.. cursor.Each(cancellation).Select(row =>
        {
            string name = Rows.Text(row.Value(category)), written = Rows.Text(row.Value(colourField));
            Colour? colour = written.Length == 0 ? (colours.TryGetValue(name, out var drawn) ? drawn : null)
                : Colour.TryParse(written, out var parsed) ? parsed
                : throw new InputException($"In {table.Name}, the colour of {name} is '{written}'. Write it like #1b7837.");
            return new CategoryStyle(name, Rows.Text(row.Value(text)), colour, Rows.IsYes(row.Value(hide), table.Name));
        }).Where(style => style.Category.Length > 0)];
    }
}
