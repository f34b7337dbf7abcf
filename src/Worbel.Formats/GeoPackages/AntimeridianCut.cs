using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using Worbel.Formats.Coordinates.Projections;
using Position = Worbel.Formats.Reading.Position;

namespace Worbel.Formats.GeoPackages;

/// <summary>
/// Cuts a territory at 180° and at the edge of a world map. A GIS that shows it in degrees, or over a web map, would otherwise draw a
/// streak across the whole world. A system with a code is one that the user has chosen to work in, so its territories stay whole.
/// </summary>
internal static class AntimeridianCut
{
    private const int Steps = 400;

    // A territory that reaches this latitude may hold the pole.
    private const double Polar = 60;

    // At the pole itself a longitude may be anything.
    private const double LastSound = 89.9;

    public static Position[][][] Of(Position[][][] polygons, CoordinateSystem? system)
    {
        if (system is not { EpsgCode: null, Definition: { Projection: not null } definition })
        {
            return polygons;
        }

        Position[] degrees = [.. polygons.SelectMany(rings => rings[0]).Select(definition.ToDegrees)];
        bool isWorld = definition.Parameters!.Method == ProjectionMethod.EqualEarth;
        double[] longitudes = Array.ConvertAll(degrees, at => Math.IEEERemainder(at.X, 360));
        bool crosses = longitudes.Zip(longitudes.Skip(1), (one, next) => Math.Abs(next - one)).Any(step => step > 180);
        if (!crosses && !isWorld)
        {
            return polygons;
        }

        Geometry shape = ShapeOf(polygons);
        double middle = definition.CentralMeridian;
        if (isWorld)
        {
            var world = Band(definition, middle - 180, middle + 180, -90, 90, inset: 1);
            if (!crosses && world.Contains(shape))
            {
                return polygons;
            }

            shape = OverlayNGRobust.Overlay(shape, world, SpatialFunction.Intersection);
        }

        if (crosses && (!isWorld || middle != 0))
        {
            double[] latitudes = [.. degrees.Where(at => at.IsFinite).Select(at => at.Y)];
            double south = latitudes.Min() < -Polar ? -90 : latitudes.Min() - 1;
            double north = latitudes.Max() > Polar ? 90 : latitudes.Max() + 1;
            double meridian = Transformation.Near(180, middle);
            var slit = Band(definition, meridian, meridian, south, north, inset: -1);
            shape = OverlayNGRobust.Overlay(shape, slit, SpatialFunction.Difference);
        }

        return PolygonsOf(shape);
    }

    /// <summary>Cuts only at the edge of those world maps beyond which a position has no sound longitude and latitude.</summary>
    public static Position[][][] WithinWorld(Position[][][] polygons, CoordinateSystem? system)
    {
        if (system?.Definition is not
            { Parameters.Method: ProjectionMethod.Mollweide or ProjectionMethod.Robinson or ProjectionMethod.WinkelTripel } definition)
        {
            return polygons;
        }

        var shape = ShapeOf(polygons);
        var world = Band(definition, definition.CentralMeridian - 180, definition.CentralMeridian + 180, -LastSound, LastSound, inset: 1);
        return world.Contains(shape) ? polygons : PolygonsOf(OverlayNGRobust.Overlay(shape, world, SpatialFunction.Intersection));
    }

    /// <summary>The area between two meridians, each moved inwards or outwards by more than its straight steps stray from it.</summary>
    private static Geometry Band(SystemDefinition definition, double west, double east, double south, double north, int inset)
    {
        double step = (north - south) / Steps;
        double gap = inset * Math.Max(1e-5, step * step / 10);
        var up = Enumerable.Range(0, Steps + 1).Select(i => new Position(east - gap, Math.Min(90, south + (i * step))));
        var down = up.Reverse().Select(at => at with { X = west + gap });
        Position[] ring = [.. up.Concat(down).Select(definition.FromDegrees).Where(at => at.IsFinite)];
        return GeometryFixer.Fix(new Polygon(RingOf([.. ring, ring[0]])));
    }

    private static MultiPolygon ShapeOf(Position[][][] polygons) =>
        new([.. polygons.Select(rings => new Polygon(RingOf(rings[0]), [.. rings.Skip(1).Select(RingOf)]))]);

    private static Position[][][] PolygonsOf(Geometry shape) =>
        [.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(part => !part.IsEmpty).Select(RingsOf)];

    private static LinearRing RingOf(Position[] ring) => new(Array.ConvertAll(ring, at => new Coordinate(at.X, at.Y)));

    private static Position[][] RingsOf(Polygon polygon) => [.. polygon.Holes.Prepend(polygon.Shell).Select((ring, i) =>
        Array.ConvertAll((ring.IsCCW == (i == 0) ? ring : ring.Reverse()).Coordinates, at => new Position(at.X, at.Y)))];
}
