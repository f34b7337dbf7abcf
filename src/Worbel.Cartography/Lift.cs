using System.Globalization;

namespace Worbel.Cartography;

/// <summary>How many times its usual share a category has in a place, as distinctive naming shows it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lift
{
    /// <summary>The line that a drawing has, so that nobody reads a word as the commonest.</summary>
    internal const string Note =
        "A word marks where its category has at least 1.2 times its usual share. It need not be the commonest there.";

    // The depth of the tint rises from the first at no lift to 1 at the second.
    private const double Palest = 0.25;
    private const double Deepest = 12;

    /// <summary>The lifts that the key shows.</summary>
    internal static double[] InKey { get; } = [1.5, 3, 6, Deepest];

    /// <summary>A lift in words, such as <c>3.1 times its usual share</c>.</summary>
    public static string InWords(double lift) =>
        string.Create(CultureInfo.InvariantCulture, $"{Rounded(lift):#,0.#} times its usual share");

    /// <summary>Rounded down, so that it claims no more than is so.</summary>
    internal static double Rounded(double lift) => lift < 10 ? Math.Floor((10 * lift) + 1e-9) / 10 : Math.Floor(lift + 1e-9);

    /// <summary>The depth of its tint, from 0 to 1.</summary>
    internal static double Depth(double lift) => Math.Clamp(Palest + ((1 - Palest) * Math.Log(lift, Deepest)), 0, 1);

    /// <summary>The share of the whole that each of some weights has.</summary>
    internal static double[] UsualShares(double[] weights)
    {
        double all = weights.Order().Sum();
        return Array.ConvertAll(weights, weight => all > 0 ? weight / all : 0);
    }
}
