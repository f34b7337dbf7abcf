using Worbel.Cartography;

namespace Worbel.Rendering;

/// <summary>Draws the title, legend, scale bar and credit in the places that the page keeps for them.</summary>
internal static class MarginMarks
{
    private const double SwatchSide = 7;
    private const double TickHeight = 4;
    private const double BarGap = 4;

    private static readonly Colour Dark = new(0x22, 0x22, 0x22);
    private static readonly Colour Quiet = new(0x55, 0x55, 0x55);

    public static IEnumerable<Mark> Of(WordMap map, Page page, Typesetter typesetter)
    {
        var margins = page.Marginalia;
        if (margins.Title is { } title)
        {
            yield return Set(title, Dark, typesetter);
        }

        foreach (var (category, caption) in margins.Legend)
        {
            if (category is { } number)
            {
                var corner = new Spot(caption.X - Marginalia.SwatchRoom, caption.Y + 0.5);
                var swatch = Outline.Rectangle(corner, new Spot(corner.X + SwatchSide, corner.Y - SwatchSide));
                yield return new Shape(swatch, map.Categories[number].Colour);
            }

            yield return Set(caption, Dark, typesetter);
        }

        foreach (var mark in margins.ScaleBarEnd is var (x, y) ? ScaleBar(new Spot(x, y), page, typesetter) : [])
        {
            yield return mark;
        }

        if (margins.Credit is { } credit)
        {
            yield return Set(credit, Quiet, typesetter);
        }
    }

    private static Mark[] ScaleBar(Spot end, Page page, Typesetter typesetter)
    {
        // The longest round distance that leaves room for its caption.
        double metresPerPoint = page.Scale * Page.MetresPerPoint;
        double most = 0.6 * Math.Min(Marginalia.ScaleBarRoom, (2 * end.X) - page.Width) * metresPerPoint;
        double power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1), left = end.X - (metres / metresPerPoint);
        string text = metres >= 1000 ? $"{Wording.Number(metres / 1000)} km" : $"{Wording.Number(metres)} m";

        var bar = new Outline();
        bar.MoveTo(new Spot(left, end.Y - TickHeight));
        bar.LineTo(end with { X = left });
        bar.LineTo(end);
        bar.LineTo(end with { Y = end.Y - TickHeight });
        double start = left - BarGap - (typesetter.Measure(text).Advance * Marginalia.SmallSize);
        return [new Shape(bar, Dark, 0.6), Set(new Caption(text, start, end.Y, Marginalia.SmallSize), Dark, typesetter)];
    }

    private static Lettering Set(Caption caption, Colour colour, Typesetter typesetter) =>
        new([(typesetter.Shape(caption.Text), new Spot(caption.X, caption.Y))], caption.Size, colour);
}
