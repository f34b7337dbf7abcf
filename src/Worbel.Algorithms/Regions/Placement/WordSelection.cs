using Worbel.Algorithms.Selection.Exact;

namespace Worbel.Algorithms.Regions;

/// <summary>
/// Selects among the lobes' candidates, as in the paper: at most one for each lobe, and none that crowd each other. Every word weighs 1,
/// and up to 1 more for a heavier lobe and a better pose. Greedy takes them by falling weight; the usual solver then lets words step aside
/// wherever that adds weight; and MaxSAT starts from that choice. Its bound is over these candidates.
/// </summary>
internal sealed class WordSelection
{
    // A weight of 1, in the solver's whole units.
    private const double Units = 10_000;

    private readonly LayoutProblem _problem;
    private readonly IReadOnlyList<Label> _held;
    private readonly CancellationToken _cancellation;
    private readonly Proposal[] _candidates;
    private readonly long[] _weights;
    private readonly Box[] _reaches;
    private readonly TurnedBox[] _withGaps;
    private readonly Box[] _bounds;

    // The candidates by lobe, heaviest lobe first; for each candidate the number of its group; and for each group those that it may crowd.
    private readonly int[][] _groups;
    private readonly int[] _groupOf;
    private readonly List<int>[] _rivals;

    /// <param name="sheet">The lobes.</param>
    /// <param name="proposals">The candidates of each lobe that has no word yet.</param>
    /// <param name="held">The words that stay as they are.</param>
    /// <param name="cancellation">Stops the work.</param>
    public WordSelection(Sheet sheet, IEnumerable<Proposal[]> proposals, IReadOnlyList<Label> held, CancellationToken cancellation)
    {
        _problem = sheet.Problem;
        _held = held;
        _cancellation = cancellation;

        // The heaviest lobe of a patch speaks for all of it, so each patch gets a word before a light lobe repeats one.
        var firsts = sheet.Subdivision.Lobes.GroupBy(lobe => lobe.PatchNumber)
            .Select(lobes => lobes.MaxBy(lobe => lobe.Weight)!.Number)
            .ToHashSet();
        double heaviest = sheet.Subdivision.Lobes.Select(WeightOf).Append(1).Max();
        _candidates = [.. proposals.SelectMany(ClearOfHeld).OrderByDescending(candidate => WeightOf(candidate.Lobe))];
        _weights = Array.ConvertAll(_candidates, candidate =>
            (long)(Units * (1 + (Math.Sqrt(WeightOf(candidate.Lobe) / heaviest) * candidate.Quality))));
        _reaches = Array.ConvertAll(_candidates, candidate => Clearance.Reach(candidate.Label));
        _withGaps = Array.ConvertAll(_candidates, candidate => Clearance.WithGap(candidate.Label));
        _bounds = Array.ConvertAll(_withGaps, rectangle => rectangle.Bounds.Grown(WordForm.Rounding * rectangle.Box.Height));
        _groups = [.. Enumerable.Range(0, Count).GroupBy(i => _candidates[i].Lobe.Number).Select(group => group.ToArray())];
        _groupOf = [.. _groups.SelectMany((group, number) => group.Select(_ => number))];
        _rivals = Rivals();

        double WeightOf(Lobe lobe) => firsts.Contains(lobe.Number) ? lobe.Patch.Points[lobe.Category].Weight : lobe.Weight;
    }

    public int Count => _candidates.Length;

    private int Spare => _problem.Rules.MaxLabels - _held.Count;

    /// <summary>The chosen candidates, and what is proved of them.</summary>
    public (List<Proposal> Chosen, Proof? Proof) Solve(Solver solver, TimeSpan timeLimit, SearchRun run)
    {
        IReadOnlyList<int> chosen = solver == Solver.Greedy ? Greedy() : Exchanged(Greedy());
        Proof? proof = null;
        if (solver == Solver.MaxSat)
        {
            long ceiling = Spare > 0 ? _groups.Sum(group => _weights[group[0]]) : 0;
            (chosen, proof) = ExactSelection.Better(ExactSelection.Ask(Model(), timeLimit, run), chosen, _weights, ceiling);
        }

        return ([.. chosen.Select(i => _candidates[i])], proof);
    }

    /// <summary>The model for MaxSAT. A candidate and all those of another lobe that it crowds exclude one another.</summary>
    public MaxSatModel Model()
    {
        var clashes = from one in Enumerable.Range(0, Count)
                      from rival in _rivals[_groupOf[one]]
                      where rival < _groupOf[one]
                      let crowded = Array.FindAll(_groups[rival], other => Clash(one, other))
                      where crowded.Length > 0
                      select new AtMost(1, [one, .. crowded]);
        List<AtMost> limits = [.. _groups.Select(group => new AtMost(1, group)), .. clashes];
        if (Spare < _groups.Length)
        {
            limits.Add(new AtMost(Spare, [.. Enumerable.Range(0, Count)]));
        }

        return new MaxSatModel(_weights, limits, Exchanged(Greedy()));
    }

