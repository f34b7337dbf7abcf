namespace Worbel.Algorithms.Cells;

/// <summary>
/// Divides the frame into half-open cells. A box of cells becomes a closed rectangle that stops one bit short of the next cell, so it
/// holds exactly the points that were binned into it, and neighbours never touch.
/// </summary>
internal sealed class CellGrid
{
    /// <summary>The most cells along a side, so that a position fits 16 bits.</summary>
    public const int MaxSide = 16_000;

    private readonly Axis _x;
    private readonly Axis _y;

    /// <summary>Tiles the frame with cells that are no smaller than the given size, where the frame allows.</summary>
    public CellGrid(Box frame, double cellSize)
    {
        double farthest = Math.Max(Math.Max(-frame.Left, frame.Right), Math.Max(-frame.Bottom, frame.Top));
        Rounding = 1e-9 + (8 * (Math.BitIncrement(farthest) - farthest) / cellSize);
        if (!(Rounding < 0.01))
        {
            throw new InputException("coordinates-too-large", $"The coordinates are too large for so small a map: neighbouring positions "
                + $"cannot be told apart. Subtract an offset from them, or use a larger [scale] denominator.");
        }

        cellSize *= 1 + (2 * Rounding);
        (_x, _y) = (new Axis(frame.Left, frame.Right, cellSize), new Axis(frame.Bottom, frame.Top, cellSize));
        Bounds = new CellBox(0, 0, _x.Count, _y.Count);
    }

    public CellBox Bounds { get; }

    public int Columns => Bounds.Right;

    public int Rows => Bounds.Top;

    public double CellWidth => _x.Size;

    public double CellHeight => _y.Size;

    /// <summary>By what share a rectangle's side may differ from its number of cells times their size.</summary>
    public double Rounding { get; }

    public int ColumnOf(double x) => _x.CellOf(x);

    public int RowOf(double y) => _y.CellOf(y);

    public Box ToBox(in CellBox cells) => new(_x.Start(cells.Left), _y.Start(cells.Bottom), _x.End(cells.Right), _y.End(cells.Top));

    /// <summary>The cells that a box touches.</summary>
    public CellBox Touched(Box box) => new(ColumnOf(box.Left), RowOf(box.Bottom), ColumnOf(box.Right) + 1, RowOf(box.Top) + 1);

    private sealed class Axis
    {
        private readonly double[] _edges;
        private readonly double _perUnit;

        public Axis(double start, double end, double leastSize)
        {
            Count = (int)Math.Clamp((end - start) / leastSize, 1, MaxSide);
            Size = (end - start) / Count;
            _perUnit = 1 / Size;
            _edges = new double[Count + 1];
            for (int i = 0; i < Count; i++)
            {
                _edges[i] = start + (i * Size);
            }

            _edges[Count] = Math.BitIncrement(end);
        }

        public int Count { get; }

        public double Size { get; }

        public double Start(int cell) => _edges[cell];

        public double End(int cell) => Math.BitDecrement(_edges[cell]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CellOf(double position)
        {
            int cell = (int)Math.Clamp((position - _edges[0]) * _perUnit, 0, Count - 1);

            // The product may round across an edge; the edges themselves decide.
            return position < _edges[cell] ? Math.Max(0, cell - 1) : position >= _edges[cell + 1] ? Math.Min(Count - 1, cell + 1) : cell;
        }
    }
}
