namespace Worbel.Formats.Tables;

/// <summary>Works out from a table's first rows how its positions are written, and warns of each guess.</summary>
internal sealed class PositionHabits(Table table, PositionColumns columns, List<Message> warnings)
{
    // With fewer rows, metres could pass for minutes and seconds by chance.
    private const int LeastRowsIfPacked = 10;

    // A place this many degrees outside a system's area of use may still be in it.
    private const double AreaMargin = 0.5;

    private static readonly string[] WestIsO = ["longitud", "lonxitude"];
    private static readonly string[] EastIsO = ["läng", "laeng", "leng", "ost", "rechts"];

    private string XName => table.Top.Names[columns.X];

    private string YName => table.Top.Names[columns.Y];

    public IEnumerable<(string X, string Y)> Sample(bool isXFirst) => table.Top.Sample
        .Where(cells => Math.Max(columns.X, columns.Y) < cells.Length)
        .Select(cells => columns.X != columns.Y ? (cells[columns.X], cells[columns.Y])
            : !PositionPairs.TrySplit(cells[columns.X], out var first, out var second) ? ("", "")
            : isXFirst ? (first.ToString(), second.ToString()) : (second.ToString(), first.ToString()))
        .Where(pair => pair.Item1.Length > 0 && pair.Item2.Length > 0);

    /// <summary>
    /// Of two coordinates in one column: by their letters or their range, else by the column's name or form, else latitude first.
    /// </summary>
    public bool IsXFirst(bool areDegrees)
    {
        var read = Sample(isXFirst: true).Select(pair => (First: Angle(pair.X), Second: Angle(pair.Y))).ToList();
        static bool IsLongitude((double Degrees, char Letter) angle) => angle.Letter is 'E' or 'W' or 'O' || Math.Abs(angle.Degrees) > 90;
        int firsts = read.Count(pair => IsLongitude(pair.First)), seconds = read.Count(pair => IsLongitude(pair.Second));
        if (columns.IsXFirst is not null || !areDegrees || 20 * Math.Abs(firsts - seconds) > read.Count)
        {
            return columns.IsXFirst ?? (!areDegrees || firsts > seconds);
        }

        string name = FieldNames.Key(XName);
        int lat = name.IndexOf("lat", StringComparison.Ordinal);
        int lon = Math.Max(name.IndexOf("lon", StringComparison.Ordinal), name.IndexOf("lng", StringComparison.Ordinal));
        if (lat >= 0 && lon >= 0)
        {
            return lon < lat;
        }

        // JSON's arrays have x first, as in GeoJSON, also where a table holds them as text.
        static bool IsArray(string? cell) => cell is ['[', .., ']'] || cell?.Contains(FeatureSource.ValueSeparator) == true;
        bool isXFirst = name.Contains("xy", StringComparison.Ordinal)
            || table.Top.Sample.Exists(cells => IsArray(cells.ElementAtOrDefault(columns.X)));
        warnings.Add(new("axis-order-guessed", $"The column {Wording.Quote(XName)} was read as "
            + $"{(isXFirst ? "longitude, latitude" : "latitude, longitude")}. If it is the other way round, use {Swapping(isXFirst)}."));
        return isXFirst;
    }

    /// <summary>The options that read the coordinates the other way round.</summary>
    public MessageText Swapping(bool isXFirst) => columns.X != columns.Y
        ? $"[x] {Wording.Quote(YName)} [y] {Wording.Quote(XName)}"
        : (MessageText)$"[x] {Wording.Quote(XName + (isXFirst ? ".2" : ".1"))} [y] {Wording.Quote(XName + (isXFirst ? ".1" : ".2"))}";

    public AngleHabits OfAngles(bool isXFirst, bool isSystemImplied) =>
        table.Top.Sample.TrueForAll(cells => columns.Y < cells.Length && columns.X < cells.Length
            && Numbers.TryShort(cells[columns.X], '.', out _) && Numbers.TryShort(cells[columns.Y], '.', out double y) && Math.Abs(y) <= 90)
            ? default : OfWrittenAngles(isXFirst, isSystemImplied);

