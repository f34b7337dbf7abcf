using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Worbel.Formats.Tables;

/// <summary>Where a point's values lie in the rows of a table.</summary>
internal sealed record PointColumns(char Delimiter, int Count, NumberColumn X, NumberColumn Y, int Category, NumberColumn? Weight)
{
    /// <summary>Further columns whose cells are wanted as text.</summary>
    public int[] Others { get; init; } = [];
}

/// <summary>A line of a chunk, by where it starts. It has values only if it is plain.</summary>
internal readonly record struct Line(int Start, bool IsPlain, Position Position = default, double Weight = 0, Cell Category = default);

/// <summary>Where a value lies in a text.</summary>
internal readonly record struct Cell(int Start, int Length);

/// <summary>
/// A chunk of delimited text, cut anywhere, and the points in its plain lines: those with every cell, short numbers, and no quotes but
/// round a whole cell. Such a line reads the same whatever comes before it, if a row begins there at all.
/// </summary>
internal sealed class TextChunk(PointColumns columns)
{
    public const int FullLength = 1 << 17;

    // A chunk that has this many more odd lines than plain ones is not worth going through twice.
    private const int MostOdd = 64;

    private readonly char[] _text = new char[FullLength + Marks.Window];
    private readonly List<Cell> _others = [];
    private Line[] _lines = new Line[FullLength / 64];
    private int _lineCount;
    private int _length;

    public ReadOnlySpan<char> Text => _text.AsSpan(0, _length);

    public bool IsScanned => _lineCount > 0;

    public void Fill(TextReader reader)
    {
        _lineCount = 0;
        _others.Clear();
        _length = reader.ReadBlock(_text.AsSpan(0, FullLength));

        // So the last line has an end too.
        _text[_length] = '\n';
    }

    /// <summary>The lines from the one that starts here, if one does. The last is never plain.</summary>
    public ReadOnlySpan<Line> LinesFrom(int start) =>
        _lines.AsSpan(0, _lineCount) is var lines && lines.BinarySearch(new LineStart(start)) is >= 0 and int first
            ? lines[first..] : [];

    /// <summary>The cells in the other columns, line after line, for so many of the last lines. The very last has none.</summary>
    public ReadOnlySpan<Cell> OthersOfLast(int lines) =>
        CollectionsMarshal.AsSpan(_others)[^(Math.Max(0, lines - 1) * columns.Others.Length)..];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan()
    {
        var marks = new Marks(_text, columns.Delimiter);

        // What changes with each line is kept on the stack. Two threads' chunks may share a line of the processor's cache.
        Span<Cell> cells = stackalloc Cell[columns.Count];
        for (int start = 0, odd = 0, count = 0; ; count++)
        {
            if (count == _lines.Length)
            {
                Array.Resize(ref _lines, 2 * count);
            }

            bool isRegular = TrySplit(ref marks, start, cells, out int stop);
            while (_text[stop] is not ('\n' or '\r'))
            {
                stop = marks.Next();
            }

            // The next chunk may hold the rest of the line, or of its end.
            if (stop >= _length - 1 || odd > MostOdd)
            {
                _lines[count] = new Line(start, IsPlain: false);
                _lineCount = count + 1;
                return;
            }

            double x = 0, y = 0, weight = 1;
            bool isPlain = isRegular && TryRead(columns.X, cells, out x) && TryRead(columns.Y, cells, out y)
                && (columns.Weight is null || TryRead(columns.Weight, cells, out weight));
            _lines[count] = new Line(start, isPlain, new Position(x, y), weight, cells[columns.Category]);
            foreach (int column in columns.Others)
            {
                _others.Add(cells[column]);
            }

            odd += isPlain ? -1 : 1;
            start = 1 + (_text[stop] == '\r' && _text[stop + 1] == '\n' ? marks.Next() : stop);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryRead(NumberColumn column, ReadOnlySpan<Cell> cells, out double value)
    {
        var cell = _text.AsSpan(cells[column.Index].Start, cells[column.Index].Length);
        return column.TryShort(cell, out value) || column.TryShort(cell.Trim(), out value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySplit(ref Marks marks, int start, Span<Cell> cells, out int stop)
    {
        char delimiter = columns.Delimiter;
        for (int column = 0; ; start = stop + 1)
        {
            stop = marks.Next();
            cells[column] = new Cell(start, stop - start);
            if (stop == start && _text[stop] == '"')
            {
                // A tab within quotes may show that they are stray.
                do
                {
                    stop = marks.Next();
                }
                while (_text[stop] == delimiter && delimiter != '\t');

                int close = stop;
                if (_text[close] != '"' || (stop = marks.Next()) != close + 1)
                {
                    return false;
                }

                cells[column] = new Cell(start + 1, close - start - 1);
            }

            if (++column == cells.Length || _text[stop] != delimiter)
            {
                return column == cells.Length && _text[stop] is '\n' or '\r';
            }
        }
    }

    private readonly struct LineStart(int start) : IComparable<Line>
    {
        public int CompareTo(Line other) => start - other.Start;
    }

    /// <summary>Goes through the delimiters, quotes and line ends, which it finds for a window of characters at a time.</summary>
    private struct Marks(char[] text, char delimiter)
    {
        public const int Window = 64;

        private int _first = -Window;
        private ulong _bits;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Next()
        {
            while (_bits == 0)
            {
                _bits = In(text.AsSpan(_first += Window, Window), (byte)delimiter);
            }

            int next = _first + BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return next;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static ulong In(ReadOnlySpan<char> window, byte delimiter)
        {
            var blocks = MemoryMarshal.Cast<char, Vector128<ushort>>(window);
            ulong bits = 0;
            for (int i = 0; i < blocks.Length; i += 2)
            {
                var codes = Vector128.NarrowWithSaturation(blocks[i], blocks[i + 1]);
                var marks = Vector128.Equals(codes, Vector128.Create(delimiter)) | Vector128.Equals(codes, Vector128.Create((byte)'"'))
                    | Vector128.Equals(codes, Vector128.Create((byte)'\n')) | Vector128.Equals(codes, Vector128.Create((byte)'\r'));
                bits |= (ulong)marks.ExtractMostSignificantBits() << (i * Vector128<ushort>.Count);
            }

            return bits;
        }
    }
}
