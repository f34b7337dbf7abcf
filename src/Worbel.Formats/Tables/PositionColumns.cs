namespace Worbel.Formats.Tables;

/// <summary>
/// The columns of a table that hold the position: one for each coordinate, the same for both, or one of WKT, for which Y is -1.
/// </summary>
internal sealed record PositionColumns(int X, int Y, bool AreDegrees)
{
    /// <summary>Of two coordinates in one column, whether x is the first; null where nobody has said.</summary>
    public bool? IsXFirst { get; init; }

    /// <summary>Columns that would have been taken, had they not been mostly empty.</summary>
    public PositionColumns? PassedOver { get; init; }

    public static bool AreIn(string[] names, IReadOnlyList<string[]> next, ReadOptions options) =>
        options.X is null && options.Y is null ? Candidates(names, next, isProjected: false).Count > 0
        : NumberedColumns.AreUsed(options) ? NumberedColumns.Begins(names, next, options)
        : Named(names, Unsigned(names, options.X ?? options.Y)!).Column >= 0
            && Named(names, Unsigned(names, options.Y ?? options.X)!).Column >= 0;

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
        var ((x, xPart), (y, _)) = (Column(Unsigned(names, options.X), "x"), Column(Unsigned(names, options.Y), "y"));
        if (x >= 0 && (y < 0 || y == x) && Values(sample, x).Any(cell => !IsWkt(cell) && PositionPairs.TrySplit(cell, out _, out _)))
        {
            return new PositionColumns(x, x, Values(sample, x).Any(PositionPairs.LooksLikeDegrees))
            {
                IsXFirst = xPart != '\0' ? xPart == '1' : Values(sample, x).Any(PositionPairs.IsRPoint) ? true : null,
            };
        }

        if (x < 0 || x == y || (y < 0 && !Values(sample, x).Any(IsWkt)))
        {
            throw new InputException("bad-position-columns",
                $"Give [x] and [y] a column each, or [x] alone a column of WKT or of both. The columns are {Wording.List(names)}.");
        }

        return new PositionColumns(x, y, y >= 0 && CoordinateNames.IsAngle(names[x]) && CoordinateNames.IsAngle(names[y]));
    }

    private static string? Unsigned(string[] names, string? option) =>
        option is ['-' or '+', _, ..] && !names.Contains(option) ? option[1..] : option;

    // NAME.1 and NAME.2 are the two coordinates in one column.
    private static (int Column, char Part) Named(string[] names, string wanted) =>
        FieldNames.Find(names, wanted) is var column && column < 0 && wanted is [.. var whole, '.', '1' or '2']
        && FieldNames.Find(names, whole) is >= 0 and int both ? (both, wanted[^1]) : (column, '\0');

    // The first kind that is present wins: plain names before those such as "pickup_lon", degrees before other numbers.
    // But one that is mostly empty gives way.
    private static List<PositionColumns> Candidates(string[] names, IReadOnlyList<string[]> next, bool isProjected)
    {
        var (degrees, qualifiedDegrees) = CoordinateNames.Degrees(names);
        var (plane, qualifiedPlane) = CoordinateNames.Plane(names);
        var wkt = WktColumns(names, next);
        List<PositionColumns>[] planes = [plane, qualifiedPlane];
        List<PositionColumns> inOne = [.. Enumerable.Range(0, names.Length)
            .Where(column => names[column].Length > 0 && Values(next, column).Take(1).Any(PositionPairs.LooksLikeDegrees)
                && !PositionPairs.LooksLikeDegrees(names[column])
                && 2 * Values(next, column).Count(PositionPairs.LooksLikeDegrees) > Values(next, column).Count())
            .Select(column => new PositionColumns(column, column, AreDegrees: true))];
        List<PositionColumns>[] kinds =
        [
            .. isProjected ? planes : [], degrees, qualifiedDegrees, .. wkt.Count > 1 ? planes : [], wkt, .. planes,
            RPointColumns(names, next), inOne,
        ];
        var present = kinds.Where(kind => kind.Count > 0).ToList();
        if (present.Count == 0)
        {
            var embeddings = EmbeddingColumns.In(names);
            return embeddings.Count > 0 ? embeddings : CoordinateNames.Pixels(names);
        }

        int Filled(PositionColumns columns) => Values(next, columns.X).Count(cell => cell.AsSpan().ContainsAnyInRange('1', '9'));
        int most = present.SelectMany(kind => kind).Select(Filled).Append(0).Max();
        var filled = present.Select(kind => kind.FindAll(columns => 2 * Filled(columns) >= most)).FirstOrDefault(kind => kind.Count > 0)
            ?? [];
        var first = present[0].ToHashSet();
        return filled.ConvertAll(columns => first.Contains(columns) ? columns : columns with { PassedOver = present[0][0] });
    }

    // R's points have x first, as those of WKT do.
    private static List<PositionColumns> RPointColumns(string[] names, IReadOnlyList<string[]> next) =>
        [.. Enumerable.Range(0, names.Length)
            .Where(column => names[column].Length > 0 && !PositionPairs.IsRPoint(names[column])
                && Values(next, column).Where(cell => cell != "c(NA, NA)").Take(1).Any(PositionPairs.IsRPoint))
            .Select(column => new PositionColumns(column, column, Values(next, column).Any(PositionPairs.LooksLikeDegrees))
            {
                IsXFirst = true,
            })];

    private static List<PositionColumns> WktColumns(string[] names, IReadOnlyList<string[]> next)
    {
        // A title row also has the WKT below it, but the header lies between.
        List<PositionColumns> wkt = [];
        for (int column = 0; column < names.Length; column++)
        {
            // Under a usual name any row may show the WKT, so that a bad first value does not hide the header.
            bool isWkt = CoordinateNames.IsGeometry(names[column])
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
}
