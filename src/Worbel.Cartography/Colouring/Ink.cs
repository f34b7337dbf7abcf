namespace Worbel.Cartography;

/// <summary>How one category of the regions layout is coloured: a dark word on a pale tint of the same hue.</summary>
/// <param name="Word">The colour of its words.</param>
/// <param name="Wash">The tint of a territory that is about three quarters pure, at the usual strength.</param>
internal sealed record Ink(Colour Word, Oklab Wash)
{
    /// <summary>The least contrast of a word on its tint: that of WCAG 2 for small text.</summary>
    public const double LeastContrast = 4.5;

    /// <summary>The least contrast of a tile, which is seldom small: that of WCAG 2 for large text.</summary>
    public const double LeastContrastOfTile = 3;

    /// <summary>The tint setting for which the <see cref="Wash"/> is given.</summary>
    public const double UsualStrength = 0.5;

    private const double WashChroma = 0.058;

    // A pure territory has this much of the wash, and one with no point of its category this share of that. The range is wide, so that
    // a reader can see the share.
    private const double Deepest = 1.3;
    private const double Palest = 0.16;

    // Hue in degrees, and the lightness of word and wash. Yellows are clean only when light, and blues only when less so. Each entry lies
    // far from those before it.
    private static readonly (double Hue, double Word, double Wash)[] Hues =
    [
        (250, 0.44, 0.885), (68, 0.47, 0.915), (155, 0.44, 0.905), (10, 0.45, 0.885), (305, 0.42, 0.875), (98, 0.46, 0.935),
        (200, 0.44, 0.915), (40, 0.45, 0.87), (128, 0.44, 0.885), (338, 0.45, 0.905), (278, 0.42, 0.865), (225, 0.45, 0.90),
    ];

    /// <summary>The automatic inks: each hue, and then each again with a darker word on a greyer wash.</summary>
    public static IReadOnlyList<Ink> Automatic { get; } =
    [
        .. Hues.Select(hue => new Ink(Oklab.FromHue(hue.Word, 0.14, hue.Hue).ToColour(), Oklab.FromHue(hue.Wash, WashChroma, hue.Hue))),
        .. Hues.Select(hue => new Ink(
            Oklab.FromHue(hue.Word - 0.11, 0.09, hue.Hue + 13).ToColour(), Oklab.FromHue(hue.Wash - 0.03, 0.8 * WashChroma, hue.Hue + 13))),
    ];

    /// <summary>Whether the user chose the word's colour. It then stays as it is, and the tint gives way.</summary>
    public bool IsGiven { get; private init; }

    public static Ink Given(Colour colour) =>
        new(colour, Oklab.Of(colour).With(0.9, Math.Min(WashChroma, Oklab.Of(colour).Chroma))) { IsGiven = true };

    /// <summary>The ink for the colour of a layer's symbols. The word is darkened until it can be read on a tint of its hue.</summary>
    public static Ink OfSymbols(Colour colour, double strength)
    {
        var ink = Given(colour) with { IsGiven = false };
        return ink.LegibleOn(ink.Tint(Math.Max(strength, UsualStrength), 1)) with { IsGiven = true };
    }

    /// <summary>The tint of a territory of which this share is of its own category.</summary>
    public Colour Tint(double strength, double share)
    {
        double amount = strength / UsualStrength * Deepest;

        // A colour too light to have the contrast even on white keeps half its tint, or its territory would vanish for nothing.
        bool canContrast = Oklab.Contrast(Word, Diluted(0)) >= LeastContrast;
        amount *= IsGiven && !canContrast ? 0.5 : 1;
        while (IsGiven && canContrast && Oklab.Contrast(Word, Diluted(amount)) < LeastContrast)
        {
            amount *= 0.9;
        }

        return Diluted(amount * (Palest + ((1 - Palest) * share)));
    }

    /// <summary>The ink with an automatic word darkened until it has its contrast on this background.</summary>
    public Ink LegibleOn(Colour background, double contrast = LeastContrast)
    {
        var (word, colour) = (Oklab.Of(Word), Word);
        while (!IsGiven && word.Lightness > 0 && Oklab.Contrast(colour, background) < contrast)
        {
            word = word with { Lightness = word.Lightness - 0.01 };
            colour = word.ToColour();
        }

        return this with { Word = colour };
    }

    private Colour Diluted(double amount)
    {
        var tint = Wash.With(1 - (amount * (1 - Wash.Lightness)), amount * Wash.Chroma);

        // On the press, the tint of a process colour is a screen of the same inks.
        double screen = Math.Min(1, (1 - tint.Lightness) / Math.Max(0.2, 1 - Oklab.Of(Word).Lightness));
        return tint.ToColour() with { Process = Word.Process?.Screened((float)screen) };
    }
}
