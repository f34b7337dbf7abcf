namespace Worbel.Cartography;

/// <summary>The automatic colours, and how different two colours look.</summary>
internal static class Palette
{
    /// <summary>How many of the colours, from the first, stay apart for readers with any of the three dichromacies.</summary>
    public const int SafeCount = 8;

    // Machado, Oliveira and Fernandes, "A physiologically-based model for simulation of color vision deficiency", 2009, at full severity.
    private static readonly double[][] Visions =
    [
        [1, 0, 0, 0, 1, 0, 0, 0, 1],
        [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
        [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.011820, 0.042940, 0.968881],
        [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.303900],
    ];

    // Ottosson's Oklab, in which distance follows perceived difference.
    private static readonly double[] ToCones =
    [
        0.4122215, 0.5363325, 0.0514460,
        0.2119035, 0.6806995, 0.1073970,
        0.0883025, 0.2817188, 0.6299787,
    ];
    private static readonly double[] ToOklab =
    [
        0.2104543, 0.7936178, -0.0040720,
        1.9779985, -2.4285922, 0.4505937,
        0.0259040, 0.7827718, -0.8086758,
    ];

    /// <summary>Each has a contrast of at least 3 to 1 on white, and lies as far as it can from those before it.</summary>
    public static IReadOnlyList<Colour> Colours { get; } = Array.ConvertAll(
    [
        0x387098, 0xD86810, 0x00A070, 0x800060, 0x3830A0, 0xB878E0, 0x805800, 0x383808, 0xB84088, 0x0098E0,
        0x005858, 0x8048B8, 0xA87878, 0x980010, 0x008030, 0x889000, 0xE060A0, 0x103858, 0xC03830, 0x582038,
    ], Colour.FromHex);

    /// <summary>The distance in Oklab for the reader who tells the two apart least well.</summary>
    public static double Difference(Colour first, Colour second)
    {
        double least = double.MaxValue;
        foreach (double[] vision in Visions)
        {
            var (a, b) = (Seen(first, vision), Seen(second, vision));
            least = Math.Min(least, Math.Sqrt(Math.Pow(a.X - b.X, 2) + Math.Pow(a.Y - b.Y, 2) + Math.Pow(a.Z - b.Z, 2)));
        }

        return least;
    }

    private static Triple Seen(Colour colour, double[] vision)
    {
        var light = new Triple(colour.Red, colour.Green, colour.Blue)
            .Map(part => part <= 10.31 ? part / 255 / 12.92 : Math.Pow(((part / 255) + 0.055) / 1.055, 2.4));
        return light.Times(vision).Map(part => Math.Clamp(part, 0, 1)).Times(ToCones).Map(Math.Cbrt).Times(ToOklab);
    }

    private readonly record struct Triple(double X, double Y, double Z)
    {
        public Triple Map(Func<double, double> change) => new(change(X), change(Y), change(Z));

        public Triple Times(double[] m) =>
            new((m[0] * X) + (m[1] * Y) + (m[2] * Z), (m[3] * X) + (m[4] * Y) + (m[5] * Z), (m[6] * X) + (m[7] * Y) + (m[8] * Z));
    }
}