    private AngleHabits OfWrittenAngles(bool isXFirst, bool isSystemImplied)
    {
        var read = Sample(isXFirst).Select(pair => (X: Angle(pair.X), Y: Angle(pair.Y))).Where(
            pair => !double.IsNaN(pair.X.Degrees + pair.Y.Degrees))
            .ToList();
        string name = FieldNames.Key(XName);
        bool Has(char letter) => read.Exists(pair => pair.X.Letter == letter);
        char letterO = Has('W') ? 'E' : Has('E') ? 'W' : EastIsO.Any(name.Contains) ? 'E' : WestIsO.Any(name.Contains) ? 'W' : '\0';
        if (Has('O') && letterO != '\0' && !Has('W') && !Has('E'))
        {
            warnings.Add(
                new("hemisphere-guessed", $"O in the column {Wording.Quote(XName)} was read as {(letterO == 'W' ? "west" : "east")}, "
                + $"by the language of its name. If that is wrong, rename the column {(letterO == 'W' ? "Laenge" : "longitud")}."));
        }

        bool hasLetters = read.Exists(pair => pair.Y.Letter != '\0');
        int parts = read.Count == 0
            || 2 * read.Count(pair => Math.Abs(pair.Y.Degrees) >= 100 && Math.Abs(pair.X.Degrees) >= 100) <= read.Count ? 0
            : read.Exists(pair => Math.Abs(pair.Y.Degrees) > 9000 || Math.Abs(pair.X.Degrees) > 18000) ? 2 : 1;
        bool Fits(double value, int limit) => Angles.TryUnpack(ref value, parts) && Math.Abs(value) <= limit;
        bool isPacked = parts > 0 && (hasLetters || (read.Count >= LeastRowsIfPacked
            && 20 * read.Count(pair => !Fits(pair.X.Degrees, 180) || !Fits(pair.Y.Degrees, 90)) < read.Count));
        if (isPacked && !hasLetters && isSystemImplied)
        {
            warnings.Add(new("packed-degrees",
                $"Positions such as {read[0].Y.Degrees} were read as degrees, minutes{(parts == 2 ? " and seconds" : "")} "
                + $"written together. If they are metres or feet, name their system with [crs]."));
        }

        return new AngleHabits(letterO, isPacked ? parts : 0);
    }

    /// <summary>Whether a column called x holds the northing, as surveyors have it where the system lists that first.</summary>
    public bool IsXNorthing(CoordinateSystem system)
    {
        var entry = system.EpsgCode is { } code ? EpsgTable.Find(code) : null;
        if (!(entry?.IsNorthingFirst ?? system.Definition.StatesNorthingFirst) || !CoordinateNames.IsCalledX(XName))
        {
            return false;
        }

        var places = Sample(isXFirst: true).Select(pair => new Position(Angle(pair.X).Degrees, Angle(pair.Y).Degrees)).ToList();
        int Inside(bool isSwapped) => entry?.AreaOfUse?.Widened(AreaMargin) is not { } area || system.Definition.Projection is null ? 0
            : places.Select(place => system.Definition.ToDegrees(isSwapped ? new Position(place.Y, place.X) : place))
                .Count(degrees => area.Contains(degrees.X, degrees.Y));
        bool isSwapped = Inside(isSwapped: true) > 2 * Inside(isSwapped: false);
        MessageText cure = isSwapped ? $"[x] {Wording.Quote(XName)} [y] {Wording.Quote(YName)}" : Swapping(isXFirst: true);
        warnings.Add(new("northing-first", $"{system} lists the northing first, and {Wording.Quote(XName)} was read as the "
            + $"{(isSwapped ? "northing, as only then do the points lie in its area" : "easting")}. If the map is mirrored, use {cure}."));
        return isSwapped;
    }

    private static (double Degrees, char Letter) Angle(string text) =>
        Angles.TryRead(text, out double degrees, out char letter) ? (degrees, letter) : (double.NaN, '\0');
}
