namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Albers's equal-area conic projection.</summary>
internal sealed class Albers : Conic
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _constant;

    public Albers(ProjectionParameters parameters)
    {
        _ellipsoid = parameters.Ellipsoid;
        double first = parameters.Parallel1 ?? parameters.Latitude, second = parameters.Parallel2 ?? first;
        double firstSquare = Math.Pow(_ellipsoid.Parallel(first), 2), firstZone = _ellipsoid.Zone(Math.Sin(first));
        Cone = Math.Abs(first - second) < 1e-10 ? Math.Sin(first)
            : (firstSquare - Math.Pow(_ellipsoid.Parallel(second), 2)) / (_ellipsoid.Zone(Math.Sin(second)) - firstZone);
        _constant = firstSquare + (Cone * firstZone);
        OriginRadius = RadiusAt(parameters.Latitude);
    }

    protected override double RadiusAt(double latitude) =>
        _ellipsoid.Radius * Math.Sqrt(Math.Max(0, _constant - (Cone * _ellipsoid.Zone(Math.Sin(latitude))))) / Cone;

    protected override double LatitudeAt(double radius) =>
        _ellipsoid.FromZone((_constant - Math.Pow(radius * Cone / _ellipsoid.Radius, 2)) / Cone);
}
