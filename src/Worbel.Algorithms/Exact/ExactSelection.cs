using Worbel.Algorithms.Checking;
using Worbel.Algorithms.Selection;

namespace Worbel.Algorithms.Exact;

/// <summary>The paper's exact selection: states the MaxSAT model, has it solved, and checks the answer.</summary>
internal static class ExactSelection
{
    public const int MaxCandidates = 400_000;

    private const long MaxEntries = 20_000_000;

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
        if (candidates.Length > MaxCandidates)
        {
            return null;
        }

        int most = room < problem.Points.Count ? room : int.MaxValue;
        Box[] boxes = Array.ConvertAll(candidates, candidate => candidate.Box);
        int[] hint = [.. greedy.Take(candidates, run.Cancellation).Chosen.Select(candidate => Array.BinarySearch(candidates, candidate))];
        var (weights, ceiling) = PaperWeights.Of(problem.Points, boxes, run.Cancellation);
        var limits = Limits(boxes, most, run.Cancellation);
        run.Report("Solving", 0.2);
        var deadline = run.Options.TimeLimit ?? usualLimit;
        var answer = limits is null
            ? new LazySelection(problem, boxes, weights, most, run).Solve(hint, ceiling, deadline)
            : Ask(new MaxSatModel(weights, limits, hint), deadline - run.Elapsed, run);
        var chosen = new[] { answer.Chosen, hint }.MaxBy(choice => choice.Sum(i => weights[i]))!;
        long weight = chosen.Sum(i => weights[i]);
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
        var answer = run.Options.MaxSat!.Solve(model, timeLimit > TimeSpan.Zero ? timeLimit : TimeSpan.Zero, run.Cancellation);
        return model.Allows(answer.Chosen)
            ? answer
            : throw new InputException("The MaxSAT solver returned an invalid model: it breaks a hard clause. Use another solver.");
    }
}
