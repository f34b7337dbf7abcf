namespace Worbel.Algorithms.Regions;

/// <summary>A region that the points bear out, before it has a word.</summary>
/// <param name="Category">The category that leads in it.</param>
/// <param name="Points">Its points.</param>
/// <param name="DeservesWord">False for a stray on an islet, which is only kept from taking a neighbour's tint.</param>
/// <param name="IsSpeck">Whether it is smaller than its word, and only a minor part of its category.</param>
internal sealed record Patch(int Category, Composition Points, bool DeservesWord, bool IsSpeck)
{
    public double Share { get; } = Points.ShareOf(Category);

    public bool IsPure => Share >= Parameters.PureShare;
}

/// <summary>
/// Divides the land into patches. The <see cref="ShareSurface"/> proposes them, and those whose <see cref="TerritoryScore"/> falls short
/// are merged away, before and after their borders are smoothed. It is immutable.
/// </summary>
internal sealed class Segmentation
{
    public Segmentation(int[] cells, IReadOnlyList<Patch> patches, bool hasPattern)
    {
        Cells = cells;
        Patches = patches;
        HasPattern = hasPattern;
    }

    private Segmentation(Survey survey, ShareSurface surface, TerritoryScore score, Layout? wider, CancellationToken cancellation)
    {
        int[]? parents = Nesting.ParentsOf(survey, surface.Owners, wider);
        var rough = Merged(surface.Owners, parents);
        Region[] regions = [.. rough.Regions];
        int[] smoothed = BorderSmoothing.Of(survey, regions, rough.Labels(), cancellation);
        var graph = Merged(
            Array.ConvertAll(smoothed, label => label < 0 ? -1 : regions[label].Category),
            parents is null ? null : Array.ConvertAll(smoothed, label => label < 0 ? Nesting.NoParent : regions[label].Parent));
        var merging = new RegionMerging(graph, score);
        Cells = graph.Labels();
        int[] homes = [.. graph.Regions.Select(region => score.IsHome(region.Points, region.Category) ? region.Category : -1)];
        List<Patch> patches = [.. graph.Regions.Select(region => new Patch(
            region.Category,
            region.Points,
            DeservesWord: region.Points.Total.Count > 0 && merging.ScoreOf(region) >= 1 && !IsFarStray(region) && !IsExclave(region),
            IsSpeck(region)))];
        if (surface.Evidence >= Parameters.PatternEvidence)
        {
            Enclaves.Carve(survey, Cells, patches);
        }

        Patches = patches;
        HasPattern = surface.Evidence >= Parameters.PatternEvidence || survey.Points.All.Categories.Count() < 2
            || Patches.Count(patch => patch.DeservesWord) > 1;

        RegionGraph Merged(int[] categories, int[]? within)
        {
            var merged = RegionGraph.Of(survey, categories, within);
            new RegionMerging(merged, score).Run(cancellation);
            return merged;
        }

        bool IsSpeck(Region region) => region.Area < score.WordArea(region.Category) && !score.IsHome(region.Points, region.Category);

        // A small pure patch near its category's home is known by its tint, as Corsica is.
        bool IsExclave(Region region)
        {
            bool isNearHome = false;
            if (region.Points.ShareOf(region.Category) >= Parameters.PureShare
                && region.Area < Parameters.LobeArea * Math.Pow(survey.Raster.WordCells, 2)
                && !score.IsHome(region.Points, region.Category))
            {
                int cell = graph.FirstCells[region.Number];
                survey.Raster.ForDisc(cell, score.FarGap, near => isNearHome |= Cells[near] >= 0 && homes[Cells[near]] == region.Category);
            }

            return isNearHome;
        }

        // In a far part of a map, even the ground must be more than a few points, or else be the home of its category.
        bool IsFarStray(Region region) => survey.IsFarPart && !survey.IsRoster && !score.IsHome(region.Points, region.Category)
            && region.Points.Total.Count < Parameters.Few && region.Points.Lead(region.Category) < score.LeastLead(region.Points);
    }

    /// <summary>For each cell, the number of its patch; -1 off the land, and on ordinary land.</summary>
    public int[] Cells { get; }

    public IReadOnlyList<Patch> Patches { get; }

    /// <summary>False where the categories lie as by chance.</summary>
    public bool HasPattern { get; }

    public static Segmentation Of(
        Survey survey, ShareSurface surface, TerritoryScore score, Layout? wider, CancellationToken cancellation) => survey.IsDistinctive
        ? Distinction.Of(survey, surface, score, wider, cancellation)
        : new(survey, surface, score, wider, cancellation);
}
