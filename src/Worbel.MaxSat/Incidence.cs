namespace Worbel.MaxSat;

/// <summary>A model with its limits looked up both ways: the candidates of each limit, and the limits on each candidate.</summary>
internal sealed class Incidence
{
    public Incidence(MaxSatModel model)
    {
        Weights = [.. model.Weights];
        Capacities = [.. model.Limits.Select(limit => limit.Count)];
        Members = [.. model.Limits.Select(limit => limit.Candidates as int[] ?? [.. limit.Candidates])];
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

    public long WeightOf(IEnumerable<int> chosen) => chosen.Sum(candidate => Weights[candidate]);
}
