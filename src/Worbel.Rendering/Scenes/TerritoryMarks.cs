namespace Worbel.Rendering;

/// <summary>Draws the territories: opaque tints, which a printer need not flatten, parted by thin lines.</summary>
internal static class TerritoryMarks
{
    public static Group[] Of(IReadOnlyList<PlacedWord> words, Page page, ThemeColours theme)
    {
        List<Shape> tints = [];
        foreach (var word in words.Where(word => word.Territory?.Shape.Pieces.Count > 0))
        {
            var outline = new Outline();
            foreach (var ring in word.Territory!.Shape.Rings)
            {
                outline.WithRing(ring.Skip(1).Select(page.SpotOf));
            }

            tints.Add(new Shape(outline, theme.Tint(word.Territory.Colour)) { Name = word.Category });
        }

        var (colour, width) = theme.Border;
        return [new("tints", tints), new("borders", tints.Select(tint => tint with { Colour = colour, LineWidth = width }))];
    }
}
