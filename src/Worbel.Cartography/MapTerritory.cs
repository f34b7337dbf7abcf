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

    /// <summary>The weight of each category that it holds, the heaviest first. Without weights, each point weighs 1.</summary>
    public IReadOnlyList<(string Category, double Weight)> Weights { get; init; } = [];

    /// <summary>The weight of the word's category in it, which the word's size shows.</summary>
    public double Weight { get; init; }

    /// <summary>Under distinctive naming, how many times its share of the whole map the word's category has here; otherwise null.</summary>
    public double? Lift { get; init; }

    /// <summary>The heaviest other category; null where it holds none.</summary>
    public string? RunnerUp { get; init; }

    /// <summary>The share of its weight that is of the <see cref="RunnerUp"/>.</summary>
    public double RunnerUpShare { get; init; }

    /// <summary>
    /// Its tint, which shows the share or the lift. Territories of one category that touch have one tint, for them together.
    /// </summary>
    public Colour Colour { get; init; }

    /// <summary>How many points it holds.</summary>
    public int Points => MakeUp.Sum(part => part.Points);

    /// <summary>How many points of one category it holds.</summary>
    public int PointsOf(string category) => MakeUp.FirstOrDefault(part => part.Category == category).Points;
}
