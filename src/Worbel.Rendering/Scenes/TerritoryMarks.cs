namespace Worbel.Rendering;

/// <summary>Draws the territories: opaque tints, which a printer need not flatten, parted by thin lines.</summary>
internal static class TerritoryMarks
{
    public static Group[] Of(MapSheet sheet, ThemeColours theme)
    {
        var page = sheet.Page;
        var shown = sheet.Labels.WithTerritories.Zip(sheet.Borders(), (word, border) => (Word: word, Border: border))
            .Where(each => page.Shows(each.Word) && each.Word.Territory!.Shape.Pieces.Count > 0)
            .ToList();

        // The parts of one territory are filled as one shape, or smoothing would show a hairline between them.
        var tints = shown.Select(each => each.Word).GroupBy(word => (word.Category, word.Territory!.Colour)).Select(parts =>
            new Shape(Filled(parts, page), theme.Tint(parts.Key.Colour)) { Name = parts.Key.Category });
        var (colour, width) = theme.Border;
        var borders = shown.Select(each => new Shape(PagePaths.Stroked(each.Border.Lines, page), colour, width)
            { Name = each.Word.Category });
        return [new("tints", tints), new("borders", borders.Where(border => border.Outline.Steps.Count > 0))];
    }

    private static Outline Filled(IEnumerable<PlacedWord> words, Page page) =>
        PagePaths.Filled(words.SelectMany(word => word.Territory!.Shape.Rings).Select(ring => ring.Skip(1)), page);
}
