namespace Worbel.Formats.Tables;

/// <summary>What a table's degrees leave open.</summary>
/// <param name="LetterO">What O stands for, E or W: it is east in German, and west in French and Spanish.</param>
/// <param name="PackedParts">How many pairs of digits before the decimal mark are minutes and seconds, as in 402411.6N.</param>
internal readonly record struct AngleHabits(char LetterO, int PackedParts);

/// <summary>Reads degrees as people write them: -73.98, 73,98 W, W73.98°, 73°58'48"W, 73 58.8 W, 73d58m48s or 73:58:48.</summary>
internal static class Angles
{
    private static readonly (char Letter, string[] Words)[] Hemispheres =
    [
        ('N', ["NORTH", "NORTE", "NORD", "С.Ш.", "北緯", "北纬"]),
        ('S', ["SOUTH", "SUR", "SUL", "SUD", "SÜD", "Z", "Ю.Ш.", "南緯", "南纬"]),
        ('W', ["WEST", "OESTE", "OUEST", "OVEST", "V", "З.Д.", "西経", "西經", "西经"]),
        ('E', ["EAST", "LESTE", "ESTE", "EST", "OOST", "OST", "L", "Ø", "Ö", "В.Д.", "東経", "東經", "东经"]),
    ];

    /// <summary>The hemisphere is N, S, E or W where one was given, O where the habits leave that open, and otherwise '\0'.</summary>
    public static bool TryRead(ReadOnlySpan<char> written, out double degrees, out char hemisphere, AngleHabits habits = default)
    {
        hemisphere = '\0';
        return (Numbers.TryShort(written, '.', out degrees) || Numbers.TryShort(written, ',', out degrees)
                || TryWritten(written, habits.LetterO, out degrees, ref hemisphere))
            && (habits.PackedParts == 0 || TryUnpack(ref degrees, habits.PackedParts));
    }

    public static bool TryUnpack(ref double degrees, int parts)
    {
        double rest = Math.Abs(degrees), fraction = 0;
        for (int part = 0; part < parts; part++)
        {
            if (rest % 100 > 60)
            {
                return false;
            }

            (fraction, rest) = ((fraction + (rest % 100)) / 60, Math.Floor(rest / 100));
        }

        degrees = Math.CopySign(rest + fraction, degrees);
        return true;
    }

    private static bool TryWritten(ReadOnlySpan<char> written, char letterO, out double degrees, ref char hemisphere)
    {
        if (Numbers.TryPlain(written, out degrees))
        {
            return true;
        }

        if (written.Length is 0 or > 64)
        {
            return false;
        }

        var plain = Numbers.Plain(written, stackalloc char[written.Length]);
        foreach (ref char character in plain)
        {
            character = character == ',' ? '.' : char.ToUpperInvariant(character);
        }

        if (Numbers.TryPlain(plain, out degrees))
        {
            return true;
        }

        var text = WithLetter(plain);
        bool endsInSeconds = text.Contains('M') && text is [.., >= '0' and <= '9', 'S'];
        if (IsHemisphere(text[0]))
        {
            hemisphere = text[0];
            text = text[1..].Trim();
        }
        else if (IsHemisphere(text[^1]) && !endsInSeconds)
        {
            hemisphere = text[^1];
            text = text[..^1].Trim();
        }

        hemisphere = hemisphere == 'O' && letterO != '\0' ? letterO : hemisphere;

        // A minus sign beside N or E contradicts it.
        bool hasMinus = text.StartsWith('-');
        if ((hasMinus && hemisphere is 'N' or 'E') || !TrySexagesimal(text is ['-' or '+', .. var rest] ? rest : text, out degrees))
        {
            return false;
        }

        degrees = hasMinus || hemisphere is 'S' or 'W' ? -degrees : degrees;
        return true;
    }

    private static bool IsHemisphere(char letter) => letter is 'N' or 'S' or 'E' or 'W' or 'O';

    // A hemisphere in another language, or spelt out, becomes its English letter.
    private static ReadOnlySpan<char> WithLetter(ReadOnlySpan<char> text)
    {
        foreach (var (letter, words) in Hemispheres)
        {
            foreach (string word in words)
            {
                if (text.EndsWith(word) || text.StartsWith(word))
                {
                    return letter + (text.EndsWith(word) ? text[..^word.Length] : text[word.Length..]).ToString();
                }
            }
        }

        return text;
    }

    private static bool TrySexagesimal(ReadOnlySpan<char> text, out double degrees)
    {
        degrees = 0;
        ReadOnlySpan<string> marks = ["°º˚D度:- ", "'′’´M分:- ", "\"″”'′’´S秒 "];
        double divisor = 1;
        for (int part = 0; part < 3; part++, divisor *= 60)
        {
            int length = 0;
            while (length < text.Length && (char.IsAsciiDigit(text[length]) || text[length] == '.'))
            {
                length++;
            }

            if (!Numbers.TryPlain(text[..length], out double value) || (part > 0 && value > 60))
            {
                return false;
            }

            degrees += value / divisor;
            text = text[length..].TrimStart(marks[part]);
            if (text.IsEmpty || !double.IsInteger(value))
            {
                break;
            }
        }

        return text.IsEmpty;
    }
}
