namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Hotine's oblique Mercator projection, as in the grids of Switzerland, Hungary, Malaysia and the Alaskan panhandle.</summary>
internal sealed class ObliqueMercator : Projection
{
    private readonly GaussSphere _sphere;
    private readonly double _radius;
    private readonly double _originAngle;
    private readonly (double Sin, double Cos) _azimuth;
    private readonly (double Sin, double Cos) _grid;

    public ObliqueMercator(ProjectionParameters parameters)
    {
        _sphere = new GaussSphere(parameters.Ellipsoid, parameters.Latitude);
        _radius = _sphere.Radius * parameters.Scale;
        (_azimuth, _grid) = (Math.SinCos(parameters.Azimuth), Math.SinCos(parameters.GridAngle));

        // One variant measures from the centre, the other from where the central line crosses the sphere's equator.
        _originAngle = parameters.Method == ProjectionMethod.HotineFromCentre ? 0 : Math.Atan(Math.Tan(_sphere.Centre) / _azimuth.Cos);
    }

    public override Box Domain => new(
        -45, Math.Max(-90, double.RadiansToDegrees(_sphere.Centre) - 45), 45, Math.Min(90, double.RadiansToDegrees(_sphere.Centre) + 45));

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (outward, east, north) = _sphere.ToVector(longitude, latitude, _sphere.Centre);
        double along = _radius * (Math.Atan2((east * _azimuth.Sin) + (north * _azimuth.Cos), outward) + _originAngle);
        double across = _radius * Math.Atanh((east * _azimuth.Cos) - (north * _azimuth.Sin));
        return ((across * _grid.Cos) + (along * _grid.Sin), (along * _grid.Cos) - (across * _grid.Sin));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double across = Math.Sinh(((x * _grid.Cos) - (y * _grid.Sin)) / _radius);
        var (along, outward) = Math.SinCos((((x * _grid.Sin) + (y * _grid.Cos)) / _radius) - _originAngle);
        return _sphere.FromVector(
            outward, (along * _azimuth.Sin) + (across * _azimuth.Cos), (along * _azimuth.Cos) - (across * _azimuth.Sin), _sphere.Centre);
    }
}
