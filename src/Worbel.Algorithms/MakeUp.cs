namespace Worbel.Algorithms;

/// <summary>The points of one category in some area.</summary>
/// <param name="Category">The category's number.</param>
/// <param name="Points">How many they are.</param>
/// <param name="Weight">What they weigh.</param>
public sealed record CategoryAmount(int Category, int Points, double Weight);

/// <summary>What a territory holds.</summary>
public sealed class MakeUp
{
    internal MakeUp(IReadOnlyList<CategoryAmount> parts) => Parts = parts;

    /// <summary>Each category that has points there, the heaviest first.</summary>
    public IReadOnlyList<CategoryAmount> Parts { get; }

    /// <summary>The weight of all its points.</summary>
    public double Weight => Parts.Sum(part => part.Weight);

    /// <summary>The weight of one category.</summary>
    public double WeightOf(int category) => Parts.FirstOrDefault(part => part.Category == category)?.Weight ?? 0;
}
