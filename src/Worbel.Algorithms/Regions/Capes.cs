namespace Worbel.Algorithms.Regions;

/// <summary>
/// A stack of points may lie just beyond the territory of its commonest category, as the density of a heavier stack beside it drowned its
/// own. The territory then reaches out to it with a round cape, if that wins more than it takes.
/// </summary>
internal static class Capes
{
    // A longer reach wins more stacks, with stranger shapes.
    private const double ReachInWords = 2;

    public static void Grow(Landscape landscape, IReadOnlyList<Label> words, int[] territories, bool[] isFixed)
    {
        var (raster, points) = (landscape.Raster, landscape.Points);
        var weights = points.NewWeights();
        int[] categories = [.. words.Select(word => word.Category)];
        double least = new Prices(landscape).Second / 4;
        foreach (int site in points.Sites)
        {
            weights.Clear();
            if (territories[site] != TerritoryGrowth.Nobody && !isFixed[site] && points.AddCell(site, weights) >= least
                && weights.RivalOf(-1) > weights[categories[territories[site]]] + least)
            {
                ReachFor(site);
            }
        }

        long WeightOf(int word, int cell) => points.WeightIn(cell, categories[word]);

        void ReachFor(int site)
        {
            (int best, double greatest, double nearest) = (-1, weights[categories[territories[site]]] + least, 0);
            raster.ForDisc(site, ReachInWords * raster.WordCells, cell =>
            {
                long weight = territories[cell] == TerritoryGrowth.Nobody ? 0 : weights[categories[territories[cell]]];
                if (weight > greatest || (weight == greatest && raster.CellsBetween(site, cell) < nearest))
                {
                    (best, greatest, nearest) = (cell, weight, raster.CellsBetween(site, cell));
                }
            });
            if (best < 0)
            {
                return;
            }

            var (from, to, word) = (raster.CentreOf(best), raster.CentreOf(site), territories[best]);
            List<int> cape = [];
            raster.ForDisc(raster.CellNear((from.X + to.X) / 2, (from.Y + to.Y) / 2), (nearest / 2) + 1.5, cape.Add);
            cape.RemoveAll(cell => isFixed[cell] || territories[cell] == TerritoryGrowth.Nobody);
            if (cape.Sum(cell => WeightOf(word, cell) - WeightOf(territories[cell], cell)) > 0)
            {
                cape.ForEach(cell => territories[cell] = word);
            }
        }
    }
}
