namespace Worbel.Formats.Tables;

/// <summary>Tells a quote that is only text from one that opens a cell of several lines.</summary>
internal sealed class StrayQuotes(char delimiter)
{
    // So far a cell between tabs is followed in search of its end.
    private const int LongestSearch = 1 << 22;

    // A line's tabs are counted once, as every cell in it may ask how many follow.
    private int _lineEnd;
    private int _countedFrom;
    private int _tabsLeft;

    public void BeginRow() => _lineEnd = 0;

    /// <param name="row">The text from the row's start, as far as it has been read.</param>
    /// <param name="start">Where the cell's content begins, after the quote.</param>
    /// <param name="column">The cell's column.</param>
    /// <param name="width">How many cells the rows before it have.</param>
    /// <param name="isAtEnd">Whether the file ends with the text.</param>
    public bool IsStray(ReadOnlySpan<char> row, int start, int column, int width, bool isAtEnd)
    {
        var rest = row[start..];
        var quoted = rest.IndexOf('"') is >= 0 and int close ? rest[..close] : rest;
        bool isOpenToTheEnd = isAtEnd && quoted.Length == rest.Length;
        int lineEnd = quoted.IndexOfAny('\r', '\n');

        // Many programs that write tabs quote nothing, and no program leaves a cell open on purpose.
        if (delimiter == '\t' && (isOpenToTheEnd || !quoted.Contains('\t')))
        {
            return isOpenToTheEnd;
        }

        if (delimiter == '\t' && lineEnd < 0)
        {
            int tabs = CountTabsFrom(row, start);
            return column + 1 + tabs == width;
        }

        if (lineEnd < 0 && !isOpenToTheEnd)
        {
            return false;
        }

        // An earlier cell of several lines has shown that this row's quotes are meant.
        if (row[..start].LastIndexOfAny('\r', '\n') >= 0)
        {
            return delimiter == '\t' && !MayEndAtTab(rest, isAtEnd);
        }

        // Otherwise this line must be a whole row without the quote, and the next another, with numbers in the same columns.
        var next = lineEnd < 0 ? default : FirstLine(rest[lineEnd..].TrimStart("\r\n"));
        string[] own = FirstLine(row).ToString().Split(delimiter);
        string[] other = next.ToString().Split(delimiter);
        bool areAlike = own.Zip(other).Count(cells => IsNumber(cells.First) && IsNumber(cells.Second)) >= 2;
        bool areWhole = own.Length == width && other.Length == width;
        if (delimiter == '\t')
        {
            return areAlike || areWhole || !MayEndAtTab(rest, isAtEnd);
        }

        return next.IsEmpty ? own.Length == width && isOpenToTheEnd && own.Count(IsNumber) >= 2 : areAlike && areWhole;
    }

    private static bool IsNumber(string cell) => Angles.TryRead(cell.AsSpan().Trim(), out _, out _);

    // Whether the first quote that is not doubled ends a cell, or may yet come.
    private static bool MayEndAtTab(ReadOnlySpan<char> rest, bool isAtEnd)
    {
        bool mayGoOn = !isAtEnd && rest.Length < LongestSearch;
        for (int at = rest.IndexOf('"'); at >= 0; at = rest.IndexOf('"'))
        {
            if (!rest[at..].StartsWith("\"\""))
            {
                return rest[(at + 1)..].TrimStart(' ') is [] or ['\t' or '\r' or '\n', ..];
            }

            rest = rest[(at + 2)..];
        }

        return mayGoOn;
    }

    private static ReadOnlySpan<char> FirstLine(ReadOnlySpan<char> text) =>
        text.IndexOfAny('\r', '\n') is >= 0 and int end ? text[..end] : text;

    private int CountTabsFrom(ReadOnlySpan<char> row, int start)
    {
        if (start < _lineEnd)
        {
            _tabsLeft -= row[_countedFrom..start].Count('\t');
        }
        else
        {
            var line = FirstLine(row[start..]);
            _lineEnd = start + line.Length;
            _tabsLeft = line.Count('\t');
        }

        _countedFrom = start;
        return _tabsLeft;
    }
}
