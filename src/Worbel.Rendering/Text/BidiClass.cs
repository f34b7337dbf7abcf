using System.Globalization;
using System.Text;

namespace Worbel.Rendering;

/// <summary>The bidirectional types of Unicode Standard Annex #9, with every kind of neutral as one.</summary>
internal enum BidiClass
{
    LeftToRight,
    RightToLeft,
    ArabicLetter,
    EuropeanNumber,
    EuropeanSeparator,
    EuropeanTerminator,
    ArabicNumber,
    CommonSeparator,
    NonspacingMark,
    BoundaryNeutral,
    Neutral,
}

/// <summary>
/// Derives a character's bidirectional type from its block and general category, as neither .NET nor HarfBuzz exposes the type itself.
/// Some rare symbols, such as circled letters, come out neutral where Unicode has them left to right.
/// </summary>
internal static class BidiClasses
{
    public static BidiClass Of(Rune rune) => rune.Value switch
    {
        (>= '0' and <= '9') or 0xB2 or 0xB3 or 0xB9 or (>= 0x6F0 and <= 0x6F9) or 0x2070 or (>= 0x2074 and <= 0x2079)
            or (>= 0x2080 and <= 0x2089) or (>= 0x2488 and <= 0x249B) or (>= 0xFF10 and <= 0xFF19)
            or (>= 0x1D7CE and <= 0x1D7FF) => BidiClass.EuropeanNumber,
        '+' or '-' or 0x207A or 0x207B or 0x208A or 0x208B or 0x2212 or 0xFB29 or 0xFE62 or 0xFE63 or 0xFF0B
            or 0xFF0D => BidiClass.EuropeanSeparator,
        '#' or '%' or 0xB0 or 0xB1 or 0x609 or 0x60A or 0x66A or (>= 0x2030 and <= 0x2034) or 0x212E or 0x2213 or 0xFE5F or 0xFE6A
            or 0xFF03 or 0xFF05 => BidiClass.EuropeanTerminator,
        (>= 0x600 and <= 0x605) or (>= 0x660 and <= 0x669) or 0x66B or 0x66C or 0x6DD or 0x890 or 0x891 or 0x8E2
            or (>= 0x10D30 and <= 0x10D39) or (>= 0x10E60 and <= 0x10E7E) => BidiClass.ArabicNumber,
        ',' or '.' or '/' or ':' or 0xA0 or 0x60C or 0x202F or 0x2044 or 0xFE50 or 0xFE52 or 0xFE55 or 0xFF0C or 0xFF0E or 0xFF0F
            or 0xFF1A => BidiClass.CommonSeparator,
        0x200E => BidiClass.LeftToRight,
        0x200F => BidiClass.RightToLeft,
        0x60B or 0x61C or 0x70F or 0xFDFC => BidiClass.ArabicLetter,
        0x606 or 0x607 or 0x60E or 0x60F or 0x6DE or 0x6E9 or (>= 0x7F6 and <= 0x7F9) or (>= 0xFD3E and <= 0xFD4F)
            or 0xFDFD => BidiClass.Neutral,
        _ => OfCategory(rune.Value, Rune.GetUnicodeCategory(rune)),
    };

    private static BidiClass OfCategory(int character, UnicodeCategory category) => (character, category) switch
    {
        (_, UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark) => BidiClass.NonspacingMark,
        (_, UnicodeCategory.Format or UnicodeCategory.Control) => BidiClass.BoundaryNeutral,
        (_, UnicodeCategory.CurrencySymbol) => BidiClass.EuropeanTerminator,
        ( >= 0x600 and <= 0x7BF or >= 0x860 and <= 0x8FF or >= 0xFB50 and <= 0xFDFF or >= 0xFE70 and <= 0xFEFE, _) =>
            BidiClass.ArabicLetter,
        ( >= 0x590 and <= 0x85F or >= 0xFB1D and <= 0xFB4F or >= 0x10800 and <= 0x10FFF or >= 0x1E800 and <= 0x1EFFF, _) =>
            BidiClass.RightToLeft,
        (_, <= UnicodeCategory.LetterNumber or UnicodeCategory.PrivateUse) => BidiClass.LeftToRight,

        // The punctuation of the scripts from Armenian to Balinese runs with their letters.
        ( >= 0x530 and < 0x1D00, UnicodeCategory.OtherPunctuation or UnicodeCategory.OtherNumber) => BidiClass.LeftToRight,
        _ => BidiClass.Neutral,
    };
}
