namespace Worbel.Formats.Tables;

/// <summary>Knows the names under which tables hold their coordinates, and pairs the columns that have them.</summary>
internal static class CoordinateNames
{
    private const int MostPairs = 100;

    private static readonly string[] Longitudes =
    [
        "lon", "long", "lng", "longitude", "longitud", "longitudine", "länge", "laenge", "längengrad", "laengengrad", "lengtegraad",
        "lengdegrad", "længdegrad", "pituusaste", "długość", "dlugosc", "délka", "hosszúság", "boylam", "bujur", "долгота", "довгота",
        "μήκος", "経度", "经度", "經度", "경도", "الطول", "אורך", "kinhđộ", "londd", "longdd", "intptlon", "intptlong",
        "lone7", "lnge7", "longitudee7",
    ];

    private static readonly string[] Latitudes =
    [
        "lat", "latitude", "latitud", "latitudine", "breite", "breitengrad", "breedtegraad", "breddegrad", "leveysaste", "szerokość",
        "szerokosc", "šířka", "szélesség", "enlem", "lintang", "широта", "πλάτος", "緯度", "纬度", "위도", "العرض", "רוחב",
        "vĩđộ", "latdd", "intptlat", "late7", "latitudee7",
    ];

    private static readonly string[] Eastings =
        ["x", "easting", "eastings", "east", "xcoord", "coordx", "xcoordinate", "rechtswert", "ostwert", "ost", "este", "e", "x座標", "x坐标"];

    private static readonly string[] Northings =
    [
        "y", "northing", "northings", "north", "ycoord", "coordy", "ycoordinate", "hochwert", "nordwert", "nord", "norte", "n",
        "y座標", "y坐标",
    ];

    private static readonly string[] Geometries = ["wkt", "geometry", "geom", "thegeom", "wktgeom", "shape", "wkb", "wkbgeometry"];

    private static readonly string[] ImageColumns = ["col", "column", "imagecol"];
    private static readonly string[] ImageRows = ["row", "imagerow"];
    private static readonly string[] ImageWords = [.. ImageRows, "px", "pxl", "pix", "pixel", "pixels", "image", "img", "ypix", "ypixel"];

    /// <summary>Whether a column is called x, which in some countries is the northing, and not an easting.</summary>
    public static bool IsCalledX(string name) => Rest(name, [.. Eastings.Where(word => word.Contains('x'))]) is not null;

    public static bool IsAngle(string name) => Rest(name, Longitudes) is not null || Rest(name, Latitudes) is not null;

    public static bool IsGeometry(string name) => Array.IndexOf(Geometries, FieldNames.Key(name)) >= 0;

    public static bool IsCoordinate(string name) => IsAngle(name) || Rest(name, Eastings) is not null || Rest(name, Northings) is not null
        || IsGeometry(name) || EmbeddingColumns.IsAxis(name);

    /// <summary>Whether a column of y is called as the rows of an image are.</summary>
    public static bool IsOfImage(string name) => FieldWords.Has(name, ImageWords);

    /// <summary>Whether an option names its column with a minus in front, which makes the coordinate run the other way.</summary>
    public static bool IsReversed(string[] names, string? option) => option is ['-', _, ..] && !names.Contains(option);

    public static (List<PositionColumns> Plain, List<PositionColumns> Qualified) Degrees(string[] names) =>
        Pairs(names, Longitudes, Latitudes, areDegrees: true);

    public static (List<PositionColumns> Plain, List<PositionColumns> Qualified) Plane(string[] names) =>
        Pairs(names, Eastings, Northings, areDegrees: false);

    public static List<PositionColumns> Pixels(string[] names)
    {
        var (plain, qualified) = Pairs(names, ImageColumns, ImageRows, areDegrees: false);
        return [.. plain, .. qualified];
    }

    private static (List<PositionColumns> Plain, List<PositionColumns> Qualified) Pairs(
        string[] names, string[] xWords, string[] yWords, bool areDegrees)
    {
        Dictionary<string, List<int>> ys = [];
        for (int y = 0; y < names.Length; y++)
        {
            if (Rest(names[y], yWords) is { } rest)
            {
                ys.TryAdd(rest, []);
                ys[rest].Add(y);
            }
        }

        List<PositionColumns> plain = [], qualified = [];
        for (int x = 0; x < names.Length && ys.Count > 0 && plain.Count + qualified.Count < MostPairs; x++)
        {
            if (Rest(names[x], xWords) is { } rest && ys.TryGetValue(rest, out var partners))
            {
                foreach (int y in partners)
                {
                    if (y != x && plain.Count + qualified.Count < MostPairs)
                    {
                        (rest.Length == 0 ? plain : qualified).Add(new PositionColumns(x, y, areDegrees));
                    }
                }
            }
        }

        return (plain, qualified);
    }

    // What is left of the name without its coordinate word and its unit: "pickup" for "Pickup longitude (°E)". Null without such a word.
    private static string? Rest(string name, string[] coordinateWords)
    {
        int bracket = name.AsSpan().IndexOfAny('(', '[', '（');
        var bare = name.AsSpan(0, bracket > 0 ? bracket : name.Length);
        if (Array.IndexOf(coordinateWords, FieldNames.Key(bare)) >= 0)
        {
            return "";
        }

        var words = FieldWords.In(bare);
        int found = words.FindIndex(word => word is not ("e" or "n") && Array.IndexOf(coordinateWords, word) >= 0);
        if (found < 0)
        {
            return null;
        }

        words.RemoveAt(found);
        words.RemoveAll(word => word is "x" or "y" or "e" or "n" or "w" or "s");
        return string.Concat(words);
    }
}
