namespace Worbel.Formats.Coordinates.Projections;

/// <summary>Mollweide's equal-area projection of the sphere onto an ellipse.</summary>
internal sealed class Mollweide(double radius) : Projection
{
    private readonly double _height = Math.Sqrt(2) * radius;

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        // Newton's method for angle + sin(angle) = π sin(latitude). Near a pole it is slow unless it starts from the cubic's root.
        double wanted = Math.PI * Math.Sin(Math.Abs(latitude)), angle = Math.PI - Math.Cbrt(6 * (Math.PI - wanted));
        for (int round = 0; round < 6 && angle < Math.PI - 1e-3; round++)
        {
            angle -= (angle + Math.Sin(angle) - wanted) / (1 + Math.Cos(angle));
        }

        return (2 * _height * longitude * Math.Cos(angle / 2) / Math.PI, Math.CopySign(_height * Math.Sin(angle / 2), latitude));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double half = Asin(y / _height);
        return (Math.PI * x / (2 * _height * Math.Max(1e-9, Math.Cos(half))), Asin(((2 * half) + Math.Sin(2 * half)) / Math.PI));
    }
}
