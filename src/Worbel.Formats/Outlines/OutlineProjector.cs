using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using Worbel.Formats.Coordinates.Projections;
using Position = Worbel.Formats.Reading.Position;

namespace Worbel.Formats.Outlines;

/// <summary>
/// Carries outlines onto a map. They go to longitude and latitude, are cut to a window round the map that ends at the projection's
/// own seam, and only then are projected, with edges divided until they follow their curves.
/// </summary>
internal sealed class OutlineProjector
{
    private const int DeepestDivision = 12;

    private readonly CancellationToken _cancellation;
    private readonly Transformation _transformation;
    private readonly SystemDefinition? _target;
    private readonly Geometry? _window;
    private readonly bool _isSourceGeographic;
    private readonly double _tolerance;
    private readonly double _degreeTolerance;

    public OutlineProjector(CoordinateSystem? system, ProjectedLayer map, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        _transformation = map.TransformationFrom(system);
        if (!_transformation.IsIdentity)
        {
            var area = map.Extent ?? map.Layer.Points.Bounds;
            double size = Math.Max(Math.Max(area.Width, area.Height), 100 / map.MetresPerUnit);
            (_target, _isSourceGeographic) = (map.MapSystem!.Definition, system!.IsGeographic);
            _tolerance = size / 20_000;
            _degreeTolerance = _tolerance * map.MetresPerUnit / CoordinateSystem.Wgs84.MetresPerUnit;
            _window = Window(_target, Box.Around(area.CentreX, area.CentreY, 4 * size, 4 * size));
        }
    }

