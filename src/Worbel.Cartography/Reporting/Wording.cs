using System.Globalization;

namespace Worbel.Cartography;

/// <summary>Numbers and lists as messages give them.</summary>
internal static class Wording
{
    public static string Number(double value) => value.ToString(value >= 1 || value == 0 ? "#,0.##" : "G3", CultureInfo.InvariantCulture);

    public static string Count(long count, string one, string? many = null) => $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    /// <summary>The first names, and how many more there are.</summary>
    public static string Names(IReadOnlyList<string> names, int most = 10) =>
        string.Join(", ", names.Take(most).Select(DisplayText.Clean))
        + (names.Count > most ? $" and {Number(names.Count - most)} more" : "");
}
