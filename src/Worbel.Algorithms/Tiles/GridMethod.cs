using Worbel.Algorithms.Tiles.Annealing;

namespace Worbel.Algorithms.Tiles;

/// <summary>
/// The tiles layout for any number of points: disjoint rectangles of the greatest total score, which is NP-hard. It takes candidates on a
/// grid, selects greedily by score, and anneals. Every rectangle keeps the rules; the total has no bound.
/// </summary>
internal static class GridMethod
{
    /// <summary>The distinct grid candidates, for selection by the paper's weights.</summary>
    public static List<Candidate> Candidates(LayoutProblem problem, IReadOnlyList<Label> held, SearchRun run)
    {
        var model = new GridModel(problem, held, run);
        return [.. new GridCandidates(model, run).Labels.DistinctBy(label => label.Box).Select(label => new Candidate(
            model.Grid.ToBox(label.Box), model.Forms[label.Form].Category, model.Counts.All.Sum(label.Box) / model.Counts.UnitsPerWeight))];
    }

    public static SearchResult Solve(LayoutProblem problem, IReadOnlyList<Label> held, SearchRun run)
    {
        run.Report("Counting the points", 0);
        var model = new GridModel(problem, held, run);
        if (problem.Rules.AspectMax < 1.05 * problem.Rules.AspectMin)
        {
            run.Warnings.Add(new("narrow-aspects", $"Few rectangles of whole grid cells fit so narrow a range of aspects. Widen it with "
                + $"[aspect-min] and [aspect-max], or use [candidates=pairs]."));
        }

        run.Report("Finding candidates", 0.05);
        var candidates = new GridCandidates(model, run);
        var labels = candidates.Labels;
        var start = Choose(labels);
        start = Choose([.. BigWords.Refine(model, start, run), .. start]);

        int room = problem.Rules.MaxLabels == int.MaxValue ? int.MaxValue : problem.Rules.MaxLabels - held.Count;
        int[] unnamed = [.. model.Counts.Heaviest.Except(held.Select(label => label.Category))];
        var annealer = new Annealer(model, candidates, room, unnamed, run);
        var improved = room == 0 ? []
            : Recombination.Suits(run.Options, Math.Min(room, start.Count)) ? new Recombination(model, annealer, room, run).Run(start)
            : annealer.Run(start, new Schedule(run.Options.Effort));
        return new SearchResult([.. improved.Select(ToLabel)], Solver.Auto, CandidateSource.Grid, labels.Length);

        Label ToLabel(CellLabel label) => Label.In(problem, model.Grid.ToBox(label.Box), model.Forms[label.Form].Category);

        List<CellLabel> Choose(CellLabel[] among) => new GreedySelection(problem.Frame, among.Length / 16)
            .Take(ByFallingScore(among), i => model.Grid.ToBox(among[i].Box), run.Cancellation).ConvertAll(i => among[i]);
    }

    // The bits of a positive number sort as the number does. The label's number below them keeps equals in their order.
    private static IEnumerable<int> ByFallingScore(CellLabel[] labels)
    {
        long[] keys = [.. labels.Select((label, i) => ((long)~BitConverter.SingleToInt32Bits(label.Score) << 32) | (uint)i)];
        Array.Sort(keys);
        return keys.Select(key => (int)key);
    }
}
