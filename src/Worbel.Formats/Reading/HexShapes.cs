using System.Buffers;
using System.Buffers.Binary;
using Worbel.Formats.GeoPackages;

namespace Worbel.Formats.Reading;

/// <summary>Reads geometries in well-known binary that is written in hexadecimal, as PostGIS and other databases export them.</summary>
internal static class HexShapes
{
    private const uint HasSrid = 0x2000_0000;

    // In bytes: the byte order and the type, and the SRID or the count that follows.
    private const int TypeEnd = 5;
    private const int HeadLength = 9;

    private static ReadOnlySpan<byte> BlobHeader => [(byte)'G', (byte)'P', 0, 0, 0, 0, 0, 0];

    /// <summary>Whether the text begins as such a geometry does. The SRID is 0 where it has none.</summary>
    public static bool Begins(ReadOnlySpan<char> text, out int srid)
    {
        srid = 0;
        text = WithoutPrefix(text);
        Span<byte> head = stackalloc byte[HeadLength];
        if (text is not ['0', '0' or '1', ..] || text.Length < 2 * HeadLength
            || Convert.FromHexString(text[..(2 * HeadLength)], head, out _, out _) != OperationStatus.Done)
        {
            return false;
        }

        uint code = NumberAt(head, 1);
        srid = (code & HasSrid) == 0 ? 0 : (int)NumberAt(head, TypeEnd);
        uint type = code & 0x1FFF_FFFF;

        // A long number with zeros in front may begin alike, but is shorter than a point.
        return type < 4000 && type % 1000 is >= 1 and <= 17 && text.Length >= 42;
    }

    public static void Read(ReadOnlySpan<char> text, Shape shape)
    {
        text = WithoutPrefix(text);
        int length = BlobHeader.Length + (text.Length / 2);
        var blob = length <= 128 ? stackalloc byte[length] : new byte[length];
        var binary = blob[BlobHeader.Length..];
        if (text.Length % 2 != 0 || Convert.FromHexString(text, binary, out _, out _) != OperationStatus.Done)
        {
            shape.Fault = $"{Wording.Quote(text)} is not hexadecimal WKB";
            return;
        }

        // A GeoPackage's geometry is the same after its header, but has no SRID within.
        if ((NumberAt(binary, 1) & HasSrid) != 0)
        {
            binary[..TypeEnd].CopyTo(binary[sizeof(int)..]);
            blob = blob[sizeof(int)..];
        }

        BlobHeader.CopyTo(blob);
        GeometryBlobs.Read(blob, shape);
    }

    private static ReadOnlySpan<char> WithoutPrefix(ReadOnlySpan<char> text) => text is ['\\' or '0', 'x', ..] ? text[2..] : text;

    private static uint NumberAt(ReadOnlySpan<byte> binary, int start) => binary[0] == 1
        ? BinaryPrimitives.ReadUInt32LittleEndian(binary[start..]) : BinaryPrimitives.ReadUInt32BigEndian(binary[start..]);
}
