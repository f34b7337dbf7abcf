namespace Worbel.Algorithms.Regions;

/// <summary>
/// Weighted points that mostly share their position with other categories are tallies, as of the votes at each polling place. Votes are
/// not independent, yet a tally says more than one point does. So each counts as so many points of equal weight as would vary as much
/// as the tallies vary about the whole map's shares: the mean design effect of Rao and Scott (1981). A tally that is odd among its
/// neighbours counts as fewer. Shuffling the tallies among their places then gives about what chance would give with plain points.
/// </summary>
internal sealed class Tallies(BinnedPoints binned, PointSet points, Raster raster, CancellationToken cancellation)
{
    private const double LeastStacked = 0.75;

    // Tallies that hardly differ would make evidence of their rounding.
    private const double MostPoints = 50;

    // No tally's oddness exceeds so many times the usual one. Else a single place, such as a candidate's home, would be a pattern.
    private const double MostOddness = 2;

    // Its oddness is judged beside at least so many others.
    private const int Neighbours = 6;

    // A look at so many cells spares other layers the sorting.
    private const int Glance = 64;

    private const int Rounds = 30;
    private const double Tiny = 1e-9;

    /// <summary>For each bin of each site in turn, the points that it counts as; null where the points are no tallies.</summary>
    public List<Amount>? Amounts()
    {
        if (StackedShare(1 + (binned.Sites.Length / Glance)) < LeastStacked / 2 || StackedShare(1) < LeastStacked)
        {
            return null;
        }

        var scatters = Scatters();
        double worth = Worth(scatters);
        List<Amount> amounts = [];
        var counts = new CategoryValues(points.CategoryCount);
        var squares = new CategoryValues(points.CategoryCount);
        int next = 0;
        foreach (int cell in binned.Sites)
        {
            counts.Clear();
            squares.Clear();
            foreach (var tally in TalliesIn(cell))
            {
                double each = tally.Weight / Math.Clamp(MostOddness / scatters[next++].Oddness, 1, worth);
                foreach (var (category, weight) in tally.Parts)
                {
                    counts.Add(category, weight / each);
                    squares.Add(category, weight * each);
                }
            }

            foreach (var bin in binned.BinsIn(cell))
            {
                amounts.Add(new Amount(counts[bin.Category], bin.Weight, squares[bin.Category]));
            }
        }

        return amounts;
    }

    /// <summary>As how many points a tally counts, unless it is odd.</summary>
    private static double Worth(List<Scatter> scatters)
    {
        // The odd tallies count as fewer points already, so they must not lower the worth of all the others too. Which are odd depends on
        // the worth, which therefore rises in rounds.
        double worth = 1;
        for (int round = 0; round < Rounds; round++)
        {
            double weights = 0, pearson = 0, squares = 0;
            foreach (var scatter in scatters)
            {
                double cut = Math.Min(1, MostOddness / scatter.Oddness / worth);
                weights += scatter.Weight;
                pearson += scatter.Weight * cut * scatter.Pearson;
                squares += scatter.Weight * cut * scatter.Squares;
            }

            // Pearson's measure heeds each category alike, and the sum of squares heeds the large ones. The worse counts.
            worth = Math.Clamp(weights / Math.Max(Math.Max(pearson, squares), Tiny), 1, MostPoints);
        }

        return worth;
    }

    private List<Tally> TalliesIn(int cell)
    {
        cancellation.ThrowIfCancellationRequested();
        return Tally.In(cell, binned, points);
    }

    /// <summary>In every so many sites, the share of the tallies' parts that are not alone.</summary>
    private double StackedShare(int stride)
    {
        double all = 0, stacked = 0;
        foreach (var tally in binned.Sites.Where((_, site) => site % stride == 0).SelectMany(TalliesIn))
        {
            all += tally.Parts.Count;
            stacked += tally.Parts.Count > 1 ? tally.Parts.Count : 0;
        }

        return all > 0 ? stacked / all : 0;
    }

    private List<Scatter> Scatters()
    {
        var all = binned.All;
        int freedom = all.Categories.Count() - 1;
        double sameness = all.Categories.Sum(category => all.ShareOf(category) * all.ShareOf(category));
        int[] inCell = new int[raster.Count];
        Array.ForEach(binned.Sites, cell => inCell[cell] = TalliesIn(cell).Count);
        List<Scatter> scatters = [];
        foreach (int cell in binned.Sites)
        {
            var around = binned.CompositionOf(SitesAround(cell, inCell));
            foreach (var tally in TalliesIn(cell))
            {
                // Half way between the neighbours and the whole map, so that no share is expected to be 0.
                double others = Math.Max(1, around.Total.Weight - tally.Weight);
                double Expected(TallyPart part) =>
                    (all.ShareOf(part.Category) + Math.Clamp((around[part.Category].Weight - part.Weight) / others, 0, 1)) / 2;
                double squares = sameness
                    + tally.Parts.Sum(part => tally.ShareOf(part) * (tally.ShareOf(part) - (2 * all.ShareOf(part.Category))));
                scatters.Add(new Scatter(
                    Weight: (double)tally.Weight * tally.Weight,
                    Pearson: tally.ChiSquare(part => all.ShareOf(part.Category)) / freedom,
                    Squares: squares / Math.Max(1 - sameness, Tiny),
                    Oddness: Math.Max(tally.ChiSquare(Expected) / freedom, Tiny)));
            }
        }

        return scatters;
    }

    /// <summary>The sites in the least square round a cell that has enough tallies. It grows by one ring of cells at a time.</summary>
    private int[] SitesAround(int cell, int[] inCell)
    {
        var (row, column) = Math.DivRem(cell, raster.Columns);
        List<int> sites = [];
        for (int reach = 0, found = 0; found <= Neighbours && reach < Math.Max(raster.Columns, raster.Rows); reach++)
        {
            for (int y = Math.Max(0, row - reach); y <= Math.Min(raster.Rows - 1, row + reach); y++)
            {
                int step = Math.Abs(y - row) == reach ? 1 : 2 * reach;
                for (int x = column - reach; x <= column + reach; x += step)
                {
                    int other = (y * raster.Columns) + x;
                    if (x >= 0 && x < raster.Columns && inCell[other] > 0)
                    {
                        sites.Add(other);
                        found += inCell[other];
                    }
                }
            }
        }

        return [.. sites];
    }

    /// <summary>How far a tally is from some shares. For n plain points, each of the three measures averages 1 / n.</summary>
    /// <param name="Weight">How much the tally matters in a mean of them.</param>
    /// <param name="Pearson">From the whole map's shares, by chi-square.</param>
    /// <param name="Squares">From the same, by the sum of squares.</param>
    /// <param name="Oddness">From the shares round it, by chi-square.</param>
    private readonly record struct Scatter(double Weight, double Pearson, double Squares, double Oddness);
}
