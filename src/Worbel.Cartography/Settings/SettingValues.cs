using System.Globalization;
using Worbel.Algorithms;

namespace Worbel.Cartography;

/// <summary>
/// Reads and writes the text of settings. A <see cref="FormatException"/> completes the sentence that begins with the option.
/// </summary>
internal static class SettingValues
{
    public static string Format(double value) =>
        double.IsPositiveInfinity(value) ? "none" : value.ToString("R", CultureInfo.InvariantCulture);

    public static string Format(Box box) => $"{Format(box.Left)},{Format(box.Bottom)},{Format(box.Right)},{Format(box.Top)}";

    public static double Number(string text, Predicate<double> isAllowed, string expected)
    {
        double value = text.Trim().ToLowerInvariant() is "none" or "inf" ? double.PositiveInfinity : Parse(text);
        return isAllowed(value) ? value : throw Refusal(expected, text);
    }

    public static int Whole(string text, int least, int most) =>
        least > 0 && most == int.MaxValue && text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase) ? most : (int)Number(text, value => value >= least && value <= most && double.IsInteger(value), $"a whole number from {least} to {most}");

    public static int Effort(string text) => text.Trim().ToLowerInvariant() switch
    {
        "low" => 1,
        "normal" => 3,
        "high" => 6,
        "max" => SearchOptions.MaxEffort,
        _ => (int)Number(
            text,
            value => value is >= 0 and <= SearchOptions.MaxEffort && double.IsInteger(value),
            "a whole number from 0 to 9, or low, normal, high or max"),
    };

    public static bool Switch(string text) => bool.TryParse(text, out bool value) ? value : throw Refusal("true or false", text);

    public static int Choice(string text, string[] choices)
    {
        int index = Array.IndexOf(choices, text.Trim().ToLowerInvariant());
        return index >= 0 ? index : throw Refusal($"one of {string.Join(", ", choices)}", text);
    }

    /// <summary>A scale's denominator, alone or after <c>1:</c>, where commas may group its thousands.</summary>
    public static double Scale(string text)
    {
        string digits = text.Trim().StartsWith("1:", StringComparison.Ordinal) ? text.Trim()[2..] : text;
        if (digits.Trim().Split('.') is [{ Length: <= 3 }, [_, _, '0']])
        {
            throw Refusal("written without a point between its thousands", text);
        }

        string[] groups = digits.Split(',', ' ');
        double value = Parse(groups[0].Length <= 3 && groups.Skip(1).All(group => group.Length == 3) ? string.Concat(groups) : digits);
        return value is > 1e-200 and < 1e200 ? value : throw Refusal("a denominator above 0, such as 25000 or 1:25000", text);
    }

    /// <summary>Four edges. A right edge west of the left one crosses the antimeridian.</summary>
    public static Box Extent(string text)
    {
        double[] edges = [.. text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).Select(Parse)];
        if (edges is [> 0 and <= 180, >= -90, < 0 and >= -180, <= 90])
        {
            edges[2] += 360;
        }

        return edges.Length == 4 && edges.All(double.IsFinite) && edges[0] < edges[2] && edges[1] < edges[3]
            ? new Box(edges[0], edges[1], edges[2], edges[3])
            : throw Refusal("four numbers, left,bottom,right,top, with left below right and bottom below top", text);
    }

    public static FormatException Refusal(string expected, string text) => new($"must be {expected}, not '{text}'");

    private static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
}
