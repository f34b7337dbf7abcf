using System.Buffers.Binary;

namespace Worbel.Fuzzer;

/// <summary>Small ICC profiles of a press, one for each form of table. The tests of separation use them too.</summary>
internal static class PressProfiles
{
    private const int Side = 9;

    /// <param name="form">The signature of its table: <c>mft1</c>, <c>mft2</c> or <c>mBA </c>.</param>
    /// <param name="space">The signature of its connection space.</param>
    public static byte[] MadeUp(string form, string space)
    {
        byte[] table = form == "mBA " ? NewTable() : OldTable(form);
        byte[] header = [.. Numbers(144 + table.Length, 0, form == "mBA " ? 0x04300000 : 0x02100000), .. Text("prtrCMYK" + space),
            .. new byte[12], .. Text("acsp"), .. new byte[28], .. Fixed(0.9642, 1, 0.8249)];
        return [.. header, .. new byte[128 - header.Length], .. Numbers(1), .. Text("B2A1"), .. Numbers(144, table.Length), .. table];
    }

    private static byte[] OldTable(string form)
    {
        int width = form == "mft1" ? 1 : 2;
        return [.. Text(form), 0, 0, 0, 0, 3, 4, Side, 0, .. Fixed(1, 0, 0, 0, 1, 0, 0, 0, 1), .. width == 2 ? Numbers(0x01000100) : [],
            .. Enumerable.Range(0, 3).SelectMany(i => Curve(256, 0.8 + (0.2 * i), width)), .. Grid(width),
            .. Enumerable.Range(0, 4).SelectMany(i => Curve(256, 1 + (0.2 * i), width))];
    }

    private static byte[] NewTable()
    {
        byte[] plain = [.. Text("curv"), .. Numbers(0, 0)], gamma = [.. Text("curv"), .. Numbers(0, 1, 0x01330000)];
        byte[] sampled = [.. Text("curv"), .. Numbers(0, 33), .. Curve(33, 1.3, 2), 0, 0];
        byte[] Parametric(int kind, params double[] values) => [.. Text("para"), .. Numbers(0, kind << 16), .. Fixed(values)];
        byte[][] steps =
        [
            [.. plain, .. gamma, .. Parametric(0, 0.9)],
            Fixed(0.9, 0.05, 0, 0.02, 0.9, 0, 0, 0.1, 0.8, 0.01, 0.02, 0.03),
            [.. Parametric(1, 1.2, 1.05, -0.05), .. Parametric(3, 1.1, 0.95, 0.05, 0.9, 0.1), .. sampled],
            [Side, Side, Side, .. new byte[13], 2, 0, 0, 0, .. Grid(2)],
            [.. sampled, .. Parametric(2, 1.1, 1, -0.1, 0.05), .. Parametric(4, 1.2, 0.9, 0.05, 0.8, 0.2, 0.01, 0.02), .. plain],
        ];
        return [.. Text("mBA "), .. Numbers(0, 0x03040000),
            .. Numbers([.. steps.Select((_, i) => 32 + steps.Take(i).Sum(step => step.Length))]), .. steps.SelectMany(step => step)];
    }

    // Each ink leans on the three inputs in its own way, so that a mixed-up axis shows.
    private static byte[] Grid(int width) => Samples(width, Enumerable.Range(0, Side * Side * Side * 4).Select(i =>
    {
        double[] at = [i / 4 / Side / Side, i / 4 / Side % Side, i / 4 % Side, 4];
        return ((0.6 * at[i % 4]) + (0.4 * (Side - 1 - at[(i + 1) % 4]))) / (Side - 1);
    }));

    private static byte[] Curve(int count, double gamma, int width) =>
        Samples(width, Enumerable.Range(0, count).Select(i => Math.Pow(i / (count - 1.0), gamma)));

    private static byte[] Samples(int width, IEnumerable<double> values) =>
        [.. values.SelectMany(value => Numbers((int)Math.Round(value * (width == 1 ? 255 : 65535)))[^width..])];

    private static byte[] Fixed(params double[] values) => Numbers([.. values.Select(value => (int)Math.Round(65536 * value))]);

    private static byte[] Numbers(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value)))];

    private static byte[] Text(string text) => System.Text.Encoding.ASCII.GetBytes(text);
}