    public IEnumerable<Geometry> Project(Geometry geometry)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_window is not null)
        {
            var degrees = Rebuild(geometry, ToDegrees);
            List<Geometry> pieces = [];
            foreach (double turn in (ReadOnlySpan<double>)[-720, -360, 0, 360, 720])
            {
                var reach = degrees.EnvelopeInternal.Copy();
                reach.Translate(turn, 0);
                if (reach.Intersects(_window.EnvelopeInternal))
                {
                    var piece = ShapeRepair.Of(AffineTransformation.TranslationInstance(turn, 0).Transform(degrees));
                    bool isInside = _window.IsRectangle && _window.EnvelopeInternal.Covers(reach);
                    pieces.AddRange(Parts(isInside ? piece : piece.Intersection(_window))
                        .Where(part => part.Dimension == geometry.Dimension));
                }
            }

            // The halves of a country that the file splits at the antimeridian meet again here.
            bool mayMeet = geometry.Dimension == Dimension.Surface && degrees.EnvelopeInternal.Width > 180 && pieces.Count > 1;
            geometry = Rebuild(
                mayMeet ? OverlayNGRobust.Union(pieces) : geometry.Factory.BuildGeometry(pieces),
                (path, _) => Divide(path, _target!.FromDegrees, _tolerance, longestStep: 5));
        }

        geometry = ShapeRepair.Of(geometry);
        return geometry.IsEmpty ? [] : geometry.OgcGeometryType == OgcGeometryType.GeometryCollection ? Parts(geometry) : [geometry];
    }

    private static Geometry Window(SystemDefinition target, Box neighbourhood)
    {
        // A fixed scale can make the page far larger than the data, hence the further degrees.
        const double Margin = 5;
        var (domain, meridian) = (target.Projection!.Domain, target.CentralMeridian);
        var seen = Bounds.Of(Bounds.Grid(neighbourhood).Select(target.ToDegrees)).Box;
        bool HoldsPole(int latitude) =>
            target.FromDegrees(new Position(meridian, latitude)) is var pole && neighbourhood.Contains(pole.X, pole.Y);
        var window = new Envelope(seen.Left - Margin, seen.Right + Margin, seen.Bottom - Margin, seen.Top + Margin);
        foreach (int latitude in new[] { -90, 90 }.Where(HoldsPole))
        {
            window.ExpandToInclude(new Envelope(meridian - 180, meridian + 180, latitude, latitude));
        }

        var factory = ShapeGeometries.Factory;
        var shape = factory.ToGeometry(
            window.Intersection(new Envelope(meridian + domain.Left, meridian + domain.Right, domain.Bottom, domain.Top)));
        if (target.Projection is AzimuthalEqualArea)
        {
            // The antipode is smeared round the whole rim of the map.
            double antipode = -double.RadiansToDegrees(target.Parameters!.Latitude), reach = Math.Abs(antipode) > 75 ? 180 : 15;
            foreach (double seam in (ReadOnlySpan<double>)[meridian - 180, meridian + 180])
            {
                shape = shape.Difference(factory.ToGeometry(new Envelope(seam - reach, seam + reach, antipode - 15, antipode + 15)));
            }
        }

        return shape;
    }

    private static IEnumerable<Geometry> Parts(Geometry geometry) =>
        geometry is GeometryCollection collection ? collection.Geometries.SelectMany(Parts) : geometry.IsEmpty ? [] : [geometry];

    // Passes each point, line and ring through a function, which is told whether it has a ring.
    private static Geometry Rebuild(Geometry geometry, Func<Coordinate[], bool, List<Position>> move)
    {
        var factory = geometry.Factory;
        Coordinate[] Move(Geometry path) =>
            [.. move(path.Coordinates, path is LinearRing).Where(position => position.IsFinite).Select(ShapeGeometries.ToCoordinate)];
        return factory.BuildGeometry(Parts(geometry).Select(Geometry? (part) => part switch
        {
            Polygon polygon => ShapeGeometries.Ring(Move(polygon.Shell)) is { } shell
                ? factory.CreatePolygon(shell, [.. polygon.Holes.Select(hole => ShapeGeometries.Ring(Move(hole))).OfType<LinearRing>()])
                : null,
            LineString => Move(part) is { Length: > 1 } line ? factory.CreateLineString(line) : null,
            _ => Move(part) is [var point] ? factory.CreatePoint(point) : null,
        }).OfType<Geometry>().ToList());
    }

    private List<Position> ToDegrees(Coordinate[] path, bool isRing)
    {
        double tolerance = _isSourceGeographic ? double.MaxValue : _degreeTolerance;
        var degrees = Divide(path, _transformation.ToTargetDegrees, tolerance, double.MaxValue);
        degrees.RemoveAll(position => !position.IsFinite);

        // A leap of nearly a full turn is a step across the antimeridian, unless it is the side of a box round the world.
        double turn = 0;
        for (int i = 1; i < degrees.Count && degrees.Count > 5; i++)
        {
            double leap = degrees[i].X + turn - degrees[i - 1].X;
            bool isAlongPole = Math.Min(Math.Abs(degrees[i].Y), Math.Abs(degrees[i - 1].Y)) > 89.9;
            turn -= Math.Abs(leap) > 330 && !isAlongPole ? Math.CopySign(360, leap) : 0;
            degrees[i] = degrees[i] with { X = degrees[i].X + turn };
        }

        if (isRing && turn != 0)
        {
            double pole = Math.CopySign(90, degrees.Sum(position => position.Y));
            degrees.AddRange([degrees[^1] with { Y = pole }, degrees[0] with { Y = pole }, degrees[0]]);
        }

        return degrees;
    }

    private List<Position> Divide(Coordinate[] path, Func<Position, Position> move, double tolerance, double longestStep)
    {
        List<Position> moved = [move(new Position(path[0].X, path[0].Y))];
        void Extend(Position from, Position to, Position end, int depth)
        {
            var middle = Position.Between(from, to, 0.5);
            var movedMiddle = move(middle);
            if (depth < DeepestDivision
                && (from.DistanceTo(to) > longestStep || movedMiddle.DistanceTo(Position.Between(moved[^1], end, 0.5)) > tolerance))
            {
                Extend(from, middle, movedMiddle, depth + 1);
                Extend(middle, to, end, depth + 1);
            }
            else
            {
                moved.Add(end);
            }
        }

        for (int i = 1; i < path.Length; i++)
        {
            _cancellation.ThrowIfCancellationRequested();
            var to = new Position(path[i].X, path[i].Y);
            Extend(new Position(path[i - 1].X, path[i - 1].Y), to, move(to), 0);
        }

        return moved;
    }
}
