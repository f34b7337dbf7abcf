namespace Worbel.Cartography;

/// <summary>The period of each point of a layer.</summary>
public sealed class PointPeriods
{
    private readonly int[] _numbers;

    /// <summary>Pairs the periods, in their order, with the number of each point's period. Periods without a point are left out.</summary>
    /// <exception cref="ArgumentException">A number is not that of a period.</exception>
    public PointPeriods(IReadOnlyList<Period> periods, ReadOnlySpan<int> numbers)
    {
        bool[] isUsed = new bool[periods.Count];
        foreach (int number in numbers)
        {
            if (number < 0 || number >= periods.Count)
            {
                throw new ArgumentException($"There are {periods.Count} periods, and none has the number {number}.", nameof(numbers));
            }

            isUsed[number] = true;
        }

        List<Period> used = [];
        int[] renumbered = new int[periods.Count];
        for (int number = 0; number < periods.Count; number++)
        {
            renumbered[number] = used.Count;
            if (isUsed[number])
            {
                used.Add(periods[number]);
            }
        }

        All = used;
        _numbers = new int[numbers.Length];
        for (int point = 0; point < numbers.Length; point++)
        {
            _numbers[point] = renumbered[numbers[point]];
        }
    }

    /// <summary>The periods that have points. A reader orders dates by time, numbers by value, and text as it reads.</summary>
    public IReadOnlyList<Period> All { get; }

    /// <summary>For each point, the place of its period in <see cref="All"/>.</summary>
    public ReadOnlySpan<int> Numbers => _numbers;

    /// <summary>The periods of some of the points, which are given by their numbers.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public PointPeriods Where(Func<int, bool> isKept)
    {
        int[] kept = new int[_numbers.Length];
        int count = 0;
        for (int point = 0; point < _numbers.Length; point++)
        {
            if (isKept(point))
            {
                kept[count++] = _numbers[point];
            }
        }

        return new PointPeriods(All, kept.AsSpan(0, count));
    }
}
