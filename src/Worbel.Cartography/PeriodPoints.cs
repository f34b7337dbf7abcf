namespace Worbel.Cartography;

/// <summary>The points that one map of a series shows.</summary>
internal sealed record PeriodPoints(Period Period, PointSet Points)
{
    /// <summary>The periods in their order, without those of which every point is hidden.</summary>
    public static PeriodPoints[] Of(PointLayer layer, CategoryList categories)
    {
        var (points, periods) = (layer.Points, layer.Periods!);
        PointSetBuilder[] builders = [.. periods.All.Select(_ => new PointSetBuilder())];
        var numbers = periods.Numbers;
        for (int i = 0; i < points.Count; i++)
        {
            int category = categories.ShownAs[points.Categories[i]];
            if (category >= 0)
            {
                builders[numbers[i]].Add(points.X[i], points.Y[i], category, points.WeightOf(i));
            }
        }

        var all = periods.All.Zip(builders, (period, builder) => new PeriodPoints(period, builder.Build()));
        return [.. all.Where(period => period.Points.Count > 0)];
    }
}
