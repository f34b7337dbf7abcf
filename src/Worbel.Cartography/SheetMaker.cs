using Worbel.Algorithms;

namespace Worbel.Cartography;

/// <summary>Finishes a layout as a sheet: it sets each word in its rectangle, and cuts, counts and tints the territories.</summary>
internal sealed class SheetMaker(
    MapSettings settings, ITextMeasurer measurer, IReadOnlyList<TypesetWord> words, MapColours colours, PermittedArea? area)
{
    /// <summary>The sheet for one of a map's pages.</summary>
    public MapSheet Make(Layout layout, Page page, IReadOnlyList<Page> pages, CancellationToken cancellation)
    {
        var territories = layout.Style == LayoutStyle.Tiles ? null
            : Census.Of(layout, [.. layout.Territories.Select(shape => area?.Cut(shape, cancellation) ?? shape)], cancellation);
        return new MapSheet(page, layout, new LabelSet
        {
            Words = [.. layout.Labels.Select((label, i) => Fit(label, territories?[i], page))],
            Layout = layout.Style,
            Scale = page.Scale,
            UnitsPerPoint = page.UnitsPerPoint,
            FontFamily = measurer.FontFamily,
            IsBold = measurer.IsBold,
            Halo = settings.Halo,
            VisibleFrom = Handover(page, pages.Where(other => other.Scale < page.Scale).MaxBy(other => other.Scale)),
            VisibleTo = Handover(page, pages.Where(other => other.Scale > page.Scale).MinBy(other => other.Scale)),
        });
    }

    /// <summary>The scale at which one set of labels gives way to the next: halfway between theirs, as zooming goes.</summary>
    private static double Handover(Page page, Page? next) => next is null ? 0 : Math.Sqrt(page.Scale * next.Scale);

    private PlacedWord Fit(Label label, MapTerritory? territory, Page page)
    {
        // Converting back to points must not round a word past the sizes that were promised.
        var (limits, word) = (settings.ToRules(1), words[label.Category]);
        double size = Math.Min(label.FontSize / page.UnitsPerPoint, limits.MaxFont);
        int angle = label.IsUpright ? 90 : label.Slant;
        return new PlacedWord
        {
            Category = word.Word.Name,
            Box = label.Box,
            Territory = territory is null ? null : territory with { Colour = colours.TintOf(label.Category, territory.Share)!.Value },
            Lines = word.Blocks[label.Shape].Place(label.Box, label.FontSize, angle),
            FontSize = size > limits.MinFont * (1 - 1e-9) ? Math.Max(size, limits.MinFont) : size,
            Angle = angle,
            Colour = colours.WordOf(label.Category),
            Represented = label.Represented,
            Misrepresented = label.Misrepresented,
            IsLocked = label.IsLocked,
        };
    }
}
