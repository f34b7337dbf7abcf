namespace Worbel.Rendering;

/// <summary>Sets the words of a map or an inset.</summary>
internal sealed class WordMarks(MapSettings settings, ThemeColours theme, Typesetter typesetter)
{
    // Smaller text leaves no ink, and a size of 0 is an error in PDF.
    private const double LeastFontSize = 0.01;
    private const double BoxLineWidth = 0.3;

    public Group[] Of(MapSheet sheet)
    {
        var words = sheet.Labels.Words.Where(sheet.Page.Shows).ToList();
        return
        [
            new("boxes", settings.ShowBoxes ? words.Select(word => BoxOf(word, sheet.Page)) : []),
            new("words", words.Where(word => word.FontSize >= LeastFontSize).Select(word => LetteringOf(word, sheet.Page))),
        ];
    }

    private Shape BoxOf(PlacedWord word, Page page) =>
        new(new Outline().WithRing(word.Rectangle.Corners().Select(page.SpotOf)), theme.Word(word.Colour), BoxLineWidth)
        {
            Name = word.Category,
        };

    private Lettering LetteringOf(PlacedWord word, Page page)
    {
        bool isVertical = word.Columns.Count > 0;
        var lines = (isVertical ? word.Columns : word.Lines).Select(line =>
        {
            var shaped = typesetter.For(word).Shape(line.Text, word.Spacing, isVertical);
            var (start, end) = (page.SpotOf(line.StartX, line.StartY), page.SpotOf(line.EndX, line.EndY));

            // Spaced letters grow from the middle of their line.
            double back = word.Spacing == 0 ? 0
                : ((shaped.Length * word.FontSize / double.Hypot(end.X - start.X, end.Y - start.Y)) - 1) / 2;
            return (shaped, new Spot(start.X - (back * (end.X - start.X)), start.Y - (back * (end.Y - start.Y))));
        });
        return new Lettering([.. lines], word.FontSize, theme.Word(word.Colour))
        {
            Angle = word.Angle - (isVertical ? Math.Sign(word.Angle) * 90 : 0),
            Name = word.Category,
            Category = word.Category,

            // Among points of its own colour, a word needs a thin halo to keep its edges.
            Halo = settings.Halo == 0 && settings.ShowPoints ? Math.Min(0.07 * word.FontSize, 1) : settings.Halo,
        };
    }
}
