using Worbel.Algorithms.Checking;
using Worbel.Algorithms.Improvement;
using Worbel.Algorithms.Selection;

namespace Worbel.Algorithms.Grid;

/// <summary>The method that scales: grid candidates, greedy selection by score, then annealing.</summary>
internal static class GridMethod
{
    /// <summary>The distinct grid candidates, for selection by the paper's weights.</summary>
    public static List<Candidate> Candidates(LayoutProblem problem, IReadOnlyList<Placement> held, SearchRun run)
    {
        var model = new GridModel(problem, held, run);
        return [.. new GridCandidates(model, run).Labels.DistinctBy(label => label.Box).Select(label => new Candidate(
            model.Grid.ToBox(label.Box), model.Forms[label.Form].Category, model.Counts.All.Sum(label.Box) / model.Counts.UnitsPerWeight))];
    }

    public static SearchResult Solve(LayoutProblem problem, IReadOnlyList<Placement> held, SearchRun run)
    {
        run.Report("Counting the points", 0);
        var model = new GridModel(problem, held, run);
        if (problem.Rules.AspectMax < 1.05 * problem.Rules.AspectMin)
        {
            run.Warnings.Add("Few rectangles of whole grid cells fit so narrow a range of aspects. "
                + "Widen it with --aspect-min and --aspect-max, or use --candidates pairs.");
        }

        run.Report("Finding candidates", 0.05);
        var candidates = new GridCandidates(model, run);
        var labels = candidates.Labels;
        var start = Choose(labels);
        start = Choose([.. BigWords.Refine(model, start, run), .. start]);

        int room = problem.Rules.MaxLabels == int.MaxValue ? int.MaxValue : problem.Rules.MaxLabels - held.Count;
        int[] owed = [.. model.Counts.Heaviest.Except(held.Select(placement => placement.Category))];
        var annealer = new Annealer(model, candidates, room, owed, run);
        var improved = room == 0 ? []
            : Recombination.Suits(run.Options, Math.Min(room, start.Count)) ? new Recombination(model, annealer, room, run).Run(start)
            : annealer.Run(start, new Schedule(run.Options.Effort));
        return new SearchResult([.. improved.Select(model.Place)], Solver.Auto, CandidateSource.Grid, labels.Length);

        List<CellLabel> Choose(CellLabel[] among) => [.. GreedySelection
            .Choose(
                Array.ConvertAll(among, label => (double)label.Score),
                i => model.Grid.ToBox(among[i].Box),
                problem.Frame,
                run.Cancellation)
            .Select(i => among[i])];
    }
}
