namespace Worbel.Cartography;

/// <summary>How the user wants one category shown.</summary>
/// <param name="Category">The category's name in the data.</param>
/// <param name="Text">The text to draw in place of the name.</param>
/// <param name="Colour">The colour, in place of an automatic one.</param>
/// <param name="IsHidden">Whether the category's points are left out of the map altogether.</param>
public sealed record CategoryStyle(string Category, string? Text = null, Colour? Colour = null, bool IsHidden = false)
{
    /// <summary>Whether the colour was chosen for a layer's symbols, and so may be darkened until a word in it can be read.</summary>
    internal bool IsColourOfSymbols { get; init; }

    /// <summary>The user's styles, and a layer's for whatever those leave open. A layer's colour is darkened where it is too pale.</summary>
    public static IReadOnlyList<CategoryStyle> Merge(IEnumerable<CategoryStyle> ofLayer, IEnumerable<CategoryStyle> ofUser)
    {
        var ofSymbols = ofLayer.Select(style => style with { IsColourOfSymbols = true });
        return [.. ofUser.Concat(ofSymbols).GroupBy(style => style.Category).Select(styles =>
            styles.First().Coloured(styles.Last()) with { Text = styles.First().Text ?? styles.Last().Text })];
    }

    /// <summary>Compares the public members.</summary>
    public bool Equals(CategoryStyle? other) =>
        other is not null && (Category, Text, Colour, IsHidden) == (other.Category, other.Text, other.Colour, other.IsHidden);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Category, Text);

    /// <summary>This style, with another's colour if it has none.</summary>
    internal CategoryStyle Coloured(CategoryStyle other) =>
        Colour is null ? this with { Colour = other.Colour, IsColourOfSymbols = other.IsColourOfSymbols } : this;
}
