using static System.Buffers.Binary.BinaryPrimitives;

namespace Worbel.Formats.Shapefiles;

/// <summary>
/// Reads the records of a .shp file, in the order of its index where there is one: an edited file has stale records in between.
/// </summary>
internal sealed class ShapeReader(Stream shapes, Stream? index) : IDisposable
{
    public const int HeaderLength = 100;
    public const int FileCode = 9994;

    private byte[] _record = new byte[256];
    private long _position;
    private int? _type;

    public bool HoldsPoints => Type is 1 or 11 or 21 or 8 or 18 or 28;

    private int Type => _type ??= ReadHeader();

    /// <summary>False after the last record.</summary>
    public bool Read(Shape shape)
    {
        _ = Type;
        Span<byte> head = stackalloc byte[8];
        if (index is not null)
        {
            if (index.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) < head.Length)
            {
                return false;
            }

            MoveTo(2L * ReadUInt32BigEndian(head));
        }

        if (shapes.ReadAtLeast(head, head.Length, throwOnEndOfStream: index is not null) < head.Length)
        {
            return false;
        }

        long length = 2L * ReadUInt32BigEndian(head[4..]);
        if (length > _record.Length)
        {
            _record = new byte[length <= Limits.RecordSize ? length : throw Limits.RecordTooLarge("A shape, perhaps damaged,")];
        }

        var record = _record.AsSpan(0, (int)length);
        shapes.ReadExactly(record);
        _position += head.Length + length;
        shape.Clear();
        if (!TryParse(record, shape))
        {
            shape.Fault = "its shape is damaged or a multipatch";
        }

        return true;
    }

    public void Dispose()
    {
        shapes.Dispose();
        index?.Dispose();
    }

    // Heights and measures follow the plane coordinates, and are left unread.
    private static bool TryParse(ReadOnlySpan<byte> record, Shape shape)
    {
        int type = record.Length < 4 ? -1 : ReadInt32LittleEndian(record);
        switch (type)
        {
            case 0:
                return true;
            case 1 or 11 or 21 when record.Length >= 20:
                shape.AddPoint(ReadDoubleLittleEndian(record[4..]), ReadDoubleLittleEndian(record[12..]));
                return true;
            case 8 or 18 or 28 when record.Length >= 40 && ReadUInt32LittleEndian(record[36..]) is var count
                && count <= (record.Length - 40) / 16:
                for (int at = 40; at < 40 + (16 * count); at += 16)
                {
                    shape.AddPoint(ReadDoubleLittleEndian(record[at..]), ReadDoubleLittleEndian(record[(at + 8)..]));
                }

                return true;
            case 3 or 13 or 23 or 5 or 15 or 25 when record.Length >= 44:
                return TryParts(record, shape, type % 10 == 3 ? PartKind.Line : PartKind.Ring);
            default:
                return false;
        }
    }

    private static bool TryParts(ReadOnlySpan<byte> record, Shape shape, PartKind kind)
    {
        long parts = ReadUInt32LittleEndian(record[36..]), vertices = ReadUInt32LittleEndian(record[40..]);
        if (44 + (4 * parts) + (16 * vertices) > record.Length)
        {
            return false;
        }

        var coordinates = record[(44 + (4 * (int)parts))..];
        for (int part = 1, vertex = 0; part <= parts; part++)
        {
            long end = part == parts ? vertices : Math.Min(vertices, ReadUInt32LittleEndian(record[(44 + (4 * part))..]));
            for (; vertex < end; vertex++)
            {
                var pair = coordinates[(16 * vertex)..];
                shape.AddVertex(ReadDoubleLittleEndian(pair), ReadDoubleLittleEndian(pair[8..]));
            }

            shape.EndPart(kind);
        }

        return true;
    }

    private int ReadHeader()
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        index?.ReadExactly(header);
        shapes.ReadExactly(header);
        _position = HeaderLength;
        return ReadInt32BigEndian(header) == FileCode ? ReadInt32LittleEndian(header[32..])
            : throw new InvalidDataException("Its .shp file has no Shapefile header. Export it again.");
    }

    private void MoveTo(long offset)
    {
        if (offset < HeaderLength || (offset < _position && !shapes.CanSeek))
        {
            throw new InvalidDataException("Its .shx index is damaged or out of order. Unzip it if it is zipped, or export it again.");
        }

        if (offset != _position && shapes.CanSeek)
        {
            shapes.Position = _position = offset;
        }

        while (_position < offset)
        {
            int count = (int)Math.Min(offset - _position, _record.Length);
            shapes.ReadExactly(_record, 0, count);
            _position += count;
        }
    }
}
