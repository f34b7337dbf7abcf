namespace Worbel.Formats.Coordinates.Projections;

/// <summary>
/// A map projection between radians, with longitude counted from the central meridian, and metres from the origin. The formulas are
/// those of Snyder, "Map Projections: A Working Manual", and of IOGP Guidance Note 7-2; the tests hold each against GDAL.
/// </summary>
internal abstract class Projection
{
    /// <summary>The longitudes from the central meridian and the latitudes, in degrees, within which outlines are drawn.</summary>
    public virtual Box Domain => new(-180, -90, 180, 90);

    public abstract (double X, double Y) Forward(double longitude, double latitude);

    /// <summary>The same for a block of longitudes and latitudes, in place. The last bits may differ.</summary>
    public virtual void ForwardMany(Span<double> x, Span<double> y)
    {
        for (int i = 0; i < x.Length; i++)
        {
            (x[i], y[i]) = Forward(x[i], y[i]);
        }
    }

    public abstract (double Longitude, double Latitude) Inverse(double x, double y);

    protected static double Asin(double sine) => Math.Asin(Math.Clamp(sine, -1, 1));

    /// <summary>The inverse by Newton's method from a first guess, where there is no formula; not finite for a spot off the map.</summary>
    protected (double Longitude, double Latitude) Solve(double x, double y, double longitude, double latitude)
    {
        const double Step = 1e-7, NearPole = (Math.PI / 2) - (2 * Step);
        for (int round = 0; round < 40; round++)
        {
            latitude = Math.Clamp(latitude, -NearPole, NearPole);
            var (here, east, north) = (
                Forward(longitude, latitude), Forward(longitude + Step, latitude), Forward(longitude, latitude + Step));
            if (double.Hypot(x - here.X, y - here.Y) < 1e-5)
            {
                return (longitude, latitude);
            }

            double a = east.X - here.X, b = north.X - here.X, c = east.Y - here.Y, d = north.Y - here.Y, scale = Step / ((a * d) - (b * c));
            longitude += scale * ((d * (x - here.X)) - (b * (y - here.Y)));
            latitude += scale * ((a * (y - here.Y)) - (c * (x - here.X)));
        }

        return (double.NaN, double.NaN);
    }
}
