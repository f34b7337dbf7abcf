using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Worbel.Formats.Reading;

/// <summary>Reads and prints numbers in the form that programs write.</summary>
internal static class Numbers
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    private static ReadOnlySpan<short> Shifts => [1, 10, 100, 1000];

    /// <summary>Reads a finite number with a decimal point and perhaps an exponent, correctly rounded.</summary>
    public static bool TryPlain(ReadOnlySpan<char> text, out double value) =>
        TryShort(text, '.', out value)
        || (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value));

    /// <summary>Reads up to 18 digits without an exponent, correctly rounded.</summary>
    public static bool TryShort(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        value = 0;
        bool isNegative = text.Length > 0 && text[0] == '-';
        int start = isNegative ? 1 : 0, mark = -1;
        long digits = 0;
        for (int i = start; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (text[i] == decimalMark && mark < 0)
            {
                mark = i;
                if (text.Length >= 4 && BitConverter.IsLittleEndian)
                {
                    if (!TryAppendFrom(text, mark + 1, ref digits))
                    {
                        return false;
                    }

                    break;
                }
            }
            else
            {
                return false;
            }
        }

        if (text.Length - start - (mark < 0 ? 0 : 1) is < 1 or > 18)
        {
            return false;
        }

        // Up to 2^53 the digits are exact as a double, like the power of ten, so one division rounds correctly (Clinger).
        double power = PowersOfTen[mark < 0 ? 0 : text.Length - mark - 1], rounded = digits;
        double quotient = rounded / power;

        // Asking for the length first is quicker, as a column's numbers are mostly as long as one another.
        if (text.Length > 16 || digits > 1L << 53)
        {
            // The remainder is exact. Its quotient errs by 2^-52 of the last place, and no such fraction comes within 2^-43 of a tie.
            long lost = digits - double.ConvertToIntegerNative<long>(rounded);
            quotient += (Math.FusedMultiplyAdd(-quotient, power, rounded) + lost) / power;
        }

        value = isNegative ? 0 - quotient : quotient;
        return true;
    }

    // Takes four digits at a time, each in a quarter of a word. Any other character sets a high bit of its quarter.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAppendFrom(ReadOnlySpan<char> text, int first, ref long digits)
    {
        ulong faults = 0;
        for (; first + 4 <= text.Length; first += 4)
        {
            digits = (digits * 10_000) + ValueOf(FourAt(text, first), ref faults);
        }

        // The last four characters, less those that have been taken.
        int left = text.Length - first;
        digits = (digits * Shifts[left]) + ValueOf(FourAt(text, text.Length - 4) & ~(ulong.MaxValue >> (16 * left)), ref faults);
        return (faults & 0xFFF0_FFF0_FFF0_FFF0) == 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong FourAt(ReadOnlySpan<char> text, int at) =>
            MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(text.Slice(at, 4))) ^ 0x0030_0030_0030_0030;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static long ValueOf(ulong four, ref ulong faults)
        {
            faults |= four | (four + 0x0006_0006_0006_0006);
            return (long)((four * 0x03E8_0064_000A_0001) >> 48);
        }
    }

    /// <summary>The shortest text that reads back as the same number; a whole number has neither decimals nor an exponent.</summary>
    public static ReadOnlySpan<char> Print(double value, Span<char> buffer)
    {
        bool isWhole = double.IsInteger(value) && Math.Abs(value) < 1e18;
        bool fits = isWhole
            ? ((long)value).TryFormat(buffer, out int length, default, CultureInfo.InvariantCulture)
            : value.TryFormat(buffer, out length, default, CultureInfo.InvariantCulture);
        return fits && double.IsFinite(value) ? buffer[..length] : default;
    }

    public static string Print(double value) => Print(value, stackalloc char[32]).ToString();

    /// <summary>A number's text in its shortest form. Integers stay as they are, as long ones would lose digits.</summary>
    public static ReadOnlySpan<char> Tidy(ReadOnlySpan<char> number, Span<char> buffer) =>
        number.ContainsAny('.', 'e', 'E') && TryPlain(number, out double value) ? Print(value, buffer) : number;

    /// <summary>The number in ASCII characters, with an accountant's brackets or trailing minus as a minus in front.</summary>
    public static Span<char> Plain(ReadOnlySpan<char> written, Span<char> buffer)
    {
        bool isBracketed = written is ['(', _, .., ')'];
        written = isBracketed ? written[..^1] : written;
        var plain = buffer[..written.Length];
        int shift = written is [_, .., '-' or '\u2212'] ? 1 : 0;
        for (int i = 0; i < written.Length; i++)
        {
            plain[(i + shift) % written.Length] = isBracketed && i == 0 ? '-' : Narrow(written[i]);
        }

        return plain;
    }

    /// <summary>The ASCII twin of a full-width character or of the typographic minus.</summary>
    public static char Narrow(char character) => character switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(character - 0xFEE0),
        '\u2212' or '\u2013' => '-',
        _ => character,
    };
}
