namespace Worbel.Rendering;

/// <summary>A word or a caption.</summary>
/// <param name="Lines">Its lines, each with the left end of its baseline as the reader sees it, or the top of its column.</param>
/// <param name="Size">The em size.</param>
/// <param name="Colour">The colour of the letters.</param>
internal sealed record Lettering(IReadOnlyList<(ShapedLine Line, Spot Start)> Lines, double Size, Colour Colour) : Mark(Colour)
{
    /// <summary>The direction of its baselines, in degrees anticlockwise as the reader sees it.</summary>
    public int Angle
    {
        get;
        init
        {
            var (sin, cos) = double.SinCosPi(value / 180.0);
            (field, Along) = (value, new Spot(cos, 0 - sin));
        }
    }

    /// <summary>One unit along a baseline.</summary>
    public Spot Along { get; private init; } = new(1, 0);

    /// <summary>The curve that its one line or column follows; null where it is straight.</summary>
    public Arc? Arc { get; init; }

    /// <summary>How far the halo, of the paper's colour, reaches beyond the letters.</summary>
    public double Halo { get; init; }

    /// <summary>The name of a word's category; null for a caption.</summary>
    public string? Category { get; init; }

    public string Text => string.Join(' ', Lines.Select(line => line.Line.Text));

    public IEnumerable<GlyphRun> Runs => Lines.SelectMany(line => line.Line.Runs);

    /// <summary>The page position that lies so many ems along a baseline and above it.</summary>
    public Spot At(Spot start, double along, double above) => new Pose(start, Along).At(along * Size, above * Size);

    /// <summary>The glyphs as one outline, but for the colour ones and those of the fonts that are left out.</summary>
    public Outline ToOutline(Predicate<FontFace>? isLeftOut = null)
    {
        var outline = new Outline();
        foreach (var (face, glyph, pose) in PlainPoses().Where(placed => isLeftOut?.Invoke(placed.Face) != true))
        {
            double unit = Size / face.UnitsPerEm;
            outline.Add(face.OutlineOf(glyph), spot => pose.At(spot.X * unit, spot.Y * unit));
        }

        return outline;
    }

    /// <summary>The glyphs that are neither coloured nor blank.</summary>
    public IEnumerable<(FontFace Face, uint Glyph, Pose Pose)> PlainPoses() =>
        Glyphs().Where(placed => placed.Face.PictureOf(placed.Glyph) is null && placed.Face.OutlineOf(placed.Glyph).Steps.Count > 0);

    public IEnumerable<PlacedPicture> Pictures()
    {
        foreach (var (face, glyph, pose) in Glyphs())
        {
            if (face.PictureOf(glyph) is { Ink: var ink } picture)
            {
                var axes = pose with { Origin = default };
                yield return new PlacedPicture(
                    picture,
                    pose.At(ink.Left * Size, ink.Top * Size),
                    axes.At((ink.Right - ink.Left) * Size, 0),
                    axes.At(0, (ink.Bottom - ink.Top) * Size));
            }
        }
    }

    /// <summary>Where a line would start if it went straight through this glyph's letter. On a curve each letter has its own.</summary>
    public Pose StartFor(ShapedLine line, Spot start, Glyph glyph)
    {
        if (Arc is null)
        {
            return new Pose(start, Along);
        }

        var middle = Arc.At(glyph.Middle * Size);
        return new Pose(middle.At(-glyph.Middle * Size, 0), line.IsVertical ? middle.Up : middle.Along);
    }

    private IEnumerable<(FontFace Face, uint Glyph, Pose Pose)> Glyphs() =>
        from line in Lines
        from run in line.Line.Runs
        from glyph in run.Glyphs
        let start = StartFor(line.Line, line.Start, glyph)
        select (run.Face, glyph.Id, start with { Origin = start.At(glyph.X * Size, glyph.Y * Size) });
}

/// <summary>A colour glyph on the page: its picture's top left corner, and the vectors along its top and down its side.</summary>
internal sealed record PlacedPicture(ColourGlyph Picture, Spot Corner, Spot Across, Spot Down);
