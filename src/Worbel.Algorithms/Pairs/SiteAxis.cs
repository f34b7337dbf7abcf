using System.Runtime.CompilerServices;

namespace Worbel.Algorithms.Pairs;

/// <summary>The sites in order along one axis. It tells how far a box can stretch that way before it would take in a point.</summary>
internal sealed class SiteAxis
{
    private readonly double[] _values;
    private readonly int[] _starts;
    private readonly (double Along, double Across)[] _sites;
    private readonly double _least;
    private readonly double _most;
    private readonly double _clearance;

    /// <summary>Takes the distinct values, the sites in order with the number of each one's value, and the frame's ends.</summary>
    public SiteAxis(double[] values, (int Line, double Across)[] sites, double least, double most)
    {
        (_values, _least, _most) = (values, least, most);
        _clearance = (1e-9 * (most - least)) + (1e-15 * Math.Max(Math.Abs(least), Math.Abs(most)));
        _sites = Array.ConvertAll(sites, site => (values[site.Line], site.Across));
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
        for (int i = _starts[first] - 1; i >= 0 && _sites[i].Along + _clearance > lowest; i--)
        {
            if (band.From <= _sites[i].Across && _sites[i].Across <= band.To)
            {
                lowest = Math.Min(from, _sites[i].Along + _clearance);
                break;
            }
        }

        for (int i = _starts[last + 1]; i < _sites.Length && _sites[i].Along - _clearance < highest; i++)
        {
            if (band.From <= _sites[i].Across && _sites[i].Across <= band.To)
            {
                highest = Math.Max(to, _sites[i].Along - _clearance);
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
}
