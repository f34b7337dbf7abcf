namespace Worbel.Algorithms.Tiles;

/// <summary>
/// The weight of one category in any box of cells. The table keeps only the rows and columns that hold its points, so that hundreds
/// of rare or local categories cost little more than one common one.
/// </summary>
internal sealed class CategorySums
{
    private readonly short[] _columnsBefore;
    private readonly short[] _rowsBefore;
    private readonly SummedArea _sums;

    /// <summary>Builds the table from the cell of each point, and its weight unless all weigh 1.</summary>
    public CategorySums(CellGrid grid, ReadOnlySpan<Cell> cells, ReadOnlySpan<int> weights)
    {
        (_columnsBefore, _rowsBefore) = (new short[grid.Columns + 1], new short[grid.Rows + 1]);
        foreach (var cell in cells)
        {
            _columnsBefore[cell.Column] = _rowsBefore[cell.Row] = 1;
        }

        short[] columns = Rank(_columnsBefore), rows = Rank(_rowsBefore);
        _sums = new SummedArea(columns.Length, rows.Length);
        for (int i = 0; i < cells.Length; i++)
        {
            _sums[_columnsBefore[cells[i].Column], _rowsBefore[cells[i].Row]] += weights.IsEmpty ? 1 : weights[i];
        }

        var occupied = new List<Cell>();
        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                if (_sums[column, row] > 0)
                {
                    occupied.Add(new Cell(columns[column], rows[row]));
                }
            }
        }

        _sums.Accumulate();
        (Occupied, Total) = ([.. occupied], Sum(grid.Bounds));
    }

    /// <summary>The cells that hold the category's points, row by row.</summary>
    public Cell[] Occupied { get; }

    public int Total { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sum(in CellBox box) =>
        _sums.Sum(_columnsBefore[box.Left], _rowsBefore[box.Bottom], _columnsBefore[box.Right], _rowsBefore[box.Top]);

    /// <summary>Replaces each mark by the number of marks before it, and returns where the marks were.</summary>
    private static short[] Rank(short[] marks)
    {
        var marked = new List<short>();
        for (short i = 0; i < marks.Length; i++)
        {
            bool isMarked = marks[i] != 0;
            marks[i] = (short)marked.Count;
            if (isMarked)
            {
                marked.Add(i);
            }
        }

        return [.. marked];
    }
}
