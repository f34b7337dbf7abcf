namespace Worbel.Algorithms.Tiles;

/// <summary>
/// A search on a grid rounds each weight up to a whole unit, so where weights differ by many orders a label may be just beyond the rules.
/// Such a label is shrunk until it keeps them. One that is further out than rounding can explain is left for the verifier to refuse.
/// </summary>
internal static class RoundingRepair
{
    // Finer steps and more anchors save more of a label, and each costs a recount.
    private const double Shrinking = 0.85;
    private const int MostSizes = 40;
    private const int MostAnchors = 20;

    public static List<Label> Mend(LayoutProblem problem, IReadOnlyList<Label> labels, double unitsPerWeight, SearchRun run)
    {
        List<Label> sound = [];
        foreach (var (label, verdict) in labels.Zip(Verifier.Judge(problem, labels, run.Cancellation)))
        {
            if (!verdict.IsFaultOfContent || !Keeps(Within(problem, label, unitsPerWeight), label))
            {
                sound.Add(label);
            }
            else if (Shrunk(Within(problem, label, null), label) is { } shrunk)
            {
                sound.Add(shrunk);
            }
            else
            {
                run.Warnings.Add(new("label-too-light", $"A label '{problem.Words[label.Category].Name}' was left out: its points weigh "
                    + $"too little, beside the whole layer, to be compared exactly. Use weights of a narrower range."));
            }
        }

        return sound;
    }

    private static bool Keeps(LayoutProblem problem, Label label) => Verifier.Judge(problem, [label], default)[0].Fault is null;

    /// <summary>The problem with only the label's own points, and their weights rounded as the search did, if units are given.</summary>
    private static LayoutProblem Within(LayoutProblem problem, Label label, double? unitsPerWeight)
    {
        var (points, inside) = (problem.Points, new PointSetBuilder());
        for (int i = 0; i < points.Count; i++)
        {
            if (label.Rectangle.Contains(points.X[i], points.Y[i]))
            {
                double weight = unitsPerWeight is { } units ? Math.Ceiling(points.WeightOf(i) * units) / units : points.WeightOf(i);
                inside.Add(points.X[i], points.Y[i], points.Categories[i], weight);
            }
        }

        return new LayoutProblem(inside.Build(), problem.Words, problem.Frame, problem.Rules);
    }

    /// <summary>The largest part of the rectangle that keeps the rules, among those drawn towards one of its heaviest points.</summary>
    private static Label? Shrunk(LayoutProblem local, Label label)
    {
        var (points, box) = (local.Points, label.Box);
        int[] anchors = [.. Enumerable.Range(0, points.Count).Where(i => points.Categories[i] == label.Category)
            .OrderByDescending(points.WeightOf).ThenBy(i => points.X[i]).ThenBy(i => points.Y[i]).Take(MostAnchors)];
        double share = Shrinking;
        for (int size = 0; size < MostSizes && label.Slant == 0; size++, share *= Shrinking)
        {
            foreach (int anchor in anchors)
            {
                double x = points.X[anchor], y = points.Y[anchor];
                var part = new Box(Towards(box.Left, x), Towards(box.Bottom, y), Towards(box.Right, x), Towards(box.Top, y));
                if (box.Contains(part) && Label.In(local, part, label.Category) is var shrunk && Keeps(local, shrunk))
                {
                    return shrunk;
                }
            }
        }

        return null;

        double Towards(double edge, double anchor) => anchor + (share * (edge - anchor));
    }
}
