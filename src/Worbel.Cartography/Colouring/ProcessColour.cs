namespace Worbel.Cartography;

/// <summary>Amounts of the four process inks, each from 0 to 1.</summary>
/// <param name="Cyan">The cyan ink.</param>
/// <param name="Magenta">The magenta ink.</param>
/// <param name="Yellow">The yellow ink.</param>
/// <param name="Black">The black ink.</param>
public readonly record struct ProcessColour(float Cyan, float Magenta, float Yellow, float Black)
{
    // A halftone covers this much less, at its middle, than the blend of the solids would suggest.
    private const double Sag = 0.35;

    // How the solids look on coated paper, in sRGB: paper, cyan, magenta, both, and the same four under yellow. Then black.
    private static readonly Colour[] Solids =
        Array.ConvertAll([0xFFFFFF, 0x009FE3, 0xE6007E, 0x312783, 0xFFED00, 0x009640, 0xE30613, 0x373435], Colour.FromHex);

    private static readonly Colour SolidBlack = Colour.FromHex(0x1D1D1B);

    /// <summary>
    /// The inks that come nearest to a colour on coated paper: its own where it has them, black alone for a grey, and otherwise black and
    /// two of the others, which keeps small letters sharp and the total under 300%.
    /// </summary>
    public static ProcessColour Of(Colour colour)
    {
        if (colour.Process is { } given)
        {
            return given;
        }

        int[][] choices = colour.IsGrey ? [[3]] : [[0, 1, 3], [0, 2, 3], [1, 2, 3]];
        var inks = Array.ConvertAll(choices.Select(free => Nearest(colour, free)).MinBy(found => found.Error).Cover, AmountFor);
        return new ProcessColour(inks[0], inks[1], inks[2], inks[3]);
    }

    /// <summary>How the inks look on coated paper. The colour remembers them, and a PDF for the press uses them as they are.</summary>
    public Colour ToColour()
    {
        double[] seen = Look(Array.ConvertAll([Cyan, Magenta, Yellow, Black], amount => amount - (Sag * amount * (1 - amount))));
        return new Colour((byte)Math.Round(seen[0]), (byte)Math.Round(seen[1]), (byte)Math.Round(seen[2])) { Process = this };
    }

    internal ProcessColour Screened(float share) => new(Cyan * share, Magenta * share, Yellow * share, Black * share);

    private static float AmountFor(double cover) =>
        (float)Math.Round((Math.Sqrt(Math.Pow(1 - Sag, 2) + (4 * Sag * cover)) - (1 - Sag)) / (2 * Sag), 2);

    private static double[] PartsOf(Colour colour) => [colour.Red, colour.Green, colour.Blue];

    // Neugebauer's model: each overprint counts by the share of the paper that it covers.
    private static double[] Look(double[] cover)
    {
        double[] seen = new double[3], black = PartsOf(SolidBlack);
        for (int solid = 0; solid < Solids.Length; solid++)
        {
            double share = 1;
            for (int ink = 0; ink < 3; ink++)
            {
                share *= (solid & (1 << ink)) != 0 ? cover[ink] : 1 - cover[ink];
            }

            double[] parts = PartsOf(Solids[solid]);
            for (int part = 0; part < 3; part++)
            {
                seen[part] += share * parts[part] * (1 - (cover[3] * (1 - (black[part] / 255))));
            }
        }

        return seen;
    }

    // The look is linear in each ink, so each in turn is set to its best amount.
    private static (double[] Cover, double Error) Nearest(Colour colour, int[] free)
    {
        double[] cover = new double[4], wanted = PartsOf(colour);
        for (int turn = 0; turn < 30 * free.Length; turn++)
        {
            int ink = free[turn % free.Length];
            cover[ink] = 0;
            double[] without = Look(cover);
            cover[ink] = 1;
            double[] with = Look(cover);
            cover[ink] = Math.Clamp(Product(wanted, with, without) / Product(with, with, without), 0, 1);
        }

        return (cover, Product(wanted, wanted, Look(cover)));

        static double Product(double[] first, double[] second, double[] origin) => ((first[0] - origin[0]) * (second[0] - origin[0]))
            + ((first[1] - origin[1]) * (second[1] - origin[1])) + ((first[2] - origin[2]) * (second[2] - origin[2]));
    }
}
