namespace Worbel.Formats.Reading;

/// <summary>The row that each point came from, kept as runs of consecutive rows so that a clean file costs nothing.</summary>
internal sealed class RowNumbers
{
    private readonly List<int> _starts = [0];
    private readonly List<long> _offsets = [0];
    private long _offset;

    public long this[int point]
    {
        get
        {
            int run = _starts.BinarySearch(point);
            return point + _offsets[run >= 0 ? run : ~run - 1];
        }
    }

    /// <summary>Points must be added in their order.</summary>
    public void Add(int point, long row)
    {
        if (row - point == _offset)
        {
            return;
        }

        _offset = row - point;
        if (point == 0)
        {
            _offsets[0] = _offset;
            return;
        }

        _starts.Add(point);
        _offsets.Add(_offset);
    }
}
