namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Lambert's cylindrical equal-area projection, true to scale along one parallel.</summary>
internal sealed class CylindricalEqualArea(Ellipsoid ellipsoid, double parallel) : Projection
{
    private readonly double _across = ellipsoid.Radius * ellipsoid.Parallel(parallel);
    private readonly double _up = ellipsoid.Radius / (2 * ellipsoid.Parallel(parallel));

    public override (double X, double Y) Forward(double longitude, double latitude) =>
        (_across * longitude, _up * ellipsoid.Zone(Math.Sin(latitude)));

    public override (double Longitude, double Latitude) Inverse(double x, double y) => (x / _across, ellipsoid.FromZone(y / _up));
}
