namespace Worbel.Formats.Tables;

/// <summary>Names a table's columns by their numbers from 1, which is the only way where it has no header.</summary>
internal static class NumberedColumns
{
    /// <summary>The column with this number; -1 for none.</summary>
    public static int Find(IReadOnlyList<string> names, string? number) =>
        int.TryParse(Unsigned(number), NumberStyles.None, null, out int place) && place <= names.Count ? place - 1 : -1;

    public static bool AreUsed(ReadOptions options) =>
        Unsigned(options.X) is [_, ..] x && x.All(char.IsAsciiDigit) && Unsigned(options.Y).All(char.IsAsciiDigit);

    /// <summary>Whether the table begins with this row, be it a header or not.</summary>
    public static bool Begins(string[] cells, IReadOnlyList<string[]> next, ReadOptions options) =>
        AreNames(cells, options) || (Cells(cells, options) is [_, ..] && next.Prepend(cells).Any(row => HasPosition(row, options)));

    /// <summary>The table, with its first row among the data unless that is a header.</summary>
    public static Table Resolve(Table table, ReadOptions options)
    {
        var (row, first, sample, isRecognised) = table.Top;
        if (!AreUsed(options) || !isRecognised || AreNames(first, options)
            || (!HasPosition(first, options) && Cells(first, options).All(cell => cell.Any(char.IsLetter))
                && Cells(first, options).Distinct().Count() == Cells(first, options).Length))
        {
            return table;
        }

        int width = sample.Prepend(first).Max(cells => cells.Length);
        return table with { Top = new(row - 1, [.. Enumerable.Range(1, width).Select(number => $"{number}")], [first, .. sample], true) };
    }

    // A sign says which way a coordinate runs.
    private static string Unsigned(string? number) => number is ['-' or '+', .. var digits] ? digits : number ?? "";

    // Some programs write the numbers themselves as the header.
    private static bool AreNames(string[] cells, ReadOptions options) =>
        cells.Contains(Unsigned(options.X)) && cells.Contains(Unsigned(options.Y ?? options.X)) && (!HasPosition(cells, options)
            || cells.Zip(cells.Skip(1)).All(
            pair => pair.First == "" || (int.TryParse(pair.First, out int number) && pair.Second == $"{number + 1}")));

    private static string[] Cells(string[] row, ReadOptions options) =>
        new[] { Find(row, options.X), Find(row, options.Y ?? options.X) }.Distinct().ToArray() is var columns && columns.Min() >= 0
            ? Array.ConvertAll(columns, column => row[column]) : [];

    private static bool HasPosition(string[] row, ReadOptions options) => Cells(row, options) switch
    {
        [var whole] => WktShapes.LooksLikeWkt(whole) || PositionPairs.TrySplit(whole, out _, out _),
        [var x, var y] => Angles.TryRead(x, out _, out _) && Angles.TryRead(y, out _, out _),
        _ => false,
    };
}
