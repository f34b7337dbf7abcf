namespace Worbel.Cartography;

/// <summary>Points with named categories.</summary>
public sealed class PointLayer
{
    /// <summary>Pairs points with the name of each category number.</summary>
    /// <exception cref="ArgumentException">A category of the points has no name, or two share one.</exception>
    public PointLayer(PointSet points, IEnumerable<string> categories)
    {
        Points = points;
        Categories = [.. categories];
        if (Categories.Count < points.CategoryCount || Categories.Distinct(StringComparer.Ordinal).Count() < Categories.Count)
        {
            throw new ArgumentException($"Each of the {points.CategoryCount} categories needs a name of its own.", nameof(categories));
        }
    }

    /// <summary>The points.</summary>
    public PointSet Points { get; }

    /// <summary>The name of each category, by its number.</summary>
    public IReadOnlyList<string> Categories { get; }

    /// <summary>The period of each point, where the layer is to be a series of maps.</summary>
    /// <exception cref="ArgumentException">They are not as many as the points.</exception>
    public PointPeriods? Periods
    {
        get;
        init => field = value is null || value.Numbers.Length == Points.Count ? value
            : throw new ArgumentException($"Each of the {Points.Count} points needs a period.", nameof(value));
    }

    /// <summary>The polygons that the points were sampled from, if they were. Territories then follow their borders.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<CategoryArea> Areas { get; init; } = [];

    /// <summary>The points that frame the page while some categories are hidden: the others, or all of them if that leaves none.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public PointSet Without(IReadOnlyList<string> hidden)
    {
        var names = hidden.ToHashSet();
        var shown = names.Count == 0 ? Points : Points.Renumbered([.. Categories.Select((name, i) => names.Contains(name) ? -1 : i)]);
        return shown.Count > 0 ? shown : Points;
    }
}
