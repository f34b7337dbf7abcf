using Worbel.Algorithms.Pairs;
using Worbel.Algorithms.Selection.Exact;
using Worbel.Algorithms.Tiles;

namespace Worbel.Algorithms;

/// <summary>
/// Runs the method for tiles that was asked for, or chooses one by an estimate of the job's size. Where pair candidates would be too many,
/// it takes those of the grid, unless pairs were asked for.
/// </summary>
internal sealed class MethodChoice(LayoutProblem problem, IReadOnlyList<Label> held, SearchRun run)
{
    // Higher limits give more jobs the paper's own candidates, and a longer wait. Where they were not asked for, the limits are lower.
    private const int MaxPairPoints = 200_000;
    private const double MaxGreedyWork = 3e9;
    private const double AutoGreedyWork = 2e8;
    private const int AutoExactCandidates = 25_000;

    // Listing and stretching every box only to count them takes most of the time of a large job.
    private const double MaxCountingWork = 3e7;

    // The score of greedy's layout in the solver's whole units. Fewer would blur the small words, and more only slow a proof.
    private const double ScoreUnits = 1e6;

    // Beyond this many points no proof is in reach, so more time than the usual gains little; nor do pairs suit the usual rules.
    private const int MaxProofPoints = 5000;

    // Under a time limit, listing all pairs may take so many steps a second. That leaves most of it to the selection.
    private const double WorkPerSecond = 5e6;

    private static readonly TimeSpan UsualLimit = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan ProofLimit = TimeSpan.FromMinutes(10);

    private bool WantsPairs => run.Options.Candidates == CandidateSource.Pairs;

    private bool IsAsInPaper => WantsPairs || !problem.Rules.FavourLegibility;

    public SearchResult Solve()
    {
        run.Report("Finding candidates", 0);
        if (run.Options.Solver == Solver.MaxSat)
        {
            run.TimeLimit ??= IsAsInPaper && problem.Points.Count <= MaxProofPoints ? null : UsualLimit;
            return Exact(Pool(limitOnGrid: UsualLimit), ProofLimit);
        }

        if (run.Options.Solver == Solver.Greedy)
        {
            return FindPairs(IsAsInPaper ? MaxGreedyWork : AutoGreedyWork) is { } found ? Greedy(found) : GreedyOnGrid();
        }

        bool suitsPairs = WantsPairs || problem.Rules is { SetsMinimumSize: false, FavourLegibility: false };
        return (suitsPairs ? FindPairs(WantsPairs ? MaxGreedyWork : AutoGreedyWork) : null) is not { } pairs
            ? new GridMethod(problem, held, run).Solve()
            : run.Options.MaxSat is not null && pairs.All(AutoExactCandidates) is { } all ? Exact(Pool(all), UsualLimit)
            : Greedy(pairs);
    }

    /// <summary>The model that <see cref="Solver.MaxSat"/> would solve.</summary>
    public MaxSatModel Model() => new ExactSelection(problem, held.Count, Pool(limitOnGrid: null), run).Model() ?? throw new InputException(
        "model-too-large", $"These candidates overlap in too many ways for their model to fit in memory. Use a larger [min-font] or "
        + $"[min-side], or a smaller [extent].");

    private CandidatePool Pool(TimeSpan? limitOnGrid)
    {
        var pairs = FindPairs(IsAsInPaper ? MaxGreedyWork : AutoGreedyWork);
        bool isInTime = WantsPairs || !(pairs?.Work > WorkPerSecond * run.TimeLimit?.TotalSeconds);
        if (isInTime && pairs?.All(IsAsInPaper ? ExactSelection.MaxCandidates : AutoExactCandidates) is { } all)
        {
            return Pool(all);
        }

        if (WantsPairs && !run.IsOverdue)
        {
            throw new InputException("too-many-pairs-for-maxsat", $"This job has about {pairs!.Count:N0} pair candidates, too many for "
                + $"MaxSAT. Use [candidates=grid], or do without it: [solver=auto] or greedy.");
        }

        // The labels that greedy would take are always among the candidates, so that MaxSAT is never the worse.
        run.TimeLimit ??= limitOnGrid;
        bool byScore = pairs is null && problem.Rules.FavourLegibility;
        var method = new GridMethod(problem, held, run);
        var grid = method.Candidates(byScore);
        var greedy = new GreedySelection(problem, held);
        var taken = pairs?.Candidates.Select(greedy, isCounting: false).Chosen ?? [];
        taken.AddRange(greedy.Take(grid, candidate => candidate.Box, run.Cancellation));
        var (annealed, passed) = problem.Rules.FavourLegibility ? method.Annealed(byScore) : ([], []);
        List<Candidate> sorted = [.. grid.Union(taken).Union(annealed).Union(passed).Order()];
        return Pool(CandidateSource.Grid, sorted.Count, problem.Rules.MaxLabels > held.Count ? [.. sorted]
            : [], [taken, annealed], byScore);
    }

