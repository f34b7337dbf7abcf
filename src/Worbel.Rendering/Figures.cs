using System.Globalization;

namespace Worbel.Rendering;

/// <summary>Numbers as SVG and PDF read them: with a point, without an exponent, and no longer than print needs.</summary>
internal static class Figures
{
    // The shortest form of a rounded number is written several times as fast as a pattern is. Adding 0 drops the sign of a zero.
    public static string Of(double value) => Math.Abs(value) < 1e12
        ? (Math.Round(value, 3) + 0.0).ToString(CultureInfo.InvariantCulture)
        : value.ToString("0.###", CultureInfo.InvariantCulture);

    public static string Of(Spot spot) => $"{Of(spot.X)} {Of(spot.Y)}";

    /// <summary>For a factor, whose error grows with whatever it multiplies.</summary>
    public static string Exact(double value) => value.ToString("0.#########", CultureInfo.InvariantCulture);
}
