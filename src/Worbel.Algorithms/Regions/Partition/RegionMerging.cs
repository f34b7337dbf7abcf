namespace Worbel.Algorithms.Regions;

/// <summary>Merges the regions whose <see cref="TerritoryScore"/> falls short into their neighbours, the weakest first.</summary>
internal sealed class RegionMerging(RegionGraph graph, TerritoryScore score)
{
    // The largest region of each parent, which carries on the wider map's territory.
    private readonly Dictionary<int, Region> _heirs = HeirsOf(graph);

    /// <summary>Merges until no region falls short, but for islets that no neighbour's word would be true of.</summary>
    public void Run(CancellationToken cancellation)
    {
        foreach (var region in graph.Regions.ToList().Where(graph.Has))
        {
            Rename(region);
        }

        bool hasChanged = true;
        while (hasChanged)
        {
            hasChanged = false;
            var weak = graph.Regions.Select(region => new Scored(region, ScoreOf(region))).Where(entry => entry.Score < 1).ToList();
            foreach (var (region, _) in weak.OrderBy(entry => entry.Score))
            {
                cancellation.ThrowIfCancellationRequested();
                hasChanged |= graph.Has(region) && ScoreOf(region) < 1 && MergeAway(region);
            }
        }
    }

    /// <summary>The score of a region. One without a larger neighbour is the ground that others are compared with, and stays.</summary>
    public double ScoreOf(Region region)
    {
        var larger = LargerNeighbours(region);
        return larger.Count == 0 ? double.PositiveInfinity : score.Of(region, larger);
    }

    private static bool IsLarger(Region one, Region other) => one.Points.Total.Count != other.Points.Total.Count
        ? one.Points.Total.Count > other.Points.Total.Count
        : one.Area != other.Area ? one.Area > other.Area
        : one.Number < other.Number;

    private static Dictionary<int, Region> HeirsOf(RegionGraph graph) => graph.Regions
        .Where(region => region.Parent != Nesting.NoParent && region.Points.Total.Count > 0)
        .GroupBy(region => region.Parent)
        .ToDictionary(kin => kin.Key, kin => kin.Aggregate((one, other) => IsLarger(one, other) ? one : other));

    /// <summary>The larger regions that it touches or faces. Land that is far from all others has the nearest larger one.</summary>
    private List<Region> LargerNeighbours(Region region)
    {
        if (_heirs.GetValueOrDefault(region.Parent) == region)
        {
            return [];
        }

        List<Region> near = [];
        Region? nearest = null;
        foreach (var (number, link) in region.Links)
        {
            if (!IsLarger(graph[number], region))
            {
                continue;
            }

            if (link.Gap <= score.FarGap)
            {
                near.Add(graph[number]);
            }

            if (nearest is null || link.Gap < region.Links[nearest.Number].Gap)
            {
                nearest = graph[number];
            }
        }

        // Only a scrap that is cut off from the rest of its parent looks across a wider border.
        if (region.Parent != Nesting.NoParent && near.Exists(other => other.Parent == region.Parent))
        {
            near.RemoveAll(other => other.Parent != region.Parent);
        }

        return near.Count > 0 || nearest is null ? near : [nearest];
    }

    private bool MergeAway(Region region)
    {
        // Land that it touches comes before land across the water.
        var host = LargerNeighbours(region).MaxBy(other => (
            region.Links[other.Number].Border > 0, region.Points[other.Category].Weight, region.Links[other.Number].Closeness))!;
        bool isPure = host.Points.ShareOf(host.Category) >= Parameters.PureShare;
        bool isForeign = region.Points.Total.Count > 0 && region.Points[host.Category].Count == 0;
        if (isForeign && region.Gap > (isPure ? 0 : score.FarGap))
        {
            return false;
        }

        Merge(region, host);
        Rename(host);
        return true;
    }

    private void Merge(Region region, Region host)
    {
        graph.Merge(region, host);
        if (_heirs.TryGetValue(host.Parent, out var heir) && (heir == region || IsLarger(host, heir)))
        {
            _heirs[host.Parent] = host;
        }
    }

    /// <summary>Names a region for its heaviest category, and joins it to its near neighbours of that name.</summary>
    private void Rename(Region region)
    {
        while (true)
        {
            int leader = region.Points.Leader;
            if (leader >= 0 && region.Points[leader].Weight > region.Points[region.Category].Weight)
            {
                region.Category = leader;
            }

            var twin = TwinOf(region);
            if (twin is null)
            {
                return;
            }

            var (smaller, larger) = IsLarger(twin, region) ? (region, twin) : (twin, region);
            Merge(smaller, larger);
            region = larger;
        }
    }

    private Region? TwinOf(Region region)
    {
        foreach (var (number, link) in region.Links)
        {
            var other = graph[number];
            if (other.Category == region.Category && link.Gap <= score.FarGap && other.Points.Leader == region.Category
                && Nesting.AreKin(region, other))
            {
                return other;
            }
        }

        return null;
    }

    private sealed record Scored(Region Region, double Score);
}
