namespace Worbel.Cartography;

/// <summary>A colour in Ottosson's Oklab (2020), in which distance follows perceived difference.</summary>
internal readonly record struct Oklab(double Lightness, double A, double B)
{
    private static readonly double[] ToCones =
        [0.4122215, 0.5363325, 0.0514460, 0.2119035, 0.6806995, 0.1073970, 0.0883025, 0.2817188, 0.6299787];

    private static readonly double[] ToOpponents =
        [0.2104543, 0.7936178, -0.0040720, 1.9779985, -2.4285922, 0.4505937, 0.0259040, 0.7827718, -0.8086758];

    private static readonly double[] FromOpponents = [1, 0.3963378, 0.2158038, 1, -0.1055613, -0.0638542, 1, -0.0894842, -1.2914855];

    private static readonly double[] FromCones =
        [4.0767417, -3.3077116, 0.2309699, -1.2684380, 2.6097574, -0.3413194, -0.0041961, -0.7034186, 1.7076147];

    // Normal sight, then the three dichromacies at full severity: Machado, Oliveira and Fernandes, "A physiologically-based model for
    // simulation of color vision deficiency", 2009.
    private static readonly double[][] Visions =
    [
        [1, 0, 0, 0, 1, 0, 0, 0, 1],
        [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
        [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.011820, 0.042940, 0.968881],
        [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.303900],
    ];

    public double Chroma => double.Hypot(A, B);

    public static Oklab Of(Colour colour) => Seen(colour, Visions[0]);

    /// <summary>The colour as each kind of reader sees it, normal sight first.</summary>
    public static Oklab[] AsSeen(Colour colour) => Array.ConvertAll(Visions, vision => Seen(colour, vision));

    public static Oklab FromHue(double lightness, double chroma, double degrees) =>
        new(lightness, chroma * double.CosPi(degrees / 180), chroma * double.SinPi(degrees / 180));

    /// <summary>The contrast ratio of WCAG 2, from 1 to 21.</summary>
    public static double Contrast(Colour first, Colour second)
    {
        double a = Luminance(first) + 0.05, b = Luminance(second) + 0.05;
        return Math.Max(a, b) / Math.Min(a, b);
    }

    public static double Luminance(Colour colour) => Light(colour) is var (red, green, blue)
        ? (0.2126 * red) + (0.7152 * green) + (0.0722 * blue) : 0;

    public double DistanceTo(Oklab other) =>
        Math.Sqrt(Math.Pow(Lightness - other.Lightness, 2) + Math.Pow(A - other.A, 2) + Math.Pow(B - other.B, 2));

    /// <summary>The same hue at another lightness and chroma.</summary>
    public Oklab With(double lightness, double chroma) =>
        Chroma > 0 ? new(lightness, A * chroma / Chroma, B * chroma / Chroma) : new(lightness, 0, 0);

    /// <summary>The colour in sRGB, made greyer as far as it must be to exist there.</summary>
    public Colour ToColour()
    {
        for (double share = 1; ; share -= 0.02)
        {
            var (red, green, blue) = new Triple(Lightness, share * A, share * B)
                .Times(FromOpponents).Map(part => part * part * part).Times(FromCones);
            if (share <= 0 || (Math.Min(red, Math.Min(green, blue)) > -1e-4 && Math.Max(red, Math.Max(green, blue)) < 1 + 1e-4))
            {
                return new Colour(Encoded(red), Encoded(green), Encoded(blue));
            }
        }

        static byte Encoded(double part) =>
            (byte)Math.Clamp(Math.Round(255 * (part <= 0.0031308 ? 12.92 * part : (1.055 * Math.Pow(part, 1 / 2.4)) - 0.055)), 0, 255);
    }

    private static Triple Light(Colour colour) => new Triple(colour.Red, colour.Green, colour.Blue)
        .Map(part => part <= 10.31 ? part / 255 / 12.92 : Math.Pow(((part / 255) + 0.055) / 1.055, 2.4));

    private static Oklab Seen(Colour colour, double[] vision)
    {
        var (lightness, a, b) = Light(colour).Times(vision).Map(part => Math.Clamp(part, 0, 1))
            .Times(ToCones).Map(Math.Cbrt).Times(ToOpponents);
        return new Oklab(lightness, a, b);
    }

    private readonly record struct Triple(double X, double Y, double Z)
    {
        public Triple Map(Func<double, double> change) => new(change(X), change(Y), change(Z));

        public Triple Times(double[] m) =>
            new((m[0] * X) + (m[1] * Y) + (m[2] * Z), (m[3] * X) + (m[4] * Y) + (m[5] * Z), (m[6] * X) + (m[7] * Y) + (m[8] * Z));
    }
}
