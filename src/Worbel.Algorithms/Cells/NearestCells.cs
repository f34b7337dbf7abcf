namespace Worbel.Algorithms.Cells;

/// <summary>
/// For each block of cells, the nearest of a set of cells. Two sweeps hand each block's best to its neighbours (after Danielsson,
/// "Euclidean distance mapping", 1980), which is right to within a small part of a block.
/// </summary>
internal readonly struct NearestCells
{
    private readonly Block[] _blocks;
    private readonly int _stride;
    private readonly int _step;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NearestCells(int columns, int rows, int step, Cell[] cells)
    {
        // A border of blocks saves testing for the edge. Every block starts with some real cell, however far.
        (_stride, _step) = (columns + 2, step);
        _blocks = new Block[_stride * (rows + 2)];
        Array.Fill(_blocks, new Block(cells[0], float.MaxValue));
        foreach (var cell in cells)
        {
            Offer(cell.Column / step, cell.Row / step, cell);
        }

        for (int row = 0; row < rows; row++)
        {
            Sweep(row, columns, -_stride);
        }

        for (int row = rows - 1; row >= 0; row--)
        {
            Sweep(row, columns, _stride);
        }
    }

    public ref readonly Block this[int column, int row] => ref _blocks[Index(column, row)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int row, int columns, int doneRow)
    {
        for (int column = 0; column < columns; column++)
        {
            Offer(column, row, _blocks[Index(column, row) + doneRow].Cell);
            Offer(column, row, _blocks[Index(column, row) - 1].Cell);
        }

        for (int column = columns - 1; column >= 0; column--)
        {
            Offer(column, row, _blocks[Index(column, row) + 1].Cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int column, int row, Cell cell)
    {
        float centre = (_step - 1) / 2f, x = (column * _step) - cell.Column + centre, y = (row * _step) - cell.Row + centre;
        float squared = (x * x) + (y * y);
        ref var block = ref _blocks[Index(column, row)];
        if (squared < block.Squared)
        {
            block = new Block(cell, squared);
        }
    }

    private int Index(int column, int row) => ((row + 1) * _stride) + column + 1;

    /// <summary>The nearest cell to a block's centre, and the square of its distance in cells.</summary>
    internal readonly record struct Block(Cell Cell, float Squared);
}
