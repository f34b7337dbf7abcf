using System.Globalization;

namespace Worbel.Cartography;

/// <summary>How many times its usual share a category has in a place, as distinctive naming shows it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lift
{
    /// <summary>The line that a drawing has, so that nobody reads a word as the commonest.</summary>
    internal const string Note =
        "A word marks where its category has at least 1.2 times its usual share. It need not be the commonest there.";

    // The tint deepens by a step each time that the lift doubles.
    private const double Doublings = 4;

    /// <summary>A lift in words, such as <c>3.1 times its usual share</c>.</summary>
    public static string InWords(double lift) =>
        string.Create(CultureInfo.InvariantCulture, $"{Rounded(lift):#,0.#} times its usual share");

    /// <summary>Rounded down, so that it claims no more than is so.</summary>
    internal static double Rounded(double lift) => lift < 10 ? Math.Floor((10 * lift) + 1e-9) / 10 : Math.Floor(lift + 1e-9);

    /// <summary>The depth of its tint, from 0 to 1.</summary>
    internal static double Depth(double lift) => Math.Clamp(Math.Log2(lift) / Doublings, 0, 1);

    internal static double AtDepth(double depth) => Math.Pow(2, Doublings * depth);

    /// <summary>The share of the whole that each of some weights has.</summary>
    internal static double[] UsualShares(double[] weights)
    {
        double all = weights.Order().Sum();
        return Array.ConvertAll(weights, weight => all > 0 ? weight / all : 0);
    }
}
