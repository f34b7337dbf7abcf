namespace Worbel.Algorithms.Checking;

/// <summary>Counts the points in each territory, as its polygons are finally drawn. It shares no table with the search.</summary>
internal static class Census
{
    // Weights are added as whole units, so that no sum depends on the order of the rows.
    private const int UnitBits = 60;

    public static MakeUp[] Of(LayoutProblem problem, IReadOnlyList<Territory> territories, int threads, CancellationToken cancellation)
    {
        var points = problem.Points;
        var locator = new PointLocator(territories, points.Count);
        double units = points.UnitsPerWeight(UnitBits);
        var shares = PointShares.Tally(
            points,
            threads,
            _ => new PlaceTallies(territories.Count, points.CategoryCount),
            (tallies, first, end) => Count(points, first, end, locator, units, tallies),
            cancellation);
        Array.ForEach(shares[1..], shares[0].Add);
        var ofTerritory = shares[0].All().ToLookup(tally => tally.Place);
        return [.. territories.Select((_, territory) => new MakeUp([.. ofTerritory[territory]
            .Select(tally => new CategoryAmount(tally.Category, tally.Points, tally.Weight / units))
            .OrderByDescending(part => part.Weight)
            .ThenBy(part => problem.Words[part.Category].Name, StringComparer.Ordinal)]))];
    }

    // Looking all the points up first lets the processor wait for many places in memory at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(PointSet points, int first, int end, PointLocator locator, double units, PlaceTallies tallies)
    {
        ReadOnlySpan<double> x = points.X[first..end], y = points.Y[first..end];
        var categories = points.Categories[first..end];
        Span<int> numbers = stackalloc int[x.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = locator.Holding(x[i], y[i]);
        }

        for (int i = 0; i < numbers.Length; i++)
        {
            if (numbers[i] >= 0)
            {
                long weight = points.IsWeighted ? (long)Math.Ceiling(points.WeightOf(first + i) * units) : 1;
                tallies.Add(numbers[i], categories[i], 1, weight);
            }
        }
    }
}
