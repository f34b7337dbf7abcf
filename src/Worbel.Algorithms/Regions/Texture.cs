namespace Worbel.Algorithms.Regions;

/// <summary>How far apart the points lie and how mixed they are. Every length in the layout follows from these and the page.</summary>
internal sealed class Texture
{
    // More neighbours and a larger sample give steadier measures, and blur small regions.
    private const int Neighbours = 4;
    private const int MostSampled = 4000;

    // How often neighbours differ, against how often they would by chance. The borders of pure regions account for up to the first.
    private const double PureUpTo = 0.27;
    private const double MixedFrom = 0.5;

    public Texture(Raster raster, BinnedPoints points)
    {
        var occupied = new SummedArea(raster.Columns, raster.Rows);
        foreach (int site in points.Sites)
        {
            occupied[site % raster.Columns, site / raster.Columns] = 1;
        }

        occupied.Accumulate();
        Spacings = new float[points.Sites.Length];
        CategoryWeights weights = points.NewWeights(), own = points.NewWeights();
        double unlike = 0, sampled = 0;
        for (int i = 0, stride = (Spacings.Length / MostSampled) + 1; i < Spacings.Length; i++)
        {
            var cell = CellBox.At(points.Sites[i] % raster.Columns, points.Sites[i] / raster.Columns, 1, 1);
            var (window, spacing) = Surroundings(occupied, cell, raster.Grid.Bounds, Neighbours);
            Spacings[i] = spacing;
            if (i % stride == 0)
            {
                Gather(raster, points, Surroundings(occupied, cell, window, 1).Window, weights);
                own.Clear();
                points.AddCell(points.Sites[i], own);
                foreach (int category in own.Present)
                {
                    // A point is not its own neighbour.
                    double alone = (double)own[category] / own.CountOf(category), others = weights.Total - alone;
                    unlike += weights.Count > 1 && others > 0
                        ? own.CountOf(category) * (double)(weights.Total - weights[category]) / others : 0;
                    sampled += own.CountOf(category);
                }
            }
        }

        Crowds = Crowd.Find(raster, points);
        float[] sorted = [.. Spacings];
        Array.Sort(sorted);
        UsualSpacing = sorted.Length == 0 ? 1 : sorted[sorted.Length / 2];
        double byChance = 1;
        foreach (int category in points.CategoriesByName)
        {
            byChance -= Math.Pow((double)points.Totals[category] / Math.Max(1, points.Total), 2);
        }

        Mixing = Math.Clamp(((unlike / Math.Max(1, sampled) / Math.Max(0.05, byChance)) - PureUpTo) / (MixedFrom - PureUpTo), 0, 1);
    }

    /// <summary>For each site, about how many cells away its fourth neighbour lies.</summary>
    public float[] Spacings { get; }

    public List<Crowd> Crowds { get; }

    /// <summary>The median of the spacings.</summary>
    public float UsualSpacing { get; }

    /// <summary>From 0, where each category keeps to its own regions, to 1, where a point's neighbour is often of another.</summary>
    public double Mixing { get; }

    public bool IsMixed => Mixing >= 0.5;

    /// <summary>A value that goes from one for pure data to another for mixed data.</summary>
    public double Blend(double pure, double mixed) => pure + (Mixing * (mixed - pure));

    private static (CellBox Window, float Spacing) Surroundings(SummedArea occupied, CellBox cell, CellBox bounds, int neighbours)
    {
        for (int margin = 1; ; margin += 1 + (margin / 8))
        {
            var window = cell.Grown(margin).ClippedTo(bounds);
            int found = occupied.Sum(window) - 1;
            if (found >= neighbours || window == bounds)
            {
                return (window, (margin + 0.5f) * MathF.Sqrt((float)neighbours / Math.Max(neighbours, found)));
            }
        }
    }

    private static void Gather(Raster raster, BinnedPoints points, CellBox window, CategoryWeights weights)
    {
        weights.Clear();
        for (int row = window.Bottom; row < window.Top; row++)
        {
            for (int column = window.Left; column < window.Right; column++)
            {
                points.AddCell((row * raster.Columns) + column, weights);
            }
        }
    }
}
