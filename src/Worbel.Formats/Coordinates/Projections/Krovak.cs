namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Křovák's oblique conformal conic projection of Czechia and Slovakia, with axes east and north.</summary>
internal sealed class Krovak : Projection
{
    private readonly GaussSphere _sphere;
    private readonly double _apex;
    private readonly double _cone;
    private readonly double _equatorRadius;

    public Krovak(ProjectionParameters parameters)
    {
        _sphere = new GaussSphere(parameters.Ellipsoid, parameters.Latitude);
        double parallel = parameters.Parallel1 ?? double.DegreesToRadians(78.5);
        (_apex, _cone) = ((Math.PI / 2) - parameters.Azimuth, Math.Sin(parallel));
        _equatorRadius = parameters.Scale * _sphere.Radius / Math.Tan(parallel) * Math.Exp(_cone * Math.Atanh(_cone));
    }

    public override Box Domain => new(-45, 20, 45, 59);

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (outward, east, north) = _sphere.ToVector(longitude, latitude, _apex);
        double radius = _equatorRadius * Math.Exp(-_cone * Math.Atanh(outward));
        var (sin, cos) = Math.SinCos(_cone * Math.Atan2(east, -north));
        return (radius * sin, -radius * cos);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var (sin, cos) = Math.SinCos(Math.Atan2(x, -y) / _cone);
        return _sphere.FromVector(Math.Sinh(-Math.Log(double.Hypot(x, y) / _equatorRadius) / _cone), sin, -cos, _apex);
    }
}
