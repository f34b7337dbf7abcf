namespace Worbel.Algorithms.Tiles;

/// <summary>
/// How far a box strays from a category's points: the mean, over its area, of the squared distance to the nearest one, measured in the
/// local spacing. The land between neighbouring points is free. It is kept on blocks of cells, as it changes slowly.
/// </summary>
internal sealed class DriftTables
{
    // Finer blocks measure drift more truly, and take memory.
    private const double MaxEntries = 8e6;
    private const int MaxBlocks = 500_000;
    private const float Units = 64;
    // A higher cap punishes a far corner more; a wider free reach lets words spread over thin data.
    private const float MaxDrift = 60;
    private const float FreeReach = 0.2f;

    private readonly Lazy<SummedArea>[] _tables;
    private readonly short[] _blockEdge;
    private readonly int _step;
    private readonly int _columns;
    private readonly int _rows;

    public DriftTables(CellGrid grid, CountTables counts, Spacing spacing, int labelCells)
    {
        double blocks = Math.Min(MaxBlocks, MaxEntries / Math.Max(1, counts.Categories.Length));
        _step = Math.Max(Math.Max(1, labelCells / 2), (int)Math.Ceiling(Math.Sqrt((double)grid.Columns * grid.Rows / blocks)));
        (_columns, _rows) = ((grid.Columns / _step) + 2, (grid.Rows / _step) + 2);
        _blockEdge = new short[Math.Max(grid.Columns, grid.Rows) + 1];
        for (int i = 0; i < _blockEdge.Length; i++)
        {
            _blockEdge[i] = (short)((i + (_step / 2)) / _step);
        }

        // A category that is swamped everywhere never has a valid box, and so needs no table.
        _tables = Array.ConvertAll(counts.CellsOf, cells => new Lazy<SummedArea>(() => Build(cells, spacing)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Mean(int category, in CellBox box)
    {
        short[] edge = _blockEdge;
        int left = edge[box.Left], bottom = edge[box.Bottom];
        int right = Math.Max(left + 1, edge[box.Right]), top = Math.Max(bottom + 1, edge[box.Top]);
        return _tables[category].Value.Sum(left, bottom, right, top) / (Units * ((right - left) * (top - bottom)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SummedArea Build(Cell[] occupied, Spacing spacing)
    {
        var table = new SummedArea(_columns, _rows);
        float far = (MathF.Sqrt(MaxDrift) + FreeReach) * spacing.Most;
        var nearest = new NearestCells(_columns, _rows, _step, occupied);
        for (int row = 0; row < _rows; row++)
        {
            for (int column = 0; column < _columns; column++)
            {
                ref readonly var block = ref nearest[column, row];
                float excess = block.Squared > far * far ? MaxDrift
                    : Math.Max(0, (MathF.Sqrt(block.Squared) / spacing.At(block.Cell)) - FreeReach);
                table[column, row] = (int)(Units * Math.Min(MaxDrift, excess * excess));
            }
        }

        table.Accumulate();
        return table;
    }
}
