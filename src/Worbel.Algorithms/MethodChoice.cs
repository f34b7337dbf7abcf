using Worbel.Algorithms.Pairs;
using Worbel.Algorithms.Selection.Exact;
using Worbel.Algorithms.Tiles;

namespace Worbel.Algorithms;

/// <summary>
/// Runs the method for tiles that was asked for, or chooses one by an estimate of the job's size. It refuses what would not finish.
/// </summary>
internal sealed class MethodChoice(LayoutProblem problem, IReadOnlyList<Label> held, SearchRun run)
{
    // Higher limits give more jobs the paper's own method, and a longer wait. Where it was not asked for, they are lower.
    private const int MaxPairPoints = 200_000;
    private const double MaxGreedyWork = 3e9;
    private const double AutoGreedyWork = 2e8;
    private const int AutoExactCandidates = 25_000;

    // Listing and stretching every box only to count them takes most of the time of a large job.
    private const double MaxCountingWork = 3e7;

    private static readonly TimeSpan AutoLimit = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan ExactLimit = TimeSpan.FromMinutes(10);

    public SearchResult Solve()
    {
        var options = run.Options;
        if (options is { Solver: Solver.MaxSat, MaxSat: null })
        {
            throw new InputException("no-maxsat-solver", $"[solver] maxsat needs a MaxSAT solver, and none was given. Use [solver=auto].");
        }

        run.Report("Finding candidates", 0);
        return options switch
        {
            { Solver: Solver.MaxSat } => Exact(ForMaxSat(), ExactLimit),
            { Solver: Solver.Greedy, Candidates: CandidateSource.Grid } when Grid() is var grid =>
                Result(Take(new GreedySelection(problem, held), grid), Solver.Greedy, CandidateSource.Grid, grid.Count),
            { Solver: Solver.Auto, Candidates: CandidateSource.Grid } => GridMethod.Solve(problem, held, run),
            { Solver: Solver.Auto, Candidates: null } when problem.Rules.SetsMinimumSize || problem.Rules.FavourLegibility =>
                GridMethod.Solve(problem, held, run),
            _ => OverPairs(),
        };
    }

    /// <summary>The model that <see cref="Solver.MaxSat"/> would solve.</summary>
    public MaxSatModel Model() => Stated(ForMaxSat().Free).Model ?? throw new InputException(
        "model-too-large", $"These candidates overlap in too many ways to be written as WCNF. Use fewer points, or [candidates=grid].");

    private (Candidate[] Free, CandidateSource Source, int Count) ForMaxSat()
    {
        if (run.Options.Candidates == CandidateSource.Grid)
        {
            var grid = Grid();
            return WithRoom(grid) is { Length: <= ExactSelection.MaxCandidates } free ? (free, CandidateSource.Grid, grid.Count)
                : throw new InputException("too-many-grid-candidates", $"The {grid.Count:N0} grid candidates are too many for MaxSAT. "
                    + $"Use a larger [min-font] or [min-side], or do without it: [solver=auto] or greedy.");
        }

        var (pairs, count, _) = Pairs(MaxGreedyWork) ?? throw TooManyPairs();
        return AllOf(pairs, count, ExactSelection.MaxCandidates) is { } all ? (WithRoom(all), CandidateSource.Pairs, all.Count)
            : throw new InputException("too-many-pairs-for-maxsat", $"This job has about {count:N0} pair candidates, too many for MaxSAT. "
                + $"Use [candidates=grid], or do without it: [solver=auto] or greedy.");
    }

    private SearchResult OverPairs()
    {
        bool isFree = run.Options is { Solver: Solver.Auto, Candidates: null };
        if (Pairs(isFree ? AutoGreedyWork : MaxGreedyWork) is not var (pairs, count, work))
        {
            return isFree ? GridMethod.Solve(problem, held, run) : throw TooManyPairs();
        }

        if (run.Options is { Solver: Solver.Auto, MaxSat: not null } && AllOf(pairs, count, AutoExactCandidates) is { } all)
        {
            return Exact((WithRoom(all), CandidateSource.Pairs, all.Count), AutoLimit);
        }

        var greedy = new GreedySelection(problem, held);
        bool isCounting = work < MaxCountingWork || problem.Rules is { AspectMin: 0, SetsMinimumSize: false };
        var (chosen, counted) = pairs.Select(greedy, isCounting);
        if (run.IsOutOfTime)
        {
            run.Warnings.Add(new("greedy-out-of-time",
                $"The time limit ended the greedy selection early, and grid candidates filled the rest. Raise [time-limit]."));
            chosen.AddRange(Take(greedy, Grid()));
        }

        var result = Result(chosen, Solver.Greedy, CandidateSource.Pairs, isCounting ? counted : (long)count);
        return result with { IsCountExact = isCounting && !run.IsOutOfTime };
    }

    private static List<Candidate>? AllOf(PairCandidates pairs, double estimate, int limit) =>
        estimate < 4.0 * limit ? pairs.All(limit) : null;

    private (PairCandidates Pairs, double Count, double Work)? Pairs(double mostWork) =>
        problem.Points.Count <= MaxPairPoints && new PairCandidates(problem, run) is var pairs
            && pairs.Estimate() is var (count, work) && work <= mostWork ? (pairs, count, work) : null;

    private InputException TooManyPairs() => new("too-many-pairs", $"These {problem.Points.Count:N0} points have too many pair "
        + $"candidates. Use [candidates=grid], a lower [max-wrong], or a smaller [extent].");

    private List<Candidate> Grid() => [.. GridMethod.Candidates(problem, held, run).Order()];

    private List<Candidate> Take(GreedySelection greedy, List<Candidate> sorted) =>
        greedy.Take(sorted, candidate => candidate.Box, run.Cancellation);

    private Candidate[] WithRoom(List<Candidate> sorted)
    {
        run.Report("Stating the model", 0.1);
        var empty = new GreedySelection(problem, held);
        return [.. sorted.Where(candidate =>
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return empty.HasRoomFor(candidate.Box);
        })];
    }

    private ExactSelection Stated(Candidate[] free) => new(problem, held, Array.ConvertAll(free, candidate => candidate.Box), run);

    private SearchResult Exact((Candidate[] Free, CandidateSource Source, int Count) candidates, TimeSpan usualLimit)
    {
        var (chosen, proof) = Stated(candidates.Free).Solve(run.Options.TimeLimit ?? usualLimit);
        return Result(chosen.Select(i => candidates.Free[i]), Solver.MaxSat, candidates.Source, candidates.Count) with { Proof = proof };
    }

    private SearchResult Result(IEnumerable<Candidate> chosen, Solver solver, CandidateSource source, long count) =>
        new([.. chosen.Select(candidate => Label.In(problem, candidate.Box, candidate.Category))], solver, source, count);
}
