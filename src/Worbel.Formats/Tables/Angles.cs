namespace Worbel.Formats.Tables;

/// <summary>Reads degrees as people write them: -73.98, 73,98 W, W73.98°, 73°58'48"W, 73 58.8 W, 73d58m48s or 73:58:48.</summary>
internal static class Angles
{
    /// <summary>The hemisphere is the letter that was given, in upper case, or '\0'.</summary>
    public static bool TryRead(ReadOnlySpan<char> written, out double degrees, out char hemisphere)
    {
        hemisphere = '\0';
        return Numbers.TryShort(written, '.', out degrees) || Numbers.TryShort(written, ',', out degrees)
            || TryWritten(written, out degrees, ref hemisphere);
    }

    private static bool TryWritten(ReadOnlySpan<char> written, out double degrees, ref char hemisphere)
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

        ReadOnlySpan<char> text = plain;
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

        // A minus sign beside N or E contradicts it.
        bool hasMinus = text.StartsWith('-');
        if ((hasMinus && hemisphere is 'N' or 'E') || !TrySexagesimal(text is ['-' or '+', .. var rest] ? rest : text, out degrees))
        {
            return false;
        }

        degrees = hasMinus || hemisphere is 'S' or 'W' ? -degrees : degrees;
        return true;
    }

    // O is left out: it is east in German and west in French and Spanish.
    private static bool IsHemisphere(char letter) => letter is 'N' or 'S' or 'E' or 'W';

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
