using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>The points of a layer, copied out of Pro.</summary>
/// <param name="Layer">The points. Their categories are numbered in the order of the names, as on the command line.</param>
/// <param name="NamesByValue">The names that each stored value has among these points.</param>
/// <param name="Notes">How many were read, and how many skipped and why.</param>
internal sealed record PointReading(PointLayer Layer, ILookup<string, string> NamesByValue, IReadOnlyList<string> Notes)
{
    /// <summary>Reads a layer, on Pro's worker thread.</summary>
    public static PointReading Read(FeatureLayer layer, MapSettings settings, SpatialReference system, CancellationToken cancellation)
    {
        using var cursor = Rows.Of(layer, system);
        var categories = new CategoryField(layer, cursor, settings.Field!);
        int weightField = settings.Weight is null ? -1 : cursor.Require(settings.Weight, layer.Name);
        List<(double X, double Y, string Name, double Weight)> points = [];
        Dictionary<string, int> skipped = [];
        foreach (var row in cursor.Each(cancellation))
        {
            string name = categories.Of(row);
            double weight = weightField < 0 ? 1 : row.Number(weightField) ?? double.NaN;
            var shape = row.Shape();
            foreach (var point in shape is Multipoint many ? many.Points.AsEnumerable<MapPoint?>() : [shape as MapPoint])
            {
                string? lack = point is null || !double.IsFinite(point.X) || !double.IsFinite(point.Y) ? "a position"
                    : name.Length == 0 ? "a category"
                    : weight is >= 0 and < 1e100 ? null : "a weight of 0 or more";
                if (lack is null)
                {
                    points.Add((point!.X, point.Y, name, weight));
                }
                else
                {
                    skipped[lack] = skipped.GetValueOrDefault(lack) + 1;
                }
            }
        }

        string[] skips = [.. skipped.Select(entry => $"Points skipped without {entry.Key}: {Wording.Number(entry.Value)}.")];
        if (points.Count == 0)
        {
            throw new InputException(string.Join(' ', skips.Prepend(
                $"{layer.Name} has no usable point. Check its selection, its definition query and the category field.")));
        }

        string[] names = [.. points.Select(point => point.Name).Distinct().Order(StringComparer.Ordinal)];
        var numbers = Enumerable.Range(0, names.Length).ToDictionary(number => names[number]);
        var set = new PointSetBuilder(points.Count);
        points.ForEach(point => set.Add(point.X, point.Y, numbers[point.Name], point.Weight));
        return new PointReading(
            new PointLayer(set.Build(), names),
            categories.Names.Where(entry => numbers.ContainsKey(entry.Name)).ToLookup(entry => entry.Value, entry => entry.Name),
            [$"Points read: {Wording.Number(points.Count)}{(layer.SelectionCount > 0 ? ", from the selection only" : "")}.", .. skips]);
    }
}
