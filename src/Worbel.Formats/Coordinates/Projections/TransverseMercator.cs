namespace Worbel.Formats.Coordinates.Projections;

/// <summary>The transverse Mercator projection by Krüger's series, to the fourth power of the third flattening.</summary>
internal sealed class TransverseMercator : Projection
{
    // The series diverges towards the equator's points a quarter turn from the central meridian.
    private const double WidestEta = 1.5;

    private readonly Ellipsoid _ellipsoid;
    private readonly double _radius;
    private readonly double _originY;
    private readonly double[] _toMap;
    private readonly double[] _toSphere;

    public TransverseMercator(ProjectionParameters parameters)
    {
        _ellipsoid = parameters.Ellipsoid;
        double n = _ellipsoid.Flattening / (2 - _ellipsoid.Flattening), n2 = n * n, n3 = n2 * n, n4 = n2 * n2;
        _radius = parameters.Scale * _ellipsoid.Radius / (1 + n) * (1 + (n2 / 4) + (n4 / 64));
        _toMap =
        [
            (n / 2) - (2 * n2 / 3) + (5 * n3 / 16) + (41 * n4 / 180), (13 * n2 / 48) - (3 * n3 / 5) + (557 * n4 / 1440),
            (61 * n3 / 240) - (103 * n4 / 140), 49561 * n4 / 161280,
        ];
        _toSphere =
        [
            (-n / 2) + (2 * n2 / 3) - (37 * n3 / 96) + (n4 / 360), (-n2 / 48) - (n3 / 15) + (437 * n4 / 1440),
            (-17 * n3 / 480) + (37 * n4 / 840), -4397 * n4 / 161280,
        ];
        _originY = Forward(0, parameters.Latitude).Y;
    }

    public override Box Domain => new(-60, -90, 60, 90);

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        double tangent = Math.Sinh(_ellipsoid.Isometric(latitude));
        var (sin, cos) = Math.SinCos(longitude);
        var (xi, eta) = AddSeries(Math.Atan2(tangent, cos), Math.Asinh(sin / double.Hypot(tangent, cos)), _toMap);
        return (_radius * eta, (_radius * xi) - _originY);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var (xi, eta) = AddSeries((y + _originY) / _radius, x / _radius, _toSphere);
        var (sin, cos) = Math.SinCos(xi);
        return (Math.Atan2(Math.Sinh(eta), cos), _ellipsoid.FromIsometric(Math.Asinh(sin / double.Hypot(Math.Sinh(eta), cos))));
    }

    private static (double Xi, double Eta) AddSeries(double xi, double eta, double[] coefficients)
    {
        var (sumXi, sumEta) = (xi, Math.Abs(eta) <= WidestEta ? eta : double.NaN);
        for (int term = 1; term <= coefficients.Length; term++)
        {
            var (sin, cos) = Math.SinCos(2 * term * xi);
            double growth = Math.Exp(2 * term * eta), half = coefficients[term - 1] / 2;
            sumXi += half * sin * (growth + (1 / growth));
            sumEta += half * cos * (growth - (1 / growth));
        }

        return (sumXi, sumEta);
    }
}