    private bool Clash(int one, int other) => (_bounds[one].Meets(_bounds[other]) && _withGaps[one].Meets(_withGaps[other]))
        || (_reaches[one].Meets(_reaches[other]) && Clearance.Echo(_candidates[one].Label, _candidates[other].Label));

    private IEnumerable<Proposal> ClearOfHeld(Proposal[] candidates)
    {
        if (candidates.Length == 0 || Spare <= 0)
        {
            return [];
        }

        var reach = Box.Enclosing(Array.ConvertAll(candidates, candidate => Clearance.Reach(candidate.Label)));
        Label[] near = [.. _held.Where(word => Clearance.Reach(word).Meets(reach))];
        return candidates.Where(candidate => !Array.Exists(near, word => Clearance.Clash(word, candidate.Label)));
    }

    private List<int>[] Rivals()
    {
        var reaches = Array.ConvertAll(_groups, group => Box.Enclosing(Array.ConvertAll(group, i => _reaches[i])));
        var bounds = Array.ConvertAll(_groups, group => Box.Enclosing(Array.ConvertAll(group, i => _bounds[i])));
        int[] categories = Array.ConvertAll(_groups, group => _candidates[group[0]].Lobe.Category);
        var rivals = Array.ConvertAll(_groups, _ => new List<int>());
        for (int one = 0; one < reaches.Length; one++)
        {
            _cancellation.ThrowIfCancellationRequested();
            for (int other = 0; other < one; other++)
            {
                if (bounds[one].Meets(bounds[other]) || (categories[one] == categories[other] && reaches[one].Meets(reaches[other])))
                {
                    rivals[one].Add(other);
                    rivals[other].Add(one);
                }
            }
        }

        return rivals;
    }

    private List<int> Greedy()
    {
        int[] choice = [.. _groups.Select(_ => -1)];
        var greedy = new GreedySelection(_problem.Frame, _groups.Length, Spare);
        List<int> taken = [];
        foreach (int i in Enumerable.Range(0, Count).OrderByDescending(i => _weights[i]))
        {
            var word = _candidates[i].Label;
            bool isOpen = choice[_groupOf[i]] < 0
                && !_rivals[_groupOf[i]].Exists(rival =>
                    choice[rival] >= 0 && Clearance.Echo(word, _candidates[choice[rival]].Label));
            if (isOpen && greedy.HasRoomFor(Clearance.WithGap(word)))
            {
                greedy.Take(Clearance.WithGap(word));
                choice[_groupOf[i]] = i;
                taken.Add(i);
            }
        }

        return taken;
    }

    /// <summary>Takes any candidate that adds to the total weight once the words in its way have taken others of theirs.</summary>
    private List<int> Exchanged(List<int> taken)
    {
        int[] choice = [.. _groups.Select(_ => -1)];
        taken.ForEach(i => choice[_groupOf[i]] = i);
        int count = taken.Count;
        bool hasGained = true;
        while (hasGained)
        {
            hasGained = false;
            for (int i = 0; i < Count; i++)
            {
                _cancellation.ThrowIfCancellationRequested();
                int current = choice[_groupOf[i]];
                bool mayGain = current < 0 ? count < Spare : _weights[i] > _weights[current];
                bool isTaken = mayGain && TryToTake(i, choice);
                count += isTaken && current < 0 ? 1 : 0;
                hasGained |= isTaken;
            }
        }

        return [.. choice.Where(i => i >= 0)];
    }

    private bool TryToTake(int candidate, int[] choice)
    {
        int current = choice[_groupOf[candidate]];
        int[] displaced = [.. Blockers(candidate, choice)];
        Array.ForEach(displaced, i => choice[_groupOf[i]] = -1);
        choice[_groupOf[candidate]] = candidate;
        foreach (int i in displaced)
        {
            choice[_groupOf[i]] = _groups[_groupOf[i]].FirstOrDefault(other => !IsBlocked(other, choice), -1);
        }

        bool isWhole = Array.TrueForAll(displaced, i => choice[_groupOf[i]] >= 0);
        long loss = isWhole ? displaced.Sum(i => _weights[i] - _weights[choice[_groupOf[i]]]) : long.MaxValue;
        if (loss < _weights[candidate] - (current < 0 ? 0 : _weights[current]))
        {
            return true;
        }

        choice[_groupOf[candidate]] = current;
        Array.ForEach(displaced, i => choice[_groupOf[i]] = i);
        return false;
    }

    private IEnumerable<int> Blockers(int candidate, int[] choice) =>
        _rivals[_groupOf[candidate]].Select(rival => choice[rival]).Where(other => other >= 0 && Clash(candidate, other));

    private bool IsBlocked(int candidate, int[] choice)
    {
        foreach (int rival in _rivals[_groupOf[candidate]])
        {
            if (choice[rival] >= 0 && Clash(candidate, choice[rival]))
            {
                return true;
            }
        }

        return false;
    }
}
