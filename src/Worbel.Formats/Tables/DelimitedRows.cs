using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Worbel.Formats.Tables;

/// <summary>
/// Splits text into rows and cells (RFC 4180) without allocating. It takes any line ending, ragged rows and stray quotes such as
/// that of 12" pizza, and lets no quote swallow the rows after it. Where the delimiter is a space, a run of them is one.
/// </summary>
internal sealed class DelimitedRows(TextReader reader, char delimiter) : Rows
{
    /// <summary>The delimiter that gives each line as one cell, quotes and all.</summary>
    public const char WholeLines = '\n';

    private readonly StrayQuotes _quotes = new(delimiter);
    private char[] _buffer = new char[1 << 15];
    private Cell[] _cells = new Cell[16];
    private int _position;
    private int _end;
    private bool _isAtEnd;
    private int _width;

    /// <summary>The first row in which a quote that opens a cell was read as text, as it would have swallowed other cells.</summary>
    public long? StrayQuote { get; private set; }

    public override ReadOnlySpan<char> this[int column] =>
        column < Count ? _buffer.AsSpan(_cells[column].Start, _cells[column].Length) : default;

    public override bool MoveNext()
    {
        while (!(_isAtEnd && _position == _end))
        {
            if ((delimiter != ' ' && TrySplitPlainRow()) || TrySplitRow())
            {
                (Number, _width) = (Number + 1, Count > 1 ? Count : _width);
                return true;
            }

            Fill();
        }

        return false;
    }

    /// <summary>Has the rest of the text scanned for plain lines.</summary>
    public void ScanAhead(PointColumns columns, bool mayUseThread) => reader = new ScannedText(reader, columns, mayUseThread);

    /// <summary>The lines from the next row on, as far as they are scanned, the text that they point into, and their other cells.</summary>
    public ReadOnlySpan<Line> LinesAhead(out ReadOnlySpan<char> text, out ReadOnlySpan<Tables.Cell> others) =>
        ((ScannedText)reader).LinesFrom(_end - _position, out text, out others);

    /// <summary>Passes over the first of the lines ahead, which are plain and have so many cells each.</summary>
    public void Skip(ReadOnlySpan<Line> lines, int count, int width)
    {
        int length = lines[count].Start - lines[0].Start, buffered = Math.Min(length, _end - _position);
        ((ScannedText)reader).Skip(length - buffered);
        (_position, Number, _width) = (_position + buffered, Number + count, width);
    }

    public override void Dispose() => reader.Dispose();

    // The common case of a row without quotes, eight characters at a time. Cells are too short to repay a search for each.
    private bool TrySplitPlainRow()
    {
        var codes = MemoryMarshal.Cast<char, ushort>(_buffer.AsSpan(0, _end));
        Vector128<ushort> delimiters = Vector128.Create((ushort)delimiter), quotes = Vector128.Create((ushort)'"');
        Count = 0;
        for (int start = _position, at = start; at + Vector128<ushort>.Count < codes.Length; at += Vector128<ushort>.Count)
        {
            var block = Vector128.Create<ushort>(codes[at..]);
            var marks = Vector128.Equals(block, delimiters) | Vector128.Equals(block, quotes)
                | Vector128.Equals(block, Vector128.Create((ushort)'\n')) | Vector128.Equals(block, Vector128.Create((ushort)'\r'));
            for (uint bits = marks.ExtractMostSignificantBits(); bits != 0; bits &= bits - 1)
            {
                int stop = at + BitOperations.TrailingZeroCount(bits);
                if (codes[stop] == '"')
                {
                    return false;
                }

                Add(new Cell(start, stop - start, false));
                start = stop + 1;
                if (codes[stop] is '\n' or '\r')
                {
                    _position = codes[stop] == '\r' && codes[start] == '\n' ? start + 1 : start;
                    return true;
                }
            }
        }

        return false;
    }

