using System.Text.Unicode;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Worbel.Formats.Shapefiles;

/// <summary>Reads the attribute table of a Shapefile.</summary>
internal sealed class DbaseReader
{
    // "The code page of whichever Windows wrote this", and also what GDAL writes by default, for Latin-1.
    private const byte AnsiDriver = 0x57;

    private readonly Stream _stream;
    private readonly List<(char Type, int Start, int Length)> _columns = [];
    private readonly Encoding _encoding;
    private readonly byte[] _record;
    private readonly char[] _text;
    private readonly char[] _digits = new char[32];

    public DbaseReader(Stream stream, Encoding? stated)
    {
        _stream = stream;
        Span<byte> header = stackalloc byte[32];
        stream.ReadExactly(header);
        Count = ReadUInt32LittleEndian(header[4..]);
        var marked = stated ?? TextEncodings.FromCodePage(CodePageOf(header[29]));
        (_encoding, IsEncodingAssumed) = (marked ?? TextEncodings.Utf8, marked is null);
        IsAnsi = stated is null && header[29] == AnsiDriver;
        _record = new byte[ReadUInt16LittleEndian(header[10..])];
        _text = new char[Math.Max(byte.MaxValue, _encoding.GetMaxCharCount(byte.MaxValue))];
        byte[] descriptors = new byte[Math.Max(0, ReadUInt16LittleEndian(header[8..]) - header.Length)];
        stream.ReadExactly(descriptors);
        int start = 1;
        for (var rest = descriptors.AsSpan(); rest.Length >= 32 && rest[0] != '\r'; rest = rest[32..])
        {
            Names.Add(CategoryNames.Tidy(Decode(rest[..11])));
            _columns.Add(((char)rest[11], start, rest[16]));
            start += rest[16];
        }

        if (start > _record.Length)
        {
            throw new InvalidDataException("The header of its .dbf table is damaged. Export it again.");
        }
    }

    public long Count { get; }

    public List<string> Names { get; } = [];

    public bool IsEncodingAssumed { get; }

    public bool IsAnsi { get; }

    public bool IsDeleted => _record[0] == '*';

    /// <summary>A value that was read as Western text for want of a code page, and does not look like it.</summary>
    public string? DoubtfulText { get; private set; }

    public void ReadRecord() => _stream.ReadExactly(_record);

    public ReadOnlySpan<char> Text(int field)
    {
        var (type, start, length) = _columns[field];
        var bytes = _record.AsSpan(start, length);
        if (type == 'I' && length == 4)
        {
            return Numbers.Print(ReadInt32LittleEndian(bytes), _digits);
        }

        var text = Decode(bytes).Trim(' ');
        return (type, text.IsEmpty ? '*' : char.ToUpperInvariant(text[0])) switch
        {
            ('N' or 'F' or 'L' or 'D', '*' or '?') => default,
            ('N' or 'F', _) => Numbers.Tidy(text, _digits),
            ('L', var letter) => letter is 'T' or 'Y' or '1' ? "true" : "false",
            ('D', _) when text.Length == 8 => text is "00000000" ? default : $"{text[..4]}-{text[4..6]}-{text[6..]}",
            _ => text,
        };
    }

    private static int CodePageOf(byte driver) => driver switch
    {
        0x01 or 0x09 or 0x0B or 0x0D or 0x0F or 0x11 or 0x15 or 0x18 or 0x19 or 0x1B => 437,
        0x02 or 0x0A or 0x0E or 0x10 or 0x12 or 0x14 or 0x16 or 0x1A or 0x1D or 0x25 or 0x37 => 850,
        0x03 or AnsiDriver or 0x58 or 0x59 => 1252,
        0x04 => 10000,
        0x08 or 0x17 or 0x66 => 865,
        0x13 or 0x7B => 932,
        0x1C or 0x6C => 863,
        0x1F or 0x22 or 0x23 or 0x40 or 0x64 or 0x87 => 852,
        0x24 => 860,
        0x26 or 0x65 => 866,
        0x4D or 0x7A => 936,
        0x4E or 0x79 => 949,
        0x4F or 0x78 => 950,
        0x50 or 0x7C => 874,
        0x67 => 861,
        0x6A or 0x86 => 737,
        0x6B or 0x88 => 857,
        0x7D => 1255,
        0x7E => 1256,
        0xC8 => 1250,
        0xC9 => 1251,
        0xCA => 1254,
        0xCB => 1253,
        0xCC => 1257,
        _ => 0,
    };

    // Western words have an accent here and there; other scripts have nothing else.
    private static bool LooksForeign(ReadOnlySpan<byte> bytes)
    {
        int run = 0;
        for (int i = 0; i < bytes.Length && run < 3; i++)
        {
            run = bytes[i] > 127 ? run + 1 : 0;
        }

        return run == 3;
    }

    private ReadOnlySpan<char> Decode(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.IndexOf((byte)0) is >= 0 and int end ? bytes[..end] : bytes;

        // Many programs write UTF-8 under the ANSI mark, and text in a code page is next to never valid UTF-8.
        bool isUtf8 = IsAnsi && Utf8.IsValid(bytes);
        var text = _text.AsSpan(0, (isUtf8 ? TextEncodings.Utf8 : _encoding).GetChars(bytes, _text));
        DoubtfulText ??= IsAnsi && !isUtf8 && LooksForeign(bytes) ? text.Trim().ToString() : null;
        return text;
    }
}
