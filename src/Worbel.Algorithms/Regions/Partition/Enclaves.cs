namespace Worbel.Algorithms.Regions;

/// <summary>
/// Finds the places that are too small for the share surface, as Liechtenstein is on a map of Europe. A category has one where nearly all
/// its points lie together within a large pure patch, and it leads in some of their cells. Nobody had to search for such a place, so it
/// needs no other evidence.
/// </summary>
internal static class Enclaves
{
    private const int FewestPoints = 3;

    /// <summary>Cuts a patch out of the others for each category that has an enclave and no patch.</summary>
    /// <param name="survey">The points.</param>
    /// <param name="cells">For each cell, the number of its patch. It is changed.</param>
    /// <param name="patches">The patches. The new ones are added.</param>
    public static void Carve(Survey survey, int[] cells, List<Patch> patches)
    {
        foreach (var (category, sites) in SitesOfUnnamed(survey, cells, patches))
        {
            // Two enclaves may want the same cell.
            sites.RemoveAll(cell => !IsHost(patches[cells[cell]]));
            var place = Place(survey, category, sites);
            if (place.Count == 0)
            {
                continue;
            }

            foreach (int cell in place)
            {
                patches[cells[cell]] = Without(survey, patches[cells[cell]], cell);
                cells[cell] = patches.Count;
            }

            patches.Add(new Patch(category, survey.Points.CompositionOf([.. place]), DeservesWord: true, IsSpeck: false));
        }
    }

    private static bool IsHost(Patch patch) => patch.IsPure && patch.Points.Total.Count >= Parameters.Few * Parameters.Few;

    /// <summary>
    /// The cells in which each category without a word has points on a pure patch, in an order that the rows do not change.
    /// </summary>
    private static Dictionary<int, List<int>> SitesOfUnnamed(Survey survey, int[] cells, List<Patch> patches)
    {
        var named = patches.Where(patch => patch.DeservesWord).Select(patch => patch.Category).ToHashSet();
        Dictionary<int, List<int>> sites = [];
        foreach (int cell in survey.Points.Sites)
        {
            if (cells[cell] < 0 || !IsHost(patches[cells[cell]]))
            {
                continue;
            }

            foreach (var bin in survey.Points.BinsIn(cell))
            {
                if (!named.Contains(bin.Category))
                {
                    sites.TryAdd(bin.Category, []);
                    sites[bin.Category].Add(cell);
                }
            }
        }

        return sites;
    }

    /// <summary>The connected cells that hold as much of a category as they can while it leads; none if its points are scattered.</summary>
    private static List<int> Place(Survey survey, int category, List<int> sites)
    {
        var raster = survey.Raster;
        var weights = survey.Points.NewWeights();
        double all = survey.Background[category].Count;
        if (all < FewestPoints || sites.Count == 0)
        {
            return [];
        }

        int seat = sites.MaxBy(cell => Lead([cell]));
        List<int> near = [];
        raster.ForDisc(seat, raster.WordCells, near.Add);
        near = sites.FindAll(near.Contains);
        if (Held(near) < Parameters.PureShare * all)
        {
            return [];
        }

        List<int> place = [];
        List<int> next = [seat];
        while (next.Exists(cell => Lead([.. place, cell]) > 0))
        {
            place.Add(next.MaxBy(cell => Lead([cell])));
            next = near.FindAll(cell => !place.Contains(cell)
                && Enumerable.Range(0, 4).Any(side => place.Contains(raster.Beside(cell, side))));
            next.RemoveAll(cell => Lead([.. place, cell]) <= 0);
        }

        return Held(place) > 1 ? place : [];

        double Lead(List<int> cells)
        {
            weights.Clear();
            cells.ForEach(cell => survey.Points.AddCell(cell, weights));
            return weights[category] - weights.RivalOf(category);
        }

        double Held(List<int> cells) => survey.Points.CompositionOf([.. cells])[category].Count;
    }

    private static Patch Without(Survey survey, Patch patch, int cell)
    {
        var rest = survey.Points.NewComposition();
        rest.Add(patch.Points);
        var lost = survey.Points.CompositionOf([cell]);
        foreach (int category in lost.Categories)
        {
            rest.Add(category, lost[category] * -1);
        }

        return new Patch(patch.Category, rest, patch.DeservesWord, patch.IsSpeck);
    }
}
