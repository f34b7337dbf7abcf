using NetTopologySuite.Geometries;
using Worbel.Cartography;

namespace Worbel.Rendering;

/// <summary>Decides what a sheet looks like, once for all formats.</summary>
internal static class SceneBuilder
{
    // Smaller text leaves no ink, and a size of 0 is an error in PDF.
    private const double LeastFontSize = 0.01;
    private const double BoxLineWidth = 0.3;

    public static Scene Build(WordMap map, MapSheet sheet, Typesetter typesetter, IReadOnlyList<Geometry> background, CancellationToken cancellationToken)
    {
        var (settings, page, words) = (map.Settings, sheet.Page, sheet.Labels.Words);
        Layer[] layers =
        [
            new("background", BackgroundMarks.Of(background, page, cancellationToken)),
            new("points", settings.ShowPoints ? PointMarks.Of(map, page, cancellationToken) : []),
            new("boxes", settings.ShowBoxes ? [.. words.Select(word => BoxOf(word, page))] : []),
            new("words", [.. words.Where(word => word.FontSize >= LeastFontSize).Select(word => LetteringOf(word, page, settings, typesetter))]),
            new("marginalia", [.. MarginMarks.Of(map, page, typesetter)]),
        ];
        return new Scene(
            page.Width, page.Height, page.Marginalia.Title?.Text, !settings.TextOutlines, [.. layers.Where(layer => layer.Marks.Count > 0)]);
    }

    public static Spot SpotOf(this Page page, double x, double y)
    {
        var (left, down) = page.ToPage(x, y);
        return new Spot(left, down);
    }

    private static Shape BoxOf(PlacedWord word, Page page) => new(
        Outline.Rectangle(page.SpotOf(word.Box.Left, word.Box.Top), page.SpotOf(word.Box.Right, word.Box.Bottom)), word.Colour, BoxLineWidth);

    private static Lettering LetteringOf(PlacedWord word, Page page, MapSettings settings, Typesetter typesetter) =>
        new([.. word.Lines.Select(line => (typesetter.Shape(line.Text), page.SpotOf(line.StartX, line.StartY)))], word.FontSize, word.Colour)
        {
            IsUpright = word.Angle == 90,
            Category = word.Category,

            // Among points of its own colour, a word needs a thin halo to keep its edges.
            Halo = settings.Halo == 0 && settings.ShowPoints ? Math.Min(0.07 * word.FontSize, 1) : settings.Halo,
        };
}
