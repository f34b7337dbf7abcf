namespace Worbel.Formats.Coordinates;

/// <summary>
/// Goes through points a block at a time, answering cancellation in between. The runtime optimises precompiled code only between
/// calls, so one loop over millions of points would stay several times slower to its end.
/// </summary>
internal static class PointBlocks
{
    private const int Length = 1 << 11;

    /// <summary>Takes the positions of one block, and the number of its first point.</summary>
    public delegate void Visitor(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int first);

    public static void Visit(PointSet points, Visitor visit, CancellationToken cancellation)
    {
        for (int first = 0; first < points.Count; first += Length)
        {
            cancellation.ThrowIfCancellationRequested();
            int length = Math.Min(Length, points.Count - first);
            visit(points.X.Slice(first, length), points.Y.Slice(first, length), first);
        }
    }
}
