using static System.Buffers.Binary.BinaryPrimitives;

namespace Worbel.Formats.GeoPackages;

/// <summary>Reads and writes the geometry of a GeoPackage: a short header, then well-known binary.</summary>
internal static class GeometryBlobs
{
    private const int Point = 1;
    private const int Line = 2;
    private const int Polygon = 3;
    private const int MultiPolygon = 6;
    private const byte LittleEndian = 1;

    public static void Read(ReadOnlySpan<byte> blob, Shape shape)
    {
        if (blob.IsEmpty)
        {
            return;
        }

        int start = blob is [(byte)'G', (byte)'P', _, var flags, ..]
            ? 8 + (((flags >> 1) & 7) switch { 0 => 0, 1 => 32, 2 or 3 => 48, _ => 64 }) : int.MaxValue;
        var cursor = new Cursor { Rest = start < blob.Length ? blob[start..] : default };
        if (!TryGeometry(ref cursor, shape, 0))
        {
            shape.Fault = "its geometry is damaged or has curves";
        }
    }

    /// <summary>Gives a geometry the number that its system has in another file.</summary>
    public static void Renumber(byte[] blob, int system)
    {
        if (blob is [(byte)'G', (byte)'P', _, var flags, _, _, _, _, ..])
        {
            WriteInt32LittleEndian(blob.AsSpan(4), (flags & LittleEndian) != 0 ? system : ReverseEndianness(system));
        }
    }

    public static byte[] OfPoint(int system, Position point) => Build(system, isEmpty: false, writer =>
    {
        Begin(writer, Point);
        Write(writer, [point]);
    });

    /// <summary>A multipolygon, or else the one polygon.</summary>
    public static byte[] OfPolygons(int system, Position[][][] polygons, bool isMulti) => Build(system, polygons.Length == 0, writer =>
    {
        if (isMulti)
        {
            Begin(writer, MultiPolygon);
            writer.Write(polygons.Length);
        }

        foreach (var rings in polygons)
        {
            Begin(writer, Polygon);
            writer.Write(rings.Length);
            foreach (var ring in rings)
            {
                writer.Write(ring.Length);
                Write(writer, ring);
            }
        }
    });

    private static byte[] Build(int system, bool isEmpty, Action<BinaryWriter> writeGeometry)
    {
        const byte EmptyFlag = 0x10;
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write([(byte)'G', (byte)'P', 0, (byte)(LittleEndian | (isEmpty ? EmptyFlag : 0))]);
        writer.Write(system);
        writeGeometry(writer);
        return bytes.ToArray();
    }

    private static void Begin(BinaryWriter writer, int type)
    {
        writer.Write(LittleEndian);
        writer.Write(type);
    }

    private static void Write(BinaryWriter writer, Position[] positions)
    {
        foreach (var (x, y) in positions)
        {
            writer.Write(x);
            writer.Write(y);
        }
    }

    private static bool TryGeometry(ref Cursor cursor, Shape shape, int depth)
    {
        if (cursor.Rest.IsEmpty || depth > Limits.Nesting)
        {
            return false;
        }

        cursor.IsLittleEndian = cursor.Rest[0] == 1;
        cursor.Rest = cursor.Rest[1..];
        if (!cursor.TryCount(out uint code))
        {
            return false;
        }

        // ISO counts heights and measures in thousands; older writers set the two highest bits.
        var (extras, type) = Math.DivRem(code & 0xFFFF, 1000);
        cursor.Stride = 8 * (int)(2 + ((extras + 1) / 2) + (code >> 31) + ((code >> 30) & 1));
        if (type == Point)
        {
            bool isRead = cursor.TryPosition(out var point);
            if (isRead && !(double.IsNaN(point.X) && double.IsNaN(point.Y)))
            {
                shape.AddPoint(point.X, point.Y);
            }

            return isRead;
        }

        if (type == Line)
        {
            return TryPath(ref cursor, shape, PartKind.Line);
        }

        bool isSound = cursor.TryCount(out uint count) && type is >= Polygon and <= 7 or 11 or 12;
        for (uint member = 0; isSound && member < count; member++)
        {
            isSound = type == Polygon
                ? TryPath(ref cursor, shape, member == 0 ? PartKind.Shell : PartKind.Hole)
                : TryGeometry(ref cursor, shape, depth + 1);
        }

        return isSound;
    }

    private static bool TryPath(ref Cursor cursor, Shape shape, PartKind kind)
    {
        bool isSound = cursor.TryCount(out uint count);
        for (uint i = 0; isSound && i < count; i++)
        {
            isSound = cursor.TryPosition(out var vertex);
            shape.AddVertex(vertex.X, vertex.Y);
        }

        shape.EndPart(kind);
        return isSound;
    }

    private ref struct Cursor
    {
        public ReadOnlySpan<byte> Rest;
        public bool IsLittleEndian;
        public int Stride;

        public bool TryCount(out uint count)
        {
            bool isRead = IsLittleEndian ? TryReadUInt32LittleEndian(Rest, out count) : TryReadUInt32BigEndian(Rest, out count);
            Rest = isRead ? Rest[4..] : default;
            return isRead;
        }

        public bool TryPosition(out Position position)
        {
            bool isRead = Rest.Length >= Stride;
            position = !isRead ? default : IsLittleEndian
                ? new Position(ReadDoubleLittleEndian(Rest), ReadDoubleLittleEndian(Rest[8..]))
                : new Position(ReadDoubleBigEndian(Rest), ReadDoubleBigEndian(Rest[8..]));
            Rest = isRead ? Rest[Stride..] : default;
            return isRead;
        }
    }
}
