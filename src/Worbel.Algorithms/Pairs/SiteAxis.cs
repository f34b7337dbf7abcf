using System.Numerics;
using System.Runtime.Intrinsics;

namespace Worbel.Algorithms.Pairs;

/// <summary>The sites in order along one axis. It tells how far a box can stretch that way before it would take in a point.</summary>
internal sealed class SiteAxis
{
    private const int Lanes = 4;

    private readonly double[] _values;
    private readonly int[] _starts;
    private readonly double[] _along;
    private readonly double[] _across;
    private readonly double _least;
    private readonly double _most;
    private readonly double _clearance;

    /// <summary>Takes the distinct values, the sites in order with the number of each one's value, and the frame's ends.</summary>
    public SiteAxis(double[] values, (int Line, double Across)[] sites, double least, double most)
    {
        (_values, _least, _most) = (values, least, most);
        _clearance = (1e-9 * (most - least)) + (1e-15 * Math.Max(Math.Abs(least), Math.Abs(most)));

        // Both ends are padded with sites that lie nowhere, so that a vector may always be loaded.
        double[] before = [.. Enumerable.Repeat(double.NegativeInfinity, Lanes)];
        double[] after = [.. Enumerable.Repeat(double.PositiveInfinity, Lanes)];
        _along = [.. before, .. sites.Select(site => values[site.Line]), .. after];
        _across = [.. before, .. sites.Select(site => site.Across), .. after];
        _starts = new int[values.Length + 1];
        for (int i = 0; i < sites.Length; i++)
        {
            _starts[sites[i].Line + 1] = i + 1;
        }
    }

    public int Count => _values.Length;

    public double this[int line] => _values[line];

    /// <summary>The position in the order of the first site on a line.</summary>
    public int Start(int line) => _starts[line];

    /// <summary>
    /// Stretches the span between two lines to a length: to one side, to the other and centred, each shifted as far as the frame and
    /// the points in the band across demand. Returns how many distinct spans there are, from none to three.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Stretch(int first, int last, double length, (double From, double To) band, Span<(double From, double To)> spans)
    {
        double from = _values[first], to = _values[last];
        if (length <= to - from)
        {
            spans[0] = (from, to);
            return 1;
        }

        double lowest = Math.Max(_least, to - length), highest = Math.Min(_most, from + length);
        for (int i = _starts[first]; _along[i + Lanes - 1] + _clearance > lowest; i -= Lanes)
        {
            if (InBand(i, band) is not 0 and uint hits)
            {
                lowest = Math.Max(lowest, Math.Min(from, _along[i + BitOperations.Log2(hits)] + _clearance));
                break;
            }
        }

        for (int i = _starts[last + 1] + Lanes; _along[i] - _clearance < highest; i += Lanes)
        {
            if (InBand(i, band) is not 0 and uint hits)
            {
                highest = Math.Min(highest, Math.Max(to, _along[i + BitOperations.TrailingZeroCount(hits)] - _clearance));
                break;
            }
        }

        double play = highest - lowest - length;
        if (play < -_clearance)
        {
            return 0;
        }

        int count = 0;
        spans[count++] = (lowest, Math.Clamp(lowest + length, to, highest));
        if (play > _clearance)
        {
            spans[count++] = (Math.Clamp(highest - length, lowest, from), highest);
            double centred = from - ((length - (to - from)) / 2);
            if (centred > lowest + _clearance && centred + length < highest - _clearance)
            {
                spans[count++] = (centred, Math.Max(to, centred + length));
            }
        }

        return count;
    }

    /// <summary>One bit for each of the next sites that lies in the band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint InBand(int first, (double From, double To) band)
    {
        var across = Vector256.Create(_across, first);
        return (Vector256.GreaterThanOrEqual(across, Vector256.Create(band.From))
                & Vector256.LessThanOrEqual(across, Vector256.Create(band.To)))
            .ExtractMostSignificantBits();
    }
}
