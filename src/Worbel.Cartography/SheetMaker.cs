namespace Worbel.Cartography;

/// <summary>Finishes a layout as a sheet: it sets each word in its rectangle, and cuts, counts and tints the territories.</summary>
internal sealed class SheetMaker(MapPlan plan, ITextMeasurer measurer, MapColours colours)
{
    public MapCategory Describe(int category) =>
        new(plan.Categories.Names[category], plan.Words[category].Text, colours.WordOf(category), plan.Categories.Counts[category])
        {
            Tint = plan.Settings.Tint == 0 ? null : colours.TintOf(category, share: 1),
        };

    /// <summary>The sheet for a page, or for an inset on it.</summary>
    public MapSheet Make(Layout layout, Page page, PermittedArea? area, CancellationToken cancellation)
    {
        Territory[] shapes = [.. layout.Territories.Select(shape => area?.Cut(shape, cancellation) ?? shape)];
        var territories = layout.Style == LayoutStyle.Tiles ? null : Census.Of(layout, shapes, plan.Settings.Threads, cancellation);
        return new MapSheet(page, layout, new LabelSet
        {
            Words = [.. layout.Labels.Select((label, i) => Fit(label, territories?[i], page))],
            Layout = layout.Style,
            Scale = page.Scale,
            UnitsPerPoint = page.UnitsPerPoint,
            FontFamily = measurer.FontFamily,
            IsBold = measurer.IsBold,
            Halo = plan.Settings.Halo,
            VisibleFrom = Handover(page, plan.Pages.Where(other => other.Scale < page.Scale).MaxBy(other => other.Scale)),
            VisibleTo = Handover(page, plan.Pages.Where(other => other.Scale > page.Scale).MinBy(other => other.Scale)),
        });
    }

    /// <summary>The scale at which one set of labels gives way to the next: halfway between theirs, as zooming goes.</summary>
    private static double Handover(Page page, Page? next) => next is null ? 0 : Math.Sqrt(page.Scale * next.Scale);

    private PlacedWord Fit(Label label, MapTerritory? territory, Page page)
    {
        // Converting back to points must not round a word past the sizes that were promised.
        var (limits, word) = (plan.Settings.ToRules(1), plan.Words[label.Category]);
        double size = label.FontSize / page.UnitsPerPoint;
        size = size < limits.MaxFont * (1 + 1e-9) ? Math.Min(size, limits.MaxFont) : size;
        int angle = label.IsUpright ? 90 : label.Slant;
        return new PlacedWord
        {
            Category = word.Word.Name,
            Box = label.Box,
            Territory = territory is null ? null : territory with { Colour = colours.TintOf(label.Category, territory.Share)!.Value },
            Lines = word.Blocks[label.Shape].Place(label.Box, label.FontSize, angle),
            Columns = word.Blocks[label.Shape].Columns(label.Box, label.FontSize, angle),
            Spacing = label.Spacing,
            FontSize = size > limits.MinFont * (1 - 1e-9) ? Math.Max(size, limits.MinFont) : size,
            Angle = angle,
            Colour = colours.WordOf(label.Category),
            Represented = label.Represented,
            Misrepresented = label.Misrepresented,
            IsLocked = label.IsLocked && !label.IsSettled,
        };
    }
}
