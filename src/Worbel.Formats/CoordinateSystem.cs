namespace Worbel.Formats;

/// <summary>
/// A coordinate reference system. Positions are always x (east or longitude) then y, as in GIS files. Any system can be carried from
/// input to output; transforming it needs one of the projections that docs/coordinates.md lists. Immutable.
/// </summary>
public sealed class CoordinateSystem
{
    private const string Forms = "Give an EPSG code such as EPSG:3857, WKT, or the path of a .prj file.";

    private const string Wgs84Wkt = "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]],"
        + "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]";

    internal CoordinateSystem(string wkt)
    {
        Wkt = wkt;
        Definition = SystemDefinition.FromWkt(WktNode.Parse(wkt));
    }

    /// <summary>The name that the definition gives.</summary>
    public string Name => Definition.Name;

    /// <summary>Whether positions are longitude and latitude.</summary>
    public bool IsGeographic => Definition.IsGeographic;

    /// <summary>The length of one unit; for longitude and latitude, its length along the equator.</summary>
    public double MetresPerUnit => IsGeographic ? Definition.Unit * Definition.Datum.Ellipsoid.Radius : Definition.Unit;

    /// <summary>The definition in well-known text.</summary>
    public string Wkt { get; }

    /// <summary>The EPSG code, where the definition states one.</summary>
    public int? EpsgCode => Definition.EpsgCode;

    internal static CoordinateSystem Wgs84 { get; } = new(Wgs84Wkt);

    internal SystemDefinition Definition { get; }

    /// <summary>Reads an EPSG code (<c>EPSG:3857</c>, <c>3857</c> or an OGC URN), WKT in any version, or the path of a .prj file.</summary>
    /// <exception cref="InputException">The text is none of these, or the code is not known.</exception>
    public static CoordinateSystem Parse(string text)
    {
        text = text.Trim();
        if (!text.Contains('[') || File.Exists(text))
        {
            if (FromCode(text) is { } known)
            {
                return known;
            }

            string path = File.Exists(text) ? text
                : throw new InputException("unknown-crs", $"{Wording.Quote(text)} is not a coordinate system or a file. {Forms}");
            text = InputFile.Guard(path, () =>
            {
                using var file = InputFile.OpenShared(path);
                return TextEncodings.ReadSmall(file);
            });
        }

        try
        {
            return new CoordinateSystem(text);
        }
        catch (FormatException error)
        {
            throw new InputException("bad-crs",
                $"The coordinate system {Wording.Quote(text)} cannot be used: {error.Message}. {Forms}", error);
        }
    }

    /// <summary>The name, with the EPSG code if there is one.</summary>
    public override string ToString()
    {
        // A damaged file may have a name of any length, and this goes into messages.
        const int Longest = 200;
        string name = Name.Length > Longest ? Name[..Longest] + "..." : Name;
        return EpsgCode is { } code ? $"{name} (EPSG:{code})" : name;
    }

    /// <summary>Reads the code or WKT that a data file states. Unlike an option, it cannot name another file.</summary>
    internal static CoordinateSystem? FromFile(string text, string path)
    {
        try
        {
            // ArcGIS writes this class identifier for "unknown".
            return text.StartsWith("{B286C06B", StringComparison.OrdinalIgnoreCase) ? null : FromCode(text) ?? new CoordinateSystem(text);
        }
        catch (Exception error) when (error is FormatException or InputException)
        {
            throw new InputException("bad-crs-in-file", $"The coordinate system of {path}, {Wording.Quote(text)}, cannot be used: "
                + $"{error.Message.TrimEnd('.')}. Name it with [crs].", error);
        }
    }

    private static CoordinateSystem? FromCode(string text)
    {
        string last = text[(text.AsSpan().LastIndexOfAny(":/ ") + 1)..].ToUpperInvariant();
        if (last is "CRS84" or "WGS84" || text.Equals("WGS 84", StringComparison.OrdinalIgnoreCase))
        {
            return Wgs84;
        }

        bool hasAuthority = text.Contains("EPSG", StringComparison.OrdinalIgnoreCase)
            || text.StartsWith("ESRI", StringComparison.OrdinalIgnoreCase);
        if (!int.TryParse(last, NumberStyles.None, null, out int code) || !(hasAuthority || last.Length == text.Length))
        {
            return null;
        }

        return code is 4326 or 4979 ? Wgs84 : new CoordinateSystem(
            EpsgTable.Find(code)?.Wkt
                ?? throw new InputException("unknown-epsg-code",
                    $"The code {code} is not in Worbel's EPSG table. Give the system as WKT or a .prj file."));
    }
}
