namespace Worbel.Formats.Coordinates;

/// <summary>A Helmert transformation to WGS 84 in the position-vector convention: metres, arc seconds and parts per million.</summary>
internal sealed record DatumShift(double X, double Y, double Z, double AboutX, double AboutY, double AboutZ, double Scale)
{
    public static DatumShift None { get; } = new(0, 0, 0, 0, 0, 0, 0);

    /// <summary>From three or seven numbers.</summary>
    public static DatumShift From(double[] values) => values switch
    {
        [var x, var y, var z] => new(x, y, z, 0, 0, 0, 0),
        [var x, var y, var z, var aboutX, var aboutY, var aboutZ, var scale] => new(x, y, z, aboutX, aboutY, aboutZ, scale),
        _ => throw new FormatException("its datum shift needs three or seven numbers"),
    };

    public string ToWkt() => Invariant($"TOWGS84[{X},{Y},{Z},{AboutX},{AboutY},{AboutZ},{Scale}]");

    public Position ToWgs84(Position degrees, Ellipsoid own) => this == None ? degrees : Move(degrees, own, Ellipsoid.Wgs84, 1);

    public Position FromWgs84(Position degrees, Ellipsoid own) => this == None ? degrees : Move(degrees, Ellipsoid.Wgs84, own, -1);

    private Position Move(Position degrees, Ellipsoid from, Ellipsoid to, int sign)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(degrees.Y));
        double longitude = double.DegreesToRadians(degrees.X), normal = from.Radius / Math.Sqrt(1 - (from.E2 * sin * sin));
        double x = normal * cos * Math.Cos(longitude), y = normal * cos * Math.Sin(longitude), z = normal * (1 - from.E2) * sin;

        (x, y, z) = sign > 0 ? (x, y, z) : (x - X, y - Y, z - Z);
        double second = sign * double.DegreesToRadians(1.0 / 3600), scale = Math.Pow(1 + (Scale * 1e-6), sign);
        (x, y, z) = (
            scale * (x + (second * ((AboutY * z) - (AboutZ * y)))),
            scale * (y + (second * ((AboutZ * x) - (AboutX * z)))),
            scale * (z + (second * ((AboutX * y) - (AboutY * x)))));
        (x, y, z) = sign > 0 ? (x + X, y + Y, z + Z) : (x, y, z);

        // Bowring's formula, exact to far below a millimetre near the surface.
        double across = double.Hypot(x, y), polar = to.Radius * (1 - to.Flattening);
        (sin, cos) = Math.SinCos(Math.Atan2(z * to.Radius, across * polar));
        double latitude = Math.Atan2(z + (to.E2 / (1 - to.E2) * polar * sin * sin * sin), across - (to.E2 * to.Radius * cos * cos * cos));
        double turned = Math.IEEERemainder(Math.Atan2(y, x) - longitude, Math.Tau);
        return new Position(degrees.X + double.RadiansToDegrees(turned), double.RadiansToDegrees(latitude));
    }
}
