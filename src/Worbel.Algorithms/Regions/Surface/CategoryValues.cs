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

    /// <summary>
    /// Fills a span with the greatest excesses over the usual shares, by the evidence that a point gives for each, greatest first.
    /// </summary>
    /// <param name="greatest">The span.</param>
    /// <param name="usual">The usual shares.</param>
    /// <param name="part">The part of its usual share that each value includes besides its excess.</param>
    public void CopyMostDistinctive(Span<Share> greatest, IReadOnlyList<double> usual, double part)
    {
        Span<double> merits = stackalloc double[greatest.Length];
        merits.Clear();
        greatest.Clear();
        foreach (int category in _present.AsSpan(0, _count))
        {
            double share = usual[category];
            double excess = _values[category] - (part * share);

            // The chi-squared distance is a bound on the divergence, and spares most logarithms.
            if (excess <= 0 || excess * excess <= merits[^1] * share * (1 - share))
            {
                continue;
            }

            double merit = Composition.Divergence(Math.Min(1, share + excess), share);
            for (int place = greatest.Length - 1; place >= 0 && merit > merits[place]; place--)
            {
                if (place + 1 < greatest.Length)
                {
                    greatest[place + 1] = greatest[place];
                    merits[place + 1] = merits[place];
                }

                greatest[place] = new Share(category, (float)excess);
                merits[place] = merit;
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
