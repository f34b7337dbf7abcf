using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>Some points: their number, their weight, and the sum of their squared weights.</summary>
internal readonly record struct Amount(double Count, double Weight, double Squares)
{
    /// <summary>Kish's effective sample size: how many points of equal weight would vary as much by chance.</summary>
    public double EffectiveCount => Squares > 0 ? Math.Min(Count, Weight * Weight / Squares) : 0;

    /// <summary>
    /// As how many points they count as evidence. It lies between their number and their effective number, because a heavy point is a fact,
    /// but only one.
    /// </summary>
    public double Support => Math.Sqrt(Count * EffectiveCount);

    public static Amount operator +(Amount a, Amount b) => new(a.Count + b.Count, a.Weight + b.Weight, a.Squares + b.Squares);

    public static Amount operator -(Amount a, Amount b) => new(a.Count - b.Count, a.Weight - b.Weight, a.Squares - b.Squares);

    public static Amount operator *(Amount a, double factor) => new(a.Count * factor, a.Weight * factor, a.Squares * factor);
}

/// <summary>The make-up of some points by category. It takes room only for the categories that it has.</summary>
/// <param name="ranks">For each category, its place in the order of names, which settles ties.</param>
internal sealed class Composition(int[] ranks)
{
    private readonly Dictionary<int, Amount> _amounts = [];

    public Amount Total { get; private set; }

    public IEnumerable<int> Categories => _amounts.Keys;

    /// <summary>The heaviest category; -1 where there are no points.</summary>
    public int Leader => HeaviestBut(-1);

    public Amount this[int category] => _amounts.GetValueOrDefault(category);

    public double ShareOf(int category) => Total.Weight > 0 ? this[category].Weight / Total.Weight : 0;

    /// <summary>The heaviest category but this one; -1 where there is no other.</summary>
    public int HeaviestBut(int category)
    {
        int heaviest = -1;
        double most = 0;
        foreach (var (other, amount) in _amounts)
        {
            bool winsTie = heaviest >= 0 && amount.Weight == most && ranks[other] < ranks[heaviest];
            if (other != category && (amount.Weight > most || winsTie))
            {
                heaviest = other;
                most = amount.Weight;
            }
        }

        return heaviest;
    }

    /// <summary>By how many standard deviations one category outweighs another: for plain points, (a − b) / √(a + b).</summary>
    public double Lead(int category, int rival)
    {
        var both = this[category] + this[rival];
        return both.Weight > 0 ? (this[category].Weight - this[rival].Weight) / both.Weight * Math.Sqrt(both.Support) : 0;
    }

    /// <summary>The lead of a category over the heaviest other one.</summary>
    public double Lead(int category) => Lead(category, HeaviestBut(category));

    /// <summary>
    /// The log-likelihood ratio for a category having more than a share; negative where it has less. However heavy its own points are,
    /// they count for no more than they are worth.
    /// </summary>
    public double Surprise(int category, double expected)
    {
        double share = ShareOf(category);
        double count = share > expected ? Math.Min(Total.Support, this[category].EffectiveCount / share) : Total.Support;
        return (share > expected ? count : -count) * Divergence(share, expected);
    }

    /// <summary>The Kullback–Leibler divergence of one share from another: the evidence that each point gives for it.</summary>
    public static double Divergence(double share, double expected)
    {
        expected = Math.Clamp(expected, 1e-12, 1 - 1e-12);
        double own = share > 0 ? share * Math.Log(share / expected) : 0;
        return own + (share < 1 ? (1 - share) * Math.Log((1 - share) / (1 - expected)) : 0);
    }

    public void Add(int category, Amount amount)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_amounts, category, out _) += amount;
        Total += amount;
    }

    /// <summary>Adds other points, whose weights are multiplied by a factor.</summary>
    public void Add(Composition more, double factor = 1)
    {
        foreach (var (category, amount) in more._amounts)
        {
            Add(category, new Amount(amount.Count, amount.Weight * factor, amount.Squares * factor * factor));
        }
    }
}
