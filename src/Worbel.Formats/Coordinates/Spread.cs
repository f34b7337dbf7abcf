namespace Worbel.Formats.Coordinates;

/// <summary>
/// Where the bulk of a layer lies, whatever the order of its points and whatever a few of them do. Longitudes are counted
/// eastwards from the widest gap in the data, so they may exceed 180.
/// </summary>
internal sealed class Spread
{
    private const double TailShare = 0.02;
    private const int Bins = 4096;

    private readonly PointSet _points;
    private readonly SourceExtent _selection;
    private readonly double _west;

    private Spread(PointSet points, SourceExtent selection, CancellationToken cancellation)
    {
        (_points, _selection) = (points, selection);
        _west = selection.IsGeographic ? WestEnd() : 0;
        var all = selection.IsGeographic ? new Box(_west, -90, _west + 360, 90) : points.Bounds;

        // Each pass narrows the range to the bins that hold the quantiles, as one far point can push all others into one bin.
        Core = all;
        for (int pass = 0; pass < 4; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            (all, Core) = (Core, Narrow(Core));
            if (Core.Width >= all.Width / 32 && Core.Height >= all.Height / 32)
            {
                break;
            }
        }
    }

    /// <summary>The box that leaves out a fiftieth of the points on each side.</summary>
    public Box Core { get; }

    public Position Centre => new(Core.CentreX, Core.CentreY);

    public static Spread? Of(PointSet points, SourceExtent selection, CancellationToken cancellation) =>
        points.Count == 0 ? null : new Spread(points, selection, cancellation);

    /// <summary>A warning with the extent to use, if a few far points would shrink the rest to less than half the map.</summary>
    public string? DescribeOutliers(SourceLayer source, CancellationToken cancellation)
    {
        // The bulk of a handful of points is all of them; there, only the classic of a failed geocoding stands out.
        bool isFew = _points.Count * TailShare < 1;
        double squeeze = _selection.IsGeographic ? Math.Max(0.1, Math.Cos(double.DegreesToRadians(Core.CentreY))) : 1;
        double reach = 0.25 * Math.Max(Core.Width * squeeze, Core.Height);
        var near = Box.Around(Core.CentreX, Core.CentreY, Core.Width + (2 * reach / squeeze), Core.Height + (2 * reach));
        Bounds kept = new(), all = new();
        int far = 0, first = 0;
        ReadOnlySpan<double> xs = _points.X, ys = _points.Y;
        for (int i = 0; i < xs.Length; i++)
        {
            double x = Unwrap(xs[i]), y = ys[i];
            all.Add(x, y);
            if (isFew ? xs[i] != 0 || y != 0 : near.Contains(x, y))
            {
                kept.Add(x, y);
            }
            else if (far++ == 0)
            {
                first = i;
            }
        }

        cancellation.ThrowIfCancellationRequested();
        double Size(Box box) => Math.Max(box.Width * squeeze, box.Height);
        if (far == 0 || far * 2 >= xs.Length || Size(kept.Box) == 0 || Size(all.Box) < (isFew ? 5 : 2) * Size(kept.Box))
        {
            return null;
        }

        return Invariant($"{Wording.Count(far, "point")} far from the rest, such as {xs[first]}, {ys[first]} (row {source.RowOf(first)}), ")
            + $"will shrink the map. To leave {(far == 1 ? "it" : "them")} out, use --extent {SourceExtent.Print(RoundOutwards(kept.Box))}";
    }

    private Box RoundOutwards(Box box)
    {
        int digits = Math.Clamp(2 - (int)Math.Round(Math.Log10(Math.Max(box.Width, box.Height))), -30, 15);
        double step = Math.Pow(10, -digits), turn = _selection.IsGeographic && box.Left >= 180 ? 360 : 0;
        double Tidy(double steps) => Math.Round(steps * step, Math.Max(0, digits));
        double Down(double value) => Tidy(Math.Ceiling((value / step) - 1.01));
        double Up(double value) => Tidy(Math.Floor((value / step) + 1.01));
        double pole = _selection.IsGeographic ? 90 : double.MaxValue;
        return new Box(Down(box.Left - turn), Math.Max(-pole, Down(box.Bottom)), Up(box.Right - turn), Math.Min(pole, Up(box.Top)));
    }

    private double Unwrap(double x) => _selection.IsGeographic ? x - (360 * Math.Floor((x - _west) / 360)) : x;

    // The whole degree at which the data begins after its widest gap.
    private double WestEnd()
    {
        Span<bool> isUsed = stackalloc bool[360];
        ReadOnlySpan<double> x = _points.X, y = _points.Y;
        for (int i = 0; i < x.Length; i++)
        {
            isUsed[((int)Math.Floor(x[i]) + 540) % 360] |= _selection.Contains(x[i], y[i]);
        }

        int west = 0, widest = 0;
        for (int degree = 0, gap = 0; degree < 720; degree++)
        {
            (west, widest) = isUsed[degree % 360] && gap > widest ? (degree % 360, gap) : (west, widest);
            gap = isUsed[degree % 360] ? 0 : gap + 1;
        }

        return west - 180;
    }

    private Box Narrow(Box range)
    {
        int[] columns = new int[Bins], rows = new int[Bins];
        double xScale = Bins / Math.Max(range.Width, 1e-300), yScale = Bins / Math.Max(range.Height, 1e-300);
        int count = 0;
        ReadOnlySpan<double> x = _points.X, y = _points.Y;
        for (int i = 0; i < x.Length; i++)
        {
            if (_selection.Contains(x[i], y[i]))
            {
                columns[Math.Clamp((int)((Unwrap(x[i]) - range.Left) * xScale), 0, Bins - 1)]++;
                rows[Math.Clamp((int)((y[i] - range.Bottom) * yScale), 0, Bins - 1)]++;
                count++;
            }
        }

        int tail = (int)(count * TailShare);
        double X(int bin) => range.Left + (range.Width * bin / Bins);
        double Y(int bin) => range.Bottom + (range.Height * bin / Bins);
        return new Box(X(BinOf(columns, tail)), Y(BinOf(rows, tail)), X(BinOf(columns, count - 1 - tail) + 1), Y(BinOf(rows, count - 1 - tail) + 1));
    }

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
