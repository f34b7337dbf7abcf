namespace Worbel.Cartography;

/// <summary>Decides which far groups share an inset, and which deserve one.</summary>
internal static class InsetGroups
{
    private const int MostInsets = 6;
    private const int MostConsidered = 100;

    // Groups are one archipelago where the gap between them is at most this share of their distance from the main body.
    private const double WidestGap = 0.5;

    // Fewer spots make no map, unless they have a category that the main body lacks.
    private const int LeastSpots = 10;

    // One point in so many may be left out of an inset, where those would make it this much longer.
    private const int PointsPerOutlier = 15;
    private const double MostStretch = 1.8;

    /// <summary>For each inset the numbers of its points, the largest inset first.</summary>
    public static List<List<int>> Of(FarGroups far, PointSet points)
    {
        List<List<FarGroup>> clusters = [];
        foreach (var group in far.All.OrderByDescending(
            group => group.Spots >= LeastSpots || far.Lacking.Any(category => group.CountOf(category) > 0))
            .Take(MostConsidered))
        {
            var near = clusters.FindAll(cluster => cluster.Exists(other =>
                Gap(group.Bounds, other.Bounds) <= WidestGap * Math.Min(Gap(group.Bounds, far.Body), Gap(other.Bounds, far.Body))));
            clusters.RemoveAll(near.Contains);
            clusters.Add([.. near.SelectMany(cluster => cluster), group]);
        }

        var homes = far.Lacking.ToLookup(category => clusters.MaxBy(cluster => cluster.Sum(group => group.CountOf(category))));
        clusters.RemoveAll(cluster => cluster.TrueForAll(group => far.Frame.Contains(group.Bounds)));
        return [.. clusters.Where(cluster => homes.Contains(cluster) || cluster.Exists(group => group.Spots >= LeastSpots))
            .Select(cluster => WithoutOutliers([.. cluster.SelectMany(group => group.Points)], homes[cluster], points))
            .OrderByDescending(members => members.Count).Take(MostInsets)];
    }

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
            .LastOrDefault(box => MostStretch * Math.Max(box.Width, box.Height) < Math.Max(reach[^1].Width, reach[^1].Height), reach[^1]);
        var kept = members.FindAll(i => bounds.Contains(SpotOf(i)));
        return (members.Count - kept.Count) * PointsPerOutlier <= members.Count
            && atHome.All(category => kept.Exists(i => points.Categories[i] == category)) ? kept : members;
    }

    private static double Gap(Box first, Box second) => double.Hypot(
        Math.Max(0, Math.Max(first.Left - second.Right, second.Left - first.Right)),
        Math.Max(0, Math.Max(first.Bottom - second.Top, second.Bottom - first.Top)));
}
