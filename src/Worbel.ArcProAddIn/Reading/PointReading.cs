using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;
using Outline = NetTopologySuite.Geometries.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>The points of a layer, copied out of Pro.</summary>
/// <param name="Layer">The points. Their categories are numbered in the order of the names, as on the command line.</param>
/// <param name="NamesByValue">The names that each stored value has among these points.</param>
/// <param name="Notes">How many were read, and how many skipped and why.</param>
internal sealed record PointReading(PointLayer Layer, ILookup<string, string> NamesByValue, IReadOnlyList<string> Notes)
{
    /// <summary>Reads a layer, on Pro's worker thread.</summary>
    public static PointReading Read(
        FeatureLayer layer, MapSettings settings, SpatialReference system, ViewFilters view, CancellationToken cancellation)
    {
        using var cursor = Rows.Of(layer, system, view);
        var categories = new CategoryField(layer, cursor, settings.Field!);
        int weightField = settings.Weight is null ? -1 : cursor.Require(settings.Weight, layer.Name);
        List<(double X, double Y, string Name, double Weight)> points = [];
        List<(Outline Shape, string[] Names, double Weight)> outlines = [];
        Dictionary<string, int> skipped = [];
        foreach (var row in cursor.Each(cancellation))
        {
            string[] own = [.. categories.Of(row).Split(
                settings.Split ?? "", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];
            double weight = weightField < 0 ? 1 : row.Number(weightField) ?? double.NaN;
            var shape = row.Shape();
            foreach (var point in shape is Multipoint many ? many.Points.AsEnumerable<MapPoint?>() : [shape as MapPoint])
            {
                string? lack = shape is not Multipart && (point is null || !double.IsFinite(point.X) || !double.IsFinite(point.Y))
                    ? "a position"
                    : own.Length == 0 ? "a category"
                    : weight is >= 0 and < 1e100 ? null : "a weight of 0 or more";
                if (lack is not null)
                {
                    skipped[lack] = skipped.GetValueOrDefault(lack) + 1;
                }
                else if (point is null)
                {
                    outlines.Add((SideLayers.OutlineOf(shape!), own, weight));
                }
                else
                {
                    points.AddRange(own.Select(name => (point.X, point.Y, name, weight)));
                }
            }
        }

        // A layer has one kind of shape, so there are no points beside any outlines.
        var sampler = new ShapeSampler(isInDegrees: !system.IsProjected);
        outlines.ForEach(outline => sampler.Measure(outline.Shape));
        foreach (var (shape, own, weight) in outlines)
        {
            cancellation.ThrowIfCancellationRequested();
            var (spots, each) = sampler.Sample(shape, weightField < 0 ? null : weight);
            points.AddRange(own.SelectMany(name => spots.Select(spot => (spot.X, spot.Y, name, each))));
        }

        // A feature that reaches into the extent may have points outside it.
        if (view.EdgesIn(system) is { } edges)
        {
            points.RemoveAll(point => !edges.Contains(Box.At(point.X, point.Y)));
        }

        string[] skips = [.. skipped.Select(entry => $"Points skipped without {entry.Key}: {Wording.Number(entry.Value)}.")];
        if (points.Count == 0)
        {
            throw new InputException(string.Join(' ', skips.Prepend(
                $"{layer.Name} has no usable point. Check its selection, its definition query, the area and the category field.")));
        }

        string[] names = [.. points.Select(point => point.Name).Distinct().Order(StringComparer.Ordinal)];
        var numbers = Enumerable.Range(0, names.Length).ToDictionary(number => names[number]);
        var set = new PointSetBuilder(points.Count);
        points.ForEach(point => set.Add(point.X, point.Y, numbers[point.Name], point.Weight));
        return new PointReading(
            new PointLayer(set.Build(), names),
            categories.Names.Where(entry => numbers.ContainsKey(entry.Name)).ToLookup(entry => entry.Value, entry => entry.Name),
            [
                $"Points read: {Wording.Number(points.Count)}{(layer.SelectionCount > 0 ? ", from the selection only" : "")}.",
                .. outlines.Count == 0 ? [] : new[] { sampler.Note.ToString() }, .. skips,
            ]);
    }
}
