using System.Globalization;
using System.Text;
using System.Windows;
using System.Windows.Media;

namespace Worbel.ArcProAddIn;

/// <summary>Measures an installed font with WPF, which Pro has loaded already.</summary>
internal sealed class InstalledFont : ITextMeasurer
{
    // Large, so that rounding to WPF's units does not show.
    private const double Em = 1000;

    private readonly Typeface _typeface;
    private readonly GlyphTypeface _glyphs;
    private readonly List<string> _lacking = [];

    public InstalledFont(string family, bool isBold)
    {
        // WPF, like Pro, silently substitutes a font that it does not have.
        var installed = Fonts.SystemFontFamilies.FirstOrDefault(known =>
            known.FamilyNames.Values.Append(known.Source).Contains(family, StringComparer.OrdinalIgnoreCase)) ?? throw Missing();
        _typeface = new Typeface(installed, FontStyles.Normal, isBold ? FontWeights.Bold : FontWeights.Normal, FontStretches.Normal);
        _glyphs = _typeface.TryGetGlyphTypeface(out var glyphs) ? glyphs : throw Missing();
        (FontFamily, IsBold) = (installed.Source, isBold);
        if (_typeface.IsBoldSimulated)
        {
            throw new InputException("no-bold-face",
                $"The font \"{family}\" has no bold face. Use [font-weight=regular], or another [font].");
        }

        InputException Missing() =>
            new("font-not-installed", $"The font \"{family}\" is not installed. Install it, or choose another family.");
    }

    public string FontFamily { get; }

    public bool IsBold { get; }

    public IReadOnlyList<Message> Messages => _lacking.Count == 0 ? [] :
    [
        new("characters-lacking", $"{FontFamily} lacks characters of {Wording.Names(_lacking)}. Pro draws them in another font, so they "
            + $"may not fit. Choose a [font] that has them."),
    ];

    public IReadOnlyList<string> Warnings => Messages.AsWarnings();

    public ITextMeasurer InFont(string? family, bool isBold) => new InstalledFont(family ?? FontFamily, isBold);

    public TextExtent Measure(string line)
    {
        if (line.EnumerateRunes().Any(rune => IsDrawn(rune) && !_glyphs.CharacterToGlyphMap.ContainsKey(rune.Value)))
        {
            _lacking.Add(line);
        }

        var text = new FormattedText(line, CultureInfo.InvariantCulture, FlowDirection.LeftToRight, _typeface, Em, Brushes.Black, 1);
        var ink = text.BuildGeometry(new Point(0, -text.Baseline)).Bounds;
        double advance = text.WidthIncludingTrailingWhitespace / Em;
        return ink.IsEmpty
            ? new TextExtent(advance, 0, 0, advance, 0)
            : new TextExtent(advance, ink.Left / Em, -ink.Bottom / Em, ink.Right / Em, -ink.Top / Em);
    }

    private static bool IsDrawn(Rune rune) => Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format;
}
