using Worbel.Algorithms.Checking;
using Worbel.Algorithms.Selection;

namespace Worbel.Algorithms.Exact;

/// <summary>The paper's exact selection: states the MaxSAT model, has it solved, and checks the answer.</summary>
internal static class ExactSelection
{
    public const int MaxCandidates = 400_000;

    private const long MaxEntries = 60_000_000;

    // Weights are counted in whole units, about this many in all.
    private const int WeightBits = 20;

    // The paper's factor need only exceed the number of labels; capping it keeps sums of weights within 64 bits.
    private const int MaxFactor = 200_000;

    /// <summary>The chosen labels and what is proved of them, or null where the model would be too large.</summary>
    public static (Placement[] Chosen, Proof Proof)? Solve(
        LayoutProblem problem, IReadOnlyList<Placement> held, List<Candidate> sorted, TimeSpan usualLimit, SearchRun run)
    {
        run.Report("Stating the model", 0.1);
        var greedy = new Packing(problem, held);
        int room = problem.Rules.MaxLabels - held.Count;
        Candidate[] candidates = [.. sorted.Where(candidate =>
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return room > 0 && greedy.HasRoomFor(candidate);
        })];
        int most = room < problem.Points.Count ? room : int.MaxValue;
        if (Limits([.. candidates.Select(candidate => candidate.Box)], most, run.Cancellation) is not { } limits)
        {
            return null;
        }

        int[] hint = [.. greedy.Take(candidates, run.Cancellation).Chosen.Select(candidate => Array.BinarySearch(candidates, candidate))];
        var (weights, ceiling) = Weigh(problem.Points, candidates);
        var model = new MaxSatModel(weights, limits, hint);
        run.Report("Solving", 0.2);
        var left = (run.Options.TimeLimit ?? usualLimit) - run.Elapsed;
        var answer = Ask(model, left > TimeSpan.Zero ? left : TimeSpan.Zero, run);
        var chosen = model.WeightOf(answer.Chosen) >= model.WeightOf(hint) ? answer.Chosen : hint;
        long weight = model.WeightOf(chosen);
        return answer.Bound < weight
            ? throw new InputException("The MaxSAT solver called a model optimal that is worse than greedy's. Use another solver.")
            : ([.. chosen.Select(i => candidates[i].Placement)], new Proof(weight, Math.Min(answer.Bound ?? ceiling, ceiling)));
    }

    /// <summary>
    /// The constraints on choosing at most so many of the boxes, none meeting another; null where they would be too large.
    /// </summary>
    public static List<AtMost>? Limits(Box[] boxes, int most, CancellationToken cancellation)
    {
        var limits = boxes.Length > MaxCandidates
            ? null
            : Cliques.Of(boxes, MaxEntries, cancellation)?.ConvertAll(set => new AtMost(1, set));
        if (most < boxes.Length)
        {
            limits?.Add(new AtMost(most, [.. Enumerable.Range(0, boxes.Length)]));
        }

        return limits;
    }

    /// <summary>The solver's answer, once it is known to keep the constraints.</summary>
    public static MaxSatAnswer Ask(MaxSatModel model, TimeSpan timeLimit, SearchRun run)
    {
        var answer = run.Options.MaxSat!.Solve(model, timeLimit, run.Cancellation);
        return model.Allows(answer.Chosen)
            ? answer
            : throw new InputException("The MaxSAT solver returned an invalid model: it breaks a hard clause. Use another solver.");
    }

    /// <summary>
    /// With n points, a candidate that holds r of them weighs 2nr − 1. No layout outweighs one label that holds them all.
    /// </summary>
    private static (long[] Weights, long Ceiling) Weigh(PointSet points, Candidate[] candidates)
    {
        double total = 0;
        bool areWhole = true;
        for (int i = 0; i < points.Count; i++)
        {
            (total, areWhole) = (total + points.WeightOf(i), areWhole && double.IsInteger(points.WeightOf(i)));
        }

        bool isExact = !points.IsWeighted || total == 0 || (areWhole && total < 1 << WeightBits);
        double units = isExact ? 1 : Math.ScaleB(1, Math.Min(1000, WeightBits - Math.ILogB(total)));
        long factor = Math.Min(2L * points.Count, MaxFactor);
        long[] weights = [.. candidates.Select(candidate => WeightOf(candidate.Content * units))];
        return (weights, candidates.Length == 0 ? 0 : WeightOf((total * units) + (isExact ? 0 : points.Count)));

        long WeightOf(double content) => (factor * Math.Max(1, (long)Math.Round(content))) - 1;
    }
}
