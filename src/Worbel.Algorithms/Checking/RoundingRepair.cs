namespace Worbel.Algorithms.Checking;

/// <summary>
/// A search on a grid rounds each weight up to a whole unit, so where weights differ by many orders a label may be just beyond the rules.
/// Such a label is shrunk until it keeps them. One that is further out than rounding can explain is left for the verifier to refuse.
/// </summary>
internal static class RoundingRepair
{
    private const double Shrinking = 0.85;
    private const int MostSizes = 40;
    private const int MostAnchors = 20;

    public static List<Placement> Mend(LayoutProblem problem, IReadOnlyList<Placement> placements, double unitsPerWeight, SearchRun run)
    {
        List<Placement> sound = [];
        foreach (var (placement, verdict) in placements.Zip(Verifier.Judge(problem, placements, run.Cancellation)))
        {
            if (!verdict.IsFaultOfContent || !Keeps(Within(problem, placement, unitsPerWeight), placement))
            {
                sound.Add(placement);
            }
            else if (Shrunk(Within(problem, placement, null), placement) is { } shrunk)
            {
                sound.Add(shrunk);
            }
            else
            {
                run.Warnings.Add($"A label '{problem.Words[placement.Category].Name}' was left out: its points weigh too little, beside "
                    + "the whole layer, to be compared exactly. Use weights of a narrower range.");
            }
        }

        return sound;
    }

    private static bool Keeps(LayoutProblem problem, Placement placement) => Verifier.Judge(problem, [placement], default)[0].Fault is null;

    /// <summary>The problem with only the label's own points, and their weights rounded as the search did, if units are given.</summary>
    private static LayoutProblem Within(LayoutProblem problem, Placement placement, double? unitsPerWeight)
    {
        var (points, inside) = (problem.Points, new PointSetBuilder());
        for (int i = 0; i < points.Count; i++)
        {
            if (placement.Rectangle.Contains(points.X[i], points.Y[i]))
            {
                double weight = unitsPerWeight is { } units ? Math.Ceiling(points.WeightOf(i) * units) / units : points.WeightOf(i);
                inside.Add(points.X[i], points.Y[i], points.Categories[i], weight);
            }
        }

        return new LayoutProblem(inside.Build(), problem.Words, problem.Frame, problem.Rules);
    }

    /// <summary>The largest part of the rectangle that keeps the rules, among those drawn towards one of its heaviest points.</summary>
    private static Placement? Shrunk(LayoutProblem local, Placement placement)
    {
        var (points, box) = (local.Points, placement.Box);
        int[] anchors = [.. Enumerable.Range(0, points.Count).Where(i => points.Categories[i] == placement.Category)
            .OrderByDescending(points.WeightOf).ThenBy(i => points.X[i]).ThenBy(i => points.Y[i]).Take(MostAnchors)];
        double share = Shrinking;
        for (int size = 0; size < MostSizes && placement.Slant == 0; size++, share *= Shrinking)
        {
            foreach (int anchor in anchors)
            {
                double x = points.X[anchor], y = points.Y[anchor];
                var part = new Box(Towards(box.Left, x), Towards(box.Bottom, y), Towards(box.Right, x), Towards(box.Top, y));
                if (box.Contains(part) && Keeps(local, placement with { Box = part }))
                {
                    return placement with { Box = part };
                }
            }
        }

        return null;

        double Towards(double edge, double anchor) => anchor + (share * (edge - anchor));
    }
}
