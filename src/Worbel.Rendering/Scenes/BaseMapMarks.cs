namespace Worbel.Rendering;

/// <summary>Draws the built-in sea and land under the territories, and the coasts and borders over them.</summary>
internal static class BaseMapMarks
{
    private const double CoastWidth = 0.3;
    private const double BorderWidth = 0.3;

    public static (Group Under, Group Over) Of(MapSheet sheet, ThemeColours theme)
    {
        if (sheet.BaseMap() is not { } view)
        {
            return (new("base map", []), new("base map lines", []));
        }

        var colours = new BaseMapColours(theme);
        Shape[] under =
        [
            new(PagePaths.Filled([view.Globe], sheet.Page), colours.Sea) { Name = "sea" },
            new(PagePaths.Filled(view.Land, sheet.Page), colours.Land) { Name = "land" },
        ];
        Shape[] over =
        [
            new(PagePaths.Stroked(view.Coasts, sheet.Page), colours.Coast, CoastWidth) { Name = "coasts" },
            new(PagePaths.Stroked(view.Borders, sheet.Page), colours.Border, BorderWidth) { Name = "country borders" },
        ];
        if (sheet.HasOwnOutlines)
        {
            under = [.. under, .. over];
            over = [];
        }

        return (new("base map", under.Where(IsDrawn)), new("base map lines", over.Where(IsDrawn)));
    }

    private static bool IsDrawn(Shape shape) => shape.Outline.Steps.Count > 2;
}
