namespace Worbel.Rendering;

/// <summary>Sets the words of a map or an inset.</summary>
internal sealed class WordMarks(MapSettings settings, ThemeColours theme, Typesetter typesetter)
{
    // Smaller text leaves no ink, and a size of 0 is an error in PDF.
    private const double LeastFontSize = 0.01;
    private const double BoxLineWidth = 0.3;

    public static bool HasInk(PlacedWord word) => word.FontSize >= LeastFontSize;

    public Group[] Of(MapSheet sheet)
    {
        var words = sheet.Labels.Words.Where(sheet.Page.Shows).ToList();
        return
        [
            new("boxes", settings.ShowBoxes ? words.Select(word => BoxOf(word, sheet.Page)) : []),
            new("leaders", words.Where(word => word.Leader is not null).Select(word => LeaderOf(word, sheet.Page))),
            new("words", words.Where(HasInk).Select(word => LetteringOf(word, sheet.Page))),
        ];
    }

    private Shape BoxOf(PlacedWord word, Page page) =>
        new(new Outline().WithRing(word.Edge().Select(page.SpotOf)), theme.Word(word.Colour), BoxLineWidth)
        {
            Name = word.Category,
        };

    private Group LeaderOf(PlacedWord word, Page page)
    {
        var foot = page.SpotOf(word.Leader!.Foot);
        var line = new Outline();
        line.MoveTo(foot);
        line.LineTo(page.SpotOf(word.Leader.Head));

        // A line of no length with round ends is a dot.
        var dot = new Outline();
        dot.MoveTo(foot);
        dot.LineTo(foot);
        var colour = theme.Word(word.Colour);
        return new Group(word.Category, [new Shape(line, colour, LeaderStyle.Width), new Shape(dot, colour, LeaderStyle.Dot)]);
    }

    private Lettering LetteringOf(PlacedWord word, Page page)
    {
        bool isVertical = word.Columns.Count > 0;
        List<(ShapedLine, Spot)> lines = [];
        Arc? arc = null;
        foreach (var line in isVertical ? word.Columns : word.Lines)
        {
            var baseline = word.BaselineOf(line, page.UnitsPerPoint);
            arc = baseline.Turn == 0 ? null : new Arc(baseline, page);
            var shaped = typesetter.For(word).Shape(line.Text, baseline.Spacing, isVertical, isCurved: arc is not null);
            lines.Add((shaped, page.SpotOf(baseline.Start)));
        }

        return new Lettering(lines, word.FontSize, theme.Word(word.Colour))
        {
            Arc = arc,
            Angle = word.Angle - (isVertical ? Math.Sign(word.Angle) * 90 : 0),
            Name = word.Category,
            Category = word.Category,

            // Among points of its own colour, a word needs a thin halo to keep its edges.
            Halo = settings.Halo == 0 && settings.ShowPoints ? Math.Min(0.07 * word.FontSize, 1) : settings.Halo,
        };
    }
}
