using System.Runtime.CompilerServices;

namespace Worbel.Cartography;

/// <summary>The points of an area, summed up as the count and the exact bounds of those in each cell of a coarse grid.</summary>
internal sealed class PointCells
{
    private const int Side = 64;

    private readonly bool _isInDegrees;

    /// <param name="points">The points, of which some lie in the area.</param>
    /// <param name="area">The area.</param>
    /// <param name="west">For longitudes and latitudes, the longitude from which they are counted eastwards.</param>
    /// <param name="threads">The most threads to use; 0 for all.</param>
    /// <param name="cancellation">Stops the work.</param>
    public PointCells(PointSet points, Box area, double? west, int threads, CancellationToken cancellation)
    {
        var shares = PointShares.Tally(
            points,
            threads,
            _ => NoSums(),
            (own, first, end) => Add(points.X[first..end], points.Y[first..end], area, west ?? double.NaN, own),
            cancellation);
        var sums = shares[0];
        foreach (var share in shares[1..])
        {
            for (int cell = 0; cell < sums.Length; cell++)
            {
                sums[cell].Add(share[cell].Left, share[cell].Bottom, share[cell].Right, share[cell].Top, share[cell].Count);
            }
        }

        foreach (var sum in sums)
        {
            if (sum.Count > 0)
            {
                All.Add(new Cell(new Box(sum.Left, sum.Bottom, sum.Right, sum.Top), sum.Count));
                Bounds = All.Count == 1 ? All[0].Bounds : Bounds.Union(All[^1].Bounds);
            }
        }

        var (left, right) = Quartiles(cell => cell.Bounds.CentreX);
        var (bottom, top) = Quartiles(cell => cell.Bounds.CentreY);
        MiddleHalf = new Box(left, bottom, right, top);
        _isInDegrees = west is not null;
        Squeeze = west is null ? 1 : Math.Max(0.1, Math.Cos(double.DegreesToRadians(MiddleHalf.CentreY)));
    }

    public List<Cell> All { get; } = [];

    public Box Bounds { get; }

    /// <summary>The box that leaves out a quarter of the points on each side.</summary>
    public Box MiddleHalf { get; }

    /// <summary>How much shorter a unit of x is than one of y.</summary>
    public double Squeeze { get; }

    /// <summary>
    /// Roughly where a cell lies on an azimuthal map. The meridians spread towards the equator, so an island there takes more of the page
    /// than its longitude says.
    /// </summary>
    public Box OnMap(Cell cell)
    {
        if (!_isInDegrees)
        {
            return cell.Bounds;
        }

        var (sinMiddle, cosMiddle) = double.SinCosPi(MiddleHalf.CentreY / 180);
        var (sin, cos) = double.SinCosPi(cell.Bounds.CentreY / 180);
        var (sinEast, cosEast) = double.SinCosPi((cell.Bounds.CentreX - MiddleHalf.CentreX) / 180);
        double reach = Math.Sqrt(2 / Math.Max(0.01, 1 + (sinMiddle * sin) + (cosMiddle * cos * cosEast)));
        return Box.Around(
            reach * cos * sinEast,
            reach * ((cosMiddle * sin) - (sinMiddle * cos * cosEast)),
            double.DegreesToRadians(cell.Bounds.Width) * Math.Abs(cos),
            double.DegreesToRadians(cell.Bounds.Height));
    }

    public double Between(Box one, Box other) => Math.Sqrt(SquaredGap(one, other));

    /// <summary>Whether a cell lies within a distance of a box. The last are tried first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsAnyWithin(double distance, Box box, List<Cell> cells)
    {
        int i = cells.Count - 1;
        while (i >= 0 && SquaredGap(box, cells[i].Bounds) > distance * distance)
        {
            i--;
        }

        return i >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredGap(Box one, Box other)
    {
        double across = Squeeze * Math.Max(0, Math.Max(one.Left - other.Right, other.Left - one.Right));
        double up = Math.Max(0, Math.Max(one.Bottom - other.Top, other.Bottom - one.Top));
        return (across * across) + (up * up);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, Box area, double west, Sum[] sums)
    {
        double scale = (Side - 0.5) / Math.Max(1e-300, Math.Max(area.Width, area.Height));
        for (int i = 0; i < xs.Length; i++)
        {
            double x = xs[i] < west || xs[i] >= west + 360 ? xs[i] - (360 * Math.Floor((xs[i] - west) / 360)) : xs[i], y = ys[i];
            if (area.Contains(x, y))
            {
                sums[((int)((y - area.Bottom) * scale) * Side) + (int)((x - area.Left) * scale)].Add(x, y, x, y, 1);
            }
        }
    }

    private static Sum[] NoSums()
    {
        var sums = new Sum[Side * Side];
        for (int cell = 0; cell < sums.Length; cell++)
        {
            sums[cell] = new Sum { Left = double.MaxValue, Bottom = double.MaxValue, Right = double.MinValue, Top = double.MinValue };
        }

        return sums;
    }

    private (double Lower, double Upper) Quartiles(Func<Cell, double> place)
    {
        List<Cell> sorted = [.. All];
        sorted.Sort((one, other) => place(one).CompareTo(place(other)));
        long total = 0, passed = 0;
        sorted.ForEach(cell => total += cell.Count);
        double lower = 0, upper = 0;
        foreach (var cell in sorted)
        {
            lower = 4 * passed <= total ? place(cell) : lower;
            upper = 4 * passed < 3 * total ? place(cell) : upper;
            passed += cell.Count;
        }

        return (lower, upper);
    }

    internal sealed class Cell(Box bounds, int count)
    {
        public Box Bounds => bounds;

        public int Count => count;
    }

    private struct Sum
    {
        public double Left, Bottom, Right, Top;
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double left, double bottom, double right, double top, int count)
        {
            Left = left < Left ? left : Left;
            Bottom = bottom < Bottom ? bottom : Bottom;
            Right = right > Right ? right : Right;
            Top = top > Top ? top : Top;
            Count += count;
        }
    }
}
