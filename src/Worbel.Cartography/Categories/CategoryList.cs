namespace Worbel.Cartography;

/// <summary>The categories of a map with the user's styles applied, and the points that remain once some are hidden.</summary>
internal sealed class CategoryList
{
    public CategoryList(MapInput input)
    {
        var styles = new Dictionary<string, CategoryStyle>(StringComparer.Ordinal);
        foreach (var style in input.Styles)
        {
            styles[style.Category] = style;
        }

        // A locked label stays even when its category has left the data.
        Names = [.. input.Layer.Categories.Union(input.Keep.Where(label => label.IsLocked).Select(label => label.Category))];
        Styles = [.. Names.Select(name => styles.GetValueOrDefault(name) ?? new CategoryStyle(name))];
        Points = Styles.Any(style => style.IsHidden) ? Visible(input.Layer.Points) : input.Layer.Points;
        Counts = new int[Names.Count];
        foreach (int category in Points.Categories)
        {
            Counts[category]++;
        }

        LargestFirst = [.. Enumerable.Range(0, Names.Count).Where(category => Counts[category] > 0)
            .OrderByDescending(category => Counts[category]).ThenBy(category => Names[category], StringComparer.Ordinal)];
    }

    public IReadOnlyList<string> Names { get; }

    public IReadOnlyList<CategoryStyle> Styles { get; }

    public PointSet Points { get; }

    public int[] Counts { get; }

    /// <summary>The numbers of the categories that have points.</summary>
    public IReadOnlyList<int> LargestFirst { get; }

    private PointSet Visible(PointSet all)
    {
        var visible = new PointSetBuilder(all.Count);
        for (int i = 0; i < all.Count; i++)
        {
            if (!Styles[all.Categories[i]].IsHidden)
            {
                visible.Add(all.X[i], all.Y[i], all.Categories[i], all.WeightOf(i));
            }
        }

        return visible.Build();
    }
}
