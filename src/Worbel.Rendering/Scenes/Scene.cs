namespace Worbel.Rendering;

/// <summary>What every format draws for one sheet, on white paper. Positions are points from the top left, with y pointing down.</summary>
/// <param name="Width">The paper's width.</param>
/// <param name="Height">The paper's height.</param>
/// <param name="Title">The map's title, if it has one.</param>
/// <param name="HasLiveText">Whether text stays text in the formats that have it.</param>
/// <param name="Layers">The layers that hold something, lowest first.</param>
internal sealed record Scene(double Width, double Height, string? Title, bool HasLiveText, IReadOnlyList<Layer> Layers)
{
    /// <summary>The text that needs a font in the file.</summary>
    public IEnumerable<GlyphRun> LiveRuns =>
        HasLiveText ? Layers.SelectMany(layer => layer.Marks).OfType<Lettering>().SelectMany(lettering => lettering.Runs) : [];
}

internal sealed record Layer(string Name, IReadOnlyList<Mark> Marks);

internal abstract record Mark(Colour Colour);

/// <summary>An outline that is stroked with round ends and corners, or filled where it has no line width.</summary>
internal sealed record Shape(Outline Outline, Colour Colour, double? LineWidth = null) : Mark(Colour);

/// <summary>Round dots of one colour. Their positions are whole steps, which keeps the vector formats small.</summary>
internal sealed record Dots((long X, long Y)[] Positions, double Step, Colour Colour) : Mark(Colour)
{
    public const int StepsAcross = 8;
}
