using System.Buffers.Binary;
using System.IO.Compression;

namespace Worbel.Rendering;

/// <summary>
/// Writes an opaque PNG row by row. Skia's encoder needs the whole picture in memory, cannot be cancelled and leaves out the resolution.
/// </summary>
internal sealed class PngEncoder : IDisposable
{
    private const int ChunkLength = 1 << 16;

    private static readonly uint[] CrcTable = MakeCrcTable();

    private readonly Stream _output;
    private readonly MemoryStream _compressed = new();
    private readonly ZLibStream _compressor;

    // The first byte stays 0 for "no filter", which suits flat colours on white.
    private readonly byte[] _row;

    public PngEncoder(Stream output, int width, int height, double dpi)
    {
        const byte BitDepth = 8, TrueColour = 2, PerMetre = 1, Perceptual = 0;
        (_output, _row) = (output, new byte[1 + (3 * width)]);
        _compressor = new ZLibStream(_compressed, CompressionLevel.Optimal, leaveOpen: true);
        byte[] density = BigEndian((uint)Math.Round(dpi / 0.0254));
        output.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        WriteChunk("IHDR"u8, [.. BigEndian((uint)width), .. BigEndian((uint)height), BitDepth, TrueColour, 0, 0, 0]);
        WriteChunk("sRGB"u8, [Perceptual]);
        WriteChunk("pHYs"u8, [.. density, .. density, PerMetre]);
    }

    public void WriteRow(ReadOnlySpan<byte> rgba)
    {
        for (int from = 0, to = 1; to < _row.Length; from += 4, to += 3)
        {
            (_row[to], _row[to + 1], _row[to + 2]) = (rgba[from], rgba[from + 1], rgba[from + 2]);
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
