namespace Worbel.Algorithms.Selection.Exact;

/// <summary>
/// For candidates that overlap in too many ways to list. The solver is held to one candidate on each of a sample of spots, which gives a
/// bound. Its choice may still overlap elsewhere, so it is mended with other boxes round the same points, the spots of overlap join the
/// sample, and so on until the mended choice meets the bound.
/// </summary>
internal sealed class LazySelection(LayoutProblem problem, Box[] boxes, long[] weights, int most, SearchRun run)
{
    // More spots give a tighter first bound, and a slower model.
    private const double LatticeEntries = 1.5e6;
    private const double MaxScans = 3e8;

    private readonly List<AtMost> _limits = most < boxes.Length ? [new AtMost(most, [.. Enumerable.Range(0, boxes.Length)])] : [];
    private readonly HashSet<(int, int)> _seen = [];

    public MaxSatAnswer Solve(int[] best, long bound, TimeSpan deadline)
    {
        var points = problem.Points;
        var random = new SeededRandom(0);
        long[] marks = [.. Enumerable.Range(0, points.Count).Select(_ => (long)random.Next())];
        long[] contents = BoxSums.Of(points, marks, boxes, run.Cancellation);
        var alike = Enumerable.Range(0, boxes.Length).ToLookup(i => contents[i]);
        SampleSpots();
        do
        {
            // Half of the time is kept back for mending.
            var loose = new MaxSatModel(weights, [.. _limits], best);
            var answer = ExactSelection.Ask(loose, (deadline - run.Elapsed) / 2, run);
            bound = Math.Min(bound, answer.Bound ?? bound);
            best = Mend(best, [.. answer.Chosen.SelectMany(i => alike[contents[i]]).Union(best)], deadline);
            var clashes = answer.Chosen.SelectMany(i => answer.Chosen.Where(j => j < i && boxes[i].Meets(boxes[j])).Select(j => (i, j)));
            int before = _limits.Count;
            foreach (var (first, second) in clashes.Select(pair => (boxes[pair.i], boxes[pair.j])))
            {
                double left = Math.Max(first.Left, second.Left), right = Math.Min(first.Right, second.Right);
                double bottom = Math.Max(first.Bottom, second.Bottom), top = Math.Min(first.Top, second.Top);
                Array.ForEach([(left, bottom), (left, top), (right, bottom), (right, top)], corner => Limit(corner.Item1, corner.Item2));
            }

            if (_limits.Count == before)
            {
                break;
            }
        }
        while (best.Sum(i => weights[i]) < bound && run.Elapsed < deadline);

        return new MaxSatAnswer(best, bound);
    }

    private int[] Mend(int[] best, int[] pool, TimeSpan deadline)
    {
        if (ExactSelection.Limits(Array.ConvertAll(pool, i => boxes[i]), most, run) is not { } limits)
        {
            return best;
        }

        var model = new MaxSatModel(Array.ConvertAll(pool, i => weights[i]), limits, Array.ConvertAll(best, i => Array.IndexOf(pool, i)));
        var chosen = ExactSelection.Ask(model, deadline - run.Elapsed, run).Chosen;
        return model.WeightOf(chosen) > model.WeightOf(model.Hint) ? [.. chosen.Select(i => pool[i])] : best;
    }

    /// <summary>The points, as each must count once, and a lattice as fine as the size of the model allows.</summary>
    private void SampleSpots()
    {
        var (frame, points) = (problem.Frame, problem.Points);
        int spots = (int)Math.Min(MaxScans / boxes.Length, 20_000);
        for (int i = 0; i < points.Count; i += 1 + (points.Count / spots))
        {
            Limit(points.X[i], points.Y[i]);
        }

        double depth = boxes.Sum(box => box.Width / frame.Width * (box.Height / frame.Height));
        int side = (int)Math.Sqrt(Math.Min(spots, LatticeEntries / depth));
        for (int i = 0; i < side * side; i++)
        {
            Limit(frame.Left + (frame.Width * ((i % side) + 0.5) / side), frame.Bottom + (frame.Height * ((i / side) + 0.5) / side));
        }
    }

    private void Limit(double x, double y)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        List<int> members = [];
        for (int i = run.IsOutOfTime ? boxes.Length : 0; i < boxes.Length; i++)
        {
            if (boxes[i].Contains(x, y))
            {
                members.Add(i);
            }
        }

        // Two sets taken for the same would only leave a limit out, and that never makes a bound or a choice wrong.
        if (members.Count > 1 && _seen.Add((members.Count, members.Aggregate(0, (hash, member) => (hash * 1_000_003) + member))))
        {
            _limits.Add(new AtMost(1, members.ToArray()));
        }
    }
}
