namespace Worbel.Formats.Coordinates.Projections;

/// <summary>A projection whose parallels are arcs about one apex. Radii have the sign of the cone's constant.</summary>
internal abstract class Conic : Projection
{
    /// <summary>The angle on the map between two meridians, over that on the globe.</summary>
    protected double Cone { get; init; }

    protected double OriginRadius { get; init; }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        double radius = RadiusAt(latitude);
        var (sin, cos) = Math.SinCos(Cone * longitude);
        return (radius * sin, OriginRadius - (radius * cos));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        double sign = Math.CopySign(1, Cone);
        return (Math.Atan2(sign * x, sign * (OriginRadius - y)) / Cone, LatitudeAt(sign * double.Hypot(x, OriginRadius - y)));
    }

    protected abstract double RadiusAt(double latitude);

    protected abstract double LatitudeAt(double radius);
}
