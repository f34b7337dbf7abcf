using System.Xml.Linq;

namespace Worbel.Rendering;

/// <summary>The two files beside a PNG that place it in a GIS. They are true of the main map, not of its insets.</summary>
public static class WorldFile
{
    /// <summary>The text of the world file, whose name is the picture's with the extension .pgw.</summary>
    public static string Placing(Page page, double dpi)
    {
        var corner = page.SpotOf(page.View.Left, page.View.Top);
        double pixel = page.UnitsPerPoint * 72 / dpi;

        // The position is that of the middle of the first pixel.
        double x = page.View.Left - (corner.X * page.UnitsPerPoint) + (pixel / 2);
        double y = page.View.Top + (corner.Y * page.UnitsPerPoint) - (pixel / 2);
        return FormattableString.Invariant($"{pixel}\n0\n0\n{-pixel}\n{x}\n{y}\n");
    }

    /// <summary>The text that names the coordinate system to GDAL and ArcGIS. Its name is the picture's, followed by .aux.xml.</summary>
    public static string Naming(string? wkt) =>
        new XElement("PAMDataset", wkt is null ? null : new XElement("SRS", WithAxes(wkt))).ToString().ReplaceLineEndings("\n") + "\n";

    // GDAL goes by the text alone, and without axes it takes Krovak to count east and north. These three systems count south, then west.
    private static string WithAxes(string wkt)
    {
        int authority = wkt.LastIndexOf("AUTHORITY[", StringComparison.Ordinal);
        if (authority < 0 || !wkt.StartsWith("PROJCS[", StringComparison.Ordinal) || wkt.Contains("AXIS[", StringComparison.Ordinal))
        {
            return wkt;
        }

        bool isSouthFirst = wkt[authority..].Split('"') is [_, "EPSG", _, "2065" or "5513" or "8352", _];
        return isSouthFirst ? wkt.Insert(authority, """AXIS["Southing",SOUTH],AXIS["Westing",WEST],""") : wkt;
    }
}
