using Worbel.Algorithms.Regions;
using Worbel.Algorithms.Tiles;

namespace Worbel.Algorithms;

/// <summary>
/// Aggregates categorical points into disjoint labelled rectangles, after Bhore, Ganian, Li, Nöllenburg and Wulms,
/// "Worbel: Aggregating Point Labels into Word Clouds", ACM TSAS 9(3), 2023.
/// </summary>
public static class LayoutEngine
{
    /// <summary>Finds a layout and verifies it against every rule. No points give no labels.</summary>
    /// <exception cref="InputException">The job cannot be done with these options; the message says what would help.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Layout Solve(
        LayoutProblem problem,
        SearchOptions? options = null,
        IProgress<LayoutProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var run = Start(problem, options, progress, cancellationToken);
        return run.Options.Stages.Run(() => Solve(problem, run));
    }

    /// <summary>
    /// Finds a layout for each period of a series. They have one scale of sizes, and the same words in the same places, except where the
    /// points of a period differ from the others' beyond chance, or would make a word false.
    /// </summary>
    /// <param name="all">The problem for the points of all the periods together.</param>
    /// <param name="periods">The problem for each period. It has the same words, frames and rules.</param>
    /// <param name="options">How to search. A time limit is for all the periods together.</param>
    /// <param name="progress">Told of each step.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InputException">The job cannot be done with these options; the message says what would help.</exception>
    /// <exception cref="ArgumentException">A period has other words, frames or rules.</exception>
    public static IReadOnlyList<Layout> SolveSeries(
        LayoutProblem all,
        IReadOnlyList<LayoutProblem> periods,
        SearchOptions? options = null,
        IProgress<LayoutProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        if (!periods.All(period => period.Frame == all.Frame && period.Outposts.SequenceEqual(all.Outposts) && period.Rules == all.Rules
            && period.Words.SequenceEqual(all.Words) && (period.UsualShares is null) == (all.UsualShares is null)))
        {
            throw new ArgumentException("Each period needs the words, frames, rules and naming of the whole series.", nameof(periods));
        }

        var run = Start(all, options, progress, cancellationToken);
        return periods.Count == 0 ? [] : run.Options.Stages.Run(() => SeriesSearch.Solve(all, periods, run, Solve));
    }

    /// <summary>States the model that <see cref="Solver.MaxSat"/> would solve, without solving it.</summary>
    /// <exception cref="InputException">The model would be too large; the message says what would help.</exception>
    public static MaxSatModel ModelOf(LayoutProblem problem, SearchOptions options, CancellationToken cancellationToken = default)
    {
        var run = new SearchRun(options with { Solver = Solver.MaxSat, TimeLimit = null }, null, cancellationToken);
        problem = problem.Outposts.Count == 0 ? problem : OutpostSearch.Split(problem)[0];
        return options.Regions is { } regions ? RegionMethod.ModelOf(problem, regions, run)
            : new MethodChoice(problem, KeptLabels.Hold(problem, run), run).Model();
    }

    private static SearchRun Start(
        LayoutProblem problem, SearchOptions? options, IProgress<LayoutProgress>? progress, CancellationToken cancellation)
    {
        var run = new SearchRun(options ?? new SearchOptions(), progress, cancellation);
        if (run.Options is { Solver: Solver.MaxSat, MaxSat: null })
        {
            throw new InputException("no-maxsat-solver", $"[solver] maxsat needs a MaxSAT solver, and none was given. Use [solver=auto].");
        }

        return problem.UsualShares is null || run.Options.Regions is not null ? run : throw new InputException("distinctive-tiles",
            $"A tile names the commonest category in it. For distinctive words, add [layout=regions].");
    }

    private static Layout Solve(LayoutProblem problem, SearchRun run)
    {
        (problem, var result) = problem.Outposts.Count == 0 ? Search(problem, run) : OutpostSearch.Solve(problem, run, Search);
        run.Report("Checking the layout", 0.95);
        var verified = new Queue<Label>(Verified(problem, [.. result.Labels.Where(label => !label.IsDeleted)], run));
        Label[] labels = [.. result.Labels.Select(label => label.IsDeleted ? label : verified.Dequeue())];
        VerifyTerritories(problem, result);
        run.Report("Done", 1);

        int[] order = [.. Enumerable.Range(0, labels.Length)
            .OrderBy(i => labels[i].IsDeleted)
            .ThenByDescending(i => labels[i].Represented).ThenBy(i => labels[i].Box.Left).ThenBy(i => labels[i].Box.Bottom)];
        result = result with
        {
            Territories = result.Territories is { } territories ? Array.ConvertAll(order, i => territories[i]) : null,
            MakeUps = result.MakeUps is { } makeUps ? Array.ConvertAll(order, i => makeUps[i]) : null,
        };
        return new Layout(problem, Array.ConvertAll(order, i => labels[i]), result, run.Warnings.EachOnce());
    }

    private static (LayoutProblem, SearchResult) Search(LayoutProblem problem, SearchRun run)
    {
        if (run.Options.Regions is { } regions)
        {
            return RegionMethod.Solve(problem, regions, run);
        }

        problem = run.Options.Whole is { } whole ? OutpostSearch.ForFarTiles(problem, whole, run.Options.UnitsPerUnitOfWhole) : problem;
        return (problem, Pave(problem, run));
    }

    private static SearchResult Pave(LayoutProblem problem, SearchRun run)
    {
        var held = KeptLabels.Hold(problem, run);
        var result = new MethodChoice(problem, held, run).Solve();
        var found = problem.Points.IsWeighted && result.Source == CandidateSource.Grid
            ? RoundingRepair.Mend(problem, result.Labels, problem.Points.UnitsPerWeight(CountTables.UnitBits), run)
            : result.Labels;

        // A proof is for the labels as they were chosen.
        return result with { Labels = [.. held, .. found], Proof = found.SequenceEqual(result.Labels) ? result.Proof : null };
    }

    private static void VerifyTerritories(LayoutProblem problem, SearchResult result)
    {
        foreach (var (label, makeUp) in result.Labels.Zip(result.MakeUps ?? []).Where(word => !word.First.IsLocked))
        {
            if (Verifier.FaultInTerritory(problem, label, makeUp, result.Sizes!) is { } fault)
            {
                throw new InvalidOperationException($"The label '{problem.Words[label.Category].Name}' at {label.Box} {fault}.");
            }
        }

        if (result.Labels.Any(label => label.Leader is not null) && LeaderCheck.FirstFault(result.Labels, result.Territories!) is { } bad)
        {
            throw new InvalidOperationException($"The label '{problem.Words[bad.Label.Category].Name}' at {bad.Label.Box} {bad.Fault}.");
        }
    }

    private static Label[] Verified(LayoutProblem problem, IReadOnlyList<Label> labels, SearchRun run)
    {
        var verdicts = Verifier.Judge(problem, labels, run.Cancellation, run.Threads, run.IsShareSet);
        if (verdicts.FirstOrDefault(verdict =>
            verdict.Fault is not null && (!verdict.Label.IsLocked || verdict.Fault == Verifier.Overlaps)) is { } bad)
        {
            throw new InvalidOperationException($"The label '{problem.Words[bad.Label.Category].Name}' at {bad.Label.Box} {bad.Fault}.");
        }

        return verdicts.Length <= problem.Rules.MaxLabels
            ? Array.ConvertAll(verdicts, verdict => verdict.Label)
            : throw new InvalidOperationException($"The layout has {verdicts.Length} labels, but {problem.Rules.MaxLabels} are allowed.");
    }
}
