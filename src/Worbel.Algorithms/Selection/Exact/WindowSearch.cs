namespace Worbel.Algorithms.Selection.Exact;

/// <summary>
/// Improves a choice among more boxes than one model could hold. It frees a few neighbouring labels, has the MaxSAT solver fill that window
/// as well as it can, and goes on elsewhere. The choice never gets lighter.
/// </summary>
/// <param name="frame">The box that all lie in.</param>
/// <param name="boxes">The candidates.</param>
/// <param name="weights">Their weights.</param>
/// <param name="ratios">For each candidate a number that is low where it is likely to be part of a good choice.</param>
/// <param name="most">The most that may be chosen.</param>
/// <param name="run">The search.</param>
internal sealed class WindowSearch(Box frame, Box[] boxes, long[] weights, double[] ratios, int most, SearchRun run)
{
    // Larger windows find changes that small ones cannot, but take much longer, so they grow only as gains run out.
    private const int FirstSize = 250, LastSize = 4000, CandidatesPerLabel = 25;

    private static readonly TimeSpan WindowLimit = TimeSpan.FromSeconds(1);

    private SeededRandom _random = new(run.Options.Seed);

    /// <summary>
    /// Goes on until the bound is met or the time is up. Unless patient, it also ends when the largest windows gain nothing.
    /// </summary>
    public List<int> Improve(List<int> chosen, long bound, TimeSpan until, bool isPatient)
    {
        long weight = chosen.Sum(i => weights[i]);
        for (int size = FirstSize, inVain = 0; size <= LastSize && weight < bound && run.Elapsed < until;)
        {
            run.Report("Solving", 0.4 + (0.5 * (run.Elapsed / until)));
            int labels = 2 + _random.Below(2 * size / CandidatesPerLabel);
            chosen = Refill(chosen, size, labels, until);
            long before = weight;
            inVain = (weight = chosen.Sum(i => weights[i])) > before ? 0 : inVain + labels;
            (size, inVain) = inVain > 100 + chosen.Count ? (size == LastSize && isPatient ? FirstSize : 2 * size, 0) : (size, inVain);
        }

        return chosen;
    }

    private List<int> Refill(List<int> chosen, int size, int labels, TimeSpan until)
    {
        var seed = boxes[chosen.Count > 0 && _random.Flip() ? chosen[_random.Below(chosen.Count)] : _random.Below(boxes.Length)];
        List<int> nearest = [.. chosen.OrderBy(i => boxes[i].DistanceTo(seed.CentreX, seed.CentreY))];
        labels = Math.Min(labels, chosen.Count);
        List<int> freed = nearest[..labels], staying = nearest[labels..];
        var window = freed.Aggregate(Box.At(seed.CentreX, seed.CentreY), (all, i) => all.Union(boxes[i]));
        var taken = new BoxIndex(frame, chosen.Count);
        staying.ForEach(i => taken.Add(boxes[i]));

        // The noise lets the less likely candidates have a turn.
        double noise = 0.5 * _random.Fraction();
        int[] pool = [.. freed.Union(WithRoom(window, taken).OrderBy(i => ratios[i] + (noise * _random.Fraction())).Take(size))];
        if (ExactSelection.Limits(Array.ConvertAll(pool, i => boxes[i]), most - staying.Count, run) is not { } limits
            || most == staying.Count)
        {
            return chosen;
        }

        var model = new MaxSatModel(Array.ConvertAll(pool, i => weights[i]), limits, [.. Enumerable.Range(0, freed.Count)]);
        var filling = ExactSelection.Ask(model, new[] { WindowLimit * size / 1000, until - run.Elapsed }.Min(), run).Chosen;
        return model.WeightOf(filling) >= model.WeightOf(model.Hint) ? [.. staying, .. filling.Select(i => pool[i])] : chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<int> WithRoom(Box window, BoxIndex taken)
    {
        List<int> found = [];
        for (int i = 0; i < boxes.Length; i++)
        {
            if (boxes[i].Meets(window) && taken.Holding(boxes[i].CentreX, boxes[i].CentreY) < 0 && taken.Meeting(boxes[i]) < 0)
            {
                found.Add(i);
            }
        }

        return found;
    }
}
