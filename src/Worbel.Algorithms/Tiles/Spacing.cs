namespace Worbel.Algorithms.Tiles;

/// <summary>How far apart the points lie round each place, in cells. Points in one cell count as one.</summary>
internal sealed class Spacing
{
    // More neighbours give a calmer spacing. The limits keep dense spots from forbidding all drift, and lone points from allowing any.
    private const int Neighbours = 6;
    private const float LeastInLabels = 0.6f;
    private const float MostInMedians = 2;

    private readonly float[] _local;
    private readonly int _columns;
    private readonly int _step;

    public Spacing(CellGrid grid, CountTables counts, int labelCells)
    {
        var occupied = counts.Occupied;
        _step = labelCells;
        _columns = (grid.Columns / _step) + 1;
        _local = new float[_columns * ((grid.Rows / _step) + 1)];
        var found = new List<float>();
        for (int i = 0; i < _local.Length; i++)
        {
            var block = CellBox.At(i % _columns * _step, i / _columns * _step, _step, _step).ClippedTo(grid.Bounds);
            if (occupied.Sum(block) > 0)
            {
                found.Add(_local[i] = Measure(occupied, block, grid.Bounds));
            }
        }

        // A handful of points on a page does not make each of them own a third of it.
        found.Sort();
        float median = found.Count == 0 ? 0 : found[found.Count / 2];
        float least = LeastInLabels * labelCells, widest = Math.Max(least, Math.Max(grid.Columns, grid.Rows) / 10f);
        Typical = Math.Clamp(median, least, widest);
        Most = Math.Clamp(MostInMedians * median, least, widest);
        for (int i = 0; i < _local.Length; i++)
        {
            _local[i] = Math.Clamp(_local[i], least, Most);
        }
    }

    /// <summary>The median spacing over the places that hold points.</summary>
    public float Typical { get; }

    /// <summary>The spacing that no place exceeds.</summary>
    public float Most { get; }

    /// <summary>The spacing round an occupied cell. An island's is capped, or its word would fill the sea.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float At(Cell cell) => _local[(cell.Row / _step * _columns) + (cell.Column / _step)];

    private static float Measure(in PointSums occupied, CellBox block, CellBox bounds)
    {
        for (int margin = 0; ; margin += 1 + (margin / 4))
        {
            var window = block.Grown(margin).ClippedTo(bounds);
            int count = occupied.Sum(window);
            if (count >= Neighbours || window == bounds)
            {
                return MathF.Sqrt((float)window.Width * window.Height / count);
            }
        }
    }
}
