namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The Cassini-Soldner projection, true to scale along its central meridian and at right angles to it.</summary>
internal sealed class Cassini(Ellipsoid ellipsoid, double origin) : Projection
{
    private readonly double _originArc = ellipsoid.Arc(origin);

    // The series holds near the central meridian only.
    public override Box Domain => new(-20, -89, 20, 89);

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        double a = longitude * Math.Cos(latitude), a2 = a * a, tangent = Math.Tan(latitude), t = tangent * tangent;
        double c = ellipsoid.E2 * Math.Pow(Math.Cos(latitude), 2) / (1 - ellipsoid.E2), normal = ellipsoid.Normal(latitude);
        return (
            normal * a * (1 - (t * a2 / 6) - ((8 - t + (8 * c)) * t * a2 * a2 / 120)),
            ellipsoid.Arc(latitude) - _originArc + (normal * tangent * a2 * (0.5 + ((5 - t + (6 * c)) * a2 / 24))));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y) => Solve(x, y, 0, origin + (y / ellipsoid.Radius));
}
