using System.Globalization;

namespace Worbel.Cartography;

/// <summary>What a script lets a line of text do: take space between its letters, or run down a column.</summary>
internal static class Scripts
{
    // So many Latin letters, digits and spaces may stand upright in a column, in their full-width forms.
    private const int MostForeign = 4;

    /// <summary>Whether it is a Chinese character or a kana.</summary>
    public static bool IsIdeographic(int character) => character
        is (>= 0x3040 and <= 0x30FF) or (>= 0x3400 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x323AF);

    /// <summary>The gaps between the letters; 0 in scripts whose letters join, change places or run from the right.</summary>
    public static int GapsIn(string line) => line.EnumerateRunes().All(letter => IsSquare(letter.Value)
        || letter.Value is < 0x0590 or (>= 0x10A0 and <= 0x10FF) or (>= 0x1E00 and <= 0x1FFF) or (>= 0x2010 and <= 0x2027)
            or (>= 0xAC00 and <= 0xD7A3))
        ? Math.Max(0, new StringInfo(line).LengthInTextElements - 1) : 0;

    /// <summary>The lines as columns of square characters; null unless the text is Chinese or Japanese.</summary>
    public static string[]? AsColumns(string[] lines)
    {
        int[] letters = [.. lines.SelectMany(line => line.EnumerateRunes().Select(letter => letter.Value))];
        int foreign = letters.Count(letter => !IsSquare(letter));
        return foreign <= MostForeign && letters.Count(IsIdeographic) > foreign
            && letters.All(
            letter => IsSquare(letter) || (letter < 128 && (char.IsAsciiLetterOrDigit((char)letter) || " ()".Contains((char)letter))))
            ? Array.ConvertAll(lines, line => string.Concat(line.Select(FullWidth))) : null;
    }

    private static bool IsSquare(int character) => character is not (0x3099 or 0x309A)
        && (IsIdeographic(character) || character is (>= 0x3000 and <= 0x301F) or (>= 0xFF01 and <= 0xFF60));

    private static char FullWidth(char letter) => letter == ' ' ? '\u3000' : letter <= '~' ? (char)(letter - '!' + '！') : letter;
}
