namespace Worbel.Cartography;

/// <summary>One label of a word map, with its text fitted. Positions are in map units.</summary>
public sealed record PlacedWord
{
    private const int DegreesPerCorner = 3;

    /// <summary>The category's name in the data.</summary>
    public required string Category { get; init; }

    /// <summary>The label's rectangle, before any slant.</summary>
    public required Box Box { get; init; }

    /// <summary>The rectangle as it lies on the map: the box, turned where the word slants. All the ink lies inside it.</summary>
    public TurnedBox Rectangle => new(Box, Angle % 90);

    /// <inheritdoc cref="Band.Bend"/>
    public int Bend { get; init; }

    /// <summary>The strip that the word is set in: its rectangle, or an arc that just fills that.</summary>
    public Band Band => new(Box, Angle, Bend);

    /// <inheritdoc cref="Label.Leader"/>
    public Leader? Leader { get; init; }

    /// <summary>The area that the word speaks for; null for tiles.</summary>
    public MapTerritory? Territory { get; init; }

    /// <summary>The lines of text, first line first, before any spacing or bend. <see cref="BaselineOf"/> adds those.</summary>
    public required IReadOnlyList<TextLine> Lines { get; init; }

    /// <summary>
    /// For Chinese or Japanese that is nearer upright than level, the same text as columns from right to left, each with the line down
    /// its middle. Drawings set these in place of <see cref="Lines"/>. Empty for any other word.
    /// </summary>
    public IReadOnlyList<TextLine> Columns { get; init; } = [];

    /// <summary>The ems between the letters, along the middle of the band. The line grows at both ends.</summary>
    public double Spacing { get; init; }

    /// <summary>For a spaced or curved word, each letter of its line with the share of the baseline at which its middle lies.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<(string Text, double Middle)> Letters { get; init; } = [];

    /// <summary>The em size in points, at the map's scale. It is 0 for a rectangle without area.</summary>
    public required double FontSize { get; init; }

    /// <summary>Degrees anticlockwise: 0 for level text, 90 for text that reads bottom to top, and -89 to 89 for a slant.</summary>
    public required int Angle { get; init; }

    /// <summary>The colour of the text.</summary>
    public required Colour Colour { get; init; }

    /// <summary>How many points of its own category the rectangle holds.</summary>
    public required int Represented { get; init; }

    /// <summary>How many points of other categories the rectangle holds.</summary>
    public required int Misrepresented { get; init; }

    /// <summary>Whether the user pinned the label to its place.</summary>
    public bool IsLocked { get; init; }

    /// <summary>What the user has set for this word. The other members follow it, but only it names a font.</summary>
    public WordEdit? Edit { get; init; }

    /// <summary>The text as drawn, with a line feed between lines.</summary>
    public string Text => string.Join('\n', Lines.Select(line => line.Text));

    /// <summary>The corners of its band, anticlockwise. A curved band has one for every few degrees along each side.</summary>
    public Vertex[] Edge()
    {
        if (Bend == 0)
        {
            return Rectangle.Corners();
        }

        var band = Band;
        int steps = 1 + (Math.Abs(Bend) / DegreesPerCorner);
        double[] alongs = [.. Enumerable.Range(0, steps + 1).Select(step => band.Length * (((double)step / steps) - 0.5))];
        return [.. alongs.Select(along => band.At(along, -band.Height / 2)), .. alongs.Select(along => band.At(-along, band.Height / 2))];
    }

    /// <summary>One of its lines or columns as it is drawn: spaced, and curved with the band.</summary>
    /// <param name="line">One of <see cref="Lines"/> or <see cref="Columns"/>.</param>
    /// <param name="unitsPerPoint">The length in map units of one point on the page.</param>
    public Baseline BaselineOf(TextLine line, double unitsPerPoint) => Baseline.Of(this, line, FontSize * unitsPerPoint);
}

/// <summary>One line of a word and its baseline, in map units. The baseline is as long as the text's advance.</summary>
/// <param name="Text">The text of the line.</param>
/// <param name="StartX">The x of the baseline's left end, as the reader sees it.</param>
/// <param name="StartY">The y of that end.</param>
/// <param name="EndX">The x of the baseline's right end.</param>
/// <param name="EndY">The y of that end.</param>
public sealed record TextLine(string Text, double StartX, double StartY, double EndX, double EndY);
