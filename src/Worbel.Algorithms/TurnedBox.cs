namespace Worbel.Algorithms;

/// <summary>A position in the plane.</summary>
/// <param name="X">Its x.</param>
/// <param name="Y">Its y, which points up.</param>
public readonly record struct Vertex(double X, double Y);

/// <summary>A closed rectangle at any angle: a box, turned about its centre.</summary>
public readonly record struct TurnedBox
{
    private const int Steepest = 89;

    private static readonly (double Sin, double Cos)[] Turns = Tabulate();

    /// <summary>Turns a box.</summary>
    /// <param name="box">The box before it is turned.</param>
    /// <param name="slant">Degrees anticlockwise, from -89 to 89. A right angle is no slant, but a box with its sides swapped.</param>
    /// <exception cref="ArgumentOutOfRangeException">The slant is out of range.</exception>
    public TurnedBox(Box box, int slant = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(slant, -Steepest);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(slant, Steepest);
        (Box, Slant) = (box, slant);
    }

    /// <summary>The box before it is turned.</summary>
    public Box Box { get; }

    /// <summary>Degrees anticlockwise, from -89 to 89.</summary>
    public int Slant { get; }

    /// <summary>The smallest axis-aligned box that holds it.</summary>
    public Box Bounds => Slant == 0 ? Box : Box.Around(Box.CentreX, Box.CentreY, 2 * ReachAlong(0, 1), 2 * ReachAlong(1, 0));

    internal (double Sin, double Cos) Turn => Turns[Slant + Steepest];

    /// <summary>
    /// The smallest rectangle, at a whole number of degrees, that holds at least one vertex. If it slants, it does so lengthways.
    /// </summary>
    /// <exception cref="ArgumentException">There is no vertex, or one is not finite.</exception>
    public static TurnedBox Enclosing(IReadOnlyList<Vertex> vertices)
    {
        var level = vertices.Count > 0
            ? Box.Enclosing(vertices)
            : throw new ArgumentException("A rectangle needs at least one vertex.", nameof(vertices));
        var best = new TurnedBox(level);
        for (int slant = -Steepest; slant <= Steepest; slant++)
        {
            var (sin, cos) = Turns[slant + Steepest];
            double left = double.MaxValue, bottom = double.MaxValue, right = double.MinValue, top = double.MinValue;
            foreach (var vertex in vertices)
            {
                double x = vertex.X - level.CentreX, y = vertex.Y - level.CentreY, along = (x * cos) + (y * sin);
                double across = (y * cos) - (x * sin);
                (left, bottom, right, top) =
                    (Math.Min(left, along), Math.Min(bottom, across), Math.Max(right, along), Math.Max(top, across));
            }

            double width = right - left, height = top - bottom, u = (left + right) / 2, v = (bottom + top) / 2;
            if (width >= height && width * height < best.Box.Width * best.Box.Height * (1 - 1e-6))
            {
                best = new TurnedBox(
                    Box.Around(level.CentreX + (u * cos) - (v * sin), level.CentreY + (u * sin) + (v * cos), width, height), slant);
            }
        }

        return best;
    }

    /// <summary>The four corners, anticlockwise from the one that was at the bottom left.</summary>
    public Vertex[] Corners() => Slant == 0
        ? [new(Box.Left, Box.Bottom), new(Box.Right, Box.Bottom), new(Box.Right, Box.Top), new(Box.Left, Box.Top)]
        : [At(-0.5, -0.5), At(0.5, -0.5), At(0.5, 0.5), At(-0.5, 0.5)];

    /// <summary>Whether the point lies inside or on an edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(double x, double y)
    {
        var (unturnedX, unturnedY) = Unturned(x, y);
        return Box.Contains(unturnedX, unturnedY);
    }

    /// <summary>Whether the rectangles have any spot in common; touching counts.</summary>
    public bool Meets(TurnedBox other) => Slant == 0 && other.Slant == 0 ? Box.Meets(other.Box) : GapTo(other) <= 0;

    /// <summary>The smallest rectangle that holds some vertices and has two sides in a direction, to the nearest degree.</summary>
    internal static TurnedBox Along(double degrees, Vertex[] vertices)
    {
        int slant = (int)Math.Round(degrees) % 90;
        var (sin, cos) = Turns[slant + Steepest];
        var origin = vertices[0];
        var extent = Box.At(0, 0);
        foreach (var vertex in vertices)
        {
            double x = vertex.X - origin.X;
            double y = vertex.Y - origin.Y;
            extent = extent.Union(Box.At((x * cos) + (y * sin), (y * cos) - (x * sin)));
        }

        double centreX = origin.X + (extent.CentreX * cos) - (extent.CentreY * sin);
        double centreY = origin.Y + (extent.CentreX * sin) + (extent.CentreY * cos);
        return new TurnedBox(Box.Around(centreX, centreY, extent.Width, extent.Height), slant);
    }

    /// <summary>The rectangle with a margin on every side.</summary>
    internal TurnedBox Grown(double margin) => new(Box.Grown(margin), Slant);

    /// <summary>The widest clear strip between the rectangles that runs along a side of either; 0 or less where they meet.</summary>
    internal double GapTo(in TurnedBox other) => Math.Max(GapAlongOwnAxes(other), other.GapAlongOwnAxes(this));

    internal double DistanceTo(double x, double y)
    {
        var (unturnedX, unturnedY) = Unturned(x, y);
        return Box.DistanceTo(unturnedX, unturnedY);
    }

    /// <summary>The spot that lies so many widths along the rectangle and so many heights across it, from its centre.</summary>
    internal Vertex At(double along, double across)
    {
        var (sin, cos) = Turn;
        (along, across) = (along * Box.Width, across * Box.Height);
        return new Vertex(Box.CentreX + (along * cos) - (across * sin), Box.CentreY + (along * sin) + (across * cos));
    }

    private static (double, double)[] Tabulate()
    {
        var turns = new (double, double)[(2 * Steepest) + 1];
        for (int i = 0; i < turns.Length; i++)
        {
            turns[i] = double.SinCosPi((i - Steepest) / 180.0);
        }

        return turns;
    }

    /// <summary>Where a spot lies once it is turned back with the rectangle, which then is its <see cref="Box"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double X, double Y) Unturned(double x, double y)
    {
        if (Slant == 0)
        {
            return (x, y);
        }

        var (sin, cos) = Turn;
        (x, y) = (x - Box.CentreX, y - Box.CentreY);
        return (Box.CentreX + (x * cos) + (y * sin), Box.CentreY + (y * cos) - (x * sin));
    }

    private double GapAlongOwnAxes(in TurnedBox other)
    {
        var (sin, cos) = Turn;
        double x = other.Box.CentreX - Box.CentreX, y = other.Box.CentreY - Box.CentreY;
        return Math.Max(
            Math.Abs((x * cos) + (y * sin)) - (Box.Width / 2) - other.ReachAlong(sin, cos),
            Math.Abs((y * cos) - (x * sin)) - (Box.Height / 2) - other.ReachAlong(cos, -sin));
    }

    /// <summary>How far the rectangle reaches from its centre in the direction with this sine and cosine.</summary>
    private double ReachAlong(double directionSin, double directionCos)
    {
        var (sin, cos) = Turn;
        return ((Box.Width * Math.Abs((cos * directionCos) + (sin * directionSin)))
            + (Box.Height * Math.Abs((cos * directionSin) - (sin * directionCos)))) / 2;
    }
}
