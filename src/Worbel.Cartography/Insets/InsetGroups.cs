namespace Worbel.Cartography;

/// <summary>Decides which far groups share an inset, and which deserve one.</summary>
internal static class InsetGroups
{
    private const int MostInsets = 6;
    private const int MostConsidered = 100;

    // Groups are one archipelago where the gap between them is at most this share of their distance from the main body.
    private const double WidestGap = 0.5;

    // Fewer spots make no map, unless they have a category that the main body lacks. Even then, one spot may be a mistyped row.
    private const int LeastSpots = 10;

    // An archipelago is parted again where each part could then be drawn this much larger.
    private const double LeastGain = 3;

    // One point in so many may be left out of an inset, where those would make it this much longer.
    private const int PointsPerOutlier = 15;
    private const double MostStretch = 1.8;

    /// <summary>For each inset the numbers of its points, the largest inset first.</summary>
    public static List<List<int>> Of(FarGroups far, Box frame, PointSet points)
    {
        var clusters = Joined(far.All.OrderByDescending(group => IsPlace(group) || far.Lacking.Any(category => group.CountOf(category) > 0))
            .Take(MostConsidered), far.Body, WidestGap);
        clusters.RemoveAll(cluster => cluster.TrueForAll(group => frame.Contains(group.Bounds)));
        var homes = Homes(clusters, far);
        clusters.RemoveAll(cluster => !cluster.Exists(IsPlace) && !(homes.Contains(cluster) && cluster.Sum(group => group.Spots) > 1));
        for (int i = 0; i < clusters.Count; i++)
        {
            if (Parted(clusters[i], far.Body) is { } parts && clusters.Count + parts.Count - 1 <= MostInsets)
            {
                clusters.RemoveAt(i--);
                clusters.AddRange(parts);
            }
        }

        homes = Homes(clusters, far);
        return [.. clusters.Select(cluster => WithoutOutliers([.. cluster.SelectMany(group => group.Points)], homes[cluster], points))
            .OrderByDescending(members => members.Count).Take(MostInsets)];
    }

    private static bool IsPlace(FarGroup group) => group.Spots >= LeastSpots;

    private static ILookup<List<FarGroup>?, int> Homes(List<List<FarGroup>> clusters, FarGroups far) => far.Lacking.ToLookup(category =>
        clusters.Where(cluster => cluster.Exists(group => group.CountOf(category) > 0))
            .MaxBy(cluster => cluster.Sum(group => group.CountOf(category))));

    private static List<List<FarGroup>> Joined(IEnumerable<FarGroup> groups, Box body, double widestGap)
    {
        List<List<FarGroup>> clusters = [];
        foreach (var group in groups)
        {
            var near = clusters.FindAll(cluster => cluster.Exists(other =>
                Gap(group.Bounds, other.Bounds) <= widestGap * Math.Min(Gap(group.Bounds, body), Gap(other.Bounds, body))));
            clusters.RemoveAll(near.Contains);
            clusters.Add([.. near.SelectMany(cluster => cluster), group]);
        }

        return clusters;
    }

    private static List<List<FarGroup>>? Parted(List<FarGroup> cluster, Box body) =>
        Enumerable.Range(1, 5).Select(halvings => Joined(cluster, body, WidestGap / (1 << halvings))).FirstOrDefault(parts =>
            parts.Count > 1 && parts.TrueForAll(part => part.Exists(IsPlace) && LeastGain * Length(part) < Length(cluster)));

    private static double Length(List<FarGroup> cluster) => Length(Box.Enclosing(cluster.Select(group => group.Bounds)));

    private static double Length(Box box) => Math.Max(box.Width, box.Height);

    // The farthest few spots are left out if they alone make the inset much longer, and take no category from its home.
    private static List<int> WithoutOutliers(List<int> members, IEnumerable<int> atHome, PointSet points)
    {
        Box SpotOf(int point) => Box.At(points.X[point], points.Y[point]);
        double Median(Func<int, double> part) => members.Select(part).Order().ElementAt(members.Count / 2);
        var middle = Box.At(Median(i => points.X[i]), Median(i => points.Y[i]));
        List<Box> reach = [];
        foreach (var spot in members.Select(SpotOf).Distinct().OrderBy(spot => (Gap(spot, middle), spot.Left, spot.Bottom)))
        {
            reach.Add(reach.Count == 0 ? spot : reach[^1].Union(spot));
        }

        var bounds = reach.TakeLast(1 + (reach.Count / PointsPerOutlier))
            .LastOrDefault(box => MostStretch * Length(box) < Length(reach[^1]), reach[^1]);
        var kept = members.FindAll(i => bounds.Contains(SpotOf(i)));
        return (members.Count - kept.Count) * PointsPerOutlier <= members.Count
            && atHome.All(category => kept.Exists(i => points.Categories[i] == category)) ? kept : members;
    }

    private static double Gap(Box first, Box second) => double.Hypot(
        Math.Max(0, Math.Max(first.Left - second.Right, second.Left - first.Right)),
        Math.Max(0, Math.Max(first.Bottom - second.Top, second.Bottom - first.Top)));
}
