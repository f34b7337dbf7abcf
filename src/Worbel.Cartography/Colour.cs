using System.Globalization;

namespace Worbel.Cartography;

/// <summary>An opaque sRGB colour.</summary>
/// <param name="Red">The red part.</param>
/// <param name="Green">The green part.</param>
/// <param name="Blue">The blue part.</param>
public readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    /// <summary>The inks that it stands for, where it was given as a process colour.</summary>
    public ProcessColour? Process { get; init; }

    /// <summary>Whether it is black, white or a neutral grey.</summary>
    public bool IsGrey => Red == Green && Green == Blue;

    /// <summary>Reads <c>#rrggbb</c> or <c>#rgb</c>; the <c>#</c> may be left out.</summary>
    public static bool TryParse(string text, out Colour colour)
    {
        string digits = text.Trim().TrimStart('#');
        digits = digits.Length == 3 ? string.Concat(digits.Select(digit => new string(digit, 2))) : digits;
        bool isValid = int.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out int value) && digits.Length == 6;
        colour = isValid ? FromHex(value) : default;
        return isValid;
    }

    /// <summary>The colour as <c>#rrggbb</c>.</summary>
    public override string ToString() => $"#{Red:x2}{Green:x2}{Blue:x2}";

    internal static Colour FromHex(int value) => new((byte)(value >> 16), (byte)(value >> 8), (byte)value);
}
