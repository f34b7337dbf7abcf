namespace Worbel.Algorithms.Regions;

/// <summary>Adds up points by category. Clearing it costs only as much as it holds, so one serves for many sums.</summary>
internal sealed class CategoryWeights(int categories)
{
    private readonly long[] _weights = new long[categories];
    private readonly int[] _counts = new int[categories];

    /// <summary>The categories that have points.</summary>
    public List<int> Present { get; } = [];

    public long Total { get; private set; }

    public int Count { get; private set; }

    public long this[int category] => _weights[category];

    public int CountOf(int category) => _counts[category];

    /// <summary>The weight of the strongest category but this one.</summary>
    public long RivalOf(int category) => StrongestBut(category) is >= 0 and int rival ? _weights[rival] : 0;

    /// <summary>The strongest category but this one; -1 where there is no other.</summary>
    public int StrongestBut(int category)
    {
        int rival = -1;
        foreach (int other in Present)
        {
            rival = other != category && (rival < 0 || _weights[other] > _weights[rival]) ? other : rival;
        }

        return rival;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int category, int count, long weight)
    {
        if (_counts[category] == 0)
        {
            Present.Add(category);
        }

        _counts[category] += count;
        _weights[category] += weight;
        (Count, Total) = (Count + count, Total + weight);
    }

    public void Clear()
    {
        foreach (int category in Present)
        {
            (_weights[category], _counts[category]) = (0, 0);
        }

        Present.Clear();
        (Count, Total) = (0, 0);
    }
}
