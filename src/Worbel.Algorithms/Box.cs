namespace Worbel.Algorithms;

/// <summary>An axis-aligned closed rectangle, with y pointing up. It may be as thin as a segment or a point.</summary>
public readonly record struct Box
{
    /// <summary>Creates a box from its edges.</summary>
    /// <exception cref="ArgumentException">An edge is not finite, or the edges are out of order.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box(double left, double bottom, double right, double top)
    {
        if (!(double.MinValue <= left && left <= right && right <= double.MaxValue
            && double.MinValue <= bottom && bottom <= top && top <= double.MaxValue))
        {
            ThrowBadEdges(left, bottom, right, top);
        }

        (Left, Bottom, Right, Top) = (left, bottom, right, top);
    }

    /// <summary>The least x.</summary>
    public double Left { get; }

    /// <summary>The least y.</summary>
    public double Bottom { get; }

    /// <summary>The greatest x.</summary>
    public double Right { get; }

    /// <summary>The greatest y.</summary>
    public double Top { get; }

    /// <summary>The extent along x.</summary>
    public double Width => Right - Left;

    /// <summary>The extent along y.</summary>
    public double Height => Top - Bottom;

    /// <summary>The x of the centre.</summary>
    public double CentreX => Left + (Width / 2);

    /// <summary>The y of the centre.</summary>
    public double CentreY => Bottom + (Height / 2);

    /// <summary>A box of the given size round a centre.</summary>
    public static Box Around(double x, double y, double width, double height) =>
        new(x - (width / 2), y - (height / 2), x + (width / 2), y + (height / 2));

    /// <summary>Whether the point lies inside or on an edge.</summary>
    public bool Contains(double x, double y) => Left <= x && x <= Right && Bottom <= y && y <= Top;

    /// <summary>Whether the other box lies wholly inside; shared edges count as inside.</summary>
    public bool Contains(Box other) => Left <= other.Left && other.Right <= Right && Bottom <= other.Bottom && other.Top <= Top;

    /// <summary>Whether the boxes have any spot in common; touching counts.</summary>
    public bool Meets(Box other) => Left <= other.Right && other.Left <= Right && Bottom <= other.Top && other.Bottom <= Top;

    /// <summary>The smallest box that holds both.</summary>
    public Box Union(Box other) =>
        new(Math.Min(Left, other.Left), Math.Min(Bottom, other.Bottom), Math.Max(Right, other.Right), Math.Max(Top, other.Top));

    /// <summary>The box of one point.</summary>
    public static Box At(double x, double y) => new(x, y, x, y);

    /// <summary>The least box that holds all of these, of which there must be one.</summary>
    public static Box Enclosing(IEnumerable<Box> boxes) => boxes.Aggregate((all, box) => all.Union(box));

    /// <inheritdoc cref="Enclosing(IEnumerable{Box})"/>
    public static Box Enclosing(IEnumerable<Vertex> vertices) => Enclosing(vertices.Select(vertex => At(vertex.X, vertex.Y)));

    /// <summary>The box with a margin on every side.</summary>
    public Box Grown(double margin) => new(Left - margin, Bottom - margin, Right + margin, Top + margin);

    internal double DistanceTo(double x, double y)
    {
        double across = x < Left ? Left - x : x > Right ? x - Right : 0, up = y < Bottom ? Bottom - y : y > Top ? y - Top : 0;
        return Math.Sqrt((across * across) + (up * up));
    }

    private static void ThrowBadEdges(double left, double bottom, double right, double top) =>
        throw new ArgumentException(FormattableString.Invariant(
            $"A box needs finite edges with left <= right and bottom <= top, not {left}, {bottom}, {right}, {top}."));
}
