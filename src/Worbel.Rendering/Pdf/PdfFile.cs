using System.IO.Compression;
using System.Text;

namespace Worbel.Rendering;

/// <summary>The file structure of a PDF: numbered objects, written as they come, and the table that finds them.</summary>
internal sealed class PdfFile
{
    private readonly Stream _output;
    private readonly List<long> _offsets = [];
    private long _position;

    public PdfFile(Stream output)
    {
        _output = output;

        // The comment of high bytes tells a transfer program that the file is not text.
        Write("%PDF-1.6\n%\u00E2\u00E3\u00CF\u00D3\n");
    }

    /// <summary>Any text as a string that needs no escaping.</summary>
    public static string Text(string text) => $"<FEFF{Hex(text)}>";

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

    public PdfReference AddStream(string dictionary, Action<Stream> fill)
    {
        using var compressed = new MemoryStream();
        using (var compressor = new ZLibStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
        {
            fill(compressor);
        }

        var reference = Begin(null);
        Write($"<<{dictionary}/Filter/FlateDecode/Length {compressed.Length}>>\nstream\n");
        compressed.WriteTo(_output);
        _position += compressed.Length;
        Write("\nendstream\nendobj\n");
        return reference;
    }

    public void Finish(PdfReference catalogue, PdfReference information)
    {
        long table = _position;
        Write($"xref\n0 {_offsets.Count + 1}\n0000000000 65535 f \n");
        _offsets.ForEach(offset => Write($"{offset:D10} 00000 n \n"));
        Write($"trailer\n<</Size {_offsets.Count + 1}/Root {catalogue}/Info {information}>>\nstartxref\n{table}\n%%EOF\n");
    }

    private PdfReference Begin(PdfReference? reserved)
    {
        var reference = reserved ?? Reserve();
        _offsets[reference.Number - 1] = _position;
        Write($"{reference.Number} 0 obj\n");
        return reference;
    }

    private void Write(string text)
    {
        _output.Write(Encoding.Latin1.GetBytes(text));
        _position += text.Length;
    }
}

internal readonly record struct PdfReference(int Number)
{
    /// <summary>What a page's content calls the object.</summary>
    public string Name => $"/R{Number}";

    public override string ToString() => $"{Number} 0 R";
}
