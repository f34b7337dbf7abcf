namespace Worbel.Rendering;

/// <summary>Draws the territories: opaque tints, which a printer need not flatten, parted by thin lines of the paper's white.</summary>
internal static class TerritoryMarks
{
    private const double BorderWidth = 0.6;

    public static IReadOnlyList<Mark> Of(IReadOnlyList<PlacedWord> words, Page page)
    {
        List<Shape> tints = [];
        foreach (var territory in words.Select(word => word.Territory).OfType<MapTerritory>()
            .Where(territory => territory.Shape.Pieces.Count > 0))
        {
            var outline = new Outline();
            foreach (var ring in territory.Shape.Rings)
            {
                outline.WithRing(ring.Skip(1).Select(page.SpotOf));
            }

            tints.Add(new Shape(outline, territory.Colour));
        }

        return [.. tints, .. tints.Select(tint => tint with { Colour = Lettering.HaloColour, LineWidth = BorderWidth })];
    }
}
