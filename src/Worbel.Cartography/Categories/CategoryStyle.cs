namespace Worbel.Cartography;

/// <summary>How the user wants one category shown.</summary>
/// <param name="Category">The category's name in the data.</param>
/// <param name="Text">The text to draw in place of the name.</param>
/// <param name="Colour">The colour, in place of an automatic one.</param>
/// <param name="IsHidden">Whether the category's points are left out of the map altogether.</param>
public sealed record CategoryStyle(string Category, string? Text = null, Colour? Colour = null, bool IsHidden = false)
{
    /// <summary>The user's styles, and a layer's for whatever those leave open.</summary>
    public static IReadOnlyList<CategoryStyle> Merge(IEnumerable<CategoryStyle> ofLayer, IEnumerable<CategoryStyle> ofUser) =>
        [.. ofUser.Concat(ofLayer).GroupBy(style => style.Category).Select(styles =>
            styles.First() with { Text = styles.First().Text ?? styles.Last().Text, Colour = styles.First().Colour
                ?? styles.Last().Colour })];
}
