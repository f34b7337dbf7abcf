namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Winkel's third projection of the sphere: the mean of Aitoff's and the equirectangular.</summary>
internal sealed class WinkelTripel(double radius, double parallel) : Projection
{
    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        double east = Math.Cos(latitude) * Math.Sin(longitude / 2), north = Math.Sin(latitude), sine = double.Hypot(east, north);
        double stretch = sine == 0 ? 1 : Math.Atan2(sine, Math.Cos(latitude) * Math.Cos(longitude / 2)) / sine;
        return (radius * ((longitude * Math.Cos(parallel)) + (2 * east * stretch)) / 2, radius * (latitude + (north * stretch)) / 2);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y) => Solve(x, y, x / radius, 0.9 * y / radius);
}
