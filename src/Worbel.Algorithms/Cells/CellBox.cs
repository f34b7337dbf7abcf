namespace Worbel.Algorithms.Cells;

/// <summary>A rectangle of whole cells. It includes its left and bottom cells, and stops before its right and top ones.</summary>
internal readonly record struct CellBox(int Left, int Bottom, int Right, int Top)
{
    public int Width => Right - Left;

    public int Height => Top - Bottom;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellBox At(int left, int bottom, int width, int height) => new(left, bottom, left + width, bottom + height);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(in CellBox other) => Left < other.Right && other.Left < Right && Bottom < other.Top && other.Bottom < Top;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(in CellBox other) => Left <= other.Left && other.Right <= Right && Bottom <= other.Bottom && other.Top <= Top;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellBox Shifted(int x, int y) => new(Left + x, Bottom + y, Right + x, Top + y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellBox Grown(int margin) => new(Left - margin, Bottom - margin, Right + margin, Top + margin);

    public CellBox Union(in CellBox other) =>
        new(Math.Min(Left, other.Left), Math.Min(Bottom, other.Bottom), Math.Max(Right, other.Right), Math.Max(Top, other.Top));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellBox ClippedTo(in CellBox other) =>
        new(Math.Max(Left, other.Left), Math.Max(Bottom, other.Bottom), Math.Min(Right, other.Right), Math.Min(Top, other.Top));

    /// <summary>The box moved as little as is needed to lie in the bounds, if it is no larger than they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellBox PushedInto(in CellBox bounds) => Shifted(
        Math.Max(0, bounds.Left - Left) + Math.Min(0, bounds.Right - Right),
        Math.Max(0, bounds.Bottom - Bottom) + Math.Min(0, bounds.Top - Top));
}

/// <summary>A cell of the grid.</summary>
internal readonly record struct Cell(short Column, short Row);
