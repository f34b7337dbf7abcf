namespace Worbel.Formats.Tables;

/// <summary>
/// Tells whether a header that is one cell short of every row lacks its first cell, as where R writes the names of the rows. The other
/// cause is a delimiter too many in each row, most often at its end.
/// </summary>
internal static class RowNames
{
    public enum Verdict
    {
        Absent,
        Likely,
        Evident,
    }

    public static Message Warning(string[] names) => new("row-names-guessed", $"The header is one cell short of every row, so the first "
        + $"column was taken for the names of the rows, and {Wording.Quote(names[1])} for the second. If that is wrong, add a name at "
        + $"the end of the header.");

    public static Verdict Judge(string[] names, List<string[]> rows)
    {
        if (rows.Count == 0 || names is [] or ["", ..] || !rows.TrueForAll(cells => cells.Length == names.Length + 1)
            || !rows[0].Any(cell => cell.Any(char.IsAsciiDigit)) || !CouldNameRows([.. rows.Select(cells => cells[0])]))
        {
            return Verdict.Absent;
        }

        int[] coordinates = [.. Enumerable.Range(0, names.Length).Where(column => CoordinateNames.IsCoordinate(names[column]))];
        int Fit(int shift) => rows.Sum(cells => coordinates.Sum(column => AsCoordinate(cells[column + shift])));
        int gain = Fit(1) - Fit(0);

        // A few whole numbers among the coordinates say nothing.
        if (2 * Math.Abs(gain) > rows.Count)
        {
            return gain > 0 ? Verdict.Evident : Verdict.Absent;
        }

        bool areCounted = rows.TrueForAll(cells => cells[0].All(char.IsAsciiDigit));
        if (rows.Exists(cells => cells[^1].Length > 0))
        {
            return coordinates.Length == 0 || !FieldWords.IsIdentifier(names[0]) ? Verdict.Likely : Verdict.Absent;
        }

        return areCounted && rows[0][0] == "1" && !FieldWords.IsIdentifier(names[0]) ? Verdict.Likely : Verdict.Absent;
    }

    // R's row names all differ, and are whole numbers or text.
    private static bool CouldNameRows(string[] cells) =>
        cells.Distinct().Count() == cells.Length && !cells.Contains("") && 2 * cells.Count(cell => AsCoordinate(cell) > 1) <= cells.Length;

    // Higher for a cell that is more like a coordinate.
    private static int AsCoordinate(string cell) =>
        Angles.TryRead(cell, out double value, out _) ? (double.IsInteger(value) ? 1 : 2)
        : WktShapes.LooksLikeWkt(cell) || PositionPairs.IsRPoint(cell) ? 2 : 0;
}
