namespace Worbel.MaxSat;

/// <summary>
/// Large neighbourhood search: takes a few neighbouring candidates out of a choice, and has CP-SAT fill the gap as well as it can.
/// Equally good fillings are taken too, which lets the choice wander until something better opens up.
/// </summary>
internal sealed class NeighbourhoodSearch
{
    private readonly Incidence _model;
    private readonly Deadline _deadline;
    private readonly HashSet<int> _chosen = [];
    private readonly int[] _room;

    // For each limit of one, the chosen candidate that fills it.
    private readonly int[] _holders;
    private SeededRandom _random = new(1);

    public NeighbourhoodSearch(Incidence model, IEnumerable<int> start, Deadline deadline)
    {
        (_model, _deadline, _room, _holders) = (model, deadline, [.. model.Capacities], new int[model.Capacities.Length]);
        Put(start);
    }

    public int[] Chosen => [.. _chosen.Order()];

    public long Weight { get; private set; }

    /// <summary>Goes on until the bound is met, or gaps for this many candidates have opened everywhere twice to no gain.</summary>
    public void Improve(int gapSize, long bound)
    {
        for (int inVain = 0; inVain < 2 * _chosen.Count && Weight < bound && !_deadline.HasPassed;)
        {
            var (freed, candidates) = OpenGap(gapSize);
            long before = _model.WeightOf(freed);
            string effort = FormattableString.Invariant(
                $"random_seed:{_random.Below(1 << 30)} permute_variable_randomly:true max_deterministic_time:{gapSize / 1000.0}");
            int[] filling = new Subproblem(_model, candidates, _room, _ => false, before, _deadline).Solve(effort).Chosen ?? freed;
            Put(filling);
            inVain = _model.WeightOf(filling) > before ? 0 : inVain + Math.Max(1, freed.Length);
        }
    }

    /// <summary>Frees what stands in the way of one candidate, then of one that meets something freed, and so on.</summary>
    private (int[] Freed, int[] Candidates) OpenGap(int size)
    {
        List<int> freed = [];
        int[] candidates = [];
        int next = _random.Below(_model.Weights.Length);
        for (int tries = 0; tries < size && candidates.Length < size; tries++)
        {
            if (Blocker(next) is >= 0 and int blocker)
            {
                Take(blocker);
                freed.Add(blocker);
                candidates = [.. Enumerable.Range(0, _model.Weights.Length).Where(HasRoom)];
                continue;
            }

            int[] limits = freed.Count == 0 ? [] : _model.LimitsOn[freed[_random.Below(freed.Count)]];
            int[] near = limits.Length == 0 ? [] : _model.Members[limits[_random.Below(limits.Length)]];
            next = near.Length == 0 ? _random.Below(_model.Weights.Length) : near[_random.Below(near.Length)];
        }

        // A large candidate frees room for thousands of small ones, of which a sample must do.
        double share = 2.0 * size / candidates.Length;
        return ([.. freed], [.. candidates.Where(candidate => _random.Fraction() < share).Union(freed)]);
    }

    private bool HasRoom(int candidate)
    {
        foreach (int limit in _model.LimitsOn[candidate])
        {
            if (_room[limit] == 0)
            {
                return false;
            }
        }

        return !_chosen.Contains(candidate);
    }

    private int Blocker(int candidate)
    {
        int[] limits = _model.LimitsOn[candidate];
        for (int i = 0, start = _random.Below(limits.Length + 1); i < limits.Length; i++)
        {
            int limit = limits[(start + i) % limits.Length];
            if (_room[limit] == 0 && _model.Capacities[limit] == 1)
            {
                return _holders[limit];
            }
        }

        return -1;
    }

    private void Take(int candidate)
    {
        _chosen.Remove(candidate);
        Weight -= _model.Weights[candidate];
        Array.ForEach(_model.LimitsOn[candidate], limit => _room[limit]++);
    }

    private void Put(IEnumerable<int> candidates)
    {
        foreach (int candidate in candidates)
        {
            _chosen.Add(candidate);
            Weight += _model.Weights[candidate];
            Array.ForEach(_model.LimitsOn[candidate], limit => (_room[limit], _holders[limit]) = (_room[limit] - 1, candidate));
        }
    }
}
