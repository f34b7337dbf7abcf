using Worbel.MaxSat;

namespace Worbel.Algorithms;

/// <summary>
/// The paper's weighted MaxSAT model: one variable and one soft unit clause for each candidate. In place of a hard clause for each
/// overlapping pair, it limits each set of candidates that share a spot to one, which says the same in far less room.
/// </summary>
public sealed class MaxSatModel
{
    /// <summary>States a model.</summary>
    public MaxSatModel(IReadOnlyList<long> weights, IReadOnlyList<AtMost> limits, IReadOnlyList<int> hint) =>
        (Weights, Limits, Hint) = (weights, limits, hint);

    /// <summary>The weight of each candidate, above 0.</summary>
    public IReadOnlyList<long> Weights { get; }

    /// <summary>The hard constraints.</summary>
    public IReadOnlyList<AtMost> Limits { get; }

    /// <summary>A valid choice to start from.</summary>
    public IReadOnlyList<int> Hint { get; }

    /// <summary>Writes the model as classic WCNF. Candidate i is variable i + 1, and the cost is the weight left unchosen.</summary>
    /// <exception cref="InputException">The file would be too large to use.</exception>
    public void WriteWcnf(TextWriter writer, CancellationToken cancellationToken = default) =>
        ClassicWcnf.Write(this, writer, cancellationToken);

    /// <summary>The weight of a choice.</summary>
    public long WeightOf(IEnumerable<int> chosen) => chosen.Sum(candidate => Weights[candidate]);

    /// <summary>Whether a choice names candidates of the model, each once, and keeps every limit.</summary>
    public bool Allows(IReadOnlyCollection<int> chosen)
    {
        var set = chosen.ToHashSet();
        return set.Count == chosen.Count && set.All(candidate => candidate >= 0 && candidate < Weights.Count)
            && Limits.All(limit => limit.Candidates.Count(set.Contains) <= limit.Count);
    }
}

/// <summary>A limit on how many of some candidates may be chosen.</summary>
/// <param name="Count">The most that may be chosen, 1 or more.</param>
/// <param name="Candidates">The candidates' numbers.</param>
public sealed record AtMost(int Count, IReadOnlyList<int> Candidates);
