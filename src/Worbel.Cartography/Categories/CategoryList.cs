namespace Worbel.Cartography;

/// <summary>The categories of a map with the user's styles applied, and the points that remain once some are hidden.</summary>
internal sealed class CategoryList
{
    public CategoryList(MapInput input, LayoutStyle layout)
    {
        // A locked label stays even when its category has left the data.
        Names = [.. input.Layer.Categories.Union(input.Keep.Where(label => label.IsLocked).Select(label => label.Category))];
        Styles = CategoryWords.For(Names, input.Styles, layout);
        var numbers = Enumerable.Range(0, Names.Count).ToDictionary(number => Names[number], StringComparer.Ordinal);
        ShownAs = [.. Styles.Select(style => style.IsHidden ? -1 : numbers[style.Category])];
        Points = input.Layer.Points.Renumbered(ShownAs);
        Counts = Points.CountByCategory(Names.Count);
        LargestFirst = [.. Enumerable.Range(0, Names.Count).Where(category => Counts[category] > 0)
            .OrderByDescending(category => Counts[category]).ThenBy(category => Names[category], StringComparer.Ordinal)];
    }

    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<CategoryStyle> Styles { get; }

    /// <summary>For each category, the one that its points count as: itself, one with the same text, or -1 where it is hidden.</summary>
    public int[] ShownAs { get; }

    public PointSet Points { get; }

    public int[] Counts { get; }

    /// <summary>The numbers of the categories that have points.</summary>
    public IReadOnlyList<int> LargestFirst { get; }
}
