namespace Worbel.Algorithms.Selection.Exact;

/// <summary>
/// Chooses the heaviest set of disjoint candidates, as in Bhore et al., 2023: it states the MaxSAT model, has it solved, and checks the
/// answer. The choice is never worse than greedy's, and comes with a bound.
/// </summary>
internal sealed class ExactSelection
{
    // Larger models would take gigabytes.
    public const int MaxCandidates = 400_000;
    private const long MaxEntries = 20_000_000;

    private readonly LayoutProblem _problem;
    private readonly SearchRun _run;
    private readonly Box[] _boxes;
    private readonly int[] _hint;
    private readonly long[] _weights;
    private readonly long _ceiling;
    private readonly int _most;

    /// <summary>States the model for sorted candidates that each have room beside the held labels.</summary>
    public ExactSelection(LayoutProblem problem, IReadOnlyList<Label> held, Box[] boxes, SearchRun run)
    {
        (_problem, _boxes, _run) = (problem, boxes, run);
        _most = problem.Rules.MaxLabels - held.Count is var room && room < problem.Points.Count ? room : int.MaxValue;
        _hint = [.. new GreedySelection(problem, held).Take(Enumerable.Range(0, boxes.Length), i => boxes[i], run.Cancellation)];
        (_weights, _ceiling) = PaperWeights.Of(problem.Points, boxes, run.Cancellation);
        Model = Limits(boxes, _most, run.Cancellation) is { } limits ? new MaxSatModel(_weights, limits, _hint) : null;
    }

    /// <summary>The whole model; null where the candidates overlap in too many ways to list.</summary>
    public MaxSatModel? Model { get; }

    /// <summary>The numbers of the chosen boxes, and what is proved of them.</summary>
    public (IReadOnlyList<int> Chosen, Proof Proof) Solve(TimeSpan deadline)
    {
        _run.Report("Solving", 0.2);
        var answer = Model is null
            ? new LazySelection(_problem, _boxes, _weights, _most, _run).Solve(_hint, _ceiling, deadline)
            : Ask(Model, deadline - _run.Elapsed, _run);
        var chosen = new[] { answer.Chosen, _hint }.MaxBy(choice => choice.Sum(i => _weights[i]))!;
        long weight = chosen.Sum(i => _weights[i]);
        return answer.Bound < weight
            ? throw new InputException("solver-failed",
                $"The MaxSAT solver called a model optimal that is worse than greedy's. Use another solver.")
            : (chosen, new Proof(weight, Math.Min(answer.Bound ?? _ceiling, _ceiling)));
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
            : throw new InputException("solver-failed",
                $"The MaxSAT solver returned an invalid model: it breaks a hard clause. Use another solver.");
    }
}
