using Worbel.Algorithms;
using Worbel.Algorithms.Selection;

namespace Worbel.Testing;

/// <summary>The paper's boxes before stretching, found by counting every point for every box. It is the oracle for the sweep.</summary>
internal static class PlainPairs
{
    public static HashSet<Candidate> Of(LayoutProblem problem)
    {
        var points = problem.Points;
        (double X, double Y)[] spots = [.. Enumerable.Range(0, points.Count).Where(i => points.WeightOf(i) > 0)
            .Select(i => (points.X[i], points.Y[i])).Distinct()];
        var found = new HashSet<Candidate>();
        foreach (var (lower, upper) in spots.SelectMany(a => spots.Select(b => (a, b))).Where(pair => IsPair(pair.a, pair.b)))
        {
            double left = Math.Min(lower.X, upper.X), right = Math.Max(lower.X, upper.X);

            // Growth stops short of a point further left on the bottom or top edge, whose own pair takes over.
            double wall = spots.Where(spot => (spot.Y == lower.Y && spot.X < lower.X) || (spot.Y == upper.Y && spot.X < upper.X))
                .Select(spot => spot.X).DefaultIfEmpty(double.NegativeInfinity).Max();
            double[] strip = [.. spots.Where(spot => lower.Y <= spot.Y && spot.Y <= upper.Y).Select(spot => spot.X).Distinct().Order()];
            foreach (double from in strip.Where(x => wall < x && x <= left).Reverse())
            {
                var grown = strip.Where(x => x >= right).Select(to => Judge(problem, new Box(from, lower.Y, to, upper.Y)))
                    .TakeWhile(candidate => candidate is not null).Select(candidate => candidate!.Value).ToList();
                if (grown.Count == 0)
                {
                    break;
                }

                found.UnionWith(grown);
            }
        }

        return found;
    }

    private static bool IsPair((double X, double Y) lower, (double X, double Y) upper) => lower.Y < upper.Y || lower == upper;

    private static Candidate? Judge(LayoutProblem problem, Box box)
    {
        var weights = BruteForce.Inside(problem.Points, box).GroupBy(i => problem.Points.Categories[i])
            .Select(group => (Category: group.Key, Weight: group.Sum(problem.Points.WeightOf)))
            .OrderByDescending(entry => entry.Weight).ThenBy(entry => problem.Words[entry.Category].Name, StringComparer.Ordinal).ToList();
        double total = weights.Sum(entry => entry.Weight);
        return total - weights[0].Weight <= Math.Min(problem.Rules.MaxWrong, problem.Rules.MaxWrongShare * total) + 1e-9
            ? new Candidate(box, weights[0].Category, total)
            : null;
    }
}
