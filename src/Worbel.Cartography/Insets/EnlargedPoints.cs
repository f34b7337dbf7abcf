namespace Worbel.Cartography;

/// <summary>Finds the points for an enlargement.</summary>
internal static class EnlargedPoints
{
    private const double Samples = 4000;

    public static PointSet In(Box frame, MapInput input, CategoryList categories)
    {
        var areas = input.Layer.Areas;
        bool areProperNames = areas.Count > 0 && areas.DistinctBy(area => categories.NumberOf(area.Category)).Count() == areas.Count;
        var inside = Selected(frame, categories.Points);
        return areProperNames && inside.Count < Samples ? Sampled(frame, areas, categories) : inside;
    }

    private static PointSet Selected(Box frame, PointSet all)
    {
        var inside = new PointSetBuilder();
        ReadOnlySpan<double> x = all.X, y = all.Y;
        for (int i = 0; i < x.Length; i++)
        {
            if (frame.Contains(x[i], y[i]))
            {
                inside.Add(x[i], y[i], all.Categories[i], all.WeightOf(i));
            }
        }

        return inside.Build();
    }

    // The main map's lattice gives a small country only a point or two. On a finer one, each still has the weight that it had.
    private static PointSet Sampled(Box frame, IReadOnlyList<CategoryArea> areas, CategoryList categories)
    {
        double spacing = Math.Sqrt(frame.Width) * Math.Sqrt(frame.Height / Samples);
        double[] weights = new double[categories.Names.Count];
        List<Parcel> parcels = [];
        foreach (var (name, shape) in areas)
        {
            int category = categories.NumberOf(name);
            if (category >= 0)
            {
                weights[category] = categories.Weights[category] * Math.Min(1, spacing * spacing / shape.Area);
                parcels.AddRange(Parcel.Of(shape, category, frame, grid: 0));
            }
        }

        var index = new ParcelIndex(parcels, frame);
        var points = new PointSetBuilder();
        for (double y = frame.Bottom + (spacing / 2); y < frame.Top; y += spacing)
        {
            for (double x = frame.Left + (spacing / 2); x < frame.Right; x += spacing)
            {
                if (index.Holding(x, y) is >= 0 and int parcel)
                {
                    points.Add(x, y, parcels[parcel].Category, weights[parcels[parcel].Category]);
                }
            }
        }

        return points.Build();
    }
}