    // False where the buffer ends within the row.
    private bool TrySplitRow()
    {
        var text = _buffer.AsSpan(0, _end);
        Count = 0;
        _quotes.BeginRow();
        for (int start = _position; ;)
        {
            int stop = delimiter == ' ' ? SplitSpacedCell(text, start) : SplitCell(text, start);
            if (stop >= text.Length - 1 && !_isAtEnd)
            {
                return false;
            }

            if (stop == text.Length || text[stop] is '\r' or '\n')
            {
                _position = Math.Min(text.Length, stop + (text[stop..].StartsWith("\r\n") ? 2 : 1));
                Unescape();
                return true;
            }

            start = stop + 1;
        }
    }

    // Adds the cell, and returns the index of the delimiter or line end after it.
    private int SplitCell(ReadOnlySpan<char> text, int start)
    {
        int first = SkipSpaces(text, start);
        if (first < text.Length && text[first] == '"' && delimiter != WholeLines && SplitQuoted(text, first + 1) is >= 0 and int end)
        {
            return end;
        }

        int length = text[start..].IndexOfAny(delimiter, '\n', '\r');
        length = length < 0 ? text.Length - start : length;
        Add(new Cell(start, length, false));
        return start + length;
    }

    // Spaces at the end of a line begin no cell.
    private int SplitSpacedCell(ReadOnlySpan<char> text, int start)
    {
        int first = SkipSpaces(text, start);
        return first == text.Length || text[first] is '\r' or '\n' ? first : SplitCell(text, first);
    }

    // Returns -1 where the quote turns out to be part of the text.
    private int SplitQuoted(ReadOnlySpan<char> text, int start)
    {
        if (_quotes.IsStray(text[_position..], start - _position, Count, _width, _isAtEnd))
        {
            StrayQuote ??= Number + 1;
            return -1;
        }

        bool hasEscapes = false;
        for (int at = start; text[at..].IndexOf('"') is >= 0 and int distance;)
        {
            at += distance + 1;
            if (at < text.Length && text[at] == '"')
            {
                (hasEscapes, at) = (true, at + 1);
                continue;
            }

            int stop = delimiter == ' ' ? at : SkipSpaces(text, at);
            if (stop == text.Length || text[stop] == delimiter || text[stop] is '\r' or '\n')
            {
                Add(new Cell(start, at - 1 - start, hasEscapes));
                return stop;
            }

            return text[start..at].ContainsAny('\r', '\n') ? throw UnclosedQuote() : -1;
        }

        return _isAtEnd ? throw UnclosedQuote() : text.Length;
    }

    private static int SkipSpaces(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && text[at] == ' ')
        {
            at++;
        }

        return at;
    }

    private InvalidDataException UnclosedQuote() => new($"Row {Number + 1} opens a quote (\") that it does not close. Close or remove it.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Cell cell)
    {
        if (Count == _cells.Length)
        {
            GrowCells();
        }

        _cells[Count++] = cell;
    }

    private void GrowCells() =>
        Array.Resize(ref _cells, Count < Limits.Fields ? Math.Min(Count * 2, Limits.Fields) : throw Limits.TooManyFields());

    private void Unescape()
    {
        foreach (ref var cell in _cells.AsSpan(0, Count))
        {
            if (cell.HasEscapes)
            {
                var text = _buffer.AsSpan(cell.Start, cell.Length);
                int length = 0;
                for (int i = 0; i < text.Length; i += text[i..].StartsWith("\"\"") ? 2 : 1)
                {
                    text[length++] = text[i];
                }

                cell = new Cell(cell.Start, length, false);
            }
        }
    }

    private void Fill()
    {
        _buffer.AsSpan(_position.._end).CopyTo(_buffer);
        (_position, _end) = (0, _end - _position);
        if (_end == _buffer.Length)
        {
            bool mayGrow = _end * sizeof(char) < Limits.RecordSize;
            Array.Resize(
                ref _buffer, mayGrow ? _end * 2 : throw Limits.RecordTooLarge($"Row {Number + 1}, perhaps through an unclosed quote,"));
        }

        _end += reader.ReadBlock(_buffer.AsSpan(_end));
        _isAtEnd = _end < _buffer.Length;
    }

    private readonly record struct Cell(int Start, int Length, bool HasEscapes);
}
