namespace Worbel.Rendering;

/// <summary>Frames the insets of a sheet, and marks the place of each enlargement on the main map.</summary>
internal sealed class InsetMarks(ThemeColours theme, MarginMarks margins)
{
    // In ems of the small text.
    private const double FrameLineWidth = 0.05;

    // Of a tag's side.
    private const double LetterSize = 0.7;

    public Group Of(MapSheet sheet, Func<MapInset, Group[]> layersOf) => new("insets",
    [
        .. sheet.Insets.Where(inset => inset.IsEnlargement).Select(inset => PlaceOf(inset, sheet.Page)),
        .. sheet.Insets.Select((inset, i) => new Group($"inset {i + 1}", Framed(inset, layersOf(inset)))),
    ]);

    private static Outline Rectangle(Box box, Page page) =>
        Outline.Rectangle(page.SpotOf(box.Left, box.Top), page.SpotOf(box.Right, box.Bottom));

    private List<Part> Framed(MapInset inset, Group[] layers)
    {
        var page = inset.Sheet.Page;
        var frame = Rectangle(page.View, page);
        List<Part> parts = [new Shape(frame, theme.Paper) { Name = "paper" }, .. layers];
        if (inset.IsEnlargement)
        {
            var strip = new Box(page.View.Left, page.View.Bottom, page.View.Right, page.Frame.Bottom);
            parts.Add(new Shape(Rectangle(strip, page), theme.Paper) { Name = "foot" });
        }

        parts.Add(new Shape(frame, theme.QuietText, FrameLineWidth * page.Marginalia.TextSize) { Name = "frame" });
        parts.Add(margins.Set(inset.Caption, theme.QuietText) with { Name = "scale", Halo = inset.IsEnlargement ? 0 : 1 });
        return parts;
    }

    private Group PlaceOf(MapInset inset, Page page)
    {
        double width = FrameLineWidth * page.Marginalia.TextSize;
        var (tag, line) = (inset.Tag!.Value, inset.TagLine!);
        var middle = page.SpotOf(line.Head);
        double size = LetterSize * tag.Height / page.UnitsPerPoint;
        var letter = margins.Set(new Caption(inset.Letter!, middle.X, middle.Y, size), theme.Text);
        var ink = letter.Lines[0].Line.Extent;
        var start = new Spot(middle.X - (size * (ink.Left + ink.Right) / 2), middle.Y + (size * ink.Top / 2));
        return new Group($"place {inset.Letter}",
        [
            new Shape(Rectangle(inset.Place!.Value, page), theme.QuietText, width),
            new Shape(PagePaths.Stroked([[line.Foot, line.Head]], page), theme.QuietText, width),
            new Shape(Rectangle(tag, page), theme.Paper),
            new Shape(Rectangle(tag, page), theme.QuietText, width),
            margins.Set(new Caption(inset.Letter!, start.X, start.Y, size), theme.Text),
        ]);
    }
}
