using System.Text;

namespace Worbel.Cartography;

/// <summary>Makes a user's text fit to draw or print.</summary>
internal static class DisplayText
{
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
}
