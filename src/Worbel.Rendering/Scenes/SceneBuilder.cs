using NetTopologySuite.Geometries;

namespace Worbel.Rendering;

/// <summary>Decides what a sheet looks like, once for all formats.</summary>
internal sealed class SceneBuilder(
    WordMap map, Typesetter typesetter, IReadOnlyList<Geometry> background, CancellationToken cancellationToken)
{
    // Smaller text leaves no ink, and a size of 0 is an error in PDF.
    private const double LeastFontSize = 0.01;
    private const double BoxLineWidth = 0.3;

    private MapSettings Settings => map.Settings;

    public Scene Of(MapSheet sheet) => Of(sheet, Settings.ShowPoints ? PointMarks.Of(map, sheet.Page, cancellationToken) : []);

    /// <summary>The scene for a viewer that draws the points itself.</summary>
    public Scene WithoutPoints(MapSheet sheet) => Of(sheet, []);

    private static Shape BoxOf(PlacedWord word, Page page) =>
        new(new Outline().WithRing(word.Rectangle.Corners().Select(page.SpotOf)), word.Colour, BoxLineWidth);

    private Scene Of(MapSheet sheet, IReadOnlyList<Mark> points)
    {
        var (page, words) = (sheet.Page, sheet.Labels.Words.Where(sheet.Page.Shows).ToList());
        Layer[] layers =
        [
            new("territories", Settings.Tint == 0 ? [] : TerritoryMarks.Of(words, page)),
            new("background", BackgroundMarks.Of(background, page, cancellationToken)),
            new("points", points),
            new("boxes", Settings.ShowBoxes ? [.. words.Select(word => BoxOf(word, page))] : []),
            new("words", [.. words.Where(word => word.FontSize >= LeastFontSize).Select(word => LetteringOf(word, page))]),
            new("marginalia", MarginMarks.Of(map, page, typesetter)),
        ];
        string? title = page.Marginalia.Title.Count > 0 ? Wording.Clean(Settings.Title!) : null;
        return new Scene(page.Width, page.Height, title, !Settings.TextOutlines, [.. layers.Where(layer => layer.Marks.Count > 0)]);
    }

    private Lettering LetteringOf(PlacedWord word, Page page) => new(
        [.. word.Lines.Select(line => (typesetter.Shape(line.Text), page.SpotOf(line.StartX, line.StartY)))], word.FontSize, word.Colour)
    {
        Angle = word.Angle,
        Category = word.Category,

        // Among points of its own colour, a word needs a thin halo to keep its edges.
        Halo = Settings.Halo == 0 && Settings.ShowPoints ? Math.Min(0.07 * word.FontSize, 1) : Settings.Halo,
    };
}
