using Worbel.Algorithms.Checking;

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
        var run = new SearchRun(options ?? new SearchOptions(), progress, cancellationToken);
        var held = KeptLabels.Hold(problem, run);
        var result = new MethodChoice(problem, held, run).Solve();
        run.Report("Checking the layout", 0.95);
        var labels = Verified(problem, [.. held, .. result.Placements], cancellationToken);
        run.Report("Done", 1);

        // A proof is for the labels as they were chosen.
        result = labels.Length == held.Count + result.Placements.Count ? result : result with { Proof = null };
        return new Layout(problem, labels, result, run.Warnings);
    }

    private static Label[] Verified(LayoutProblem problem, Placement[] placements, CancellationToken cancellation)
    {
        // The search rounds weights, so a label exactly at the tolerance may prove to be just beyond it.
        Verdict[] verdicts = [.. Verifier.Judge(problem, placements, cancellation)
            .Where(verdict => verdict.Label.IsLocked || !(problem.Points.IsWeighted && verdict.IsFaultOfContent))];
        if (verdicts.FirstOrDefault(verdict =>
            verdict.Fault is not null && (!verdict.Label.IsLocked || verdict.Fault == Verifier.Overlaps)) is { } bad)
        {
            throw new InvalidOperationException($"The label '{problem.Words[bad.Label.Category].Name}' at {bad.Label.Box} {bad.Fault}.");
        }

        if (verdicts.Length > problem.Rules.MaxLabels)
        {
            throw new InvalidOperationException($"The layout has {verdicts.Length} labels, but {problem.Rules.MaxLabels} are allowed.");
        }

        return [.. verdicts.Select(verdict => verdict.Label)
            .OrderByDescending(label => label.Represented).ThenBy(label => label.Box.Left).ThenBy(label => label.Box.Bottom)];
    }
}
