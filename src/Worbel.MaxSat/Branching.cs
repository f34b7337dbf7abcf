namespace Worbel.MaxSat;

/// <summary>
/// Branch and bound on the linear program, by the rule of Ryan and Foster, "An integer programming approach to scheduling", 1981: two
/// spots lie in the same chosen candidate, or they do not. Each branch only bans candidates, so the program always has a solution.
/// </summary>
internal sealed class Branching(Incidence model, LinearProgram program, int[] start, Deadline deadline)
{
    private const double Tolerance = 1e-5;
    // More trials among more spots choose a better split, and each solves the program twice.
    private const int Trials = 4;
    private const int MaxSpots = 60;

    private readonly PriorityQueue<Node, (double, int)> _open = new();
    private readonly Dictionary<int, double> _gains = [];
    private long _target = model.WeightOf(start) + 1;
    private int _visited;

    // The highest bound of a node that could not be split.
    private double _unresolved;

    public int[] Best { get; private set; } = start;

    /// <summary>Follows the most promising branch to its end, again and again. Returns a weight that no choice exceeds.</summary>
    public long Search(double bound, int maxNodes)
    {
        var node = new Node(null, [], bound);
        while (node is not null && _visited++ < maxNodes && !deadline.HasPassed)
        {
            node = Visit(node) ?? (_open.TryDequeue(out var next, out _) && next.Bound >= _target ? next : null);
        }

        double open = _open.TryPeek(out var top, out _) ? top.Bound : 0;
        return (long)Math.Max(Math.Max(_target - 1, _unresolved), Math.Max(open, node?.Bound ?? 0));
    }

    /// <summary>Solves a node, and returns the branch to follow from it, if any.</summary>
    private Node? Visit(Node node)
    {
        bool[] isBanned = new bool[model.Weights.Length];
        for (var step = node; step is not null; step = step.Parent)
        {
            Array.ForEach(step.Bans, candidate => isBanned[candidate] = true);
        }

        program.Ban(isBanned);
        var relaxation = program.Solve(_target);
        double bound = Math.Min(node.Bound, relaxation.Bound);
        Round();
        if (bound < _target)
        {
            return null;
        }

        if (!program.IsSolved || Split(relaxation) is not var (first, second))
        {
            _unresolved = Math.Max(_unresolved, bound);
            return null;
        }

        // Whatever costs more than the room between the bound and the target cannot be part of a better choice here.
        var shared = new Node(node, [.. Enumerable.Range(0, isBanned.Length)
            .Where(i => !isBanned[i] && relaxation.Penalties[i] > relaxation.Bound - _target)], bound);
        _open.Enqueue(new Node(shared, second, bound), (-bound, -_visited));
        return new Node(shared, first, bound);
    }

    /// <summary>Takes the candidates by falling fraction, each that still has room, and keeps the choice if it is the best yet.</summary>
    private void Round()
    {
        int[] chosen = model.Fill(InUse().OrderByDescending(i => program.Values[i]));
        if (model.WeightOf(chosen) >= _target)
        {
            (Best, _target) = (chosen, model.WeightOf(chosen) + 1);
        }
    }

    /// <summary>
    /// Two sets of candidates such that no valid choice draws on both. Of a few tried, banning these lowers the bound most.
    /// </summary>
    private (int[] First, int[] Second)? Split(Relaxation relaxation)
    {
        (int[], int[])? best = null;
        double bestGain = 0;
        foreach (var (one, other) in PromisingPairs(relaxation))
        {
            int[] both = [.. model.Members[one].Intersect(model.Members[other])];
            int[] either = [.. model.Members[one].Union(model.Members[other]).Except(both)];
            double together = Drop(either), apart = Drop(both), gain = _gains[one] = _gains[other] = Math.Sqrt(together * apart);
            (best, bestGain) = gain > bestGain ? (together <= apart ? (either, both) : (both, either), gain) : (best, bestGain);
        }

        return best;

        double Drop(int[] bans) => Math.Max(1e-3, relaxation.Bound - program.EstimateWithout(bans));
    }

    /// <summary>
    /// Pairs of spots that are about half in the same candidate. Spots with few candidates, or that have paid before, come first.
    /// </summary>
    private List<(int, int)> PromisingPairs(Relaxation relaxation)
    {
        var shares = new Dictionary<(int One, int Other), double>();
        foreach (int candidate in InUse().Where(candidate => program.Values[candidate] < 1 - Tolerance))
        {
            int[] spots = [.. model.LimitsOn[candidate].Where(limit => relaxation.Prices[limit] > Tolerance && model.Capacities[limit] == 1)
                .OrderByDescending(limit => relaxation.Prices[limit]).Take(MaxSpots)];
            foreach (var pair in spots.SelectMany((one, i) => spots.Take(i).Select(other => (one, other))))
            {
                shares[pair] = shares.GetValueOrDefault(pair) + program.Values[candidate];
            }
        }

        var used = new HashSet<int>();
        return [.. shares.Where(share => share.Value < 1 - Tolerance)
            .OrderByDescending(share => Math.Min(share.Value, 1 - share.Value) * Promise(share.Key.One) * Promise(share.Key.Other))
            .Select(share => share.Key)
            .Where(pair => !used.Contains(pair.Other) && used.Add(pair.One) && used.Add(pair.Other))
            .Take(Trials)];

        double Promise(int limit) =>
            (0.02 + _gains.GetValueOrDefault(limit, 0.1)) * Math.Min(1, relaxation.Prices[limit] / 10)
            / Math.Pow(model.Members[limit].Length, 0.25);
    }

    private IEnumerable<int> InUse() =>
        Enumerable.Range(0, program.Values.Length).Where(candidate => program.Values[candidate] > Tolerance);

    /// <summary>The choices that use none of the candidates banned here or above.</summary>
    private sealed record Node(Node? Parent, int[] Bans, double Bound);
}
