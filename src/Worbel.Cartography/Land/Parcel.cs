using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Worbel.Cartography;

/// <summary>One polygon of the ground, in map units: an island, a country, or a feature of the user's.</summary>
/// <param name="Outlines">Its shell, anticlockwise, and then its holes.</param>
/// <param name="Category">The category that the user's data gives it; -1 for none.</param>
internal sealed record Parcel(List<List<Corner>> Outlines, int Category = -1)
{
    /// <summary>Whether it is of the only feature of its category, which is then a name and not a kind.</summary>
    public bool IsProperName { get; init; }

    public double Area => Outlines.Sum(Rings.AreaOf);

    /// <summary>The polygons of a shape that reach into a box.</summary>
    /// <param name="shape">The shape.</param>
    /// <param name="category">Its category, or -1.</param>
    /// <param name="box">The box.</param>
    /// <param name="grid">The step to which positions are rounded; 0 for none. Unlike other thinning, that keeps neighbours
    /// together.</param>
    public static IEnumerable<Parcel> Of(Geometry shape, int category, Box box, double grid)
    {
        var window = new Envelope(box.Left, box.Right, box.Bottom, box.Top);
        foreach (var polygon in PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(part => window.Intersects(part.EnvelopeInternal)))
        {
            List<List<Corner>> rings =
                [.. polygon.Holes.Prepend(polygon.Shell).Select((ring, i) => Rings.Clipped(CornersOf(ring, i == 0, grid), box))];
            if (rings[0].Count > 2)
            {
                yield return new Parcel(rings.FindAll(ring => ring.Count > 2), category);
            }
        }
    }

    /// <summary>The distance from a spot to its nearest edge.</summary>
    public double DistanceToEdge(double x, double y)
    {
        double least = double.MaxValue;
        foreach (var ring in Outlines)
        {
            for (int i = 0; i < ring.Count; i++)
            {
                var start = ring[i];
                var end = ring[(i + 1) % ring.Count];
                double across = end.X - start.X, up = end.Y - start.Y;
                double along = (((x - start.X) * across) + ((y - start.Y) * up)) / Math.Max(1e-300, (across * across) + (up * up));
                along = Math.Clamp(along, 0, 1);
                least = Math.Min(least, double.Hypot(start.X + (along * across) - x, start.Y + (along * up) - y));
            }
        }

        return least;
    }

    private static List<Corner> CornersOf(LinearRing ring, bool isAnticlockwise, double grid)
    {
        List<Corner> corners = [];
        foreach (var spot in ring.Coordinates.AsSpan(1))
        {
            var corner = grid == 0 ? new Corner(spot.X, spot.Y, EdgeKind.Coast)
                : new Corner(Math.Round(spot.X / grid) * grid, Math.Round(spot.Y / grid) * grid, EdgeKind.Coast);
            if (corners.Count == 0 || corner.X != corners[^1].X || corner.Y != corners[^1].Y)
            {
                corners.Add(corner);
            }
        }

        if (Rings.AreaOf(corners) > 0 != isAnticlockwise)
        {
            corners.Reverse();
        }

        return corners;
    }
}
