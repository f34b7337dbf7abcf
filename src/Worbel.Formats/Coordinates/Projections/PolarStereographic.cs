namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The stereographic projection about a pole: the conformal cone flattened to a plane.</summary>
internal sealed class PolarStereographic : Conic
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _equatorRadius;

    public PolarStereographic(ProjectionParameters parameters)
    {
        _ellipsoid = parameters.Ellipsoid;
        double parallel = parameters.Parallel1 ?? parameters.Latitude, e = _ellipsoid.E;
        Cone = parallel < 0 ? -1 : 1;
        _equatorRadius = Cone * _ellipsoid.Radius * (Math.Abs(parallel) > (Math.PI / 2) - 1e-9
            ? 2 * parameters.Scale / Math.Sqrt(Math.Pow(1 + e, 1 + e) * Math.Pow(1 - e, 1 - e))
            : _ellipsoid.Parallel(parallel) * Math.Exp(_ellipsoid.Isometric(Math.Abs(parallel))));
    }

    public override Box Domain => Cone > 0 ? new(-180, -60, 180, 90) : new(-180, -90, 180, 60);

    protected override double RadiusAt(double latitude) => _equatorRadius * Math.Exp(-Cone * _ellipsoid.Isometric(latitude));

    protected override double LatitudeAt(double radius) => _ellipsoid.FromIsometric(-Cone * Math.Log(radius / _equatorRadius));
}
