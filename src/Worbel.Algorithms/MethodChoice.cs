using Worbel.Algorithms.Checking;
using Worbel.Algorithms.Exact;
using Worbel.Algorithms.Grid;
using Worbel.Algorithms.Pairs;
using Worbel.Algorithms.Selection;

namespace Worbel.Algorithms;

/// <summary>
/// Runs the method that was asked for, or chooses one by an estimate of the job's size. It refuses what would not finish.
/// </summary>
internal sealed class MethodChoice(LayoutProblem problem, IReadOnlyList<Placement> held, SearchRun run)
{
    private const int MaxPairPoints = 200_000;
    private const double MaxGreedyWork = 3e9;
    private const double AutoGreedyWork = 2e8;

    // Listing and stretching every box only to count them takes most of the time of a large job.
    private const double MaxCountingWork = 3e7;
    private const int AutoExactCandidates = 25_000;

    private static readonly TimeSpan AutoLimit = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan ExactLimit = TimeSpan.FromMinutes(10);

    public SearchResult Solve()
    {
        var options = run.Options;
        if (options is { Solver: Solver.MaxSat, MaxSat: null })
        {
            throw new InputException("--solver maxsat needs a MaxSAT solver, and none was given. Use --solver auto or greedy.");
        }

        run.Report("Finding candidates", 0);
        return options switch
        {
            { Solver: Solver.Auto, Candidates: CandidateSource.Grid } => GridMethod.Solve(problem, held, run),
            { Solver: Solver.Auto, Candidates: null } when problem.Rules.SetsMinimumSize || problem.Rules.FavourLegibility =>
                GridMethod.Solve(problem, held, run),
            { Candidates: CandidateSource.Grid } => OverGrid(),
            _ => OverPairs(),
        };
    }

    private SearchResult OverGrid()
    {
        var candidates = GridMethod.Candidates(problem, held, run);
        candidates.Sort();
        return run.Options.Solver == Solver.Greedy
            ? Greedy(new Packing(problem, held).Take(candidates, run.Cancellation), CandidateSource.Grid, candidates.Count)
            : Exact(candidates, CandidateSource.Grid, ExactLimit) ?? throw new InputException(FormattableString.Invariant(
                $"The {candidates.Count:N0} grid candidates are too many for MaxSAT. ")
                + "Use a larger --min-font or --min-side, or do without it: --solver auto or greedy.");
    }

    private SearchResult OverPairs()
    {
        var solver = run.Options.Solver;
        var pairs = problem.Points.Count <= MaxPairPoints ? new PairCandidates(problem, run) : null;
        var (count, work) = pairs?.Estimate() ?? (double.PositiveInfinity, double.PositiveInfinity);
        if (run.Options is { Solver: Solver.Auto, Candidates: null } && work > AutoGreedyWork)
        {
            return GridMethod.Solve(problem, held, run);
        }

        if (pairs is null || work > MaxGreedyWork)
        {
            throw new InputException(FormattableString.Invariant($"These {problem.Points.Count:N0} points have too many pair candidates. ")
                + "Use --candidates grid, a lower --max-wrong, or a smaller --extent.");
        }

        int limit = solver == Solver.MaxSat ? ExactSelection.MaxCandidates : AutoExactCandidates;
        if (solver != Solver.Greedy && run.Options.MaxSat is not null && count < 4.0 * limit && pairs.All(limit) is { } all
            && Exact(all, CandidateSource.Pairs, solver == Solver.MaxSat ? ExactLimit : AutoLimit) is { } exact)
        {
            return exact;
        }

        if (solver == Solver.MaxSat)
        {
            throw new InputException(FormattableString.Invariant($"This job has about {count:N0} pair candidates, ")
                + "too many for MaxSAT. Use --candidates grid, or do without it: --solver auto or greedy.");
        }

        var packing = new Packing(problem, held);
        bool isCounting = work < MaxCountingWork || problem.Rules is { AspectMin: 0, SetsMinimumSize: false };
        long counted = pairs.SelectInto(packing, isCounting);
        if (run.IsOutOfTime)
        {
            run.Warnings.Add("The time limit ended the greedy selection early, and grid candidates filled the rest. Raise --time-limit.");
            packing.Take(GridMethod.Candidates(problem, held, run).Order(), run.Cancellation);
        }

        return Greedy(packing, CandidateSource.Pairs, isCounting ? counted : (long)count) with
        {
            IsCountExact = isCounting && !run.IsOutOfTime,
        };
    }

    private static SearchResult Greedy(Packing packing, CandidateSource source, long count) =>
        new([.. packing.Chosen.Select(candidate => candidate.Placement)], Solver.Greedy, source, count);

    private SearchResult? Exact(List<Candidate> sorted, CandidateSource source, TimeSpan usualLimit) =>
        ExactSelection.Solve(problem, held, sorted, usualLimit, run) is var (chosen, proof)
            ? new SearchResult(chosen, Solver.MaxSat, source, sorted.Count) { Proof = proof }
            : null;
}
