namespace Worbel.Algorithms.Regions;

/// <summary>A set of cells that says in constant time how much of any stretch of a row it covers.</summary>
internal sealed class RowSums
{
    private readonly CellBox _window;
    private readonly ushort[] _sums;

    /// <summary>The set of the cells in a window that pass a test.</summary>
    public RowSums(Raster raster, CellBox window, Func<int, bool> has)
    {
        _window = window;
        _sums = new ushort[(window.Width + 1) * window.Height];
        for (int row = 0; row < window.Height; row++)
        {
            int cell = ((window.Bottom + row) * raster.Columns) + window.Left;
            var sums = _sums.AsSpan(row * (window.Width + 1), window.Width + 1);
            for (int column = 0; column < window.Width; column++)
            {
                sums[column + 1] = (ushort)(sums[column] + (has(cell + column) ? 1 : 0));
            }
        }
    }

    /// <summary>The covered length of a row between two positions. All three are in cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int row, double left, double right) =>
        row < _window.Bottom || row >= _window.Top ? 0 : UpTo(row, right) - UpTo(row, left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UpTo(int row, double position)
    {
        int first = (row - _window.Bottom) * (_window.Width + 1);
        position -= _window.Left;
        if (position <= 0 || position >= _window.Width)
        {
            return position <= 0 ? 0 : _sums[first + _window.Width];
        }

        int column = (int)position;
        return _sums[first + column] + ((position - column) * (_sums[first + column + 1] - _sums[first + column]));
    }
}
