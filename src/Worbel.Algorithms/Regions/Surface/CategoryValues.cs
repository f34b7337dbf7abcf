namespace Worbel.Algorithms.Regions;

/// <summary>A category and its estimated share at some place.</summary>
internal readonly record struct Share(int Category, float Value);

/// <summary>Adds up positive numbers by category. Clearing it costs only as much as it holds, so one serves for many sums.</summary>
internal sealed class CategoryValues(int categories)
{
    private readonly double[] _values = new double[categories];
    private readonly int[] _present = new int[categories];
    private int _count;

    public double this[int category] => _values[category];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int category, double value)
    {
        if (_values[category] == 0 && value > 0)
        {
            _present[_count++] = category;
        }

        _values[category] += value;
    }

    /// <summary>Fills a span with the greatest values, greatest first. Of equal ones, that which was added first comes first.</summary>
    public void CopyGreatest(Span<Share> greatest)
    {
        greatest.Clear();
        foreach (int category in _present.AsSpan(0, _count))
        {
            float value = (float)_values[category];
            int place = greatest.Length;
            while (place > 0 && value > greatest[place - 1].Value)
            {
                place--;
                if (place + 1 < greatest.Length)
                {
                    greatest[place + 1] = greatest[place];
                }
            }

            if (place < greatest.Length)
            {
                greatest[place] = new Share(category, value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        foreach (int category in _present.AsSpan(0, _count))
        {
            _values[category] = 0;
        }

        _count = 0;
    }
}
