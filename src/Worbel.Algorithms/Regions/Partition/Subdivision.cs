namespace Worbel.Algorithms.Regions;

/// <summary>A part of a patch that may carry one word.</summary>
/// <param name="Number">Its place among the lobes.</param>
/// <param name="PatchNumber">The number of its patch.</param>
/// <param name="Patch">That patch.</param>
/// <param name="Cells">Its cells, in order.</param>
/// <param name="Points">Its points.</param>
internal sealed record Lobe(int Number, int PatchNumber, Patch Patch, int[] Cells, Composition Points)
{
    public int Category => Patch.Category;

    /// <summary>The weight of its own category.</summary>
    public double Weight => Points[Category].Weight;
}

/// <summary>
/// Divides each sprawling patch into lobes, so that it can repeat its word. A lobe is large, or lies far from the rest, and its category
/// has a sure lead in it alone. It is immutable.
/// </summary>
internal sealed class Subdivision
{
    public Subdivision(Raster raster, int[] cells, IReadOnlyList<Lobe> lobes)
    {
        Cells = cells;
        Lobes = lobes;
        Depths = Watershed.Depths(raster, Array.ConvertAll(cells, lobe => lobe < 0 ? -1 : lobes[lobe].PatchNumber));
    }

    public Subdivision(Survey survey, Segmentation segmentation, TerritoryScore score, double coarseness)
    {
        var raster = survey.Raster;
        Depths = Watershed.Depths(raster, segmentation.Cells);

        // A reader takes in a pure territory as one shape, so only a narrower neck parts it.
        double[] necks = [.. segmentation.Patches.Select(patch => Parameters.NeckShare * (1 - (Math.Pow(patch.Share, 2) / 2)))];
        int[] basins = Watershed.Of(raster, segmentation.Cells, Depths, necks, out int count);
        var graph = new RegionGraph(survey, basins, count, survey.Straits, segmentation.Cells);
        double leastArea = Parameters.LobeArea * Math.Pow(coarseness * raster.WordCells, 2);

        // The smallest go first, each to the neighbour that it is closest to.
        var queue = new PriorityQueue<Region, long>();
        foreach (var region in graph.Regions)
        {
            queue.Enqueue(region, Turn(region));
        }

        while (queue.TryDequeue(out var region, out long turn))
        {
            if (graph.Has(region) && turn == Turn(region) && region.Links.Count > 0 && !StandsAlone(region))
            {
                var host = graph[region.Links.Keys.MaxBy(number => region.Links[number].Closeness)];
                graph.Merge(region, host);
                queue.Enqueue(host, Turn(host));
            }
        }

        Cells = graph.Labels();
        Region[] regions = [.. graph.Regions];
        int[][] cells = Components.CellsOf(Cells, regions.Length);
        Lobes = [.. regions.Select((region, i) =>
            new Lobe(i, PatchOf(region), segmentation.Patches[PatchOf(region)], cells[i], region.Points))];

        long Turn(Region region) => ((long)region.Area * count) + region.Number;

        int PatchOf(Region region) => segmentation.Cells[graph.FirstCells[region.Number]];

        bool StandsAlone(Region region) => segmentation.HasPattern
            && (region.Area >= leastArea || region.Gap > score.FarGap)
            && survey.Lead(region.Points, segmentation.Patches[PatchOf(region)].Category) >= Parameters.LobeLead * coarseness;
    }

    /// <summary>For each cell, the number of its lobe; -1 where there is none.</summary>
    public int[] Cells { get; }

    /// <summary>For each cell, how far it lies from the edge of its patch.</summary>
    public int[] Depths { get; }

    public IReadOnlyList<Lobe> Lobes { get; }
}
