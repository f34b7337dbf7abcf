using System.Globalization;
using System.Text;
using HarfBuzzSharp;

namespace Worbel.Rendering;

/// <summary>Facts about graphemes: a letter with its marks, or a whole emoji sequence. One font draws all of a grapheme.</summary>
internal static class Graphemes
{
    private const char AsText = '\uFE0E';
    private const char AsEmoji = '\uFE0F';

    // The first and last of each range that has Unicode's Emoji_Presentation, below U+10000.
    private const string EmojiRanges =
        "\u231A\u231B\u23E9\u23EC\u23F0\u23F0\u23F3\u23F3\u25FD\u25FE\u2614\u2615\u2648\u2653\u267F\u267F\u2693\u2693\u26A1\u26A1"
        + "\u26AA\u26AB\u26BD\u26BE\u26C4\u26C5\u26CE\u26CE\u26D4\u26D4\u26EA\u26EA\u26F2\u26F3\u26F5\u26F5\u26FA\u26FA\u26FD\u26FD"
        + "\u2705\u2705\u270A\u270B\u2728\u2728\u274C\u274C\u274E\u274E\u2753\u2755\u2757\u2757\u2795\u2797\u27B0\u27B0\u27BF\u27BF"
        + "\u2B1B\u2B1C\u2B50\u2B50\u2B55\u2B55";

    public static bool IsEmoji(string grapheme)
    {
        if (grapheme.Contains(AsText))
        {
            return false;
        }

        for (int i = 0; i < EmojiRanges.Length && grapheme[0] >= EmojiRanges[i]; i += 2)
        {
            if (grapheme[0] <= EmojiRanges[i + 1])
            {
                return true;
            }
        }

        foreach (var rune in grapheme.EnumerateRunes())
        {
            if (rune.Value is AsEmoji or (>= 0x1F000 and <= 0x1FAFF))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The grapheme's script; <see cref="Script.Common"/> where it takes that of its neighbours.</summary>
    public static Script ScriptOf(string grapheme)
    {
        Rune.DecodeFromUtf16(grapheme, out var first, out _);
        var script = UnicodeFunctions.Default.GetScript(first.Value);

        // OpenType has one set of rules for both kana.
        return script == Script.Inherited || script == Script.Unknown ? Script.Common
            : script == Script.Katakana ? Script.Hiragana
            : script;
    }

    public static bool AreIn(FontFace face, string text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            if (!face.Has(rune.Value) && !IsInvisible(rune))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the character only steers its neighbours, like a joiner or a variation selector, and so needs no glyph.</summary>
    private static bool IsInvisible(Rune rune) =>
        rune.Value is 0xAD or 0x34F or 0x61C or (>= 0x180B and <= 0x180E) or (>= 0xFE00 and <= 0xFE0F) or 0xFEFF
            or (>= 0xE0000 and <= 0xE0FFF)
        || (rune.Value is >= 0x2000 and <= 0x206F && Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format);
}
