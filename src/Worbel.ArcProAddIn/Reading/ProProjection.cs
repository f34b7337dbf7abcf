using ArcGIS.Core.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>A projected system as Pro computes it, so that the pane can stop territories at the built-in coast.</summary>
internal sealed class ProProjection : IMapProjection
{
    private readonly SpatialReference _system;
    private readonly SpatialReference _degrees;

    private ProProjection(SpatialReference system)
    {
        _system = system;
        _degrees = system.Gcs;
    }

    public string Wkt => _system.Wkt;

    public double MetresPerUnit => _system.Unit.ConversionFactor;

    public Box Domain => new(_system.CentralMeridian - 180, -90, _system.CentralMeridian + 180, 90);

    /// <summary>The projection; null unless the system rests on degrees from Greenwich, as the built-in land does.</summary>
    public static ProProjection? Of(SpatialReference system) =>
        system.Wkt.Contains("PRIMEM[\"Greenwich\"", StringComparison.Ordinal)
        && Math.Abs(system.Gcs.Unit.ConversionFactor - (Math.PI / 180)) < 1e-9
            ? new ProProjection(system)
            : null;

    public Vertex ToDegrees(Vertex position) => Project(position, _system, _degrees);

    public Vertex FromDegrees(Vertex degrees) => Project(degrees with { X = Math.IEEERemainder(degrees.X, 360) }, _degrees, _system);

    // Only insets ask for another system, and the pane has none.
    public IMapProjection Suiting(Box degrees) => this;

    private static Vertex Project(Vertex spot, SpatialReference from, SpatialReference to)
    {
        var projected = double.IsFinite(spot.X + spot.Y)
            ? GeometryEngine.Instance.Project(MapPointBuilderEx.CreateMapPoint(spot.X, spot.Y, from), to)
            : null;
        return projected is MapPoint { IsEmpty: false } point ? new Vertex(point.X, point.Y) : new Vertex(double.NaN, double.NaN);
    }
}
