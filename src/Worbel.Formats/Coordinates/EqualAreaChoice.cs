namespace Worbel.Formats.Coordinates;

/// <summary>
/// Picks an equal-area system for longitudes and latitudes: Lambert's azimuthal projection about the middle of the data, or Equal
/// Earth for data that goes round much of the world. The centre is rounded, so that small changes to the data keep the system.
/// </summary>
internal static class EqualAreaChoice
{
    // At this many degrees from its centre, the azimuthal projection makes shapes 1.6 times as wide as they are deep.
    private const double WidestReach = 75;

    /// <param name="geographic">The system whose datum is kept.</param>
    /// <param name="core">The longitudes and latitudes that hold the bulk of the points.</param>
    public static CoordinateSystem For(CoordinateSystem geographic, Box core)
    {
        if (core.Width > 200 && (core.Bottom > 35 || core.Top < -35))
        {
            return Azimuthal(geographic, 0, Math.CopySign(90, core.Top));
        }

        if (IsWorldWide(core))
        {
            double meridian = core.Width > 240 ? 0 : Round(core.CentreX, 10);
            string parameter = Invariant($"PARAMETER[\"Central_Meridian\",{meridian}]");
            return Make(geographic, Invariant($"Equal Earth at {meridian}"), "Equal_Earth", parameter);
        }

        // The longitude sets where north points, so it is rounded more finely for a small map.
        double step = core.Width < 3 ? 0.25 : core.Width < 20 ? 1 : 5;
        return Azimuthal(geographic, Round(core.CentreX, step), Round(core.CentreY, 5));
    }

    public static bool IsWorldWide(Box degrees) => degrees.Width > 200 || Reach(degrees) > WidestReach;

    private static double Round(double degrees, double step) => Math.IEEERemainder(Math.Round(degrees / step) * step, 360) + 0.0;

    // The angle from the centre to the farthest corner.
    private static double Reach(Box core)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(core.CentreY));
        double Cosine(double latitude) => (sin * Math.Sin(double.DegreesToRadians(latitude)))
            + (cos * Math.Cos(double.DegreesToRadians(latitude)) * Math.Cos(double.DegreesToRadians(core.Width / 2)));
        return double.RadiansToDegrees(Math.Acos(Math.Clamp(Math.Min(Cosine(core.Bottom), Cosine(core.Top)), -1, 1)));
    }

    private static CoordinateSystem Azimuthal(CoordinateSystem geographic, double longitude, double latitude) => Make(
        geographic,
        Invariant($"Lambert azimuthal equal-area at {longitude}, {latitude}"),
        "Lambert_Azimuthal_Equal_Area",
        Invariant($"PARAMETER[\"Central_Meridian\",{longitude}],PARAMETER[\"Latitude_Of_Origin\",{latitude}]"));

    // Esri's dialect of WKT, which ArcGIS, GDAL and QGIS all read, and the only one of version 1 that has Equal Earth.
    private static CoordinateSystem Make(CoordinateSystem geographic, string name, string method, string parameters) => new(
        $"PROJCS[\"{name}\",{geographic.Definition.Datum.ToEsriWkt()},PROJECTION[\"{method}\"],"
        + $"PARAMETER[\"False_Easting\",0],PARAMETER[\"False_Northing\",0],{parameters},UNIT[\"Meter\",1]]");
}
