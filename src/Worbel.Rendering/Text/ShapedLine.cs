namespace Worbel.Rendering;

/// <summary>A line of text as glyphs.</summary>
/// <param name="Text">The text.</param>
/// <param name="Runs">Its runs, from left to right.</param>
/// <param name="IsRightToLeft">The direction of the line as a whole.</param>
/// <param name="Extent">Its advance and ink.</param>
internal sealed record ShapedLine(string Text, IReadOnlyList<GlyphRun> Runs, bool IsRightToLeft, TextExtent Extent)
{
    /// <summary>Whether it is a column. Its glyphs then hang below the origin, each in a square of one em.</summary>
    public bool IsVertical { get; init; }

    /// <summary>The ems that were put between its letters.</summary>
    public double Spacing { get; init; }

    /// <summary>Its length along the line or down the column.</summary>
    public double Length { get; init; } = Extent.Advance;
}

/// <summary>A stretch of a line in one font, script and direction.</summary>
/// <param name="Face">The font.</param>
/// <param name="Start">Where the stretch starts in the line's text.</param>
/// <param name="Text">The stretch, in reading order.</param>
/// <param name="IsRightToLeft">Its direction.</param>
/// <param name="Glyphs">Its glyphs, from left to right.</param>
internal sealed record GlyphRun(FontFace Face, int Start, string Text, bool IsRightToLeft, Glyph[] Glyphs);

/// <summary>A glyph at its place, in ems from the left end of the baseline, with y pointing up.</summary>
/// <param name="Id">Its number in the font.</param>
/// <param name="X">The x of its origin.</param>
/// <param name="Y">The y of its origin.</param>
/// <param name="Cluster">Where the characters that it draws start in its run's text.</param>
internal readonly record struct Glyph(uint Id, double X, double Y, int Cluster)
{
    /// <summary>How far along its line or column its middle lies. In a spaced line, a letter and its marks share one middle.</summary>
    public double Middle { get; init; }
}
