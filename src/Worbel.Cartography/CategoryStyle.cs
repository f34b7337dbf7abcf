namespace Worbel.Cartography;

/// <summary>How the user wants one category shown.</summary>
/// <param name="Category">The category's name in the data.</param>
/// <param name="Text">The text to draw in place of the name.</param>
/// <param name="Colour">The colour, in place of an automatic one.</param>
/// <param name="IsHidden">Whether the category's points are left out of the map altogether.</param>
public sealed record CategoryStyle(string Category, string? Text = null, Colour? Colour = null, bool IsHidden = false);
