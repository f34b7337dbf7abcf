namespace Worbel.Rendering;

/// <summary>Draws the territories: opaque tints, which a printer need not flatten, parted by thin lines.</summary>
internal static class TerritoryMarks
{
    /// <param name="sheet">The sheet.</param>
    /// <param name="theme">The colours.</param>
    /// <param name="hasLand">Whether land is drawn anyway. Otherwise a grey shows where there are points, but nothing distinctive.</param>
    public static Group[] Of(MapSheet sheet, ThemeColours theme, bool hasLand)
    {
        var page = sheet.Page;
        var shown = sheet.Labels.WithTerritories.Zip(sheet.Borders(), (word, border) => (Word: word, Border: border))
            .Where(each => page.Shows(each.Word) && each.Word.Territory!.Shape.Pieces.Count > 0)
            .ToList();

        // The parts of one territory are filled as one shape, or smoothing would show a hairline between them.
        var tints = shown.Select(each => each.Word).GroupBy(word => (word.Category, word.Territory!.Colour)).Select(parts =>
            new Shape(Filled(parts, page), theme.Tint(parts.Key.Colour)) { Name = parts.Key.Category });
        var (colour, width) = theme.Border;
        var lines = shown.ConvertAll(each => each.Border.Lines);
        if (colour == theme.Paper)
        {
            lines = BetweenTerritories(lines);
        }

        var borders = shown.Select((each, i) => new Shape(PagePaths.Stroked(lines[i], page), colour, width) { Name = each.Word.Category });
        Shape[] ordinary = hasLand || sheet.Layout.Land is not { Pieces.Count: > 0 } land ? []
            : [new Shape(PagePaths.Filled(land.Rings.Select(ring => ring.Skip(1)), page), theme.OrdinaryLand)];
        return [new("ordinary", ordinary), new("tints", tints), new("borders", borders.Where(border => border.Outline.Steps.Count > 0))];
    }

    /// <summary>The stretches that two borders share. Along a coast, a line of the paper's colour would only eat the islands.</summary>
    private static List<IReadOnlyList<IReadOnlyList<Vertex>>> BetweenTerritories(List<IReadOnlyList<IReadOnlyList<Vertex>>> borders)
    {
        Dictionary<Vertex, int> uses = [];
        foreach (var line in borders.SelectMany(lines => lines))
        {
            for (int i = 1; i < line.Count; i++)
            {
                uses[Middle(line, i)] = uses.GetValueOrDefault(Middle(line, i)) + 1;
            }
        }

        return borders.ConvertAll(IReadOnlyList<IReadOnlyList<Vertex>> (lines) =>
        {
            List<List<Vertex>> stretches = [];
            foreach (var line in lines)
            {
                for (int i = 1; i < line.Count; i++)
                {
                    if (uses[Middle(line, i)] > 1)
                    {
                        stretches.AddRange(i == 1 || uses[Middle(line, i - 1)] == 1 ? [[line[i - 1]]] : []);
                        stretches[^1].Add(line[i]);
                    }
                }
            }

            return stretches;
        });

        // Dropping the last bits hides the rounding errors by which a cut may part the two sides.
        static Vertex Middle(IReadOnlyList<Vertex> line, int end) =>
            new(Rounded(line[end - 1].X + line[end].X), Rounded(line[end - 1].Y + line[end].Y));

        static double Rounded(double value) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & ~0xFFFFL);
    }

    private static Outline Filled(IEnumerable<PlacedWord> words, Page page) =>
        PagePaths.Filled(words.SelectMany(word => word.Territory!.Shape.Rings).Select(ring => ring.Skip(1)), page);
}
