using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using Position = Worbel.Formats.Reading.Position;

namespace Worbel.Formats.Outlines;

/// <summary>Makes NetTopologySuite geometries of a shape: at most one each for its points, its lines and its polygons.</summary>
internal static class ShapeGeometries
{
    public static GeometryFactory Factory { get; } = new NetTopologySuite.NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    public static IEnumerable<Geometry> Of(Shape shape)
    {
        List<Geometry> lines = [];
        List<(LinearRing Shell, List<LinearRing> Holes)> polygons = [];
        List<LinearRing> looseHoles = [];
        for (int part = 0; part < shape.Parts.Count; part++)
        {
            var kind = shape.Parts[part].Kind;
            Coordinate[] vertices = Array.ConvertAll(shape.VerticesOf(part).ToArray(), ToCoordinate);
            if (kind == PartKind.Line && vertices.Length > 1)
            {
                lines.Add(Factory.CreateLineString(vertices));
            }
            else if (kind != PartKind.Line && Ring(vertices) is { } ring)
            {
                if (kind == PartKind.Ring && ring.IsCCW)
                {
                    looseHoles.Add(ring);
                }
                else if (kind == PartKind.Hole && polygons.Count > 0)
                {
                    polygons[^1].Holes.Add(ring);
                }
                else
                {
                    polygons.Add((ring, []));
                }
            }
        }

        // A Shapefile's hole belongs to the smallest shell round it. One with none is a shell that was wound the wrong way.
        foreach (var hole in looseHoles)
        {
            var owner = polygons
                .Where(polygon => polygon.Shell.EnvelopeInternal.Covers(hole.EnvelopeInternal)
                    && hole.Coordinates.Take(3).All(vertex => PointLocation.IsInRing(vertex, polygon.Shell.CoordinateSequence)))
                .OrderBy(polygon => polygon.Shell.EnvelopeInternal.Area).FirstOrDefault();
            owner.Holes?.Add(hole);
            if (owner.Shell is null)
            {
                polygons.Add((hole, []));
            }
        }

        List<Geometry>[] kinds =
        [
            [.. shape.Points.Select(point => Factory.CreatePoint(ToCoordinate(point)))],
            lines,
            [.. polygons.Select(polygon => Factory.CreatePolygon(polygon.Shell, [.. polygon.Holes]))],
        ];
        return kinds.Where(parts => parts.Count > 0).Select(Factory.BuildGeometry);
    }

    public static Coordinate ToCoordinate(Position position) => new(position.X, position.Y);

    /// <summary>The ring, closed if need be; null where there are too few vertices.</summary>
    public static LinearRing? Ring(Coordinate[] vertices)
    {
        vertices = vertices.Length == 0 || vertices[0].Equals2D(vertices[^1]) ? vertices : [.. vertices, vertices[0].Copy()];
        return vertices.Length < 4 ? null : Factory.CreateLinearRing(vertices);
    }
}
