namespace Worbel.Rendering;

/// <summary>
/// Shapes text in any script, so that a word is measured exactly as it is drawn. Characters that the font lacks are set in an installed
/// font that has them. Use it from one thread at a time.
/// </summary>
public sealed class Typesetter : ITextMeasurer, IDisposable
{
    private readonly Dictionary<string, ShapedLine> _lines = [];
    private readonly List<Message> _warnings = [];
    private readonly FontCatalogue _catalogue;
    private readonly FontFallback _fallback;
    private readonly Dictionary<(string? Family, bool IsBold), Typesetter> _others = [];
    private readonly Func<IEnumerable<string>> _fontFolders;
    private readonly string? _font;
    private bool _isDisposed;

    internal Typesetter(string? font, FontWeight weight, Func<IEnumerable<string>> fontFolders)
    {
        _font = font;
        _fontFolders = fontFolders;
        _catalogue = new FontCatalogue(fontFolders, weight == FontWeight.Bold);
        Face = FontChoice.Resolve(font, weight == FontWeight.Bold, _catalogue, _warnings);
        _fallback = new FontFallback(Face, _catalogue);
    }

    /// <inheritdoc/>
    public string FontFamily => Face.Family;

    /// <inheritdoc/>
    public bool IsBold => Face.IsBold;

    /// <inheritdoc/>
    public IReadOnlyList<Message> Messages =>
        _warnings.Concat(_fallback.Warnings).Concat(_others.Values.SelectMany(other => other.Messages)).EachOnce();

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings => Messages.AsWarnings();

    internal FontFace Face { get; }

    /// <summary>Opens a font. A family that is not installed gives the default font and a warning.</summary>
    /// <param name="font">An installed family or a font file; null for the bundled Liberation Sans.</param>
    /// <param name="weight">Which of the family's faces to use.</param>
    /// <exception cref="InputException">The font file is missing, or is not a font.</exception>
    public static Typesetter Load(string? font = null, FontWeight weight = FontWeight.Regular) =>
        new(font, weight, FontFolders.OfThisMachine);

    /// <inheritdoc/>
    public TextExtent Measure(string line) => Shape(line).Extent;

    ITextMeasurer ITextMeasurer.InFont(string? family, bool isBold) => Other(family, isBold);

    /// <summary>Closes the fonts.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Face.Dispose();
        _catalogue.Dispose();
        foreach (var other in _others.Values)
        {
            other.Dispose();
        }
    }

    /// <summary>The typesetter of a word, which the user may have given a font of its own.</summary>
    internal Typesetter For(PlacedWord word) =>
        word.Edit is null or { FontFamily: null, IsBold: null } ? this : Other(word.Edit.FontFamily, word.Edit.IsBold ?? IsBold);

    internal ShapedLine Shape(string line)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return _lines.TryGetValue(line, out var shaped) ? shaped : _lines[line] = LineShaper.Shape(line, _fallback);
    }

    /// <summary>A line of a word. Its letters stand apart, without ligatures, if the word is spaced or curved.</summary>
    internal ShapedLine Shape(string line, double spacing, bool isVertical, bool isCurved = false)
    {
        var plain = Shape(line);
        return isVertical ? LineShaper.Column(line, _fallback, spacing)
            : spacing != 0 || isCurved ? LineShaper.Spaced(plain, _fallback, spacing)
            : plain;
    }

    private Typesetter Other(string? family, bool isBold)
    {
        if (!_others.ContainsKey((family, isBold)))
        {
            _others[(family, isBold)] = new Typesetter(family ?? _font, isBold ? FontWeight.Bold : FontWeight.Regular, _fontFolders);
        }

        return _others[(family, isBold)];
    }
}
