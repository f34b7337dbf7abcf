namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Mercator's projection. On a sphere with the ellipsoid's radius it is Web Mercator.</summary>
internal sealed class Mercator(Ellipsoid ellipsoid, double scale) : Projection
{
    private readonly double _radius = ellipsoid.Radius * scale;

    public override Box Domain => new(-180, -89, 180, 89);

    public override (double X, double Y) Forward(double longitude, double latitude) =>
        (_radius * longitude, Math.Abs(latitude) < Math.PI / 2 ? _radius * ellipsoid.Isometric(latitude) : double.NaN);

    public override (double Longitude, double Latitude) Inverse(double x, double y) => (x / _radius, ellipsoid.FromIsometric(y / _radius));
}
