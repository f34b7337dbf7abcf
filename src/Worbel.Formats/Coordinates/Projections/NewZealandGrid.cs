using System.Numerics;

namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The New Zealand Map Grid: a complex polynomial of Mercator's plane, with the coefficients that its definition gives.</summary>
internal sealed class NewZealandGrid(double radius, double origin) : Projection
{
    private static readonly double[] ToIsometric =
        [0.6399175073, -0.1358797613, 0.063294409, -0.02526853, 0.0117879, -0.0055161, 0.0026906, -0.001333, 0.00067, -0.00034];

    private static readonly Complex[] ToMap =
    [
        new(0.7557853228, 0), new(0.249204646, 0.003371507), new(-0.001541739, 0.041058560), new(-0.10162907, 0.01727609),
        new(-0.26623489, -0.36249218), new(-0.6870983, -1.1651967),
    ];

    public override Box Domain => new(-15, -55, 15, -28);

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        // The series takes units of 100,000 arc seconds.
        double north = double.RadiansToDegrees(latitude - origin) * 3600e-5;
        var mercator = new Complex(Enumerable.Reverse(ToIsometric).Aggregate(0.0, (sum, term) => (sum + term) * north), longitude);
        var map = radius * Enumerable.Reverse(ToMap).Aggregate(Complex.Zero, (sum, term) => (sum + term) * mercator);
        return (map.Imaginary, map.Real);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y) => Solve(x, y, 0, origin);
}
