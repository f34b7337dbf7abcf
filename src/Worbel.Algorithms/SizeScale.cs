namespace Worbel.Algorithms;

/// <summary>
/// The one scale on which the words of a regions layout show weight. The area of a letter grows in step with the weight of its category in
/// its territory. A word may be smaller than this scale allows, where it lacks room, but never larger unless it is locked.
/// </summary>
/// <param name="Least">The em size that needs no weight.</param>
/// <param name="UnitWeight">The weight for each area of a letter of the least size. Lighter words level off towards that size.</param>
public sealed record SizeScale(double Least, double UnitWeight)
{
    /// <summary>The most classes of size.</summary>
    internal const int MostClasses = 6;

    /// <summary>By what factor each class of size exceeds the one below; 0 where a word may have any size.</summary>
    internal double ClassStep { get; init; }

    /// <summary>The greatest em size that a weight earns.</summary>
    public double SizeOf(double weight) => Least * Math.Sqrt(double.Hypot(1, weight / UnitWeight));

    /// <summary>The least weight that earns an em size.</summary>
    public double WeightOf(double size) => UnitWeight * Math.Sqrt(Math.Max(0, Math.Pow(size / Least, 4) - 1));

    /// <summary>The greatest class that a size reaches, or the size itself where there are no classes.</summary>
    internal double Classed(double size) => ClassStep == 0 ? size
        : Least * Math.Pow(ClassStep, Math.Clamp(Math.Floor(Math.Log(size / Least, ClassStep) + 1e-9), 0, MostClasses - 1));

    /// <summary>This scale, or else the nearest one on which a weight earns a size.</summary>
    internal SizeScale Admitting(double size, double weight) =>
        WeightOf(size) <= weight ? this : this with { UnitWeight = UnitWeight * weight / WeightOf(size) };
}
