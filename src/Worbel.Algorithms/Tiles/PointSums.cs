using System.Numerics;

namespace Worbel.Algorithms.Tiles;

/// <summary>
/// The weight of a set of points in any box of cells, in constant time. The table keeps only the rows and columns that hold a point, so
/// that hundreds of rare or local categories cost little more than one common one. Few points of equal weight get a bit each in place of
/// a sum for each column, which takes up to sixteen times less memory.
/// </summary>
internal readonly struct PointSums
{
    // With more points to a column, bits save too little to repay counting them.
    private const int MostPerColumn = 8;

    // For each edge between cells: the occupied rows before it, and the occupied columns or, with bits, the points.
    private readonly ushort[] _rowsBefore;
    private readonly ushort[] _leftOf;
    private readonly SummedArea _sums;

    // For each run of 32 points from the left, and each row: which of them lie below the row, and above those bits how many earlier do.
    private readonly ulong[]? _bits;
    private readonly int _stride;

    /// <summary>Builds the table from the cell of each point, and its weight unless all weigh 1.</summary>
    public PointSums(CellGrid grid, ReadOnlySpan<Cell> cells, ReadOnlySpan<int> weights)
    {
        (_leftOf, _rowsBefore) = (new ushort[grid.Columns + 1], new ushort[grid.Rows + 1]);
        foreach (var cell in cells)
        {
            _leftOf[cell.Column] = _rowsBefore[cell.Row] = 1;
        }

        _stride = Accumulate(_rowsBefore) + 1;
        int columns = Accumulate(_leftOf);
        if (weights.IsEmpty && cells.Length <= Math.Min(ushort.MaxValue, MostPerColumn * columns))
        {
            _bits = Bits(cells);
            return;
        }

        _sums = new SummedArea(columns, _stride - 1);
        for (int i = 0; i < cells.Length; i++)
        {
            _sums[_leftOf[cells[i].Column], _rowsBefore[cells[i].Row]] += weights.IsEmpty ? 1 : weights[i];
        }

        _sums.Accumulate();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sum(in CellBox box)
    {
        int left = _leftOf[box.Left], right = _leftOf[box.Right], bottom = _rowsBefore[box.Bottom], top = _rowsBefore[box.Top];
        return _bits is { } bits
            ? Before(bits, right, bottom, top) - Before(bits, left, bottom, top)
            : _sums.Sum(left, bottom, right, top);
    }

    /// <summary>Replaces each count by the sum of those before it, and returns the sum of all.</summary>
    private static int Accumulate(ushort[] counts)
    {
        int sum = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            (counts[i], sum) = ((ushort)sum, sum + counts[i]);
        }

        return sum;
    }

    /// <summary>How many of the first so many points from the left lie between two rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Before(ulong[] bits, int points, int bottom, int top)
    {
        int run = (points >> 5) * _stride;
        ulong between = bits[run + top] - bits[run + bottom];
        return (int)(between >> 32) + BitOperations.PopCount((uint)between & ((1u << points) - 1));
    }

    private ulong[] Bits(ReadOnlySpan<Cell> cells)
    {
        Array.Clear(_leftOf);
        foreach (var cell in cells)
        {
            _leftOf[cell.Column]++;
        }

        Accumulate(_leftOf);
        ushort[] next = [.. _leftOf];
        ulong[] bits = new ulong[((cells.Length >> 5) + 1) * _stride];
        foreach (var cell in cells)
        {
            int point = next[cell.Column]++;
            bits[((point >> 5) * _stride) + _rowsBefore[cell.Row] + 1] |= 1u << point;
        }

        for (int run = 0; run < bits.Length; run += _stride)
        {
            uint below = 0;
            for (int i = run; i < run + _stride; i++)
            {
                below |= (uint)bits[i];
                ulong previous = run == 0 ? 0 : bits[i - _stride];
                bits[i] = (((previous >> 32) + (uint)BitOperations.PopCount((uint)previous)) << 32) | below;
            }
        }

        return bits;
    }
}
