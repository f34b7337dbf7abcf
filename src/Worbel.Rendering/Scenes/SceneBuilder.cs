namespace Worbel.Rendering;

/// <summary>Decides what a sheet looks like, once for all formats.</summary>
internal sealed class SceneBuilder(
    WordMap map, ThemeColours theme, Typesetter typesetter, BackgroundMarks? background, CancellationToken cancellationToken)
{
    private readonly MarginMarks _margins = new(map, theme, typesetter);

    private MapSettings Settings => map.Settings;

    private bool IsTransparent => Settings.PageDescription?.Transparent == true;

    /// <summary>The scene of one paper: a sheet, or several of a series.</summary>
    public Scene Of(IReadOnlyList<MapSheet> sheets)
    {
        var page = sheets[0].Page;
        double? dot = Settings.ShowPoints ? PointMarks.Diameter(page, sheets.Max(sheet => sheet.Layout.Problem.Points.Count)) : null;
        var finishes = sheets.Select(sheet =>
            sheet.Page.Finish is { } finish ? new FinishMarks(sheet.Page, finish, theme, _margins) : null);
        Group[] layers =
        [
            .. Together(sheets, [.. sheets.Zip(finishes, (sheet, finish) => LayersOf(sheet, null, dot, finish?.Graticule()))]),
            new InsetMarks(theme, _margins).Of(sheets[0], inset => LayersOf(sheets[0], inset, dot, null)),
            _margins.Of(sheets, Together(sheets, [.. finishes.Select(finish => finish?.Over() ?? [])])),
        ];
        string? title = page.Marginalia.Title.Count > 0 ? Wording.Clean(Settings.Title!) : null;
        return new Scene(
            [.. sheets.SelectMany(sheet => sheet.WithInsets()).Select(part => part.Page)], theme.Paper, title, !Settings.TextOutlines,
            Array.FindAll(layers, layer => layer.Parts.Count > 0))
        {
            IsTransparent = IsTransparent,
        };
    }

    /// <summary>The layers of a map or an inset for a viewer, which draws the points and places the insets itself.</summary>
    public Group[] Bare(MapSheet sheet, MapInset? inset, Group? graticule) => LayersOf(sheet, inset, null, graticule, hasHoles: false);

    /// <summary>Joins the layers of the maps on one paper. Each layer then has a group for each period.</summary>
    private static Group[] Together(IReadOnlyList<MapSheet> sheets, Group[][] layers) => sheets.Count == 1 ? layers[0]
        : [.. layers[0].Select((layer, i) =>
            new Group(layer.Name!, sheets.Zip(layers, (sheet, own) => new Group(sheet.Labels.Period!.Name, own[i].Parts))))];

    /// <summary>The layers of the main map, or of one of its insets.</summary>
    private Group[] LayersOf(MapSheet sheet, MapInset? inset, double? dot, Group? graticule, bool hasHoles = true)
    {
        var part = inset?.Sheet ?? sheet;
        Group[] baseMap = background?.ShowsGround == true ? [] : BaseMapOf(part);
        bool hasLand = part.HasBaseMap || background?.ShowsGround == true;
        var territories = new Group("territories", Settings.Tint == 0 ? [] : TerritoryMarks.Of(part, theme, hasLand));
        var points = new Group("points", dot is { } diameter ? PointMarks.Of(map, part, diameter, theme, cancellationToken) : []);
        var words = new WordMarks(Settings, theme, typesetter).Of(part);
        Group[] grid = graticule is null ? [] : [graticule];
        if (background is null)
        {
            return [.. baseMap.Take(1), territories, .. baseMap.Skip(1), .. grid, points, .. words];
        }

        var window = hasHoles ? new MapWindow(sheet, inset) : new MapWindow(sheet, inset) { Holes = [] };
        var image = background.Image(window);
        int number = inset is null ? 0 : 1 + sheet.Insets.TakeWhile(other => !ReferenceEquals(other, inset)).Count();
        var places = sheet.Page.Finish?.Places.Where(place => place.Inset == number) ?? [];
        return
        [
            .. baseMap.Take(1),
            image,
            background.Fills(window),
            background.Over(image, territories),
            .. baseMap.Skip(1),
            background.Lines(window),
            .. grid,
            points,
            background.Places(places, _margins),
            .. words.Select(group => group.Name == "words" ? background.Over(image, group) : group),
        ];
    }

    /// <summary>What lies under the tints, and what lies over them. Without paper there is no sea, which would take its place.</summary>
    private Group[] BaseMapOf(MapSheet part)
    {
        var (under, over) = BaseMapMarks.Of(part, theme);
        return [IsTransparent ? new Group(under.Name!, under.Parts.Where(mark => mark.Name != "sea")) : under, over];
    }
}
