using System.Buffers.Binary;
using System.IO.Compression;

namespace Worbel.Rendering;

/// <summary>
/// Writes a PNG row by row. Skia's encoder needs the whole picture in memory, cannot be cancelled and leaves out the resolution.
/// </summary>
internal sealed class PngEncoder : IDisposable
{
    private const int ChunkLength = 1 << 16;

    private static readonly uint[] CrcTable = MakeCrcTable();

    private readonly Stream _output;
    private readonly MemoryStream _compressed = new();
    private readonly ZLibStream _compressor;
    private readonly int _channels;
    private readonly bool _hasImage;

    // The first byte names the filter.
    private readonly byte[] _row;

    /// <param name="output">Where the file goes.</param>
    /// <param name="width">The pixels in a row.</param>
    /// <param name="height">The number of rows.</param>
    /// <param name="dpi">The resolution that the file records.</param>
    /// <param name="hasAlpha">Whether pixels may be transparent.</param>
    /// <param name="hasImage">Whether it shows a photograph or the like. Flat colours are packed best as they are.</param>
    public PngEncoder(Stream output, int width, int height, double dpi, bool hasAlpha, bool hasImage)
    {
        const byte BitDepth = 8, TrueColour = 2, WithAlpha = 6, PerMetre = 1, Perceptual = 0, DifferenceFilter = 1;
        _output = output;
        _channels = hasAlpha ? 4 : 3;
        _hasImage = hasImage;
        _row = new byte[1 + (_channels * width)];
        _row[0] = hasImage ? DifferenceFilter : default;

        // A harder search finds little more in a photograph, and takes several times as long.
        _compressor = hasImage
            ? new ZLibStream(_compressed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true)
            : new ZLibStream(_compressed, CompressionLevel.Optimal, leaveOpen: true);
        byte[] density = BigEndian((uint)Math.Round(dpi / 0.0254));
        output.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        byte colourType = hasAlpha ? WithAlpha : TrueColour;
        WriteChunk("IHDR"u8, [.. BigEndian((uint)width), .. BigEndian((uint)height), BitDepth, colourType, 0, 0, 0]);
        WriteChunk("sRGB"u8, [Perceptual]);
        WriteChunk("pHYs"u8, [.. density, .. density, PerMetre]);
    }

    /// <summary>Adds a row of premultiplied pixels.</summary>
    public void WriteRow(ReadOnlySpan<byte> rgba)
    {
        for (int from = 0, to = 1; to < _row.Length; from += 4, to += _channels)
        {
            (_row[to], _row[to + 1], _row[to + 2]) = (rgba[from], rgba[from + 1], rgba[from + 2]);
            if (_channels == 4)
            {
                _row[to + 3] = rgba[from + 3];
                Unpremultiply(_row.AsSpan(to, 3), rgba[from + 3]);
            }
        }

        for (int i = _row.Length - 1; _hasImage && i > _channels; i--)
        {
            _row[i] -= _row[i - _channels];
        }

        _compressor.Write(_row);
        if (_compressed.Length >= ChunkLength)
        {
            WriteCompressed();
        }
    }

    public void Finish()
    {
        _compressor.Dispose();
        WriteCompressed();
        WriteChunk("IEND"u8, []);
    }

    public void Dispose()
    {
        _compressor.Dispose();
        _compressed.Dispose();
    }

    private static void Unpremultiply(Span<byte> colour, int alpha)
    {
        for (int i = 0; alpha is > 0 and < 255 && i < colour.Length; i++)
        {
            colour[i] = (byte)Math.Min(255, ((255 * colour[i]) + (alpha / 2)) / alpha);
        }
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }

    private static uint[] MakeCrcTable()
    {
        uint[] table = new uint[256];
        for (uint i = 0; i < table.Length; i++)
        {
            table[i] = i;
            for (int bit = 0; bit < 8; bit++)
            {
                table[i] = (table[i] >> 1) ^ ((table[i] & 1) * 0xEDB88320);
            }
        }

        return table;
    }

    private static uint Crc(uint crc, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return crc;
    }

    private void WriteCompressed()
    {
        WriteChunk("IDAT"u8, _compressed.GetBuffer().AsSpan(0, (int)_compressed.Length));
        _compressed.SetLength(0);
    }

    private void WriteChunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        _output.Write(BigEndian((uint)data.Length));
        _output.Write(type);
        _output.Write(data);
        _output.Write(BigEndian(~Crc(Crc(uint.MaxValue, type), data)));
    }
}
