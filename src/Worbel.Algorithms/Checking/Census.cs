using System.Runtime.InteropServices;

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
        var shares = PointShares.Tally<Dictionary<int, Tally>[]>(
            points,
            threads,
            _ => [.. territories.Select(_ => new Dictionary<int, Tally>())],
            (tallies, first, end) => Count(points, first, end, locator, units, tallies),
            cancellation);
        return [.. territories.Select((_, territory) => new MakeUp([.. shares
            .SelectMany(share => share[territory].Values)
            .GroupBy(tally => tally.Category)
            .Select(own => new CategoryAmount(own.Key, own.Sum(tally => tally.Points), own.Sum(tally => tally.Weight) / units))
            .OrderByDescending(part => part.Weight)
            .ThenBy(part => problem.Words[part.Category].Name, StringComparer.Ordinal)]))];
    }

    // Looking all the points up first lets the processor wait for many places in memory at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(PointSet points, int first, int end, PointLocator locator, double units, Dictionary<int, Tally>[] tallies)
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
                ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(tallies[numbers[i]], categories[i], out _);
                tally ??= new Tally(categories[i]);
                tally.Points++;
                tally.Weight += points.IsWeighted ? (long)Math.Ceiling(points.WeightOf(first + i) * units) : 1;
            }
        }
    }

    private sealed class Tally(int category)
    {
        public int Category => category;

        public int Points { get; set; }

        public long Weight { get; set; }
    }
}
