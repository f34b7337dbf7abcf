namespace Worbel.Cartography;

/// <summary>Cuts lines and rings to a box.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Clipping
{
    /// <summary>
    /// The shares of a segment's length at which it enters and leaves a box, by Liang and Barsky's method. Where it misses the box, it
    /// leaves before it enters.
    /// </summary>
    public static (double Enter, double Leave) ShareIn(Box box, Vertex start, Vertex end)
    {
        var across = ShareBetween(start.X, end.X - start.X, box.Left, box.Right);
        var down = ShareBetween(start.Y, end.Y - start.Y, box.Bottom, box.Top);
        return (Math.Max(0, Math.Max(across.Enter, down.Enter)), Math.Min(1, Math.Min(across.Leave, down.Leave)));
    }

    /// <summary>The spot that lies so far along a segment.</summary>
    public static Vertex Between(Vertex start, Vertex end, double share) =>
        new(start.X + (share * (end.X - start.X)), start.Y + (share * (end.Y - start.Y)));

    /// <summary>
    /// The part of a ring inside a box, by Sutherland and Hodgman's method. It may run along the box's edges, so it is fit only to fill.
    /// </summary>
    public static List<Vertex> Ring(List<Vertex> ring, Box box)
    {
        if (ring.TrueForAll(vertex => box.Contains(vertex.X, vertex.Y)))
        {
            return ring;
        }

        ring = Inside(ring, vertex => vertex.X - box.Left);
        ring = Inside(ring, vertex => box.Right - vertex.X);
        ring = Inside(ring, vertex => vertex.Y - box.Bottom);
        return Inside(ring, vertex => box.Top - vertex.Y);
    }

    private static (double Enter, double Leave) ShareBetween(double start, double change, double least, double greatest)
    {
        if (change == 0)
        {
            return (0, start < least || start > greatest ? -1 : 1);
        }

        double first = (least - start) / change;
        double second = (greatest - start) / change;
        return (Math.Min(first, second), Math.Max(first, second));
    }

    private static List<Vertex> Inside(List<Vertex> ring, Func<Vertex, double> depthOf)
    {
        List<Vertex> inside = [];
        for (int i = 0; i < ring.Count; i++)
        {
            var previous = ring[i == 0 ? ^1 : i - 1];
            double before = depthOf(previous);
            double depth = depthOf(ring[i]);
            if ((before >= 0) != (depth >= 0))
            {
                inside.Add(Between(previous, ring[i], before / (before - depth)));
            }

            if (depth >= 0)
            {
                inside.Add(ring[i]);
            }
        }

        return inside;
    }
}
