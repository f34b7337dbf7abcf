namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// Spends the moves on short runs of the annealer, two at a time. Each pair reheats the best layout so far, and its cool states are
/// fused into that layout. A run gets some parts of the map right and others wrong, and fusion keeps only the right ones.
/// </summary>
internal sealed class Reheating(GridModel model, Annealer annealer, SearchRun run)
{
    // More pairs give more to fuse, but each run is the rougher. So many are for effort 3, and twice as many for two steps more.
    private const double UsualPairs = 4;

    // How far cooled a reheated run starts, and the last one, which settles the fused labels among each other.
    private const double Reheated = 0.3;
    private const double Settling = 0.94;

    /// <summary>Improves disjoint labels. If asked, it notes those of the best layout in the second half of the search.</summary>
    public List<CellLabel> Run(List<CellLabel> start, Schedule schedule, HashSet<CellLabel>? passed = null)
    {
        double affordable = annealer.BudgetFor(start, schedule.Effort).FullRuns / 2;
        int pairs = (int)Math.Min(affordable, UsualPairs * Math.Pow(2, (schedule.Effort - 3) / 2));
        var best = pairs == 0 ? annealer.Run(start, schedule) : RunPairs(start, schedule, pairs, passed);
        passed?.UnionWith(best);
        return best;
    }

    private List<CellLabel> RunPairs(List<CellLabel> start, Schedule schedule, int pairs, HashSet<CellLabel>? passed)
    {
        Annealer[] twins = [annealer, annealer.Twin()];
        List<CellLabel> best = [];
        double effort = schedule.Effort + Math.Log2(Settling / (2 * pairs)), share = (schedule.To - schedule.From) * Settling / pairs;
        for (int pair = 0; pair < pairs && (pair == 0 || !run.IsOutOfTime); pair++)
        {
            double cooled = pair == 0 ? 0 : Reheated, from = schedule.From + (pair * share);
            var part = new Schedule(effort - Math.Log2(1 - cooled), from, from + share, cooled, IsPaired: true);
            annealer.Report(part, 0);
            List<CellLabel>[] fused = [best, best];
            run.ForEach(2, i => twins[i].Run(
                pair == 0 ? start : best, part, (labels, _) => fused[i] = Fuse(fused[i], labels, twins[i].Price)));
            best = Fuse(fused[0], fused[1], (twins[0].Price + twins[1].Price) / 2);
            if (2 * pair >= pairs)
            {
                passed?.UnionWith(best);
            }
        }

        return annealer.Run(best, schedule with { From = schedule.From + (pairs * share), Cooled = Settling });
    }

    /// <summary>A category's only label costs nothing, and is sure to stay if the other layout has none.</summary>
    private List<CellLabel> Fuse(List<CellLabel> first, List<CellLabel> second, float price)
    {
        CellLabel[] labels = [.. first, .. second];
        int[][] counts = [new int[model.FormsOf.Length], new int[model.FormsOf.Length]];
        float total = 0;
        for (int i = 0; i < labels.Length; i++)
        {
            counts[i < first.Count ? 0 : 1][model.Forms[labels[i].Form].Category]++;
            total += labels[i].Score;
        }

        float[] worth = new float[labels.Length];
        for (int i = 0; i < labels.Length; i++)
        {
            int category = model.Forms[labels[i].Form].Category, side = i < first.Count ? 0 : 1;
            worth[i] = counts[side][category] > 1 || !annealer.MustName(category) ? Math.Max(0, labels[i].Score - price)
                : labels[i].Score + (counts[1 - side][category] == 0 ? total : 0);
        }

        return Fusion.Of(labels, first.Count, worth);
    }
}
