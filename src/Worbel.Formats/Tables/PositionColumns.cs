namespace Worbel.Formats.Tables;

/// <summary>
/// The columns of a table that hold the position: one for each coordinate, the same for both, or one of WKT, for which Y is -1.
/// </summary>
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

    /// <summary>Of two coordinates in one column, whether x is the first; null where nobody has said.</summary>
    public bool? IsXFirst { get; init; }

    /// <summary>Columns that would have been taken, had they not been mostly empty.</summary>
    public PositionColumns? PassedOver { get; init; }

    public static bool AreIn(string[] names, IReadOnlyList<string[]> next, ReadOptions options) =>
        options.X is null && options.Y is null ? Candidates(names, next, isProjected: false).Count > 0
        : NumberedColumns.AreUsed(options) ? NumberedColumns.Begins(names, next, options)
        : Named(names, options.X ?? options.Y!).Column >= 0 && Named(names, options.Y ?? options.X!).Column >= 0;

    /// <summary>Whether a column is called x, which in some countries is the northing, and not an easting.</summary>
    public static bool IsCalledX(string name) => Rest(name, [.. Eastings.Where(word => word.Contains('x'))]) is not null;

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
            pair.Y < 0 || pair.Y == pair.X ? $"[x] {Wording.Quote(names[pair.X])}"
            : (MessageText)$"[x] {Wording.Quote(names[pair.X])} [y] {Wording.Quote(names[pair.Y])}");
        throw candidates.Count > 0
            ? new InputException("which-position-columns",
                $"{table.Path} has several sets of coordinates. Choose {MessageText.Either([.. choices])}.", open)
            : new InputException("no-position-columns", $"{table.Path} has no columns of coordinates under a usual name. Name them with "
                + $"[x] and [y], or give their numbers from 1 if it has no header. Its columns are {Wording.List(names)}."
                + $"{TextEncodings.HintFor(names)}", open);
    }

    private static PositionColumns FromOptions(Table table, ReadOptions options)
    {
        var (_, names, sample, _) = table.Top;
        (int Column, char Part) Column(string? name, string key) => name is null ? (-1, '\0')
            : Named(names, name) is { Part: not '\0' } part ? part
            : FieldNames.Find(names, name) < 0 && NumberedColumns.Find(names, name) is >= 0 and int numbered ? (numbered, '\0')
            : (FieldNames.Require(names, name, key, table.Path, "column"), '\0');
        var ((x, xPart), (y, _)) = (Column(options.X, "x"), Column(options.Y, "y"));
        if (x >= 0 && (y < 0 || y == x) && Values(sample, x).Any(cell => !IsWkt(cell) && PositionPairs.TrySplit(cell, out _, out _)))
        {
            return new PositionColumns(x, x, Values(sample, x).Any(PositionPairs.LooksLikeDegrees))
            {
                IsXFirst = xPart == '\0' ? null : xPart == '1',
            };
        }

        if (x < 0 || x == y || (y < 0 && !Values(sample, x).Any(IsWkt)))
        {
            throw new InputException("bad-position-columns",
                $"Give [x] and [y] a column each, or [x] alone a column of WKT or of both. The columns are {Wording.List(names)}.");
        }

        bool IsAngle(int column) => Rest(names[column], Longitudes) is not null || Rest(names[column], Latitudes) is not null;
        return new PositionColumns(x, y, y >= 0 && IsAngle(x) && IsAngle(y));
    }

    // NAME.1 and NAME.2 are the two coordinates in one column.
    private static (int Column, char Part) Named(string[] names, string wanted) =>
        FieldNames.Find(names, wanted) is var column && column < 0 && wanted is [.. var whole, '.', '1' or '2']
        && FieldNames.Find(names, whole) is >= 0 and int both ? (both, wanted[^1]) : (column, '\0');

    // The first kind that is present wins: plain names before those such as "pickup_lon", degrees before other numbers.
    // But one that is mostly empty gives way.
    private static List<PositionColumns> Candidates(string[] names, IReadOnlyList<string[]> next, bool isProjected)
    {
        var (degrees, qualifiedDegrees) = Pairs(names, Longitudes, Latitudes, areDegrees: true);
        var (plane, qualifiedPlane) = Pairs(names, Eastings, Northings, areDegrees: false);
        var wkt = WktColumns(names, next);
        List<PositionColumns>[] planes = [plane, qualifiedPlane];
        List<PositionColumns> inOne = [.. Enumerable.Range(0, names.Length)
            .Where(column => names[column].Length > 0 && Values(next, column).Take(1).Any(PositionPairs.LooksLikeDegrees)
                && !PositionPairs.LooksLikeDegrees(names[column])
                && 2 * Values(next, column).Count(PositionPairs.LooksLikeDegrees) > Values(next, column).Count())
            .Select(column => new PositionColumns(column, column, AreDegrees: true))];
        List<PositionColumns>[] kinds =
            [.. isProjected ? planes : [], degrees, qualifiedDegrees, .. wkt.Count > 1 ? planes : [], wkt, .. planes, inOne];
        var present = kinds.Where(kind => kind.Count > 0).ToList();
        int Filled(PositionColumns columns) => Values(next, columns.X).Count(cell => cell.AsSpan().ContainsAnyInRange('1', '9'));
        int most = present.SelectMany(kind => kind).Select(Filled).Append(0).Max();
        var filled = present.Select(kind => kind.FindAll(columns => 2 * Filled(columns) >= most)).FirstOrDefault(kind => kind.Count > 0)
            ?? [];
        return filled.ConvertAll(columns => present[0].Contains(columns) ? columns : columns with { PassedOver = present[0][0] });
    }

    private static List<PositionColumns> WktColumns(string[] names, IReadOnlyList<string[]> next)
    {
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

        return wkt;
    }

    private static bool IsWkt(string text) => WktShapes.LooksLikeWkt(text);

    private static IEnumerable<string> Values(IReadOnlyList<string[]> rows, int column) =>
        rows.Where(cells => column < cells.Length && cells[column].Length > 0).Select(cells => cells[column]);

    private static (List<PositionColumns> Plain, List<PositionColumns> Qualified) Pairs(
        string[] names, string[] xWords, string[] yWords, bool areDegrees)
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
