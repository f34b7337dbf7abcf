namespace Worbel.Algorithms.Regions;

/// <summary>
/// Cuts distinctive patches back to where their category is. The estimate of a share carries a landmark's excess far out over ordinary
/// land, where nothing competes with it. A cell stays only if the points round it are more like its patch than like the whole map.
/// </summary>
internal sealed class Trimming(Survey survey, List<PyramidLevel> pyramid)
{
    // By this factor a cut must raise a share for another to follow.
    private const double Sharpening = 1.3;

    // For each level, what lies round each node: all the points, and those of the category that was last asked for there.
    private readonly Around[][] _known = [.. pyramid.Select(level => new Around[level.Count])];

    /// <summary>The category of each cell, with those that do not bear their region out made ordinary.</summary>
    public int[] Apply(RegionGraph graph, CancellationToken cancellation)
    {
        Region[] regions = [.. graph.Regions];
        int[] labels = graph.Labels();
        int[] categories = Array.ConvertAll(labels, label => label < 0 ? -1 : survey.Ordinary);
        foreach (var (region, cells) in regions.Zip(Components.CellsOf(labels, regions.Length)))
        {
            cancellation.ThrowIfCancellationRequested();
            if (region.Category != survey.Ordinary)
            {
                Array.ForEach(Trimmed(cells, region.Points, region.Category), cell => categories[cell] = region.Category);
            }
        }

        return categories;
    }

    private int[] Trimmed(int[] cells, Composition points, int category)
    {
        double usual = survey.Problem.UsualShares![category];
        double share = Math.Min(points.ShareOf(category), Math.Max(Parameters.PureShare, (1 + usual) / 2));

        // So many points would tell ordinary land from the patch, and at this share they favour neither.
        double needed = Parameters.TrimEvidence / Composition.Divergence(usual, share);
        double against = Math.Log((1 - usual) / (1 - share));
        double even = against / (against + Math.Log(share / usual));
        int[] kept = Array.FindAll(cells, cell => ShareRound(cell, category, needed) >= even);

        // What is left has a greater share, so fewer points tell it from its surroundings.
        var left = survey.Points.CompositionOf(kept);
        return left.ShareOf(category) > Sharpening * points.ShareOf(category) ? Trimmed(kept, left, category) : kept;
    }

    /// <summary>
    /// A category's share among about so many points nearest to a cell. Each wider scale adds only what is still lacking.
    /// </summary>
    private double ShareRound(int cell, int category, double needed)
    {
        var (row, column) = Math.DivRem(cell, survey.Raster.Columns);
        double own = 0, all = 0;
        for (int level = 0; level < pyramid.Count && all < needed; level++)
        {
            double side = 2 << level;
            var (support, share) = Between(level, ((column + 0.5) / side) - 0.5, ((row + 0.5) / side) - 0.5, category);
            double taken = Math.Min(support, needed - all);
            own += taken * share;
            all += taken;
        }

        return all > 0 ? own / all : 0;
    }

    /// <summary>The points round a spot between the nodes of a level, and a category's share of them.</summary>
    private (double Support, double Share) Between(int level, double x, double y, int category)
    {
        var nodes = pyramid[level];
        int left = (int)Math.Floor(x);
        int bottom = (int)Math.Floor(y);
        double support = 0, weight = 0, own = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            var (column, row) = (left + (corner & 1), bottom + (corner >> 1));
            double nearness = (1 - Math.Abs(x - column)) * (1 - Math.Abs(y - row));
            int node = (Math.Clamp(row, 0, nodes.Rows - 1) * nodes.Columns) + Math.Clamp(column, 0, nodes.Columns - 1);
            ref var around = ref _known[level][node];
            if (around.Key != category + 1)
            {
                var total = nodes.TotalAround(node);
                around = new Around(category + 1, (float)total.Support, (float)total.Weight, (float)nodes.WeightAround(node, category));
            }

            support += nearness * around.Support;
            weight += nearness * around.Weight;
            own += nearness * around.Own;
        }

        return (support, weight > 0 ? own / weight : 0);
    }

    private readonly record struct Around(int Key, float Support, float Weight, float Own);
}
