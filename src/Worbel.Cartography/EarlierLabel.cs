using Worbel.Algorithms;

namespace Worbel.Cartography;

/// <summary>A label from an earlier run, perhaps edited since, that a new run should keep.</summary>
/// <param name="Category">The category's name in the data.</param>
/// <param name="Box">Its rectangle in map units, before any slant.</param>
/// <param name="IsLocked">Whether it stays even where it breaks a rule. Other labels stay as long as they keep the rules.</param>
/// <param name="Scale">The denominator of the scale that it was made for, if known.</param>
public sealed record EarlierLabel(string Category, Box Box, bool IsLocked = false, double? Scale = null)
{
    /// <inheritdoc cref="TurnedBox.Slant"/>
    public int Slant { get; init; }

    /// <summary>The layout that it was made in.</summary>
    public LayoutStyle Layout { get; init; }
}
