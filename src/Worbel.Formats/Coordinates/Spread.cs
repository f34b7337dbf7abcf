using System.Runtime.CompilerServices;

namespace Worbel.Formats.Coordinates;

/// <summary>
/// Where the bulk of a layer lies, whatever the order of its points and whatever a few of them do. Longitudes are counted
/// eastwards from the widest gap in the data, so they may exceed 180.
/// </summary>
internal sealed class Spread
{
    private const int Bins = 4096;

    private readonly SourceLayer _source;
    private readonly SourceExtent _selection;
    private readonly double _west;

    private Spread(SourceLayer source, SourceExtent selection, CancellationToken cancellation)
    {
        _source = source;
        _selection = selection;
        _west = selection.IsGeographic ? WestEnd(source.Layer.Points, selection, cancellation) : 0;
        var all = selection.IsGeographic ? new Box(_west, -90, _west + 360, 90) : source.Layer.Points.Bounds;

        // Each pass narrows the range to the bins that hold the quantiles, as one far point can push all others into one bin.
        Core = all;
        for (int pass = 0; pass < 4; pass++)
        {
            (all, Core) = (Core, Narrow(Core, cancellation));
            if (Core.Width >= all.Width / 32 && Core.Height >= all.Height / 32)
            {
                break;
            }
        }
    }

    /// <summary>The box that leaves out a fiftieth of the points on each side.</summary>
    public Box Core { get; }

    /// <summary>The longitude from which they are counted; null for a plane.</summary>
    public double? West => _selection.IsGeographic ? _west : null;

    public Position Centre => new(Core.CentreX, Core.CentreY);

    public static Spread? Of(SourceLayer source, SourceExtent selection, CancellationToken cancellation) =>
        source.Layer.Points.Count == 0 ? null : new Spread(source, selection, cancellation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Unwrap(double x) =>
        !_selection.IsGeographic || (x >= _west && x < _west + 360) ? x : x - (360 * Math.Floor((x - _west) / 360));

    /// <summary>The whole degree at which the data begins after its widest gap.</summary>
    public static double WestEnd(PointSet points, SourceExtent selection, CancellationToken cancellation)
    {
        // The gap round the back of the Earth is then the widest.
        if (selection.Box is null && points.Bounds.Width < 170)
        {
            return (((int)Math.Floor(points.Bounds.Left) + 540) % 360) - 180;
        }

        bool[] isUsed = new bool[360];
        PointBlocks.Visit(points, (x, y, _) =>
        {
            for (int i = 0; i < x.Length; i++)
            {
                isUsed[((int)Math.Floor(x[i]) + 540) % 360] |= selection.Contains(x[i], y[i]);
            }
        }, cancellation);

        int west = 0, widest = 0;
        for (int degree = 0, gap = 0; degree < 720; degree++)
        {
            (west, widest) = isUsed[degree % 360] && gap > widest ? (degree % 360, gap) : (west, widest);
            gap = isUsed[degree % 360] ? 0 : gap + 1;
        }

        return west - 180;
    }

    private Box Narrow(Box range, CancellationToken cancellation)
    {
        var points = _source.Layer.Points;
        var shares = PointShares.Tally(
            points,
            _source.MostThreads,
            _ => (Columns: new int[Bins], Rows: new int[Bins]),
            (share, first, end) => Count(points.X[first..end], points.Y[first..end], range, share.Columns, share.Rows),
            cancellation);
        var (columns, rows) = shares[0];
        foreach (var share in shares[1..])
        {
            for (int bin = 0; bin < Bins; bin++)
            {
                columns[bin] += share.Columns[bin];
                rows[bin] += share.Rows[bin];
            }
        }

        int count = columns.Sum();
        double X(int bin) => range.Left + (range.Width * bin / Bins);
        double Y(int bin) => range.Bottom + (range.Height * bin / Bins);
        int tail = count / 50;
        return new Box(
            X(BinOf(columns, tail)), Y(BinOf(rows, tail)), X(BinOf(columns, count - 1 - tail) + 1), Y(BinOf(rows, count - 1 - tail) + 1));
    }

    // Finding all the bins first lets the processor count in many at once.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Box range, int[] columns, int[] rows)
    {
        double xScale = Bins / Math.Max(range.Width, 1e-300), yScale = Bins / Math.Max(range.Height, 1e-300);
        Span<(int Column, int Row)> bins = stackalloc (int, int)[x.Length];
        int count = 0;
        for (int i = 0; i < x.Length; i++)
        {
            if (_selection.Contains(x[i], y[i]))
            {
                bins[count++] = (BinAt((Unwrap(x[i]) - range.Left) * xScale), BinAt((y[i] - range.Bottom) * yScale));
            }
        }

        foreach (var (column, row) in bins[..count])
        {
            columns[column]++;
            rows[row]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BinAt(double place) => place > 0 ? place < Bins ? double.ConvertToIntegerNative<int>(place) : Bins - 1 : 0;

    private static int BinOf(int[] counts, int rank)
    {
        int bin = 0;
        while ((rank -= counts[bin]) >= 0)
        {
            bin++;
        }

        return bin;
    }
}
