using System.IO.Compression;
using System.Text;

namespace Worbel.Rendering;

/// <summary>The file structure of a PDF: numbered objects, written as they come, and the table that finds them.</summary>
internal sealed class PdfFile
{
    private readonly Stream _output;
    private readonly List<long> _offsets = [];
    private long _position;
    private UInt128 _digest;

    public PdfFile(Stream output, string version)
    {
        _output = output;

        // The comment of high bytes tells a transfer program that the file is not text.
        Write($"%PDF-{version}\n%\u00E2\u00E3\u00CF\u00D3\n");
    }

    /// <summary>Any text as a string that needs no escaping.</summary>
    public static string Text(string text) => $"<FEFF{Hex(text)}>";

    /// <summary>A string for an entry that must be ASCII. Other characters become underscores.</summary>
    public static string Ascii(string text) => "(" + string.Concat(text.Select(unit => unit switch
    {
        '(' or ')' or '\\' => $"\\{unit}",
        > '~' => "_",
        _ => unit < ' ' ? " " : $"{unit}",
    })) + ")";

    public static string Hex(string text) => Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(text));

    /// <summary>A number for an object that others refer to before it is written.</summary>
    public PdfReference Reserve()
    {
        _offsets.Add(0);
        return new PdfReference(_offsets.Count);
    }

    public PdfReference Add(string dictionary, PdfReference? reserved = null)
    {
        var reference = Begin(reserved);
        Write($"<<{dictionary}>>\nendobj\n");
        return reference;
    }

    public PdfReference AddStream(string dictionary, byte[] data) => AddStream(dictionary, stream => stream.Write(data));

    public PdfReference AddStream(string dictionary, Action<Stream> fill, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var compressed = new MemoryStream();
        using (var compressor = new ZLibStream(compressed, level, leaveOpen: true))
        {
            fill(compressor);
        }

        return AddPlainStream($"{dictionary}/Filter/FlateDecode", compressed.GetBuffer().AsSpan(0, (int)compressed.Length));
    }

    public PdfReference AddPlainStream(string dictionary, ReadOnlySpan<byte> data)
    {
        var reference = Begin(null);
        Write($"<<{dictionary}/Length {data.Length}>>\nstream\n");
        Write(data);
        Write("\nendstream\nendobj\n");
        return reference;
    }

    /// <summary>Sixteen bytes that tell what has been written so far from any other file.</summary>
    public byte[] Digest() => Convert.FromHexString($"{_digest:X32}");

    public void Finish(PdfReference catalogue, PdfReference information)
    {
        long table = _position;
        Write($"xref\n0 {_offsets.Count + 1}\n0000000000 65535 f \n");
        _offsets.ForEach(offset => Write($"{offset:D10} 00000 n \n"));
        string id = $"<{Convert.ToHexString(Digest())}>";
        Write($"trailer\n<</Size {_offsets.Count + 1}/Root {catalogue}/Info {information}/ID[{id}{id}]>>\nstartxref\n{table}\n%%EOF\n");
    }

    private PdfReference Begin(PdfReference? reserved)
    {
        var reference = reserved ?? Reserve();
        _offsets[reference.Number - 1] = _position;
        Write($"{reference.Number} 0 obj\n");
        return reference;
    }

    private void Write(string text) => Write(Encoding.Latin1.GetBytes(text));

    // The digest is FNV-1a. The runtime's own hashes need OpenSSL, which a machine may lack.
    private void Write(ReadOnlySpan<byte> bytes)
    {
        _output.Write(bytes);
        _position += bytes.Length;
        foreach (byte part in bytes)
        {
            _digest = (_digest ^ part) * new UInt128(0x1000000, 0x13B);
        }
    }
}

internal readonly record struct PdfReference(int Number)
{
    /// <summary>What a page's content calls the object.</summary>
    public string Name => $"/R{Number}";

    public override string ToString() => $"{Number} 0 R";
}
