namespace Worbel.Formats.Tables;

/// <summary>
/// Reads the numbers of one column as people write them: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 or 1'234.5.
/// Only the likes of 1,234 and 1.234 can mean two things; the column's other values, then the table's, decide which.
/// </summary>
internal sealed class NumberColumn
{
    private const char Unknown = '\0';
    private const int LongestNumber = 64;

    private readonly Table _table;
    private readonly char _decimalMark;

    public NumberColumn(Table table, int column)
    {
        (_table, Index) = (table, column);
        _decimalMark = MarkOf(column, column + 1);
        if (_decimalMark == Unknown && HasDoubtfulValues())
        {
            table.DecimalMark ??= MarkOf(0, table.Top.Names.Length);
            _decimalMark = table.DecimalMark.Value;
        }
    }

    public int Index { get; }

    public bool TryRead(Rows rows, out double value)
    {
        if (rows.StoredNumber(Index) is { } stored)
        {
            value = stored;
            return double.IsFinite(value);
        }

        return TryRead(rows[Index].Trim(), rows.Number, out value);
    }

    public bool TryRead(ReadOnlySpan<char> text, long row, out double value) =>
        TryShort(text, out value) || TryWritten(text, row, out value);

    /// <summary>Reads a number that has only digits and the column's decimal mark. Any thread may ask.</summary>
    public bool TryShort(ReadOnlySpan<char> text, out double value) => Numbers.TryShort(text, _decimalMark == ',' ? ',' : '.', out value);

    /// <summary>The decimal mark that the text proves, if any.</summary>
    private static char MarkShownBy(ReadOnlySpan<char> text)
    {
        text = text.TrimStart("+-");
        int last = text.LastIndexOfAny('.', ',');
        if (last < 0 || IsDoubtful(text))
        {
            return Unknown;
        }

        return text.Count(text[last]) == 1 ? text[last] : text[last] == '.' ? ',' : '.';
    }

    private static bool IsDoubtful(ReadOnlySpan<char> text) =>
        text.TrimStart("+-") is { Length: >= 5 and <= 7 } digits && digits[^4] is '.' or ',' && digits[0] != '0'
        && !digits[..^4].ContainsAnyExceptInRange('0', '9') && !digits[^3..].ContainsAnyExceptInRange('0', '9');

    private static bool TryWithMark(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        Span<char> plain = stackalloc char[LongestNumber];
        int length = 0;
        value = 0;
        for (int i = 0; i < text.Length && text.Length <= LongestNumber; i++)
        {
            if (text[i] == decimalMark || !(text[i] is '.' or ',' or '\'' or '\u2019' || char.IsWhiteSpace(text[i])))
            {
                plain[length++] = text[i] == decimalMark ? '.' : text[i];
                continue;
            }

            // A thousands separator follows a digit, comes before the decimal mark, and has just three digits after it.
            int digitsAfter = text[(i + 1)..].IndexOfAnyExceptInRange('0', '9') is >= 0 and int count ? count : text.Length - i - 1;
            if (i == 0 || !char.IsAsciiDigit(text[i - 1]) || digitsAfter != 3 || text[..i].Contains(decimalMark))
            {
                return false;
            }
        }

        return Numbers.TryPlain(plain[..length], out value);
    }

    private bool TryWritten(ReadOnlySpan<char> written, long row, out double value)
    {
        value = 0;
        if (written.Length > LongestNumber)
        {
            return false;
        }

        var text = Numbers.Plain(written, stackalloc char[written.Length]);
        char mark = IsDoubtful(text) ? _decimalMark : MarkShownBy(text);
        if (mark == Unknown && text.Contains(','))
        {
            mark = _table.Delimiter == ';' ? ',' : throw new InputException("ambiguous-comma", $"{_table.Path}, row {row}: the comma of "
                + $"{Wording.Quote(text)} in the column {Wording.Quote(_table.Top.Names[Index])} could mark decimals or thousands. Save "
                + $"the numbers with a decimal point and without separators.");
        }

        return TryWithMark(text, mark == Unknown ? '.' : mark, out value);
    }

    private bool HasDoubtfulValues() => _table.Top.Sample.Exists(cells => Index < cells.Length && IsDoubtful(cells[Index]));

    private char MarkOf(int firstColumn, int endColumn)
    {
        int points = 0, commas = 0;
        foreach (string[] cells in _table.Top.Sample)
        {
            for (int column = firstColumn; column < Math.Min(endColumn, cells.Length); column++)
            {
                if (MarkShownBy(cells[column]) is not Unknown and char mark && TryWithMark(cells[column], mark, out _))
                {
                    (points, commas) = mark == '.' ? (points + 1, commas) : (points, commas + 1);
                }
            }
        }

        return points > commas ? '.' : commas > points ? ',' : Unknown;
    }
}
