using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Worbel.Rendering;

/// <summary>Turns polygons into fills, cut to the view and without detail too fine to print.</summary>
internal static class BackgroundFills
{
    // An edge bends in an inset's projection, so it is divided into at most this many parts across the inset.
    private const int PartsAcrossInset = 32;

    // Neighbours in separate shapes may show a hairline between them, so a fill is a longer shape than a line is.
    private const int StepsPerShape = 20 * BackgroundLines.StepsPerShape;

    public static IEnumerable<Shape> Of(IEnumerable<Geometry> shapes, MapWindow window, Colour colour, CancellationToken cancellation)
    {
        List<Outline> outlines = [new()];
        foreach (var polygon in shapes.Where(window.MayShow).SelectMany(PolygonExtracter.GetPolygons).Cast<Polygon>().Where(window.MayShow))
        {
            cancellation.ThrowIfCancellationRequested();
            if (outlines[^1].Steps.Count > StepsPerShape)
            {
                outlines.Add(new Outline());
            }

            // Under the non-zero rule, a hole must run against its shell, and overlapping shells alike.
            AddRing(outlines[^1], polygon.Shell, window, isAnticlockwise: true);
            foreach (var hole in polygon.Holes.Where(window.MayShow))
            {
                AddRing(outlines[^1], hole, window, isAnticlockwise: false);
            }
        }

        return outlines.Where(outline => outline.Steps.Count > 0).Select(outline => new Shape(outline, colour));
    }

    private static void AddRing(Outline outline, LinearRing ring, MapWindow window, bool isAnticlockwise)
    {
        var corners = Clipping.Ring([.. ring.Coordinates.Skip(1).Select(corner => new Vertex(corner.X, corner.Y))], window.Reach);
        if (ring.IsCCW != isAnticlockwise)
        {
            corners.Reverse();
        }

        List<Vertex> spots = [];
        foreach (var corner in window.IsInset ? Divided(corners, window.Reach) : corners)
        {
            var spot = window.OnPaper(corner);
            bool isApart = spots.Count == 0 || double.Hypot(spot.X - spots[^1].X, spot.Y - spots[^1].Y) >= BackgroundLines.FinestDetail;
            if (isApart && double.IsFinite(spot.X + spot.Y))
            {
                spots.Add(spot);
            }
        }

        spots = window.IsInset ? Clipping.Ring(spots, window.Frame) : spots;
        if (spots.Count > 2)
        {
            outline.WithRing(spots.Select(Spot.At));
        }
    }

    private static List<Vertex> Divided(List<Vertex> ring, Box reach)
    {
        List<Vertex> divided = [];
        for (int i = 0; i < ring.Count; i++)
        {
            var start = ring[i];
            var end = ring[(i + 1) % ring.Count];
            double parts = PartsAcrossInset * double.Hypot(end.X - start.X, end.Y - start.Y) / Math.Max(reach.Width, reach.Height);
            for (int part = 0; part < parts; part++)
            {
                divided.Add(Clipping.Between(start, end, part / Math.Ceiling(parts)));
            }
        }

        return divided;
    }
}
