namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The equidistant cylindrical projection. On a sphere, true along the equator, it is the plate carrée.</summary>
internal sealed class Equirectangular(Ellipsoid ellipsoid, double parallel, double origin) : Projection
{
    private readonly double _across = ellipsoid.Radius * ellipsoid.Parallel(parallel);

    public override (double X, double Y) Forward(double longitude, double latitude) =>
        (_across * longitude, ellipsoid.Arc(latitude) - ellipsoid.Arc(origin));

    public override (double Longitude, double Latitude) Inverse(double x, double y) =>
        ellipsoid.E == 0 ? (x / _across, origin + (y / ellipsoid.Radius)) : Solve(x, y, 0, origin);
}
