namespace Worbel.Formats.Coordinates.Projections;

/// <summary>
/// Robinson's projection of the sphere. It is defined by a table for every fifth parallel, and programs differ in how they interpolate.
/// This takes the cubic through the four nearest entries.
/// </summary>
internal sealed class Robinson(double radius) : Projection
{
    private const double Width = 0.8487, Height = 1.3523, Interval = Math.PI / 36;

    private static readonly double[] Lengths =
    [
        1, 0.9986, 0.9954, 0.99, 0.9822, 0.973, 0.96, 0.9427, 0.9216, 0.8962, 0.8679, 0.835, 0.7986, 0.7597, 0.7186, 0.6732, 0.6213,
        0.5722, 0.5322,
    ];

    private static readonly double[] Distances =
    [
        0, 0.062, 0.124, 0.186, 0.248, 0.31, 0.372, 0.434, 0.4958, 0.5571, 0.6176, 0.6769, 0.7346, 0.7903, 0.8435, 0.8936, 0.9394,
        0.9761, 1,
    ];

    public override (double X, double Y) Forward(double longitude, double latitude) =>
        (radius * Width * longitude * At(Lengths, latitude), Math.CopySign(radius * Height * At(Distances, latitude), latitude));

    public override (double Longitude, double Latitude) Inverse(double x, double y) => Solve(x, y, 0, y / radius);

    private static double At(double[] table, double latitude)
    {
        double place = Math.Abs(latitude) / Interval;
        int first = Math.Clamp((int)place - 1, 0, table.Length - 4);
        double t = place - first;
        return (t * (t - 1) * ((table[first + 3] * (t - 2) / 6) - (table[first + 2] * (t - 3) / 2)))
            + ((t - 2) * (t - 3) * ((table[first + 1] * t / 2) - (table[first] * (t - 1) / 6)));
    }
}
