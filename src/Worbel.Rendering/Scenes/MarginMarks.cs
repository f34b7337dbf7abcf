namespace Worbel.Rendering;

/// <summary>Draws the title, legend, scale bar and credit in the places that the page keeps for them.</summary>
internal static class MarginMarks
{
    // In ems of the small text.
    private const double SwatchSide = 0.85;
    private const double SwatchDrop = 0.07;
    private const double TickHeight = 0.55;
    private const double BarGap = 0.5;
    private const double BarLineWidth = 0.075;
    private const double LongestBar = 0.65 * Marginalia.ScaleBarRoom;
    private const double SwatchLineWidth = 0.5;

    private static readonly Colour Dark = new(0x22, 0x22, 0x22);
    private static readonly Colour Quiet = new(0x55, 0x55, 0x55);

    public static IReadOnlyList<Mark> Of(WordMap map, Page page, Typesetter typesetter)
    {
        var margins = page.Marginalia;
        List<Mark> marks = [.. margins.Title.Select(line => Set(line, Dark, typesetter))];
        foreach (var (category, caption) in margins.Legend)
        {
            if (category is { } number)
            {
                // A reader matches the tint, and the word's colour frames it.
                var (swatch, shown) = (Swatch(caption, margins.TextSize), map.Categories[number]);
                marks.Add(new Shape(swatch, shown.Tint ?? shown.Colour));
                if (shown.Tint is not null)
                {
                    marks.Add(new Shape(swatch, shown.Colour, SwatchLineWidth));
                }
            }

            marks.Add(Set(caption, Dark, typesetter));
        }

        marks.AddRange(margins.ScaleBarEnd is var (x, y) ? ScaleBar(new Spot(x, y), page, typesetter) : []);
        marks.AddRange(margins.Credit.Append(margins.FarNote).OfType<Caption>().Where(line => line.Text.Length > 0)
            .Select(line => Set(line, Quiet, typesetter)));
        return marks;
    }

    private static Outline Swatch(Caption caption, double em)
    {
        var corner = new Spot(caption.X - (Marginalia.SwatchRoom * em), caption.Y + (SwatchDrop * em));
        return Outline.Rectangle(corner, new Spot(corner.X + (SwatchSide * em), corner.Y - (SwatchSide * em)));
    }

    private static Mark[] ScaleBar(Spot end, Page page, Typesetter typesetter)
    {
        // The longest round distance that leaves room for its caption, with ticks at round parts of it.
        double em = page.Marginalia.TextSize, metresPerPoint = page.Scale * Page.MetresPerPoint * page.GroundScale;
        double most = LongestBar * em * metresPerPoint, power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        var (digit, parts) = most >= 5 * power ? (5, 5) : most >= 2 * power ? (2, 4) : (1, 5);
        double metres = digit * power, length = metres / metresPerPoint;
        string text = metres >= 1000 ? $"{Wording.Number(metres / 1000)} km" : $"{Wording.Number(metres)} m";

        var bar = new Outline();
        bar.MoveTo(end with { X = end.X - length });
        bar.LineTo(end);
        for (int tick = 0; tick <= parts; tick++)
        {
            var foot = end with { X = end.X - (length * tick / parts) };
            bar.MoveTo(foot);
            bar.LineTo(foot with { Y = foot.Y - (TickHeight * em * (tick % parts == 0 ? 1 : 0.5)) });
        }

        double start = end.X - length - ((BarGap + typesetter.Measure(text).Advance) * em);
        return [new Shape(bar, Dark, BarLineWidth * em), Set(new Caption(text, start, end.Y, em), Dark, typesetter)];
    }

    private static Lettering Set(Caption caption, Colour colour, Typesetter typesetter) =>
        new([(typesetter.Shape(caption.Text), new Spot(caption.X, caption.Y))], caption.Size, colour);
}
