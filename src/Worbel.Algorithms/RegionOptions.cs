namespace Worbel.Algorithms;

/// <summary>The two kinds of word map.</summary>
public enum LayoutStyle
{
    /// <summary>Rectangles that hold as many points as they can, so a large region is paved with copies of its word.</summary>
    Tiles,

    /// <summary>One word for each territory, as in an atlas.</summary>
    Regions,
}

/// <summary>The layouts as files name them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class LayoutStyles
{
    /// <summary><c>regions</c> or <c>tiles</c>.</summary>
    public static string Name(this LayoutStyle style) => style == LayoutStyle.Regions ? "regions" : "tiles";

    /// <summary>The layout of this name. Anything else is tiles, which format 1 did not name.</summary>
    public static LayoutStyle Named(ReadOnlySpan<char> name) => name.Trim() is "regions" ? LayoutStyle.Regions : LayoutStyle.Tiles;
}

/// <summary>Asks for the regions layout, and says how it should be made.</summary>
public sealed record RegionOptions
{
    /// <summary>From 1, for a few large territories, to 5, for many small ones.</summary>
    public int Detail
    {
        get;
        init => field = value is >= 1 and <= 5
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Detail), value, "Detail runs from 1 to 5.");
    } = 3;

    /// <summary>
    /// Whether <see cref="Rules.MaxWrongShare"/> may rise for the word of a mixed territory. It then names the commonest
    /// category, and the rules of <see cref="Layout.Problem"/> have the share that was used.
    /// </summary>
    public bool MayRaiseShare { get; init; }

    /// <summary>Whether the caller cuts the territories to an outline. They then reach further, so that they meet it.</summary>
    public bool HasOutline { get; init; }
}
