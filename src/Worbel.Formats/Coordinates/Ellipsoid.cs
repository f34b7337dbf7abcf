using System.Numerics;
using System.Runtime.CompilerServices;

namespace Worbel.Formats.Coordinates;

/// <summary>The figure of the Earth, with the auxiliary latitudes that projections are built on. Angles are in radians.</summary>
internal sealed record Ellipsoid(double Radius, double InverseFlattening)
{
    // The Earth's eccentricity squared is just below this.
    private const double MostForSeries = 0.007;

    public static Ellipsoid Wgs84 { get; } = new(6378137, 298.257223563);

    public double Flattening { get; } = InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    /// <summary>The eccentricity squared.</summary>
    public double E2 { get; } = InverseFlattening == 0 ? 0 : (2 - (1 / InverseFlattening)) / InverseFlattening;

    public double E { get; } = InverseFlattening == 0 ? 0 : Math.Sqrt((2 - (1 / InverseFlattening)) / InverseFlattening);

    /// <summary>Whether it is no flatter than the Earth, so that short series are exact.</summary>
    public bool IsNearlyRound => E2 <= MostForSeries;

    /// <summary>The radius of a parallel, over that of the equator.</summary>
    public double Parallel(double latitude) => Math.Cos(latitude) / Math.Sqrt(1 - (E2 * Math.Pow(Math.Sin(latitude), 2)));

    /// <summary>The isometric latitude: the y of Mercator's projection.</summary>
    public double Isometric(double latitude) => Math.Asinh(Math.Tan(latitude)) - (E * Math.Atanh(E * Math.Sin(latitude)));

    public double FromIsometric(double isometric)
    {
        // Each round gains a factor of E2, which is below 0.01 for the Earth.
        double latitude = Math.Atan(Math.Sinh(isometric));
        for (int round = 0; round < 8; round++)
        {
            latitude = Math.Atan(Math.Sinh(isometric + (E * Math.Atanh(E * Math.Sin(latitude)))));
        }

        return latitude;
    }

    /// <summary>Snyder's q, which is proportional to the area between the equator and the latitude with this sine.</summary>
    public double Zone(double sine)
    {
        // For the Earth, the series of atanh(x) / x is exact after these terms, and far quicker than the function.
        double square = E2 * sine * sine;
        double ratio = square > MostForSeries ? Math.Atanh(E * sine) / (E * sine) : 1 + (square * ((1.0 / 3) + (square * ((1.0 / 5)
            + (square * ((1.0 / 7) + (square * ((1.0 / 9) + (square * ((1.0 / 11) + (square / 13)))))))))));
        return (1 - E2) * sine * ((1 / (1 - square)) + ratio);
    }

    /// <summary>The same for several sines, on an ellipsoid that <see cref="IsNearlyRound"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Zone(Vector<double> sine)
    {
        var square = E2 * sine * sine;
        var ratio = Vector.Create(1.0 / 13);
        for (int odd = 11; odd > 0; odd -= 2)
        {
            ratio = Vector.Create(1.0 / odd) + (square * ratio);
        }

        return (1 - E2) * sine * ((Vector<double>.One / (Vector<double>.One - square)) + ratio);
    }

    public double FromZone(double zone)
    {
        // Newton's method on the sine, which unlike the angle behaves well at the poles.
        double sine = Math.Clamp(zone / Zone(1), -1, 1);
        for (int round = 0; round < 4; round++)
        {
            sine = Math.Clamp(sine + ((zone - Zone(sine)) * Math.Pow(1 - (E2 * sine * sine), 2) / (2 * (1 - E2))), -1, 1);
        }

        return Math.Asin(sine);
    }

    /// <summary>The radius of curvature across the meridian.</summary>
    public double Normal(double latitude) => Radius / Math.Sqrt(1 - (E2 * Math.Pow(Math.Sin(latitude), 2)));

    /// <summary>The length of the meridian from the equator, by Helmert's series.</summary>
    public double Arc(double latitude)
    {
        double n = Flattening / (2 - Flattening), n2 = n * n;
        return Radius / (1 + n) * (((1 + (n2 / 4) + (n2 * n2 / 64)) * latitude) - (1.5 * n * (1 - (n2 / 8)) * Math.Sin(2 * latitude))
            + (15 * n2 / 16 * (1 - (n2 / 4)) * Math.Sin(4 * latitude)) - (35 * n * n2 / 48 * Math.Sin(6 * latitude))
            + (315 * n2 * n2 / 512 * Math.Sin(8 * latitude)));
    }

    /// <summary>The distance between two places that lie close together, given in degrees.</summary>
    public double Between(Position first, Position second)
    {
        double from = double.DegreesToRadians(first.Y), to = double.DegreesToRadians(second.Y);
        double across = double.DegreesToRadians(Math.IEEERemainder(second.X - first.X, 360));
        return double.Hypot(Radius * Parallel((from + to) / 2) * across, Arc(to) - Arc(from));
    }

    /// <summary>The sphere with the same area.</summary>
    public Ellipsoid ToSphere() => new(Radius * Math.Sqrt(Zone(1) / 2), 0);
}
