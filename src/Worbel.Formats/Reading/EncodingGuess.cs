using System.Text.Unicode;
using UtfUnknown;

namespace Worbel.Formats.Reading;

/// <summary>
/// Guesses the code page of text that is not UTF-8, from its distinct words that are not plain ASCII. A file of names may have only a
/// handful, too few for the letter frequencies that the detector goes by. So each reading must also spell plausible words.
/// </summary>
internal static class EncodingGuess
{
    private const int MostWords = 3000;
    private const int LongestWord = 200;

    // The likelier first.
    private static readonly int[] Others = [932, 949, 936, 950, 51932, 1251, 866, 20866, 874, 1253, 1255, 1256];

    /// <summary>Null where the text is ASCII, or mostly UTF-8.</summary>
    public static Encoding? Of(Stream text, long mostBytes)
    {
        var words = Words(text, mostBytes);
        if (2 * words.Count(word => Utf8.IsValid(word)) >= words.Count)
        {
            return null;
        }

        byte[] sample = [.. words.SelectMany(word => word.Append((byte)' '))];
        var verdict = CharsetDetector.DetectFromBytes(sample).Detected;
        int detected = CodePageOf(verdict?.EncodingName);

        // Capitals in Windows' Cyrillic are small letters in KOI8, which is far rarer.
        detected = detected == 20866 && IsPlausible(1251, words) ? 1251 : detected;

        // A third of the everyday Chinese characters lie beyond the Korean ones, so six without any are hardly Chinese.
        detected = detected == 936 && sample.Count(code => code > 127) >= 12 && IsPlausible(949, words) ? 949 : detected;
        bool isLatin = 2 * sample.Count(code => code > 127) < sample.Count(code => code != ' ');
        int? spelling = isLatin ? LatinSpelling.PageOf(sample, words.Count) : null;
        int chosen = spelling is { } latin ? latin
            : verdict?.Confidence >= 0.5 && Others.Contains(detected) && IsPlausible(detected, words) ? detected
            : isLatin && !Others.Take(5).Any(page => IsPlausible(page, words)) ? verdict?.Confidence > 0.8 ? detected : 1252
            : Others.Where(page => IsPlausible(page, words)).FirstOrDefault(Others.Contains(detected) ? detected : 1252);
        return TextEncodings.FromCodePage(chosen);
    }

    public static Message Warning(string path, Encoding guess) => new("encoding-guessed",
        $"{path} is not UTF-8 and names no encoding, so it was read as {guess.WebName}. If its letters are wrong, name another with "
            + $"[encoding].");

    // The detector names the standards, and files come in the supersets that Windows writes.
    private static int CodePageOf(string? name) => (name is null ? null : TextEncodings.Find(name))?.CodePage switch
    {
        null => 1252,
        28597 => 1253,
        28599 => 1254,
        28603 => 1257,
        54936 => 936,
        51949 => 949,
        { } page => page,
    };

    private static bool IsPlausible(int page, List<byte[]> words)
    {
        var encoding = TextEncodings.FromCodePage(page)!;

        // Korean's everyday bytes are a part of Chinese's.
        return words.Count(word => encoding.IsSingleByte ? IsWord(encoding.GetString(word)) : IsCommon(page, word)) >= (
            page == 949 ? 0.97 : 0.7) * words.Count;

        // A wrong code page puts signs, Latin letters and capitals in the middle of words.
        static bool IsWord(string word) =>
            word.All(letter => letter > 127 && (char.IsLetter(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark))
            && !word.Zip(word.Skip(1)).Any(pair => char.IsLower(pair.First) && char.IsUpper(pair.Second));
    }

    // Each East Asian code page keeps its everyday characters together, under these first bytes.
    private static bool IsCommon(int page, byte[] word)
    {
        for (int i = 0; i < word.Length; i += word[i] > 127 ? 2 : 1)
        {
            if (word[i] > 127 && (page, word[i], word.ElementAtOrDefault(i + 1)) is not ((932, >= 0x81 and <= 0x98, >= 0x40)
                or (936, (>= 0xA1 and <= 0xA3) or (>= 0xB0 and <= 0xD7), >= 0xA1) or (949, >= 0xB0 and <= 0xC8, >= 0xA1)
                or (950, >= 0xA1 and <= 0xC6, >= 0x40) or (51932, (>= 0xA1 and <= 0xA5) or (>= 0xB0 and <= 0xCF), >= 0xA1)))
            {
                return false;
            }
        }

        return true;
    }

    // No code page has a byte below 0x40 within a character.
    private static List<byte[]> Words(Stream text, long mostBytes)
    {
        HashSet<string> words = [];
        byte[] buffer = new byte[1 << 16];
        int carried = 0;
        for (long read = 0; read < mostBytes && words.Count < MostWords; read += buffer.Length)
        {
            int length = carried + text.ReadAtLeast(buffer.AsSpan(carried), buffer.Length - carried, throwOnEndOfStream: false);
            int whole = length < buffer.Length ? length : buffer.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)0x3F) + 1;
            whole = length - whole > LongestWord ? length : whole;
            for (var rest = buffer.AsSpan(0, whole); rest.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and int at;)
            {
                int start = rest[..at].LastIndexOfAnyInRange((byte)0, (byte)0x3F) + 1;
                int end = rest[at..].IndexOfAnyInRange((byte)0, (byte)0x3F) is >= 0 and int more ? at + more : rest.Length;
                words.Add(Encoding.Latin1.GetString(rest[start..Math.Min(end, start + LongestWord)]));
                rest = rest[end..];
            }

            buffer.AsSpan(whole..length).CopyTo(buffer);
            carried = length - whole;
            if (length < buffer.Length)
            {
                break;
            }
        }

        return [.. words.Order(StringComparer.Ordinal).Select(Encoding.Latin1.GetBytes)];
    }
}
