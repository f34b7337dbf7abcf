using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace Worbel.Cartography;

/// <summary>The area inside some polygons and off some features.</summary>
internal sealed class PermittedArea : IPermittedArea
{
    private readonly IPreparedGeometry? _within;
    private readonly OutlineIndex? _edges;
    private readonly IPreparedGeometry? _redone;
    private readonly STRtree<IPreparedGeometry> _avoided = new();

    public PermittedArea(IReadOnlyList<Geometry>? within, IReadOnlyList<Geometry> avoid, IReadOnlyList<Geometry>? redo = null)
    {
        _within = within is null ? null : United(within) ?? throw new InputException("within-empty",
            $"[within] has no polygon near the points. Give it a polygon layer that covers them, in a known coordinate system.");
        Outline = _within is null ? null : new Territory(TerritoryCutter.PiecesOf(_within.Geometry));
        _edges = Outline is null ? null : new OutlineIndex(Outline);
        _redone = redo is null ? null : United(redo) ?? throw new InputException("redo-empty",
            $"[redo] has no polygon near the points. Give it polygons round the words to lay out again.");
        foreach (var part in avoid.SelectMany(SoundParts))
        {
            _avoided.Insert(part.EnvelopeInternal, PreparedGeometryFactory.Prepare(part));
        }
    }

    public Territory? Outline { get; }

    /// <summary>The single points, lines and polygons of a shape, repaired where they need it.</summary>
    public static IEnumerable<Geometry> SoundParts(Geometry shape) =>
        Parts(shape).Select(ShapeRepair.Of).SelectMany(Parts).Where(part => !part.IsEmpty);

    public bool Permits(Box box) => IsWithin(new TurnedBox(box)) && IsFree(Shape(box));

    public bool Permits(TurnedBox rectangle) => IsWithin(rectangle) && IsFree(Polygons.Of(rectangle));

    /// <summary>Whether a point lies inside the polygons.</summary>
    public bool IsWithin(double x, double y) => _within?.Intersects(new Point(x, y)) != false;

    /// <summary>The part of a territory that lies inside the polygons. The features to avoid keep off only words.</summary>
    public Territory Cut(Territory territory, CancellationToken cancellationToken) =>
        _within is null ? territory : TerritoryCutter.Cut(territory, _within, cancellationToken);

    /// <summary>Whether a rectangle lies in the part that is laid out again. A drawn outline may well clip a corner.</summary>
    public bool IsRedone(TurnedBox rectangle) => _redone is not null && Polygons.Of(rectangle) is var shape && _redone.Intersects(shape)
        && (_redone.Covers(shape)
            || OverlayNGRobust.Overlay(shape, _redone.Geometry, SpatialFunction.Intersection).Area >= 0.9 * shape.Area);

    public bool Excludes(Box box)
    {
        var shape = Shape(box);
        return _edges?.Meets(box) == false || _redone?.Intersects(shape) == false
            || _avoided.Query(shape.EnvelopeInternal).Any(feature => feature.Geometry is Polygon && feature.ContainsProperly(shape));
    }

    // The paper's rectangles may be mere lines or points.
    private bool IsWithin(TurnedBox rectangle) => rectangle.Box is { Width: > 0, Height: > 0 }
        ? _edges?.Covers(rectangle) != false
        : _within?.Covers(Shape(rectangle.Bounds)) != false;

    private bool IsFree(Geometry shape) =>
        _redone?.Covers(shape) != false && !_avoided.Query(shape.EnvelopeInternal).Any(feature => feature.Intersects(shape));

    private static Geometry Shape(Box box) => GeometryFactory.Default.ToGeometry(new Envelope(box.Left, box.Right, box.Bottom, box.Top));

    // One union, so that a label may cross the border between two of the polygons.
    private static IPreparedGeometry? United(IReadOnlyList<Geometry> shapes) =>
        shapes.SelectMany(PolygonExtracter.GetPolygons).Select(ShapeRepair.Of).Where(polygon => !polygon.IsEmpty).ToList()
            is [_, ..] polygons
            ? PreparedGeometryFactory.Prepare(PolygonUnion.Of(polygons))
            : null;

    private static IEnumerable<Geometry> Parts(Geometry geometry) =>
        geometry is GeometryCollection collection ? collection.Geometries.SelectMany(Parts) : [geometry];
}
