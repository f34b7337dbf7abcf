namespace Worbel.Algorithms.Regions;

/// <summary>
/// Finds the patches of distinctive naming. Each has more than the least lift of its category, beyond chance. One that falls short joins a
/// neighbour whose word is true of it, or else becomes ordinary land, which stays blank.
/// </summary>
internal static class Distinction
{
    public static Segmentation Of(Survey survey, ShareSurface surface, TerritoryScore score, CancellationToken cancellation)
    {
        var rough = Sifted(survey, surface.Owners, score, cancellation);
        Region[] regions = [.. rough.Regions];
        int[] smoothed = BorderSmoothing.Of(survey, regions, rough.Labels(), cancellation);
        var graph = Sifted(survey, Array.ConvertAll(smoothed, label => label < 0 ? -1 : regions[label].Category), score, cancellation);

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

    private static RegionGraph Sifted(Survey survey, int[] categories, TerritoryScore score, CancellationToken cancellation)
    {
        var graph = RegionGraph.Of(survey, categories);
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
        foreach (var twin in touching.Where(other => other != host && other.Category == host.Category))
        {
            graph.Merge(twin, host);
        }
    }
}
