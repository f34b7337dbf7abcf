namespace Worbel.Formats.Tables;

/// <summary>Finds two coordinates in one cell: 48.85, 2.35, also in brackets, after other text, or as 48°51'N 2°21'E.</summary>
internal static class PositionPairs
{
    private const int LongestPair = 100;

    private static readonly string[] Separators = ["\u001f", ";", ", ", ",", "/", " "];

    /// <summary>Whether the cell has two numbers that could be degrees, and are too precise to be anything else.</summary>
    public static bool LooksLikeDegrees(string cell) => TrySplit(cell, out var first, out var second)
        && IsDegrees(first) && IsDegrees(second) && Math.Max(first.Length, second.Length) > 4 && !WktShapes.LooksLikeWkt(cell);

    /// <summary>Whether the cell is a point as R prints it: c(10, 53.5).</summary>
    public static bool IsRPoint(string cell) => TrySplitRPoint(cell, out _, out _);

    public static bool TrySplit(ReadOnlySpan<char> cell, out ReadOnlySpan<char> first, out ReadOnlySpan<char> second)
    {
        cell = cell.Trim();
        if (cell is ['c', '(', ..])
        {
            return TrySplitRPoint(cell, out first, out second);
        }

        cell = cell is [.., ')' or ']'] ? cell[(cell.LastIndexOfAny('(', '[') + 1)..^1].Trim() : cell;
        cell = cell[Math.Max(0, cell.Length - LongestPair)..];

        // Survey apps add the height and the accuracy.
        Span<Range> numbers = stackalloc Range[5];
        if (cell.SplitAny(numbers, " ,\u001f", StringSplitOptions.RemoveEmptyEntries) is >= 2 and <= 4 and int count
            && cell[numbers[0]].Contains('.') && Numbers.TryPlain(cell[numbers[0]], out _) && Numbers.TryPlain(cell[numbers[1]], out _)
            && (count == 2 || cell[numbers[1]].Contains('.')))
        {
            first = cell[numbers[0]];
            second = cell[numbers[1]];
            return true;
        }

        foreach (string separator in Separators)
        {
            // Degrees, minutes and seconds have spaces of their own, so the first ends with its letter.
            int letter = separator == " " && cell is [not ('N' or 'S'), .., 'E' or 'W' or 'O'] ? cell.IndexOfAny('N', 'S') : -1;
            int at = letter > 0 ? letter + 1 : cell.LastIndexOf(separator);
            first = at > 0 ? cell[..at].Trim() : default;
            second = cell[(at + 1)..].Trim();
            first = Angles.TryRead(first, out _, out _) ? first : first[(first.LastIndexOfAny(" \n:@=") + 1)..];
            if (Angles.TryRead(first, out _, out _) && Angles.TryRead(second, out _, out _)
                && (separator != "," || cell.Count(',') == 1 || second.Contains('.')))
            {
                return true;
            }
        }

        first = second = default;
        return false;
    }

    // The numbers may have names, as in c(X = 10, Y = 53.5), and a height may follow.
    private static bool TrySplitRPoint(ReadOnlySpan<char> cell, out ReadOnlySpan<char> first, out ReadOnlySpan<char> second)
    {
        first = second = default;
        if (cell is not ['c', '(', .. var inner, ')'] || inner.Count(',') is 0 or > 3)
        {
            return false;
        }

        Span<Range> numbers = stackalloc Range[3];
        inner.Split(numbers, ',');
        first = WithoutName(inner[numbers[0]]);
        second = WithoutName(inner[numbers[1]]);
        return Numbers.TryPlain(first, out _) && Numbers.TryPlain(second, out _);

        static ReadOnlySpan<char> WithoutName(ReadOnlySpan<char> number) => number[(number.IndexOf('=') + 1)..].Trim();
    }

    private static bool IsDegrees(ReadOnlySpan<char> text) => text.ContainsAny(".,°") && Angles.TryRead(text, out double degrees, out _)
        && Math.Abs(degrees) <= 360;
}
