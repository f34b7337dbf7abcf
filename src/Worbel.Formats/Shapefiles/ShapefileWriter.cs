using System.Buffers.Binary;
using Worbel.Formats.Writing;

namespace Worbel.Formats.Shapefiles;

/// <summary>Writes a Shapefile of polygons, with its attributes in UTF-8.</summary>
internal static class ShapefileWriter
{
    private const int Polygon = 5;
    private const int LongestText = 254;

    // The indexes that a GIS may have built for an earlier file of this name would hide features of the new one.
    private static readonly string[] Indexes = [".qix", ".sbn", ".sbx", ".qpj"];

    public static void Write(
        OutputBatch batch, string path, PolygonLayer layer, List<LabelFeature> labels, CoordinateSystem? system, List<Message> warnings)
    {
        var records = labels.ConvertAll(label => Record([.. layer.PolygonsOf(label).SelectMany(rings => rings)]));
        var bounds = layer.BoundsOf(labels);
        using var shapes = new BinaryWriter(batch.Create(path));
        using var index = new BinaryWriter(batch.Create(FilePaths.Sidecar(path, ".shx")));
        WriteHeader(shapes, records.Sum(record => 8 + record.Length), bounds);
        WriteHeader(index, labels.Count * 8, bounds);
        for (int i = 0, offset = ShapeReader.HeaderLength; i < records.Count; offset += 8 + records[i++].Length)
        {
            WriteBigEndian(index, offset / 2, records[i].Length / 2);
            WriteBigEndian(shapes, i + 1, records[i].Length / 2);
            shapes.Write(records[i]);
        }

        WriteTable(batch.Create(FilePaths.Sidecar(path, ".dbf")), layer.Fields, labels, path, warnings);
        batch.Create(FilePaths.Sidecar(path, ".cpg")).Write("UTF-8"u8);
        var projection = batch.Stage(FilePaths.Sidecar(path, ".prj"));
        if (system is not null && Wkt1.Of(system, prefersEsri: true) is { } wkt)
        {
            projection.Open().Write(Encoding.UTF8.GetBytes(wkt));
        }
        else if (system is not null)
        {
            warnings.Add(new("no-prj", $"{path} has no .prj file, as that format cannot describe {system}. A .gpkg keeps the system."));
        }

        foreach (string stale in Indexes.Select(extension => FilePaths.Sidecar(path, extension)).Where(File.Exists))
        {
            batch.Stage(stale);
        }
    }

    private static void WriteHeader(BinaryWriter writer, int bodyLength, Box bounds)
    {
        WriteBigEndian(writer, ShapeReader.FileCode, 0, 0, 0, 0, 0, (ShapeReader.HeaderLength + bodyLength) / 2);
        writer.Write(1000);
        WriteTypeAndBounds(writer, bounds);
        writer.Write(new byte[32]);
    }

    private static byte[] Record(Position[][] rings)
    {
        const int NoShape = 0;
        if (rings.Length == 0)
        {
            return BitConverter.GetBytes(NoShape);
        }

        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        WriteTypeAndBounds(writer, Bounds.Of(rings.SelectMany(ring => ring)).Box);
        Array.ForEach([rings.Length, rings.Sum(ring => ring.Length)], writer.Write);
        for (int i = 0, start = 0; i < rings.Length; start += rings[i++].Length)
        {
            writer.Write(start);
        }

        // A shell runs clockwise in this format.
        foreach (var (x, y) in rings.SelectMany(Enumerable.Reverse))
        {
            writer.Write(x);
            writer.Write(y);
        }

        return bytes.ToArray();
    }

    private static void WriteTypeAndBounds(BinaryWriter writer, Box box)
    {
        writer.Write(Polygon);
        Array.ForEach([box.Left, box.Bottom, box.Right, box.Top], writer.Write);
    }

    private static void WriteBigEndian(BinaryWriter writer, params ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            writer.Write(BinaryPrimitives.ReverseEndianness(value));
        }
    }

    private static void WriteTable(
        Stream stream, IReadOnlyList<LabelField> fields, List<LabelFeature> labels, string path, List<Message> warnings)
    {
        var columns = fields.Select(field => Column.For(field, labels)).ToList();
        using var writer = new BinaryWriter(stream);

        // dBase III. The date is fixed, so that the same map gives the same bytes.
        writer.Write([3, 100, 1, 1]);
        writer.Write(labels.Count);
        writer.Write((ushort)(33 + (32 * columns.Count)));
        writer.Write((ushort)(1 + columns.Sum(column => column.Width)));
        writer.Write(new byte[20]);
        columns.ForEach(column => writer.Write(column.Descriptor()));
        writer.Write((byte)'\r');
        foreach (var label in labels)
        {
            writer.Write((byte)' ');
            columns.ForEach(column => writer.Write(column.Cell(label)));
        }

        writer.Write((byte)0x1A);
        static bool IsCut(string text) => Encoding.UTF8.GetByteCount(text) > LongestText;
        if (labels.Find(label => IsCut(label.Word.Category) || IsCut(label.Word.Text)) is { } cut)
        {
            warnings.Add(new("names-cut", $"{path}: names such as {Wording.Quote(cut.Word.Category)} were cut to a Shapefile's "
                + $"{LongestText} bytes. A .gpkg keeps them whole."));
        }
    }

    private sealed record Column(LabelField Field, char Type, int Width, int Decimals)
    {
        public static Column For(LabelField field, List<LabelFeature> labels) => field.Type switch
        {
            // Room is left for editing. A flag is a number, as not every GIS can edit a logical field.
            FieldType.Text => new(field, 'C', Math.Min(
                LongestText, labels.Select(label => Encoding.UTF8.GetByteCount($"{field.ValueOf(label)}")).Append(80).Max()), 0),
            FieldType.Real => new(field, 'N', 24, 15),
            FieldType.Date => new(field, 'D', 8, 0),
            _ => new(field, 'N', field.Type == FieldType.Boolean ? 1 : 9, 0),
        };

        public byte[] Descriptor()
        {
            // A name has ten characters at most.
            byte[] bytes = new byte[32];
            string name = Field.Name switch
            {
                "represented" => "represent",
                "misrepresented" => "misrep",
                "made_colour" => "made_colou",
                "runner_up_share" => "runner_shr",
                _ => Field.Name,
            };
            Encoding.ASCII.GetBytes(name, bytes);
            (bytes[11], bytes[16], bytes[17]) = ((byte)Type, (byte)Width, (byte)Decimals);
            return bytes;
        }

        public byte[] Cell(LabelFeature label)
        {
            string text = Field.ValueOf(label) switch
            {
                string value => Field.Type == FieldType.Date ? value.Replace("-", "") : value,
                null => "",
                var number => Numbers.Print(Convert.ToDouble(number, CultureInfo.InvariantCulture)).PadLeft(Width),
            };
            byte[] bytes = new byte[Width];
            System.Text.Unicode.Utf8.FromUtf16(text, bytes, out _, out int written);
            bytes.AsSpan(written).Fill((byte)' ');
            return bytes;
        }
    }
}
