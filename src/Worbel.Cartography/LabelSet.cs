namespace Worbel.Cartography;

/// <summary>The words for one map scale: all that a GIS layer of labels needs.</summary>
public sealed record LabelSet
{
    /// <summary>The words, whose bands are disjoint. So are the rectangles of the straight ones.</summary>
    public required IReadOnlyList<PlacedWord> Words { get; init; }

    /// <summary>The words that the user deleted. They are not drawn, but their territories are.</summary>
    public IReadOnlyList<PlacedWord> Deleted { get; init; } = [];

    /// <summary>The words that have a territory, and then the deleted ones that do.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IEnumerable<PlacedWord> WithTerritories => Words.Concat(Deleted).Where(word => word.Territory is not null);

    /// <summary>The period that they are for, in a series; otherwise null.</summary>
    public Period? Period { get; init; }

    /// <summary>Which layout they are from. In the regions layout, each has a territory.</summary>
    public LayoutStyle Layout { get; init; }

    /// <summary>The reference scale's denominator. For a layer without a coordinate system, a map unit counts as a metre.</summary>
    public required double Scale { get; init; }

    /// <summary>The length in map units of one point (1/72 inch) on the page.</summary>
    public required double UnitsPerPoint { get; init; }

    /// <summary>The family of the font that the words were measured with.</summary>
    public required string FontFamily { get; init; }

    /// <summary>Whether that font is bold.</summary>
    public bool IsBold { get; init; }

    /// <summary>The width in points of the white halo round the letters; 0 for none.</summary>
    public double Halo { get; init; }

    /// <summary>The set is shown at scale denominators from this one up; 0 where there is no limit.</summary>
    public double VisibleFrom { get; init; }

    /// <summary>The set is shown at scale denominators below this one; 0 where there is no limit.</summary>
    public double VisibleTo { get; init; }

    /// <summary>The deleted words of categories that this map does not show. They stay on record for a later map that does.</summary>
    internal IReadOnlyList<EarlierLabel> Dormant { get; init; } = [];
}
