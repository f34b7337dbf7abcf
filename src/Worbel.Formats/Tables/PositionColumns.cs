namespace Worbel.Formats.Tables;

/// <summary>The columns of a table that hold the position: a pair of coordinates, or one column of WKT, for which Y is -1.</summary>
internal sealed record PositionColumns(int X, int Y, bool AreDegrees)
{
    private static readonly string[] Longitudes =
    [
        "lon", "long", "lng", "longitude", "longitud", "longitudine", "länge", "laenge", "längengrad", "laengengrad", "lengtegraad",
        "lengdegrad", "længdegrad", "pituusaste", "długość", "dlugosc", "délka", "hosszúság", "boylam", "bujur", "долгота", "довгота",
        "μήκος", "経度", "经度", "經度", "경도", "الطول", "אורך", "kinhđộ", "londd", "longdd", "intptlon", "intptlong",
    ];

    private static readonly string[] Latitudes =
    [
        "lat", "latitude", "latitud", "latitudine", "breite", "breitengrad", "breedtegraad", "breddegrad", "leveysaste", "szerokość",
        "szerokosc", "šířka", "szélesség", "enlem", "lintang", "широта", "πλάτος", "緯度", "纬度", "위도", "العرض", "רוחב",
        "vĩđộ", "latdd", "intptlat",
    ];

    private static readonly string[] Eastings =
        ["x", "easting", "eastings", "east", "xcoord", "coordx", "xcoordinate", "rechtswert", "ostwert", "ost", "este", "e", "x座標", "x坐标"];

    private static readonly string[] Northings =
    [
        "y", "northing", "northings", "north", "ycoord", "coordy", "ycoordinate", "hochwert", "nordwert", "nord", "norte", "n",
        "y座標", "y坐标",
    ];

    private static readonly string[] Geometries = ["wkt", "geometry", "geom", "thegeom", "wktgeom", "shape"];

    public static bool AreIn(string[] names, IReadOnlyList<string[]> next, ReadOptions options) =>
        options.X is null && options.Y is null
            ? Candidates(names, next, isProjected: false).Count > 0
            : FieldNames.Find(names, options.X ?? options.Y!) >= 0 && FieldNames.Find(names, options.Y ?? options.X!) >= 0;

    public static PositionColumns Choose(Table table, ReadOptions options, bool isProjected)
    {
        var (_, names, sample, _) = table.Top;
        if (options.X is not null || options.Y is not null)
        {
            return FromOptions(table, options);
        }

        var candidates = Candidates(names, sample, isProjected);
        if (candidates is [var only])
        {
            return only;
        }

        var open = table.Top.Names.Length < 2 ? null : new OpenChoiceException(
            new LayerDescription { Format = table.Format, Layers = table.Sheets, Layer = table.Sheet, Fields = names });
        var choices = candidates.Take(8).Select(MessageText (pair) =>
            $"[x] {Wording.Quote(names[pair.X])}{(pair.Y < 0 ? default(MessageText) : $" [y] {Wording.Quote(names[pair.Y])}")}");
        throw candidates.Count > 0
            ? new InputException("which-position-columns",
                $"{table.Path} has several sets of coordinates. Choose {MessageText.Either([.. choices])}.", open)
            : new InputException("no-position-columns", $"{table.Path} has no columns of coordinates under a usual name. Name them with "
                + $"[x] and [y]; the file needs a header row. Its columns are {Wording.List(names)}.{TextEncodings.HintFor(names)}", open);
    }

    private static PositionColumns FromOptions(Table table, ReadOptions options)
    {
        var (_, names, sample, _) = table.Top;
        int Column(string? name, string key) => name is null ? -1 : FieldNames.Require(names, name, key, table.Path, "column");
        int x = Column(options.X, "x"), y = Column(options.Y, "y");
        if (x < 0 || x == y || (y < 0 && !Values(sample, x).Any(IsWkt)))
        {
            throw new InputException("bad-position-columns",
                $"Give [x] and [y] a column each, or [x] alone a column of WKT. The columns are {Wording.List(names)}.");
        }

        bool IsAngle(int column) => Rest(names[column], Longitudes) is not null || Rest(names[column], Latitudes) is not null;
        return new PositionColumns(x, y, y >= 0 && IsAngle(x) && IsAngle(y));
    }

    // The first kind that is present wins: plain names before those such as "pickup_lon", degrees before other numbers.
    private static List<PositionColumns> Candidates(string[] names, IReadOnlyList<string[]> next, bool isProjected)
    {
        var degrees = Pairs(names, Longitudes, Latitudes, areDegrees: true);
        var plane = Pairs(names, Eastings, Northings, areDegrees: false);
        if (isProjected && plane.Count > 0)
        {
            return plane;
        }

        if (degrees.Count > 0)
        {
            return degrees;
        }

        // A title row also has the WKT below it, but the header lies between.
        List<PositionColumns> wkt = [];
        for (int column = 0; column < names.Length; column++)
        {
            // Under a usual name any row may show the WKT, so that a bad first value does not hide the header.
            bool isWkt = Array.IndexOf(Geometries, FieldNames.Key(names[column])) >= 0
                ? next.Count == 0 || Values(next, column).Any(IsWkt)
                : names[column].Length > 0 && !IsWkt(names[column]) && Values(next, column).Take(1).Any(IsWkt);
            if (isWkt)
            {
                wkt.Add(new PositionColumns(column, -1, false));
            }
        }

        return wkt.Count > 0 && !(plane.Count > 0 && wkt.Count > 1) ? wkt : plane;
    }

    private static bool IsWkt(string text) => WktShapes.LooksLikeWkt(text);

    private static IEnumerable<string> Values(IReadOnlyList<string[]> rows, int column) =>
        rows.Where(cells => column < cells.Length && cells[column].Length > 0).Select(cells => cells[column]);

    private static List<PositionColumns> Pairs(string[] names, string[] xWords, string[] yWords, bool areDegrees)
    {
        string?[] xRests = Array.ConvertAll(names, name => Rest(name, xWords));
        string?[] yRests = Array.ConvertAll(names, name => Rest(name, yWords));
        List<PositionColumns> plain = [], qualified = [];
        for (int x = 0; x < names.Length; x++)
        {
            for (int y = 0; xRests[x] is { } rest && y < names.Length && plain.Count + qualified.Count < 100; y++)
            {
                if (x != y && rest == yRests[y])
                {
                    (rest.Length == 0 ? plain : qualified).Add(new PositionColumns(x, y, areDegrees));
                }
            }
        }

        return plain.Count > 0 ? plain : qualified;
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

        var words = Words(bare);
        int found = words.FindIndex(word => word is not ("e" or "n") && Array.IndexOf(coordinateWords, word) >= 0);
        if (found < 0)
        {
            return null;
        }

        words.RemoveAt(found);
        words.RemoveAll(word => word is "x" or "y" or "e" or "n" or "w" or "s");
        return string.Concat(words);
    }

    private static List<string> Words(ReadOnlySpan<char> name)
    {
        List<string> words = [];
        for (int start = 0, end = 1; end <= name.Length; end++)
        {
            if (end == name.Length || !char.IsLetter(name[end]) || (char.IsUpper(name[end]) && char.IsLower(name[end - 1])))
            {
                words.Add(FieldNames.Key(name[start..end]));
                start = end;
            }
        }

        return words;
    }
}
