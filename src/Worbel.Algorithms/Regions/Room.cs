namespace Worbel.Algorithms.Regions;

/// <summary>Says whether a word of one category and at most one size has room somewhere in a window of the map.</summary>
internal sealed class Room
{
    // The clear space between two words, in ems of the smaller.
    private const double Gap = 0.12;

    // The same for two words of one name, in ems of the larger. Any nearer, and they read as a stutter.
    private const double EchoGap = 1.2;

    private readonly Landscape _landscape;
    private readonly Box _frame;
    private readonly Box _window;
    private readonly int _category;
    private readonly List<MapWord> _near;

    public Room(Board board, int category, Box window, double mostSize, Predicate<MapWord>? isIgnored = null)
    {
        (_landscape, _frame, _window, _category) = (board.Landscape, board.Problem.Frame, window, category);
        _near = board.Words.FindAll(word => IsNear(word, window, mostSize) && isIgnored?.Invoke(word) != true);
    }

    private Room(Room whole, Box part, double mostSize)
    {
        (_landscape, _frame, _window, _category) = (whole._landscape, whole._frame, whole._window, whole._category);
        _near = whole._near.FindAll(word => IsNear(word, part, mostSize));
    }

    /// <summary>The same room, but quicker, for words of at most this size that stay within a part of it.</summary>
    public Room Within(Box part, double mostSize) => new(this, part, mostSize);

    /// <summary>Whether the rectangle is in the window, the frame and the permitted area, and clear of the other words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsFree(in TurnedBox rectangle, double size)
    {
        var bounds = rectangle.Bounds;
        if (!_frame.Contains(bounds) || !_window.Contains(bounds))
        {
            return false;
        }

        foreach (var other in _near)
        {
            if (IsNear(other, bounds, size) && rectangle.GapTo(other.Rectangle) <= GapTo(other, size))
            {
                return false;
            }
        }

        return _landscape.Blocked is null || IsPermitted(rectangle);
    }

    /// <summary>The clear space that a word of this size needs to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GapTo(MapWord other, double size) => GapBetween(_landscape, other.Category == _category, size, other.Pose.Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double GapBetween(Landscape landscape, bool isSameName, double size, double otherSize) =>
        (0.01 * landscape.Raster.CellSize) + (isSameName ? EchoGap * Math.Max(size, otherSize) : Gap * Math.Min(size, otherSize));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNear(MapWord other, in Box bounds, double size) => GapTo(other, size) is var gap
        && bounds.Left - gap <= other.Bounds.Right && other.Bounds.Left <= bounds.Right + gap
        && bounds.Bottom - gap <= other.Bounds.Top && other.Bounds.Bottom <= bounds.Top + gap;

    private bool IsPermitted(TurnedBox rectangle)
    {
        var blocked = _landscape.Blocked!.Value;
        for (var rows = new RowsUnder(_landscape.Raster, rectangle); rows.MoveNext();)
        {
            if (blocked.Sum(rows.Current) > 0)
            {
                return false;
            }
        }

        return true;
    }
}
