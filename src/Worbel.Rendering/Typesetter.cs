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
    private bool _isDisposed;

    internal Typesetter(string? font, FontWeight weight, Func<IEnumerable<string>> fontFolders)
    {
        _catalogue = new FontCatalogue(fontFolders, weight == FontWeight.Bold);
        Face = FontChoice.Resolve(font, weight == FontWeight.Bold, _catalogue, _warnings);
        _fallback = new FontFallback(Face, _catalogue);
    }

    /// <inheritdoc/>
    public string FontFamily => Face.Family;

    /// <inheritdoc/>
    public bool IsBold => Face.IsBold;

    /// <inheritdoc/>
    public IReadOnlyList<Message> Messages => _warnings.Concat(_fallback.Warnings).EachOnce();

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

    /// <summary>Closes the fonts.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Face.Dispose();
        _catalogue.Dispose();
    }

    internal ShapedLine Shape(string line)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return _lines.TryGetValue(line, out var shaped) ? shaped : _lines[line] = LineShaper.Shape(line, _fallback);
    }

    internal ShapedLine Shape(string line, double spacing, bool isVertical) => (Shape(line), isVertical, spacing) switch
    {
        (_, true, _) => LineShaper.Column(line, _fallback, spacing),
        (var plain, _, > 0) => LineShaper.Spaced(plain, _fallback, spacing),
        (var plain, _, _) => plain,
    };
}
