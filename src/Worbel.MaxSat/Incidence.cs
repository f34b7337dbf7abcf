namespace Worbel.MaxSat;

/// <summary>A model with its limits looked up both ways: the candidates of each limit, and the limits on each candidate.</summary>
internal sealed class Incidence
{
    private readonly AtMost[] _limits;

    public Incidence(MaxSatModel model)
        : this([.. model.Weights], [.. model.Limits])
    {
    }

    private Incidence(long[] weights, AtMost[] limits)
    {
        (Weights, _limits) = (weights, limits);
        Capacities = [.. limits.Select(limit => limit.Count)];
        Members = [.. limits.Select(limit => limit.Candidates as int[] ?? [.. limit.Candidates])];
        int[] counts = new int[Weights.Length];
        foreach (int[] members in Members)
        {
            foreach (int candidate in members)
            {
                counts[candidate]++;
            }
        }

        LimitsOn = Array.ConvertAll(counts, count => new int[count]);
        for (int limit = Members.Length - 1; limit >= 0; limit--)
        {
            foreach (int candidate in Members[limit])
            {
                LimitsOn[candidate][--counts[candidate]] = limit;
            }
        }
    }

    public long[] Weights { get; }

    /// <summary>For each limit, how many of its members may be chosen.</summary>
    public int[] Capacities { get; }

    public int[][] Members { get; }

    public int[][] LimitsOn { get; }

    /// <summary>The model with further limits after its own. A candidate that one of them lists twice counts twice.</summary>
    public Incidence With(IEnumerable<AtMost> cuts) => new(Weights, [.. _limits, .. cuts]);

    /// <summary>Takes these candidates and then all others, each that still has room.</summary>
    public int[] Fill(IEnumerable<int> first)
    {
        int[] room = [.. Capacities];
        List<int> chosen = [];
        foreach (int candidate in first.Union(Enumerable.Range(0, Weights.Length)))
        {
            if (Array.TrueForAll(LimitsOn[candidate], limit => room[limit] > 0))
            {
                chosen.Add(candidate);
                Array.ForEach(LimitsOn[candidate], limit => room[limit]--);
            }
        }

        return [.. chosen];
    }

    public long WeightOf(IEnumerable<int> chosen) => chosen.Sum(candidate => Weights[candidate]);
}
