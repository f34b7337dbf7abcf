namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The sphere that fits the ellipsoid best at one latitude, and the conformal mapping onto it.</summary>
internal sealed class GaussSphere
{
    private readonly Ellipsoid _ellipsoid;
    private readonly double _offset;

    public GaussSphere(Ellipsoid ellipsoid, double latitude)
    {
        _ellipsoid = ellipsoid;
        var (sin, cos) = Math.SinCos(latitude);
        Radius = ellipsoid.Radius * Math.Sqrt(1 - ellipsoid.E2) / (1 - (ellipsoid.E2 * sin * sin));
        Stretch = Math.Sqrt(1 + (ellipsoid.E2 * Math.Pow(cos, 4) / (1 - ellipsoid.E2)));
        Centre = Math.Asin(sin / Stretch);
        _offset = Math.Asinh(Math.Tan(Centre)) - (Stretch * ellipsoid.Isometric(latitude));
    }

    public double Radius { get; }

    /// <summary>Longitude on the sphere over longitude on the ellipsoid.</summary>
    public double Stretch { get; }

    /// <summary>The sphere's latitude at the place of best fit.</summary>
    public double Centre { get; }

    /// <summary>
    /// The unit vector of a place, in axes turned about east so that the first points at the latitude <paramref name="tilt"/>.
    /// </summary>
    public (double Out, double East, double North) ToVector(double longitude, double latitude, double tilt)
    {
        double isometric = (Stretch * _ellipsoid.Isometric(latitude)) + _offset;
        double up = Math.Tanh(isometric), level = 1 / Math.Cosh(isometric);
        var (sinLongitude, cosLongitude) = Math.SinCos(Stretch * longitude);
        var (sin, cos) = Math.SinCos(tilt);
        return ((cos * level * cosLongitude) + (sin * up), level * sinLongitude, (cos * up) - (sin * level * cosLongitude));
    }

    /// <summary>The inverse of <see cref="ToVector"/>. The vector may have any length.</summary>
    public (double Longitude, double Latitude) FromVector(double outward, double east, double north, double tilt)
    {
        var (sin, cos) = Math.SinCos(tilt);
        double level = (cos * outward) - (sin * north), up = (sin * outward) + (cos * north);
        double isometric = (Math.Asinh(up / double.Hypot(level, east)) - _offset) / Stretch;
        return (Math.Atan2(east, level) / Stretch, _ellipsoid.FromIsometric(isometric));
    }
}
