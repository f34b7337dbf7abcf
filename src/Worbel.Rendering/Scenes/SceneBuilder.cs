using NetTopologySuite.Geometries;

namespace Worbel.Rendering;

/// <summary>Decides what a sheet looks like, once for all formats.</summary>
internal sealed class SceneBuilder(
    WordMap map, ThemeColours theme, Typesetter typesetter, IReadOnlyList<Geometry> background, CancellationToken cancellationToken)
{
    // Smaller text leaves no ink, and a size of 0 is an error in PDF.
    private const double LeastFontSize = 0.01;
    private const double BoxLineWidth = 0.3;

    // In ems of the small text.
    private const double FrameLineWidth = 0.05;

    private MapSettings Settings => map.Settings;

    public Scene Of(MapSheet sheet) => Of(sheet, Settings.ShowPoints);

    /// <summary>The scene for a viewer that draws the points itself.</summary>
    public Scene WithoutPoints(MapSheet sheet) => Of(sheet, hasPoints: false);

    private Scene Of(MapSheet sheet, bool hasPoints)
    {
        var (page, margins) = (sheet.Page, new MarginMarks(map, theme, typesetter));
        double dot = PointMarks.Diameter(page, map.Points.Count);
        Group[] layers =
        [
            .. LayersOf(sheet, BackgroundMarks.Of(background, sheet, theme.Lines, cancellationToken)),
            new("insets", sheet.Insets.Select((inset, i) => new Group($"inset {i + 1}",
            [
                .. LayersOf(inset.Sheet, BackgroundMarks.Of(background, inset, theme.Lines, cancellationToken)),
                new Shape(Outline.Rectangle(inset.Sheet.Page.ViewOnPaper()), theme.QuietText, FrameLineWidth * page.Marginalia.TextSize)
                {
                    Name = "frame",
                },
                margins.Set(inset.Caption, theme.QuietText) with { Name = "scale", Halo = background.Count > 0 ? 1 : 0 },
            ]))),
            margins.Of(sheet),
        ];
        string? title = page.Marginalia.Title.Count > 0 ? Wording.Clean(Settings.Title!) : null;
        return new Scene(
            [.. sheet.WithInsets().Select(part => part.Page)], theme.Paper, title, !Settings.TextOutlines,
            Array.FindAll(layers, layer => layer.Parts.Count > 0));

        Group[] LayersOf(MapSheet part, IReadOnlyList<Mark> outlines)
        {
            var words = part.Labels.Words.Where(part.Page.Shows).ToList();
            return
            [
                new("territories", Settings.Tint == 0 ? [] : TerritoryMarks.Of(part, theme)),
                new("background", outlines),
                new("points", hasPoints ? PointMarks.Of(map, part, dot, theme, cancellationToken) : []),
                new("boxes", Settings.ShowBoxes ? words.Select(word => BoxOf(word, part.Page)) : []),
                new("words", words.Where(word => word.FontSize >= LeastFontSize).Select(word => LetteringOf(word, part.Page))),
            ];
        }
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
            Halo = Settings.Halo == 0 && Settings.ShowPoints ? Math.Min(0.07 * word.FontSize, 1) : Settings.Halo,
        };
    }
}
