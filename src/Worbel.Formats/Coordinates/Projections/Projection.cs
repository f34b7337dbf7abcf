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

    public abstract (double Longitude, double Latitude) Inverse(double x, double y);

    protected static double Asin(double sine) => Math.Asin(Math.Clamp(sine, -1, 1));
}
