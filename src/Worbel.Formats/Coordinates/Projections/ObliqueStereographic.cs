namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The double stereographic projection of the Dutch and Romanian grids.</summary>
internal sealed class ObliqueStereographic(ProjectionParameters parameters) : Projection
{
    private readonly GaussSphere _sphere = new(parameters.Ellipsoid, parameters.Latitude);
    private readonly double _scale = parameters.Scale;

    public override Box Domain => new(-90, -90, 90, 90);

    private double Diameter => 2 * _sphere.Radius * _scale;

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (outward, east, north) = _sphere.ToVector(longitude, latitude, _sphere.Centre);
        return (Diameter * east / (1 + outward), Diameter * north / (1 + outward));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        (x, y) = (x / Diameter, y / Diameter);
        return _sphere.FromVector(1 - (x * x) - (y * y), 2 * x, 2 * y, _sphere.Centre);
    }
}