    private CandidatePool Pool(List<Candidate> pairs)
    {
        var greedy = new GreedySelection(problem, held);
        Candidate[] free = [.. pairs.Where(candidate =>
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return greedy.HasRoomFor(candidate.Box);
        })];
        return Pool(CandidateSource.Pairs, pairs.Count, free, [greedy.Take(free, candidate => candidate.Box, run.Cancellation)],
            byScore: false);
    }

    private CandidatePool Pool(CandidateSource source, int count, Candidate[] free, List<Candidate>[] starts, bool byScore)
    {
        run.Report("Stating the model", 0.35);
        double unit = Math.Max(starts.Max(start => start.Sum(candidate => candidate.Worth)), free.FirstOrDefault().Worth) / ScoreUnits;
        long[]? scores = byScore ? Array.ConvertAll(free, candidate => (long)Math.Ceiling(candidate.Worth / unit)) : null;
        var (weights, ceiling) = scores is null ? PointWeights.Of(problem, free, run.Cancellation) : (scores, scores.Sum());
        int[] best = starts.Select(start => start.Select(candidate => Array.BinarySearch(free, candidate)).ToArray())
            .MaxBy(start => start.Sum(i => weights[i]))!;
        return new CandidatePool(source, count, free, weights, ceiling, best);
    }

    private SearchResult Exact(CandidatePool pool, TimeSpan usualLimit)
    {
        run.TimeLimit ??= usualLimit;
        var (chosen, proof) = new ExactSelection(problem, held.Count, pool, run).Solve();
        return Result(chosen.Select(i => pool.Candidates[i]), Solver.MaxSat, pool.Source, pool.Count) with { Proof = proof };
    }

    private SearchResult Greedy(SizedPairs pairs)
    {
        var greedy = new GreedySelection(problem, held);
        bool isCounting = pairs.Work < MaxCountingWork || problem.Rules is { AspectMin: 0, SetsMinimumSize: false };
        var (chosen, counted) = pairs.Candidates.Select(greedy, isCounting);
        if (run.IsOutOfTime)
        {
            run.Warnings.Add(new("greedy-out-of-time",
                $"The time limit ended the greedy selection early, and grid candidates filled the rest. Raise [time-limit]."));
            chosen.AddRange(greedy.Take(Grid(), candidate => candidate.Box, run.Cancellation));
        }

        var result = Result(chosen, Solver.Greedy, CandidateSource.Pairs, isCounting ? counted : (long)pairs.Count);
        return result with { IsCountExact = isCounting && !run.IsOutOfTime };
    }

    private SearchResult GreedyOnGrid()
    {
        var grid = Grid();
        var chosen = new GreedySelection(problem, held).Take(grid, candidate => candidate.Box, run.Cancellation);
        return Result(chosen, Solver.Greedy, CandidateSource.Grid, grid.Count);
    }

    private List<Candidate> Grid() => new GridMethod(problem, held, run).Candidates(byScore: problem.Rules.FavourLegibility);

    /// <summary>The pair candidates; null where the grid was asked for, or where listing them would take more than so many steps.</summary>
    private SizedPairs? FindPairs(double mostWork) =>
        run.Options.Candidates != CandidateSource.Grid && problem.Points.Count <= (IsAsInPaper ? MaxPairPoints : MaxProofPoints)
            && new PairCandidates(problem, run) is var pairs
            && pairs.Estimate() is var (count, work) && work <= mostWork ? new SizedPairs(pairs, count, work)
        : !WantsPairs ? null
        : throw new InputException("too-many-pairs", $"These {problem.Points.Count:N0} points have too many pair candidates. "
            + $"Use [candidates=grid], a lower [max-wrong], or a smaller [extent].");

    private SearchResult Result(IEnumerable<Candidate> chosen, Solver solver, CandidateSource source, long count) =>
        new([.. chosen.Select(candidate => Label.In(problem, candidate.Box, candidate.Category))], solver, source, count);

    private sealed record SizedPairs(PairCandidates Candidates, double Count, double Work)
    {
        /// <summary>All of them in order, or null where there are more than the limit. The estimate may be a few times too high.</summary>
        public List<Candidate>? All(int limit) => Count < 4.0 * limit ? Candidates.All(limit) : null;
    }
}
