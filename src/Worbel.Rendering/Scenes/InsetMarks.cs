namespace Worbel.Rendering;

/// <summary>Frames the insets of a sheet.</summary>
internal sealed class InsetMarks(ThemeColours theme, MarginMarks margins)
{
    // In ems of the small text.
    private const double FrameLineWidth = 0.05;

    public Group Of(MapSheet sheet, Func<MapInset, Group[]> layersOf) => new("insets", sheet.Insets.Select((inset, i) =>
        new Group($"inset {i + 1}",
        [
            .. layersOf(inset),
            new Shape(Outline.Rectangle(inset.Sheet.Page.ViewOnPaper()), theme.QuietText, FrameLineWidth * sheet.Page.Marginalia.TextSize)
            {
                Name = "frame",
            },
            margins.Set(inset.Caption, theme.QuietText) with { Name = "scale", Halo = 1 },
        ])));
}
