namespace Worbel.Algorithms.Cells;

/// <summary>
/// A summed-area table: add values, call <see cref="Accumulate"/>, then read any box's sum in constant time. Running totals may wrap
/// round; a box's sum is right as long as it fits an integer itself.
/// </summary>
internal readonly struct SummedArea(int columns, int rows)
{
    private readonly int[] _sums = new int[(columns + 1) * (rows + 1)];
    private readonly int _stride = columns + 1;

    /// <summary>The value of one cell, before the table is accumulated.</summary>
    public ref int this[int column, int row] => ref _sums[((row + 1) * _stride) + column + 1];

    public void Accumulate()
    {
        for (int start = _stride; start < _sums.Length; start += _stride)
        {
            Span<int> row = _sums.AsSpan(start, _stride), below = _sums.AsSpan(start - _stride, _stride);
            int running = 0;
            for (int i = 0; i < row.Length; i++)
            {
                running += row[i];
                row[i] = running + below[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sum(in CellBox box) => Sum(box.Left, box.Bottom, box.Right, box.Top);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sum(int left, int bottom, int right, int top)
    {
        int[] sums = _sums;
        int low = bottom * _stride, high = top * _stride;
        return sums[high + right] - sums[high + left] - sums[low + right] + sums[low + left];
    }
}
