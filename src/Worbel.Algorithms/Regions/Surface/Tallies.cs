namespace Worbel.Algorithms.Regions;

/// <summary>
/// Weighted points that mostly share their position with other categories are tallies, as of the votes at each polling place. Votes are
/// not independent, yet a tally says more than one point does. So each counts as so many points of equal weight as would vary as much
/// as the tallies vary about the whole map's shares: the mean design effect of Rao and Scott (1981). Shuffling the tallies among their
/// places then gives what chance would give with plain points.
/// </summary>
internal static class Tallies
{
    private const double LeastStacked = 0.75;

    // Tallies that hardly differ would make evidence of their rounding.
    private const double MostPoints = 50;

    // A look at so many cells spares other layers the sorting.
    private const int Glance = 64;

    /// <summary>For each bin of each site in turn, the points that it counts as; null where the points are no tallies.</summary>
    public static List<Amount>? Of(BinnedPoints binned, PointSet points, CancellationToken cancellation)
    {
        int stride = 1 + (binned.Sites.Length / Glance);
        if (StackedShare(binned, points, stride) < LeastStacked / 2 || StackedShare(binned, points, 1) < LeastStacked)
        {
            return null;
        }

        double worth = Worth(binned, points);
        List<Amount> amounts = [];
        var counts = new CategoryValues(points.CategoryCount);
        var squares = new CategoryValues(points.CategoryCount);
        foreach (int cell in binned.Sites)
        {
            cancellation.ThrowIfCancellationRequested();
            counts.Clear();
            squares.Clear();
            foreach (var tally in TalliesIn(cell, binned, points))
            {
                double each = tally.Sum(part => part.Weight) / worth;
                foreach (var (category, weight) in tally)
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

    private static double StackedShare(BinnedPoints binned, PointSet points, int stride)
    {
        double all = 0, stacked = 0;
        for (int site = 0; site < binned.Sites.Length; site += stride)
        {
            var spots = Sorted(binned.Sites[site], binned, points);
            for (int i = 0; i < spots.Length; i++)
            {
                bool hasCompany = (i > 0 && spots[i].IsBeside(spots[i - 1])) || (i + 1 < spots.Length && spots[i].IsBeside(spots[i + 1]));
                stacked += hasCompany ? 1 : 0;
            }

            all += spots.Length;
        }

        return all > 0 ? stacked / all : 0;
    }

    // Of two measures of the scatter, Pearson's heeds each category alike, and the sum of squares heeds the large ones. The worse counts.
    private static double Worth(BinnedPoints binned, PointSet points)
    {
        var all = binned.All;
        double sameness = all.Categories.Sum(category => all.ShareOf(category) * all.ShareOf(category));
        double sizes = 0, pearson = 0, squares = 0;
        foreach (var tally in binned.Sites.SelectMany(cell => TalliesIn(cell, binned, points)))
        {
            double total = tally.Sum(part => part.Weight);
            sizes += total * total;
            pearson += tally.Sum(part => part.Weight * part.Weight / all.ShareOf(part.Category)) - (total * total);
            squares += tally.Sum(part => part.Weight * (part.Weight - (2 * total * all.ShareOf(part.Category))))
                + (total * total * sameness);
        }

        double scatter = Math.Max(pearson / (all.Categories.Count() - 1), squares / (1 - sameness)) / sizes;
        return Math.Clamp(1 / Math.Max(scatter, 1e-9), 1, MostPoints);
    }

    private static List<List<Part>> TalliesIn(int cell, BinnedPoints binned, PointSet points)
    {
        List<List<Part>> tallies = [];
        var spots = Sorted(cell, binned, points);
        for (int i = 0; i < spots.Length; i++)
        {
            if (i == 0 || spots[i].X != spots[i - 1].X || spots[i].Y != spots[i - 1].Y)
            {
                tallies.Add([]);
            }

            var tally = tallies[^1];
            if (tally.Count == 0 || tally[^1].Category != spots[i].Category)
            {
                tally.Add(new Part(spots[i].Category, 0));
            }

            tally[^1] = tally[^1] with { Weight = tally[^1].Weight + spots[i].Units };
        }

        return tallies;
    }

    // By position, name and weight, so that no sum depends on the order of the rows.
    private static Spot[] Sorted(int cell, BinnedPoints binned, PointSet points)
    {
        var numbers = binned.PointsIn(cell);
        var spots = new Spot[numbers.Length];
        int next = 0;
        foreach (var bin in binned.BinsIn(cell))
        {
            int first = next;
            foreach (int point in numbers.Slice(first, bin.Count))
            {
                spots[next++] = new Spot(points.X[point], points.Y[point], first, bin.Category, binned.UnitsOf(point));
            }
        }

        Array.Sort(spots, (one, other) => one.X != other.X ? one.X.CompareTo(other.X)
            : one.Y != other.Y ? one.Y.CompareTo(other.Y)
            : one.Rank != other.Rank ? one.Rank.CompareTo(other.Rank)
            : one.Units.CompareTo(other.Units));
        return spots;
    }

    private readonly record struct Spot(double X, double Y, int Rank, int Category, long Units)
    {
        public bool IsBeside(Spot other) => X == other.X && Y == other.Y && Category != other.Category;
    }

    private sealed record Part(int Category, double Weight);
}
