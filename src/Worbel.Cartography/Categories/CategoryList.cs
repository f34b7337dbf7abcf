namespace Worbel.Cartography;

/// <summary>The categories of a map with the user's styles applied, and the points that remain once some are hidden.</summary>
internal sealed class CategoryList
{
    private readonly Dictionary<string, int> _numbers;

    public CategoryList(MapInput input, LayoutStyle layout)
    {
        // A locked label stays even when its category has left the data.
        Names = [.. input.Layer.Categories.Union(input.Keep.Where(label => label.IsUsers).Select(label => label.Category))];
        Styles = CategoryWords.For(Names, input.Styles, layout);
        _numbers = Enumerable.Range(0, Names.Count).ToDictionary(number => Names[number], StringComparer.Ordinal);
        ShownAs = [.. Styles.Select(style => style.IsHidden ? -1 : _numbers[style.Category])];
        Points = input.Layer.Points.Renumbered(ShownAs);
        Counts = Points.CountByCategory(Names.Count);
        LargestFirst = [.. Enumerable.Range(0, Names.Count).Where(category => Counts[category] > 0)
            .OrderByDescending(category => Counts[category]).ThenBy(category => Names[category], StringComparer.Ordinal)];
        Weights = Points.IsWeighted ? WeightsOf(Points) : Array.ConvertAll(Counts, count => (double)count);
        HeaviestFirst = [.. LargestFirst.OrderByDescending(category => Weights[category])];
    }

    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<CategoryStyle> Styles { get; }

    /// <summary>For each category, the one that its points count as: itself, one with the same text, or -1 where it is hidden.</summary>
    public int[] ShownAs { get; }

    public PointSet Points { get; }

    public int[] Counts { get; }

    /// <summary>The numbers of the categories that have points.</summary>
    public IReadOnlyList<int> LargestFirst { get; }

    /// <summary>The weight of each category; without weights, its count.</summary>
    public double[] Weights { get; }

    /// <summary>The same categories as <see cref="LargestFirst"/>, by falling weight.</summary>
    public IReadOnlyList<int> HeaviestFirst { get; }

    /// <summary>The category that a name is shown as; -1 for one that is hidden or unknown.</summary>
    public int NumberOf(string name) => _numbers.TryGetValue(name, out int number) ? ShownAs[number] : -1;

    /// <summary>The weight of each category among some of the points.</summary>
    public double[] WeightsOf(PointSet points)
    {
        // Weights are added as whole units, so that no sum depends on the order of the rows.
        double units = points.UnitsPerWeight(bits: 60);
        long[] sums = new long[Names.Count];
        for (int i = 0; i < points.Count; i++)
        {
            sums[points.Categories[i]] += (long)Math.Ceiling(points.WeightOf(i) * units);
        }

        return Array.ConvertAll(sums, sum => sum / units);
    }
}
