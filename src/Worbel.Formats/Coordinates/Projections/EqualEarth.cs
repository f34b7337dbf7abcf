namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The Equal Earth projection of Šavrič, Patterson and Jenny, for the whole world.</summary>
internal sealed class EqualEarth(Ellipsoid ellipsoid) : Projection
{
    private const double A1 = 1.340264;
    private const double A2 = -0.081106;
    private const double A3 = 0.000893;
    private const double A4 = 0.003796;

    private static readonly double Sin60 = Math.Sqrt(3) / 2;

    private readonly double _poleZone = ellipsoid.Zone(1);
    private readonly double _radius = ellipsoid.Radius * Math.Sqrt(ellipsoid.Zone(1) / 2);

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        double sine = Sin60 * ellipsoid.Zone(Math.Sin(latitude)) / _poleZone, angle = Math.Asin(sine);
        return (_radius * longitude * Math.Sqrt(1 - (sine * sine)) / (Sin60 * Slope(angle)), _radius * Height(angle));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double height = Math.Clamp(y / _radius, -Height(Math.PI / 3), Height(Math.PI / 3)), angle = height / A1;
        for (int round = 0; round < 6; round++)
        {
            angle -= (Height(angle) - height) / Slope(angle);
        }

        return (x * Sin60 * Slope(angle) / (_radius * Math.Cos(angle)), ellipsoid.FromZone(_poleZone * Math.Sin(angle) / Sin60));
    }

    private static double Height(double angle)
    {
        double square = angle * angle;
        return angle * (A1 + (A2 * square) + (square * square * square * (A3 + (A4 * square))));
    }

    private static double Slope(double angle)
    {
        double square = angle * angle;
        return A1 + (3 * A2 * square) + (square * square * square * ((7 * A3) + (9 * A4 * square)));
    }
}
