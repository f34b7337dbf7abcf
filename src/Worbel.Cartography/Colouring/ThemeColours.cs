namespace Worbel.Cartography;

/// <summary>The colours of a drawing in one theme. A map's own colours are those for white paper, and are translated here.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ThemeColours
{
    // The lightness of the dark theme's paper, and of its words.
    private const double Night = 0.21;
    private const double Bright = 0.88;

    private static readonly Colour Black = new(0, 0, 0);

    private readonly Theme _theme;

    /// <summary>The colours of a theme. For the press, the small text on white is solid black, as a screen would fray it.</summary>
    public ThemeColours(Theme theme, bool isForPress = false)
    {
        _theme = theme;
        (Paper, Text, QuietText, Lines) = theme == Theme.Dark
            ? (Oklab.FromHue(Night, 0.015, 260).ToColour(), Grey(0xee), Grey(0xb4), Grey(0x70))
            : (Grey(0xff), Grey(0x22), Grey(0x55), Grey(0xb8));
        if (theme == Theme.Ink || (theme == Theme.Paper && isForPress))
        {
            (Text, QuietText) = (Black, Black);
        }
    }

    /// <summary>The paper, and the halo of words.</summary>
    public Colour Paper { get; }

    /// <summary>The title, the legend and the scale bar.</summary>
    public Colour Text { get; }

    /// <summary>The credit, the notes and the frames of insets.</summary>
    public Colour QuietText { get; }

    /// <summary>The background's outlines.</summary>
    public Colour Lines { get; }

    /// <summary>The lines of a graticule, which are finer than a background's and so darker.</summary>
    public Colour Graticule => Quiet(Colour.FromHex(0x8296a6));

    /// <summary>The colour of land that has points, but nothing distinctive.</summary>
    public Colour OrdinaryLand => Quiet(Colour.FromHex(0xf3f2ef));

    /// <summary>The line round each territory, and its width in points. With one ink it must part what tints cannot.</summary>
    public (Colour Colour, double Width) Border => _theme == Theme.Ink ? (Black, 0.35) : (Paper, 0.6);

    /// <summary>The colour in which a word of this colour is drawn. One that is light enough for the dark theme stays.</summary>
    public Colour Word(Colour colour) => Oklab.Of(colour) is var seen && _theme == Theme.Dark && seen.Lightness < Bright - 0.04
        ? seen.With(Bright, Math.Min(0.11, seen.Chroma)).ToColour()
        : _theme == Theme.Ink ? Black : colour;

    /// <summary>The colour in which a territory of this tint is drawn.</summary>
    public Colour Tint(Colour colour)
    {
        var seen = Oklab.Of(colour);
        return _theme switch
        {
            Theme.Dark => seen.With(Night + (0.52 * Math.Sqrt(Math.Clamp(1 - seen.Lightness, 0, 0.22))), 1.15 * seen.Chroma).ToColour(),
            Theme.Ink => Grey(seen.With(1 - (0.65 * (1 - seen.Lightness)), 0).ToColour().Green),
            _ => colour,
        };
    }

    /// <summary>A word's colour as it is drawn, at a strength from 0 for the paper to 1.</summary>
    public Colour Faded(Colour colour, double strength)
    {
        var word = Word(colour);
        return new Colour(Mix(Paper.Red, word.Red), Mix(Paper.Green, word.Green), Mix(Paper.Blue, word.Blue))
        {
            Process = _theme == Theme.Paper ? word.Process?.Screened((float)strength) : null,
        };

        byte Mix(byte paper, byte ink) => (byte)(paper + (strength * (ink - paper)));
    }

    /// <summary>A tint that, laid on the paper at this opacity, looks as the opaque one does, as far as a colour can.</summary>
    public Colour Glaze(Colour drawn, double opacity)
    {
        float most = drawn.Process is var (cyan, magenta, yellow, black) ? Math.Max(Math.Max(cyan, magenta), Math.Max(yellow, black)) : 0;
        return new Colour(Deepened(Paper.Red, drawn.Red), Deepened(Paper.Green, drawn.Green), Deepened(Paper.Blue, drawn.Blue))
        {
            Process = drawn.Process?.Screened(1 / Math.Max(most, (float)opacity)),
        };

        byte Deepened(byte paper, byte tint) => (byte)Math.Clamp(Math.Round(paper + ((tint - paper) / opacity)), 0, 255);
    }

    /// <summary>A pale colour for white paper, as far from this theme's paper as it is from white.</summary>
    internal Colour Quiet(Colour colour)
    {
        var seen = Oklab.Of(colour);
        return _theme == Theme.Dark ? seen.With(Night + (1.15 * (1 - seen.Lightness)), 0.8 * seen.Chroma).ToColour() : Given(colour);
    }

    /// <summary>A colour that the user chose for this drawing. With one ink it is a grey.</summary>
    internal Colour Given(Colour colour) => _theme == Theme.Ink && Oklab.Of(colour) is var seen
        ? Grey(seen.With(seen.Lightness, 0).ToColour().Green)
        : colour;

    private static Colour Grey(byte part) => new(part, part, part);
}
