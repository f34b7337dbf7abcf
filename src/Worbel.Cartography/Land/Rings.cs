using System.Runtime.CompilerServices;

namespace Worbel.Cartography;

/// <summary>What lies beyond an edge of a parcel. The base map's file has these numbers.</summary>
internal enum EdgeKind
{
    Coast,
    Border,

    /// <summary>A border that the neighbour draws.</summary>
    BorderAgain,

    /// <summary>More of the same land, which was cut off at the antimeridian or the edge of the map.</summary>
    Seam,
}

/// <summary>A vertex of a ring, with the kind of the edge that follows it.</summary>
internal readonly record struct Corner(double X, double Y, EdgeKind Kind);

/// <summary>Measures and clips rings. A ring does not repeat its first corner.</summary>
internal static class Rings
{
    /// <summary>The part inside a box, by Sutherland and Hodgman's method. Separate parts stay joined by seams along the box.</summary>
    public static List<Corner> Clipped(List<Corner> ring, Box box)
    {
        ring = Clipped(ring, 1, 0, box.Left);
        ring = Clipped(ring, -1, 0, -box.Right);
        ring = Clipped(ring, 0, 1, box.Bottom);
        return Clipped(ring, 0, -1, -box.Top);
    }

    /// <summary>The area, which is negative for a clockwise ring.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double AreaOf(List<Corner> ring)
    {
        double twice = 0;
        for (int i = 2; i < ring.Count; i++)
        {
            twice += ((ring[i - 1].X - ring[0].X) * (ring[i].Y - ring[0].Y)) - ((ring[i].X - ring[0].X) * (ring[i - 1].Y - ring[0].Y));
        }

        return twice / 2;
    }

    // Keeps the side on which x * across + y * up is at least the limit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Corner> Clipped(List<Corner> ring, int across, int up, double limit)
    {
        int inside = 0;
        while (inside < ring.Count && (ring[inside].X * across) + (ring[inside].Y * up) >= limit)
        {
            inside++;
        }

        if (inside == ring.Count)
        {
            return ring;
        }

        List<Corner> kept = [];
        for (int i = 0; i < ring.Count; i++)
        {
            var start = ring[i];
            var end = ring[i + 1 < ring.Count ? i + 1 : 0];
            double startDepth = (start.X * across) + (start.Y * up) - limit;
            double endDepth = (end.X * across) + (end.Y * up) - limit;
            if (startDepth >= 0)
            {
                kept.Add(start);
            }

            if (startDepth >= 0 != endDepth >= 0)
            {
                // Measured from the inner end, so that two neighbours get the same crossing.
                var (inner, outer) = startDepth >= 0 ? (start, end) : (end, start);
                double share = Math.Max(startDepth, endDepth) / Math.Abs(startDepth - endDepth);
                kept.Add(new Corner(
                    across != 0 ? across * limit : inner.X + (share * (outer.X - inner.X)),
                    up != 0 ? up * limit : inner.Y + (share * (outer.Y - inner.Y)),
                    startDepth >= 0 ? EdgeKind.Seam : start.Kind));
            }
        }

        return kept;
    }
}
