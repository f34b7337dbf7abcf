namespace Worbel.Algorithms.Selection.Exact;

/// <summary>
/// Chooses the heaviest set of disjoint candidates, as in Bhore et al., 2023: it states the MaxSAT model, has it solved, and checks the
/// answer. A model that is too large is solved window by window. The choice is never worse than greedy's, and comes with a true bound.
/// </summary>
internal sealed class ExactSelection
{
    // Larger models would take gigabytes.
    public const int MaxCandidates = 400_000;
    private const long MaxEntries = 20_000_000;

    // Grid candidates come in near copies, which a solver is slow to tell apart. Beyond this, windows get further in the same time.
    private const long MaxGridEntries = 500_000;

    private static readonly double[] RoundingSlacks = [0.03, 0.06, 0.12];

    private readonly LayoutProblem _problem;
    private readonly CandidatePool _pool;
    private readonly SearchRun _run;
    private readonly Box[] _boxes;
    private readonly int _most;

    public ExactSelection(LayoutProblem problem, int held, CandidatePool pool, SearchRun run)
    {
        (_problem, _pool, _run, _boxes) = (problem, pool, run, Array.ConvertAll(pool.Candidates, candidate => candidate.Box));
        _most = problem.Rules.MaxLabels - held is var room && room < problem.Points.Count ? room : int.MaxValue;
    }

    /// <summary>The whole model; null where the candidates overlap in too many ways to list.</summary>
    public MaxSatModel? Model(long maxEntries = MaxEntries) =>
        Limits(_boxes, _most, _run, maxEntries) is { } limits ? new MaxSatModel(_pool.Weights, limits, _pool.Start) : null;

    /// <summary>The numbers of the chosen candidates, and what is proved of them.</summary>
    public (IReadOnlyList<int> Chosen, Proof Proof) Solve()
    {
        var model = Model(_pool.Source == CandidateSource.Grid ? MaxGridEntries : MaxEntries);
        _run.Report("Solving", 0.4);
        var answer = model is null ? InParts(_run.TimeLimit!.Value) : Ask(model, _run.TimeLimit!.Value - _run.Elapsed, _run);
        return Better(answer, _pool.Start, _pool.Weights, _pool.Ceiling);
    }

    /// <summary>The heavier of an answer and a known choice, with the lower of its bound and a known one.</summary>
    public static (IReadOnlyList<int> Chosen, Proof Proof) Better(
        MaxSatAnswer answer, IReadOnlyList<int> known, IReadOnlyList<long> weights, long ceiling)
    {
        var chosen = new[] { answer.Chosen, known }.MaxBy(choice => choice.Sum(i => weights[i]))!;
        long weight = chosen.Sum(i => weights[i]);
        return answer.Bound < weight
            ? throw new InputException("solver-failed",
                $"The MaxSAT solver called a model optimal that is worse than greedy's. Use another.")
            : (chosen, new Proof(weight, Math.Min(answer.Bound ?? ceiling, ceiling)));
    }

    /// <summary>
    /// The constraints on choosing at most so many of the boxes, none meeting another; null where they are too large, or time runs out.
    /// </summary>
    public static List<AtMost>? Limits(Box[] boxes, int most, SearchRun run, long maxEntries = MaxEntries)
    {
        var limits = boxes.Length > MaxCandidates ? null : Cliques.Of(boxes, maxEntries, run)?.ConvertAll(set => new AtMost(1, set));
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
        return model.Allows(answer.Chosen) ? answer : throw new InputException(
            "solver-failed", $"The MaxSAT solver returned an invalid model: it breaks a hard clause. Use another solver.");
    }

    private MaxSatAnswer InParts(TimeSpan deadline)
    {
        // Among pairs a proof is in reach, and gets most of the time. Windows only give it a better start.
        bool mayProve = _pool.Source == CandidateSource.Pairs;
        var until = _run.Elapsed
            + (mayProve ? new[] { (deadline - _run.Elapsed) / 8, TimeSpan.FromSeconds(10) }.Min() : deadline - _run.Elapsed);
        var prices = new SpotPrices(_problem.Frame, _boxes, _pool.Weights, _most);
        prices.Improve(_run.Elapsed + ((until - _run.Elapsed) / 4), _run);
        long bound = (long)Math.Min(prices.Bound, _pool.Ceiling);

        // Boxes that nearly pay their price, heaviest first, often make a better start than greedy's.
        var start = RoundingSlacks.TakeWhile(_ => !_run.IsOutOfTime)
            .Select(slack => new GreedySelection(_problem.Frame, _pool.Start.Length, _most)
            .Take(Enumerable.Range(0, _boxes.Length).OrderBy(i => (int)Math.Max(0, (prices.Ratios[i] - 1) / slack)), i =>
                _boxes[i], _run.Cancellation))
            .Prepend([.. _pool.Start]).MaxBy(choice => choice.Sum(i => _pool.Weights[i]))!;
        var chosen = new WindowSearch(_problem.Frame, _boxes, _pool.Weights, prices.Ratios, _most, _run)
            .Improve(start, bound, until, isPatient: !mayProve && _run.Options.TimeLimit is not null);
        return mayProve && !_run.IsOutOfTime
            ? new LazySelection(_problem, _boxes, _pool.Weights, _most, _run).Solve([.. chosen], bound, deadline)
            : new MaxSatAnswer(chosen, bound);
    }
}
