namespace Worbel.Algorithms.Regions;

/// <summary>
/// Finds the patches of distinctive naming. Each has more than the least lift of its category, beyond chance. One that falls short joins a
/// neighbour whose word is true of it, or else becomes ordinary land, which stays blank.
/// </summary>
internal static class Distinction
{
    // The share of its own weight that a patch may take in with a hole.
    private const double MostFilled = 0.2;

    public static Segmentation Of(Survey survey, ShareSurface surface, TerritoryScore score, Layout? wider, CancellationToken cancellation)
    {
        var sifted = Sifted(survey, surface.Owners, null, score, cancellation);
        var rough = Filled(survey, new Trimming(survey, surface.Pyramid).Apply(sifted, cancellation));
        Region[] regions = [.. rough.Regions];
        int[] smoothed = BorderSmoothing.Of(survey, regions, rough.Labels(), cancellation);
        int[] categories = Array.ConvertAll(smoothed, label => label < 0 ? -1 : regions[label].Category);
        int[]? parents = Nesting.ParentsOf(survey, categories, wider);
        if (parents is not null)
        {
            Inherit(categories, parents, Nesting.CategoriesOf(wider!), survey.Ordinary);
        }

        var graph = Sifted(survey, categories, parents, score, cancellation);

        List<Patch> patches = [];
        List<int> numbers = [];
        foreach (var region in graph.Regions)
        {
            bool isNamed = region.Category != survey.Ordinary;
            numbers.Add(isNamed ? patches.Count : -1);
            if (isNamed)
            {
                patches.Add(new Patch(region.Category, region.Points, DeservesWord: true, IsSpeck: false));
            }
        }

        return new Segmentation(Array.ConvertAll(graph.Labels(), label => label < 0 ? -1 : numbers[label]), patches, patches.Count > 0);
    }

    /// <summary>Land that this scale finds ordinary keeps its name from the wider map, if the sifting bears that out.</summary>
    private static void Inherit(int[] categories, int[] parents, int[] ofParents, int ordinary)
    {
        for (int cell = 0; cell < categories.Length; cell++)
        {
            if (categories[cell] == ordinary && parents[cell] != Nesting.NoParent)
            {
                categories[cell] = ofParents[parents[cell]];
            }
        }
    }

    /// <summary>Gives each small hole of ordinary land to the patch round it, as it would only look like a fault.</summary>
    private static RegionGraph Filled(Survey survey, int[] categories)
    {
        var graph = RegionGraph.Of(survey, categories);
        double most = Math.PI * Math.Pow(Parameters.LakeRadius * survey.Raster.WordCells, 2);
        foreach (var hole in graph.Regions.Where(region => region.Category == survey.Ordinary && region.Area < most).ToList())
        {
            var host = hole.Links.Where(link => link.Value.Border > 0).Select(link => graph[link.Key])
                .MaxBy(other => hole.Links[other.Number].Border);
            if (host is not null && hole.Points.Total.Weight < MostFilled * host.Points.Total.Weight)
            {
                graph.Merge(hole, host);
            }
        }

        return graph;
    }

    private static RegionGraph Sifted(Survey survey, int[] categories, int[]? parents, TerritoryScore score, CancellationToken cancellation)
    {
        var graph = RegionGraph.Of(survey, categories, parents);
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            var named = graph.Regions.Where(region => region.Category != survey.Ordinary).OrderBy(score.Distinctness).ToList();

            // A landmark may be far smaller than its name, so the surest place of each category needs no room.
            var surest = named.GroupBy(region => region.Category).Select(own => own.Last()).ToHashSet();
            foreach (var region in named.Where(graph.Has))
            {
                cancellation.ThrowIfCancellationRequested();
                if (score.Distinctness(region) < 1 || (score.DistinctRoom(region) < 1 && !surest.Contains(region)))
                {
                    GiveUp(region, graph, survey);
                    hasChanged = true;
                }
            }
        }

        return graph;
    }

    private static void GiveUp(Region region, RegionGraph graph, Survey survey)
    {
        var touching = region.Links.Where(link => link.Value.Border > 0).Select(link => graph[link.Key]).ToList();
        touching.RemoveAll(other => !Nesting.AreKin(region, other));
        var host = region.Points.Total.Count == 0
            ? touching.MaxBy(other => region.Links[other.Number].Border)
            : touching.Where(other => other.Category != survey.Ordinary && survey.Bears(region.Points, other.Category))
                .MaxBy(other => survey.Lead(region.Points, other.Category));
        if (host is null)
        {
            region.Category = survey.Ordinary;
            return;
        }

        graph.Merge(region, host);
        foreach (var twin in touching.Where(other => other != host && other.Category == host.Category && Nesting.AreKin(host, other)))
        {
            graph.Merge(twin, host);
        }
    }
}
