namespace Worbel.Algorithms;

/// <summary>
/// The limits that every label keeps. Lengths are in the points' own units. Whatever the limits, rectangles share no area and no
/// point and stay in the frame, each holds a point of its category, and no other category outnumbers it there,
/// unless the problem asks for distinctive words.
/// </summary>
public sealed record Rules
{
    /// <summary>The rules of the paper's case study.</summary>
    public static Rules Paper { get; } = new() { MaxWrong = 2, MinSide = 16, FavourLegibility = false };

    /// <summary>Rectangles of any shape and size that misrepresent nothing.</summary>
    public static Rules Free { get; } =
        new() { AspectMin = 0, AspectMax = double.PositiveInfinity, MaxWrong = 0, FavourLegibility = false };

    /// <summary>The least aspect of a rectangle over the aspect of its word. Aspect is short side over long side.</summary>
    public double AspectMin { get; init; } = 0.75;

    /// <summary>The greatest aspect of a rectangle over the aspect of its word.</summary>
    public double AspectMax { get; init; } = 2;

    /// <summary>The most points, or weight, of other categories in one rectangle.</summary>
    public double MaxWrong { get; init; } = double.PositiveInfinity;

    /// <summary>The greatest share of a rectangle's points, or weight, that may be of other categories; below 1.</summary>
    public double MaxWrongShare { get; init; } = 0.5;

    /// <summary>The least short side of a rectangle.</summary>
    public double MinSide { get; init; }

    /// <summary>The least em size of a word.</summary>
    public double MinFont { get; init; }

    /// <summary>The greatest em size of a word.</summary>
    public double MaxFont { get; init; } = double.PositiveInfinity;

    /// <summary>The clear space between a word and each edge of its rectangle.</summary>
    public double Padding { get; init; }

    /// <summary>
    /// The most space, in ems, that a word may take between its letters to fill a longer rectangle. Its aspect is that of the spaced word.
    /// </summary>
    public double MaxSpacing { get; init; }

    /// <summary>Whether a word may stand upright.</summary>
    public bool AllowUpright { get; init; } = true;

    /// <summary>Whether a word may slant. Only the regions layout makes such words.</summary>
    public bool AllowSlant { get; init; }

    /// <summary>Whether a word may curve along its territory. It must be allowed to slant too.</summary>
    public bool AllowCurves { get; init; }

    /// <summary>Whether the words of the regions layout come in six sizes at most, as in an atlas.</summary>
    public bool UseSizeClasses { get; init; }

    /// <summary>Whether to give up a little coverage for true words that are level and fill their rectangles. The paper does not.</summary>
    public bool FavourLegibility { get; init; } = true;

    /// <summary>The most labels in a layout.</summary>
    public int MaxLabels { get; init; } = int.MaxValue;

    internal bool SetsMinimumSize => MinSide > 0 || MinFont > 0;

    /// <summary>
    /// What a wrong point adds to a label that greedy or MaxSAT selects, where an own one adds 1. The paper counts both alike. Otherwise it
    /// costs as much, or less where most may be wrong, so that no label within the tolerance is worth less than nothing.
    /// </summary>
    internal double WorthOfWrong => FavourLegibility ? -Math.Min(1, (1 - MaxWrongShare) / MaxWrongShare) : 1;

    /// <summary>Whether this much of other categories may lie in a rectangle that holds the given total.</summary>
    internal bool Tolerates(double wrong, double total) => wrong <= Math.Min(MaxWrong, MaxWrongShare * total) + (1e-12 * total);

    internal void Validate()
    {
        Require(AspectMin >= 0 && double.IsFinite(AspectMin), nameof(AspectMin), AspectMin, "0 or more");
        Require(AspectMax > 0 && AspectMax >= AspectMin, nameof(AspectMax), AspectMax, "above 0 and at least AspectMin");
        Require(MaxWrong >= 0, nameof(MaxWrong), MaxWrong, "0 or more");
        Require(MaxWrongShare is >= 0 and < 1, nameof(MaxWrongShare), MaxWrongShare, "at least 0 and below 1");
        Require(MinSide >= 0 && double.IsFinite(MinSide), nameof(MinSide), MinSide, "0 or more");
        Require(MinFont >= 0 && double.IsFinite(MinFont), nameof(MinFont), MinFont, "0 or more");
        Require(MaxFont > 0 && MaxFont >= MinFont, nameof(MaxFont), MaxFont, "above 0 and at least MinFont");
        Require(Padding >= 0 && double.IsFinite(Padding), nameof(Padding), Padding, "0 or more");
        Require(MaxSpacing >= 0 && double.IsFinite(MaxSpacing), nameof(MaxSpacing), MaxSpacing, "0 or more");
        Require(MaxLabels >= 0, nameof(MaxLabels), MaxLabels, "0 or more");
    }

    private static void Require(bool holds, string name, double value, string expected)
    {
        if (!holds)
        {
            throw new ArgumentOutOfRangeException(name, value, $"{name} must be {expected}.");
        }
    }
}
