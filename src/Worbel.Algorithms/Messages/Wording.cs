using System.Globalization;
using System.Text;

namespace Worbel.Algorithms.Messages;

/// <summary>Makes numbers and users' text fit to print, alike in every culture.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestNames = 200;

    /// <summary>A number with its thousands grouped, and no more decimals than a reader needs.</summary>
    public static string Number(double value) => value.ToString(value >= 1 || value == 0 ? "#,0.##" : "G3", CultureInfo.InvariantCulture);

    /// <summary>A number with its noun.</summary>
    public static string Count(long count, string one, string? many = null) => $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>Left, bottom, right and top, with every digit.</summary>
    public static string Edges(Box box) => FormattableString.Invariant($"{box.Left},{box.Bottom},{box.Right},{box.Top}");

    /// <summary>As many of the first names as fit two lines, and how many more there are.</summary>
    public static string Names(IReadOnlyList<string> names, int most = 10)
    {
        int length = 0;
        int fitting = names.Take(most).TakeWhile(name => (length += Math.Min(name.Length, LongestQuote) + 2) <= LongestNames).Count();
        return First(names, fitting, name => Quote(Clean(name))[1..^1]);
    }

    /// <summary>The same, with each name in quotes.</summary>
    public static string List(IReadOnlyList<string> names, int most = 60) => First(names, most, name => Quote(name));

    /// <summary>The text in quotes, shortened, and without characters that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var quoted = new StringBuilder("'");
        foreach (var rune in text.EnumerateRunes())
        {
            if (quoted.Length > LongestQuote)
            {
                return quoted + "...'";
            }

            quoted.Append(Rune.IsControl(rune) ? "?" : rune.ToString());
        }

        return quoted + "'";
    }

    /// <summary>The text on one line: control characters and runs of spaces become one space, and broken characters a mark.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            // Embeddings and overrides would reorder whatever is printed after the text.
            if (rune.Value is (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069))
            {
                continue;
            }

            bool isSpace = Rune.IsControl(rune) || rune.Value is ' ' or 0x2028 or 0x2029 or 0xFFFE or 0xFFFF;
            if (!isSpace || (clean.Length > 0 && clean[^1] != ' '))
            {
                clean.Append(isSpace ? " " : rune.ToString());
            }
        }

        return clean.ToString().TrimEnd(' ');
    }

    /// <summary>The known name that a mistyped one is nearest to, by the letters to add, drop, change or swap.</summary>
    public static string Nearest(string typed, IEnumerable<string> known) =>
        known.OrderBy(name => Distance(typed.ToLowerInvariant(), name)).ThenBy(name => name.Length).First();

    // The optimal string alignment distance. Leaving off either end of a name costs less, as people shorten names.
    private static double Distance(string typed, string name)
    {
        const double Shortening = 0.25;
        typed = typed[..Math.Min(typed.Length, LongestQuote)];
        double[,] costs = new double[typed.Length + 1, name.Length + 1];
        for (int i = 0; i <= typed.Length; i++)
        {
            for (int j = 0; j <= name.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    costs[i, j] = i + (Shortening * j);
                    continue;
                }

                double changed = costs[i - 1, j - 1] + (typed[i - 1] == name[j - 1] ? 0 : 1);
                double leftOut = costs[i, j - 1] + (i == typed.Length ? Shortening : 1);
                bool isSwap = i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1];
                double swapped = isSwap ? costs[i - 2, j - 2] + 1 : changed;
                costs[i, j] = Math.Min(Math.Min(changed, swapped), Math.Min(leftOut, costs[i - 1, j] + 1));
            }
        }

        return costs[typed.Length, name.Length];
    }

    private static string First(IReadOnlyList<string> names, int most, Func<string, string> print) =>
        string.Join(", ", names.Take(most).Select(print)) + (names.Count > most ? $" and {Number(names.Count - most)} more" : "");
}
