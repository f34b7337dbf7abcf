using NetTopologySuite.Geometries;

namespace Worbel.Rendering;

/// <summary>Decides what a sheet looks like, once for all formats.</summary>
internal sealed class SceneBuilder(
    WordMap map, ThemeColours theme, Typesetter typesetter, IReadOnlyList<Geometry> background, CancellationToken cancellationToken)
{
    private MapSettings Settings => map.Settings;

    public Scene Of(MapSheet sheet) => Of(sheet, Settings.ShowPoints);

    /// <summary>The scene for a viewer that draws the points itself.</summary>
    public Scene WithoutPoints(MapSheet sheet) => Of(sheet, hasPoints: false);

    private Scene Of(MapSheet sheet, bool hasPoints)
    {
        var (page, margins) = (sheet.Page, new MarginMarks(map, theme, typesetter));
        double dot = PointMarks.Diameter(page, map.Points.Count);
        var insets = new InsetMarks(theme, margins);
        Group[] layers =
        [
            .. LayersOf(sheet, BackgroundMarks.Of(background, sheet, theme.Lines, cancellationToken)),
            insets.Of(sheet, inset => LayersOf(inset.Sheet, BackgroundMarks.Of(background, inset, theme.Lines, cancellationToken))),
            margins.Of(sheet),
        ];
        string? title = page.Marginalia.Title.Count > 0 ? Wording.Clean(Settings.Title!) : null;
        return new Scene(
            [.. sheet.WithInsets().Select(part => part.Page)], theme.Paper, title, !Settings.TextOutlines,
            Array.FindAll(layers, layer => layer.Parts.Count > 0));

        Group[] LayersOf(MapSheet part, IReadOnlyList<Mark> outlines)
        {
            var (under, over) = BaseMapMarks.Of(part, theme);
            return
            [
                under,
                new("territories", Settings.Tint == 0 ? [] : TerritoryMarks.Of(part, theme)),
                over,
                new("background", outlines),
                new("points", hasPoints ? PointMarks.Of(map, part, dot, theme, cancellationToken) : []),
                .. new WordMarks(Settings, theme, typesetter).Of(part),
            ];
        }
    }
}
