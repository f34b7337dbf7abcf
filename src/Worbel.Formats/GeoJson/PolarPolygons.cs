using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using Worbel.Formats.Outlines;
using Position = Worbel.Formats.Reading.Position;

namespace Worbel.Formats.GeoJson;

/// <summary>
/// In longitude and latitude, a ring round a pole does not close: it ends a full turn from its start. GeoJSON wants it cut at the
/// antimeridian and closed along the pole.
/// </summary>
internal static class PolarPolygons
{
    public static bool Circles(Position[] ring) => Math.Abs(ring[^1].X - ring[0].X) > 180;

    /// <summary>The polygons that a shell and its holes make between -180° and 180°.</summary>
    public static Position[][][] Of(Position[][] rings) => RingsOf(rings.Select(Enclosed).Aggregate((rest, hole) => rest.Difference(hole)));

    /// <summary>
    /// The polygons as a valid whole. On a map of the world a territory may reach past the pole, and in degrees that part folds flat.
    /// </summary>
    public static Position[][][] Valid(Position[][][] polygons)
    {
        var factory = ShapeGeometries.Factory;
        var whole = factory.CreateMultiPolygon([.. polygons
            .Select(rings => rings.Select(ring => ShapeGeometries.Ring(Array.ConvertAll(ring, ShapeGeometries.ToCoordinate))).ToArray())
            .Where(rings => rings[0] is not null)
            .Select(rings => factory.CreatePolygon(rings[0], [.. rings.Skip(1).OfType<LinearRing>()]))]);
        return whole.IsValid ? polygons : RingsOf(GeometryFixer.Fix(whole));
    }

    private static Position[][][] RingsOf(Geometry area) => [.. PolygonExtracter.GetPolygons(area).Cast<Polygon>()
        .Where(polygon => !polygon.IsEmpty).OrderByDescending(polygon => polygon.Area)
        .Select(polygon => polygon.Holes.Select(hole => Wound(hole, false)).Prepend(Wound(polygon.Shell, true)).ToArray())];

    private static Geometry Enclosed(Position[] ring)
    {
        if (Circles(ring))
        {
            // From the vertex nearest to the pole, the way there crosses no edge.
            int nearest = Array.IndexOf(ring, ring[..^1].MaxBy(vertex => Math.Abs(vertex.Y)));
            double turn = Math.CopySign(360, ring[^1].X - ring[0].X), pole = Math.CopySign(90, ring[nearest].Y);
            ring = [.. ring[nearest..^1], .. ring[..(nearest + 1)].Select(vertex => vertex with { X = vertex.X + turn })];
            ring = [.. ring, ring[^1] with { Y = pole }, ring[0] with { Y = pole }];
        }

        // Rounded, so that the two sides of the way to the pole meet exactly when one is moved by a full turn.
        var factory = ShapeGeometries.Factory;
        var world = factory.ToGeometry(new Envelope(-180, 180, -90, 90));
        var turns = Enumerable.Range(-2, 5).Select(turn => GeometryFixer.Fix(factory.CreatePolygon(ShapeGeometries.Ring(
            Array.ConvertAll(ring, vertex => new Coordinate(Math.Round(vertex.X + (360 * turn), 9), vertex.Y))))).Intersection(world));
        return OverlayNGRobust.Union([.. turns.SelectMany(PolygonExtracter.GetPolygons)]) ?? factory.CreatePolygon();
    }

    private static Position[] Wound(LinearRing ring, bool isAnticlockwise) =>
        Array.ConvertAll((ring.IsCCW == isAnticlockwise ? ring : ring.Reverse()).Coordinates, vertex => new Position(vertex.X, vertex.Y));
}
