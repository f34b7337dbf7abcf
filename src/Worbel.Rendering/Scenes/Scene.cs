namespace Worbel.Rendering;

/// <summary>What every format draws for one sheet. Positions are points from the top left, with y pointing down.</summary>
/// <param name="Pages">The paper with the main map on it, and then the same with each inset.</param>
/// <param name="Paper">The colour of the paper.</param>
/// <param name="Title">The map's title, if it has one.</param>
/// <param name="HasLiveText">Whether text stays text in the formats that have it.</param>
/// <param name="Layers">The layers that hold something, lowest first.</param>
internal sealed record Scene(IReadOnlyList<Page> Pages, Colour Paper, string? Title, bool HasLiveText, IReadOnlyList<Group> Layers)
{
    /// <summary>Whether the paper is left out. Halos and borders still have its colour.</summary>
    public bool IsTransparent { get; init; }

    public double Width => Pages[0].Width;

    public double Height => Pages[0].Height;

    /// <summary>All that is drawn, lowest first.</summary>
    public IEnumerable<Mark> Marks => Layers.SelectMany(layer => layer.Marks);

    /// <summary>The text that needs a font in the file.</summary>
    public IEnumerable<GlyphRun> LiveRuns => HasLiveText ? Marks.OfType<Lettering>().SelectMany(lettering => lettering.Runs) : [];
}

/// <summary>A mark or a group of them.</summary>
internal abstract record Part
{
    /// <summary>What an illustration program calls it.</summary>
    public string? Name { get; init; }
}

internal sealed record Group : Part
{
    /// <summary>Gathers the parts, less any empty groups.</summary>
    public Group(string name, IEnumerable<Part> parts) => (Name, Parts) = (name, [.. parts.Where(part => part is not Group { Parts: [] })]);

    public IReadOnlyList<Part> Parts { get; }

    public IEnumerable<Mark> Marks => Parts.SelectMany(part => part is Group group ? group.Marks : [(Mark)part]);
}

internal abstract record Mark(Colour Colour) : Part;

/// <summary>An outline that is stroked with round ends and corners, or filled where it has no line width.</summary>
internal sealed record Shape(Outline Outline, Colour Colour, double? LineWidth = null) : Mark(Colour)
{
    /// <summary>How far a fill hides what lies under it, from 0 to 1.</summary>
    public double Opacity { get; init; } = 1;
}

/// <summary>Round dots of one colour. Their positions are whole steps, which keeps the vector formats small.</summary>
internal sealed record Dots((long X, long Y)[] Positions, double Step, Colour Colour) : Mark(Colour)
{
    public const int StepsAcross = 8;
}
