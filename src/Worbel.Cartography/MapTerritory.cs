namespace Worbel.Cartography;

/// <summary>The area that a word speaks for, and what it holds.</summary>
public sealed record MapTerritory
{
    /// <summary>Its polygons, in map units.</summary>
    public required Territory Shape { get; init; }

    /// <summary>How many points of each category it holds, the most first.</summary>
    public required IReadOnlyList<(string Category, int Points)> MakeUp { get; init; }

    /// <summary>The share of its points, or of their weight, that is of the word's category.</summary>
    public required double Share { get; init; }

    /// <summary>Its tint.</summary>
    public Colour Colour { get; init; }

    /// <summary>How many points it holds.</summary>
    public int Points => MakeUp.Sum(part => part.Points);

    /// <summary>How many points of one category it holds.</summary>
    public int PointsOf(string category) => MakeUp.FirstOrDefault(part => part.Category == category).Points;
}
