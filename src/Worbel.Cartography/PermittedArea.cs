using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.OverlayNG;

namespace Worbel.Cartography;

/// <summary>The area inside some polygons and off some features.</summary>
internal sealed class PermittedArea : IPermittedArea
{
    private readonly IPreparedGeometry? _within;
    private readonly STRtree<IPreparedGeometry> _avoided = new();

    public PermittedArea(IReadOnlyList<Geometry>? within, IReadOnlyList<Geometry> avoid)
    {
        if (within is not null)
        {
            // One union, so that a label may cross the border between two of the polygons.
            List<Geometry> polygons =
                [.. within.SelectMany(PolygonExtracter.GetPolygons).Select(Repaired).Where(polygon => !polygon.IsEmpty)];
            _within = polygons.Count > 0
                ? PreparedGeometryFactory.Prepare(OverlayNGRobust.Union(polygons))
                : throw new InputException("within-empty",
                    $"[within] has no polygon near the points. Give it a polygon layer that covers them, in a known coordinate system.");
        }

        foreach (var part in avoid.SelectMany(Parts).Select(Repaired).SelectMany(Parts).Where(part => !part.IsEmpty))
        {
            _avoided.Insert(part.EnvelopeInternal, PreparedGeometryFactory.Prepare(part));
        }
    }

    public bool Permits(Box box) => Permits(Shape(box));

    public bool Permits(TurnedBox rectangle) =>
        Permits(new Polygon(TerritoryCutter.RingOf([.. rectangle.Corners(), rectangle.Corners()[0]])));

    /// <summary>The part of a territory that lies inside the polygons. The features to avoid keep off only words.</summary>
    public Territory Cut(Territory territory, CancellationToken cancellation) =>
        _within is null ? territory : TerritoryCutter.Cut(territory, _within, cancellation);

    public bool Excludes(Box box)
    {
        var shape = Shape(box);
        return _within?.Intersects(shape) == false
            || _avoided.Query(shape.EnvelopeInternal).Any(feature => feature.Geometry is Polygon && feature.ContainsProperly(shape));
    }

    private bool Permits(Geometry shape) =>
        _within?.Covers(shape) != false && !_avoided.Query(shape.EnvelopeInternal).Any(feature => feature.Intersects(shape));

    private static Geometry Shape(Box box) => GeometryFactory.Default.ToGeometry(new Envelope(box.Left, box.Right, box.Bottom, box.Top));

    private static Geometry Repaired(Geometry geometry) => geometry.IsValid ? geometry : GeometryFixer.Fix(geometry);

    private static IEnumerable<Geometry> Parts(Geometry geometry) =>
        geometry is GeometryCollection collection ? collection.Geometries.SelectMany(Parts) : [geometry];
}
