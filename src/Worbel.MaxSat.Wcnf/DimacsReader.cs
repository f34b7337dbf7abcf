using System.Buffers.Text;

namespace Worbel.MaxSat;

/// <summary>Reads the lines of words that WCNF files and MaxSAT solvers' answers are made of, in constant memory.</summary>
internal sealed class DimacsReader(Stream stream)
{
    private const int MaxWord = 1 << 16;

    private readonly byte[] _buffer = new byte[4 * MaxWord];
    private int _next, _end;
    private bool _isCut;

    /// <summary>The number of the current line, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>Whether the last word read is the rest of one that was too long to hand over whole.</summary>
    public bool IsContinuation { get; private set; }

    public static bool TryNumber(ReadOnlySpan<byte> word, out long number) =>
        Utf8Parser.TryParse(word, out number, out int used) && used == word.Length;

    /// <summary>Skips what is left of the current line. False at the end of the text.</summary>
    public bool NextLine()
    {
        while (Line > 0 && HasMore() && _buffer[_next++] != '\n')
        {
            // The condition does the skipping.
        }

        if (Line++ == 0 && HasMore() && _buffer.AsSpan(0, _end).StartsWith("\uFEFF"u8))
        {
            _next += 3;
        }

        return HasMore();
    }

    /// <summary>The next word of the line, valid until the next call; empty at the line's end.</summary>
    public ReadOnlySpan<byte> NextWord()
    {
        IsContinuation = _isCut && HasMore() && _buffer[_next] > ' ';
        while (HasMore() && _buffer[_next] is (byte)' ' or (byte)'\t' or (byte)'\r')
        {
            _next++;
        }

        int length = 0;
        while (length < MaxWord && (_next + length < _end || Fill())
            && _buffer[_next + length] is not ((byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n'))
        {
            length++;
        }

        _isCut = length == MaxWord;
        _next += length;
        return _buffer.AsSpan(_next - length, length);
    }

    private bool HasMore() => _next < _end || Fill();

    private bool Fill()
    {
        _buffer.AsSpan(_next.._end).CopyTo(_buffer);
        (_next, _end) = (0, _end - _next);
        int count = stream.Read(_buffer.AsSpan(_end));
        _end += count;
        return count > 0;
    }
}
