namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Lambert's azimuthal equal-area projection, by way of the sphere with the ellipsoid's area.</summary>
internal sealed class AzimuthalEqualArea : Projection
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _poleZone;
    private readonly double _radius;
    private readonly double _sinCentre;
    private readonly double _cosCentre;
    private readonly double _stretch;

    public AzimuthalEqualArea(ProjectionParameters parameters)
    {
        _ellipsoid = parameters.Ellipsoid;
        _poleZone = _ellipsoid.Zone(1);
        _radius = _ellipsoid.Radius * Math.Sqrt(_poleZone / 2);
        (_sinCentre, _cosCentre) = Authalic(parameters.Latitude);
        _stretch = _cosCentre < 1e-7 ? 1 : _ellipsoid.Radius * _ellipsoid.Parallel(parameters.Latitude) / (_radius * _cosCentre);
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (sin, cos) = Authalic(latitude);
        var (sinLongitude, cosLongitude) = Math.SinCos(longitude);
        double reach = _radius * Math.Sqrt(2 / (1 + (_sinCentre * sin) + (_cosCentre * cos * cosLongitude)));
        return (reach * _stretch * cos * sinLongitude, reach / _stretch * ((_cosCentre * sin) - (_sinCentre * cos * cosLongitude)));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        (x, y) = (x / _stretch, y * _stretch);
        double distance = Math.Max(double.Hypot(x, y), 1e-30);
        var (sin, cos) = Math.SinCos(2 * Asin(distance / (2 * _radius)));
        return (
            Math.Atan2(x * sin, (distance * _cosCentre * cos) - (y * _sinCentre * sin)),
            _ellipsoid.FromZone(_poleZone * ((cos * _sinCentre) + (y * sin * _cosCentre / distance))));
    }

    private (double Sin, double Cos) Authalic(double latitude)
    {
        double sine = Math.Clamp(_ellipsoid.Zone(Math.Sin(latitude)) / _poleZone, -1, 1);
        return (sine, Math.Sqrt((1 - sine) * (1 + sine)));
    }
}
