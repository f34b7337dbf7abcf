using System.Buffers.Binary;
using System.Text;
using NetTopologySuite.IO;
using Worbel.Formats;

namespace Worbel.Fuzzer;

/// <summary>Sound inputs of the binary formats.</summary>
internal static class BinarySamples
{
    private const int Records = 4;

    public static Sample[] Profiles() =>
    [
        .. from form in (string[])["mft1", "mft2", "mBA "]
           from space in (string[])["Lab ", "XYZ "]
           select new Sample(("press.icc", PressProfiles.MadeUp(form, space))),
    ];

    public static Sample[] Wkb() =>
    [
        .. from sample in TextSamples.Wkt
           from order in (ByteOrder[])[ByteOrder.LittleEndian, ByteOrder.BigEndian]
           let shape = new WKTReader().Read(Encoding.UTF8.GetString(sample.Files[0].Bytes))
           let isExtended = order == ByteOrder.BigEndian
           select new Sample(("shape.wkb", new WKBWriter(order, isExtended, isExtended).Write(shape))),
    ];

    /// <summary>Points, lines, polygons and multipoints, and two of those with heights.</summary>
    public static Sample[] Shapefiles() => Array.ConvertAll([1, 3, 5, 8, 11, 15], type =>
    {
        byte[][] records = [.. Enumerable.Range(0, Records).Select(i => Shape(type, 11 + (0.01 * i)))];
        byte[] shapes = [.. records.SelectMany((record, i) => (byte[])[.. Big(i + 1), .. Big(record.Length / 2), .. record])];
        int words = records[0].Length / 2;
        byte[] index = [.. records.SelectMany((_, i) => (byte[])[.. Big(50 + (i * (4 + words))), .. Big(words)])];
        return new Sample(
            ("a.shp", WithHeader(type, shapes)),
            ("a.shx", WithHeader(type, index)),
            ("a.dbf", Table()),
            ("a.prj", Encoding.ASCII.GetBytes(CoordinateSystem.Parse("EPSG:4326").Wkt)),
            (type < 8 ? "a.cpg" : "a.txt", "UTF-8"u8.ToArray()))
        {
            Settings = MapSettings.Usual with { Field = "kind", Weight = type % 3 == 0 ? "size" : null, By = type == 1 ? "day" : null },
        };
    });

    private static byte[] Shape(int type, double x)
    {
        double[] ring = [x, 48, x, 48.01, x + 0.01, 48.01, x, 48];
        double[] second = Array.ConvertAll(ring, at => at + 0.02);
        byte[] bounds = Reals(x, 48, x + 0.01, 48.01);
        byte[] body = (type % 10) switch
        {
            1 => Reals(x, 48),
            8 => [.. bounds, .. Little(4), .. Reals(ring)],
            _ => [.. bounds, .. Little(2), .. Little(8), .. Little(0), .. Little(4), .. Reals(ring), .. Reals(second)],
        };
        return [.. Little(type), .. body, .. new byte[type == 11 ? 16 : type == 15 ? 80 : 0]];
    }

    private static byte[] WithHeader(int type, byte[] body) =>
    [
        .. Big(9994), .. new byte[20], .. Big((100 + body.Length) / 2), .. Little(1000), .. Little(type),
        .. Reals(11, 48, 12, 49, 0, 0, 0, 0), .. body,
    ];

    private static byte[] Table()
    {
        (string Name, char Type, byte Width)[] fields = [("kind", 'C', 8), ("size", 'N', 6), ("day", 'D', 8), ("alive", 'L', 1)];
        var descriptors = fields.SelectMany(field =>
            (byte[])[.. Encoding.ASCII.GetBytes(field.Name.PadRight(11, '\0') + field.Type), 0, 0, 0, 0, field.Width, .. new byte[15]]);
        string rows = string.Concat(
            " oak        2.520200301T", " elm         1220210301F", "*ash          120210301?", " fir           20200301T");
        return
        [
            3, 100, 1, 1, .. Little(Records), (byte)(33 + (32 * fields.Length)), 0, 24, 0, .. new byte[17], 0x57, 0, 0, .. descriptors, 13,
            .. Encoding.ASCII.GetBytes(rows), 0x1A,
        ];
    }

    private static byte[] Little(int number) => BitConverter.GetBytes(number);

    private static byte[] Big(int number) => Little(BinaryPrimitives.ReverseEndianness(number));

    private static byte[] Reals(params double[] numbers) => [.. numbers.SelectMany(BitConverter.GetBytes)];
}
