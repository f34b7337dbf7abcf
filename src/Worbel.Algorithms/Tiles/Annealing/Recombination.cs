using Worbel.Algorithms.Selection.Exact;

namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// For high effort: searches several times, pools the labels of the best layouts that each run finds, and has the MaxSAT solver choose the
/// best disjoint set of them by score. Each run gets other parts of the map right, and the choice takes the best of each.
/// </summary>
internal sealed class Recombination(GridModel model, Annealer annealer, int room, SearchRun run)
{
    // More runs give the solver more to choose from, and each less time. Beyond so many labels its proof outlasts the runs.
    private const int Runs = 12;
    private const int MaxLabels = 400;

    // The best layout's score in the solver's whole units. Finer ones would only slow the proof.
    private const double Units = 20_000;

    private static readonly TimeSpan SolverLimit = TimeSpan.FromSeconds(30);

    /// <summary>Whether the effort is high enough, and the map small enough, for the solver to repay its time.</summary>
    public static bool Suits(SearchOptions options, int labels) =>
        options is { Effort: >= 7, MaxSat: not null, TimeLimit: null } && labels is > 1 and <= MaxLabels;

    public List<CellLabel> Run(List<CellLabel> start)
    {
        double effort = run.Options.Effort - Math.Log2(Runs), share = 1.0 / (Runs + 1);
        List<CellLabel> best = [];
        var pool = new HashSet<CellLabel>();
        for (int i = 0; i < Runs; i++)
        {
            var found = new Reheating(model, annealer, run).Run(start, new Schedule(effort, i * share, (i + 1) * share), pool);
            best = Total(found) > Total(best) ? found : best;
        }

        // A last, cold run gives back any word that a category lost in the choice.
        return annealer.Run(BestOf(pool, best), new Schedule(effort + 2, 1 - share, 1, Cooled: 0.97));
    }

    private static double Total(List<CellLabel> labels) => labels.Sum(label => (double)label.Score);

    private List<CellLabel> BestOf(HashSet<CellLabel> pool, List<CellLabel> known)
    {
        CellLabel[] labels = [.. pool.OrderByDescending(label => label.Score)];
        if (ExactSelection.Limits([.. labels.Select(label => model.Grid.ToBox(label.Box))], room, run) is not { } limits)
        {
            return known;
        }

        double unit = Total(known) / Units;
        long[] weights = [.. labels.Select(label => (long)Math.Ceiling(label.Score / unit))];
        var choice = new MaxSatModel(weights, limits, [.. known.Select(label => Array.IndexOf(labels, label))]);
        var answer = ExactSelection.Ask(choice, SolverLimit, run);
        if (answer.Bound != choice.WeightOf(answer.Chosen))
        {
            run.Warnings.Add(new("effort-out-of-time",
                $"The last step of this [effort] ran out of time, so another run may give a slightly different layout."));
        }

        List<CellLabel> chosen = [.. answer.Chosen.Select(i => labels[i])];
        return Total(chosen) > Total(known) ? chosen : known;
    }
}
