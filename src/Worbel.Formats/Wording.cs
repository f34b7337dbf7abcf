namespace Worbel.Formats;

/// <summary>Puts users' text and numbers into messages.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    /// <summary>The text in quotes, shortened, and without characters that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var quoted = new StringBuilder("'");
        foreach (var rune in text.EnumerateRunes())
        {
            if (quoted.Length > LongestQuote)
            {
                quoted.Append("...");
                break;
            }

            quoted.Append(Rune.IsControl(rune) ? "?" : rune.ToString());
        }

        return quoted.Append('\'').ToString();
    }

    public static string List(IReadOnlyList<string> names, int most = 60) =>
        string.Join(", ", names.Take(most).Select(name => Quote(name))) + (names.Count > most ? $" and {names.Count - most} more" : "");

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
