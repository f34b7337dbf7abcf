using System.Numerics;

namespace Worbel.Algorithms.Selection.Exact;

/// <summary>
/// With n points, a candidate that holds r of them weighs 2nr − 1, as in the paper. Under rules that favour legibility, r is its own points
/// less the cost of its wrong ones.
/// </summary>
internal static class PointWeights
{
    // The points' weights are counted in whole units, at most about this many in all.
    private const int WeightBits = 20;

    // The paper's factor need only exceed the number of labels; capping it keeps sums of weights within 64 bits.
    private const int MaxFactor = 200_000;

    /// <summary>The weight of each box, and that of one label that held every point, which no layout outweighs.</summary>
    public static (long[] Weights, long Ceiling) Of(LayoutProblem problem, Candidate[] candidates, CancellationToken cancellation)
    {
        var points = problem.Points;
        long[] units = Units(points);
        long factor = Math.Min(2L * points.Count, MaxFactor), wrong = (long)Math.Round(factor * problem.Rules.WorthOfWrong);
        long[] all = BoxSums.Of(points, units, Array.ConvertAll(candidates, candidate => candidate.Box), cancellation);
        long[] weights = Array.ConvertAll(all, content => (wrong * content) - 1);
        foreach (var same in Enumerable.Range(0, wrong == factor ? 0 : candidates.Length).GroupBy(i => candidates[i].Category))
        {
            long[] ownUnits = [.. units.Select((unit, i) => points.Categories[i] == same.Key ? unit : 0)];
            foreach (var (i, own) in same.Zip(BoxSums.Of(points, ownUnits, [.. same.Select(i => candidates[i].Box)], cancellation)))
            {
                weights[i] = Math.Max(1, weights[i] + ((factor - wrong) * own));
            }
        }

        return (weights, candidates.Length == 0 ? 0 : (factor * units.Sum()) - 1);
    }

    // Each point is rounded, not each candidate: cutting a label in two must never gain weight.
    private static long[] Units(PointSet points)
    {
        double[] weights = [.. Enumerable.Range(0, points.Count).Select(points.WeightOf)];
        double total = weights.Sum();
        double scale = total == 0 || !points.IsWeighted ? 1 : Math.ScaleB(1, Math.Min(1000, WeightBits - Math.ILogB(total)));
        long[] units = Array.ConvertAll(weights, weight => weight == 0 ? 0 : Math.Max(1, (long)Math.Round(weight * scale)));
        long common = Math.Max(1, units.Aggregate(0L, (divisor, unit) => (long)BigInteger.GreatestCommonDivisor(divisor, unit)));
        return Array.ConvertAll(units, unit => unit / common);
    }
}
