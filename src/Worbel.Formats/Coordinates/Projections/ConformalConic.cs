namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Lambert's conformal conic projection, with one or two standard parallels.</summary>
internal sealed class ConformalConic : Conic
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _equatorRadius;

    public ConformalConic(ProjectionParameters parameters)
    {
        _ellipsoid = parameters.Ellipsoid;
        double first = parameters.Parallel1 ?? parameters.Latitude, second = parameters.Parallel2 ?? first;
        Cone = Math.Abs(first - second) < 1e-10 ? Math.Sin(first)
            : Math.Log(_ellipsoid.Parallel(first) / _ellipsoid.Parallel(second))
                / (_ellipsoid.Isometric(second) - _ellipsoid.Isometric(first));
        _equatorRadius = _ellipsoid.Radius * parameters.Scale * _ellipsoid.Parallel(first)
            * Math.Exp(Cone * _ellipsoid.Isometric(first)) / Cone;
        OriginRadius = RadiusAt(parameters.Latitude);
    }

    public override Box Domain => Cone > 0 ? new(-180, -80, 180, 90) : new(-180, -90, 180, 80);

    protected override double RadiusAt(double latitude) => Math.Abs(latitude) > (Math.PI / 2) - 1e-12
        ? latitude * Cone > 0 ? 0 : double.NaN
        : _equatorRadius * Math.Exp(-Cone * _ellipsoid.Isometric(latitude));

    protected override double LatitudeAt(double radius) => _ellipsoid.FromIsometric(-Math.Log(radius / _equatorRadius) / Cone);
}
