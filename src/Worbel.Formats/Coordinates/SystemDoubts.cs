namespace Worbel.Formats.Coordinates;

/// <summary>What the user should know of a system before trusting positions or a scale in it.</summary>
internal static class SystemDoubts
{
    /// <summary>A scale that is off by less than this is taken as true. Grids and equal-area systems stay within it.</summary>
    public const double TrueEnough = 0.03;

    public static IEnumerable<Message> OfScale(CoordinateSystem system, double groundScale) => groundScale == 1 ? [] :
    [
        new("scale-not-true",
            $"{system} makes distances here {1 / groundScale:0.0#} times as long as on the ground, so the map's scale is not "
            + $"true, though a scale bar is at its middle. For a true one, choose another [map-crs]."),
    ];

    /// <summary>Why a place in the system might not be where another program puts it.</summary>
    public static IEnumerable<Message> OfPlace(CoordinateSystem? system, Position degrees)
    {
        if (system?.Definition.Datum.DoubtAt(degrees) is > 0 and double metres)
        {
            yield return new("datum-in-doubt", $"EPSG has several shifts from {system} to WGS 84 here, up to {metres:N0} m apart. The "
                + $"most accurate is used. To use another, give the system as WKT with TOWGS84.");
        }

        if (system?.Definition.Datum.BorrowedAt(degrees) is not null)
        {
            yield return new("datum-shift-borrowed", $"EPSG has no shift from {system} to WGS 84 here, so that of an area nearby is used, "
                + $"which may be tens of metres off. To use another, give the system as WKT with TOWGS84.");
        }

        if (system?.EpsgCode is 4087 or 32663)
        {
            yield return new("sphere-assumed", $"{system} is taken on a sphere, as by PROJ before 9.8. Later releases take the ellipsoid, "
                + $"which moves places north or south by up to 30 km.");
        }
    }
}
