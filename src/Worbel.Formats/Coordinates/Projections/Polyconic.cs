namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The American polyconic projection, as in the maps of all Brazil: each parallel is the arc of its own tangent cone.</summary>
internal sealed class Polyconic(Ellipsoid ellipsoid, double origin) : Projection
{
    private readonly double _originArc = ellipsoid.Arc(origin);

    public override Box Domain => new(-60, -89, 60, 89);

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        if (Math.Abs(latitude) < 1e-12)
        {
            return (ellipsoid.Radius * longitude, -_originArc);
        }

        double radius = ellipsoid.Normal(latitude) / Math.Tan(latitude), angle = longitude * Math.Sin(latitude);
        return (radius * Math.Sin(angle), ellipsoid.Arc(latitude) - _originArc + (2 * radius * Math.Pow(Math.Sin(angle / 2), 2)));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y) => Solve(x, y, 0, origin + (y / ellipsoid.Radius));
}
