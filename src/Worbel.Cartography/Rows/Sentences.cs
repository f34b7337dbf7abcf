using System.Globalization;
using System.Net;
using System.Text;

namespace Worbel.Cartography;

/// <summary>Cuts free text into words in lower case, without punctuation, numbers, addresses or markup.</summary>
internal static class Sentences
{
    // Anything longer is a key or a run of letters, and could not be drawn.
    private const int LongestWord = 40;

    // Chinese has no spaces. A longer run is taken as overlapping pairs, the length of most of its words.
    private const int LongestHan = 5;
    private const string SmallHan = "的了是在和我你他她它们們这這那很也都就与與及或吗嗎呢吧啊着著把被从從";

    // What French, Italian and Catalan join to the next word with an apostrophe.
    private static readonly HashSet<string> Elided =
        [.. "l d j m n s t c qu jusqu lorsqu puisqu un all dall dell nell sull quest quell".Split(' ')];

    private enum Script
    {
        None,
        Spaced,
        Han,
        Hiragana,
        Katakana,
    }

    public static string Lower(string text) => text.Replace('İ', 'i').Replace('’', '\'').ToLowerInvariant();

    public static void AddWords(string text, List<string> words)
    {
        text = Lower(WithoutMarkup(text));
        bool isJapanese = text.AsSpan().ContainsAnyInRange('\u3041', '\u30FA');
        foreach (string chunk in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            var rest = BeforeAddress(chunk);
            while (!rest.IsEmpty)
            {
                var (script, length) = RunAt(rest);
                AddRun(rest[..length], script, isJapanese, words);
                rest = rest[length..];
            }
        }
    }

    private static string WithoutMarkup(string text)
    {
        var plain = new StringBuilder(text.Length);
        int lastClose = text.LastIndexOf('>');
        for (int at = 0; at < text.Length; at++)
        {
            bool isTag = text[at] == '<' && at < lastClose && (char.IsAsciiLetter(text[at + 1]) || text[at + 1] == '/');
            plain.Append(isTag ? ' ' : text[at]);
            at = isTag ? text.IndexOf('>', at) : at;
        }

        return WebUtility.HtmlDecode(plain.ToString());
    }

    // A link, a mail address or a user's @name runs to the next space.
    private static ReadOnlySpan<char> BeforeAddress(ReadOnlySpan<char> chunk)
    {
        int mark = chunk.IndexOf("://") is >= 0 and int link ? link : chunk.IndexOf('@');
        mark = mark < 0 && chunk.TrimStart("(\"'").StartsWith("www.") ? 0 : mark;
        if (mark < 0)
        {
            return chunk;
        }

        while (mark > 0 && char.IsAscii(chunk[mark - 1]) && chunk[mark - 1] is not (',' or ';' or ':' or '!' or '?'))
        {
            mark--;
        }

        return chunk[..mark];
    }

    private static (Script Script, int Length) RunAt(ReadOnlySpan<char> text)
    {
        var script = ScriptAt(text, out int length);
        while (length < text.Length && script != Script.None)
        {
            // An apostrophe, a hyphen or a joiner belongs to a word only between two of its letters.
            int joiner = script == Script.Spaced && text[length] is '\'' or '-' or '\u200C' or '\u200D' ? 1 : 0;
            if (ScriptAt(text[(length + joiner)..], out int next) != script)
            {
                break;
            }

            length += joiner + next;
        }

        return (script, length);
    }

    private static Script ScriptAt(ReadOnlySpan<char> text, out int length)
    {
        Rune.DecodeFromUtf16(text, out var rune, out length);
        return rune.Value switch
        {
            (>= 0x3400 and <= 0x9FFF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x2_0000 and <= 0x3_FFFF) or '々' => Script.Han,
            >= 0x3041 and <= 0x309F => Script.Hiragana,
            (>= 0x30A1 and <= 0x30FA) or 'ー' or (>= 0xFF66 and <= 0xFF9F) => Script.Katakana,
            >= 0xFE00 and <= 0xFE0F => Script.None,
            _ => Rune.IsLetterOrDigit(rune)
                || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
                ? Script.Spaced : Script.None,
        };
    }

    // Japanese writes its particles and endings in hiragana, so the runs between them are its nouns and stems.
    private static void AddRun(ReadOnlySpan<char> run, Script script, bool isJapanese, List<string> words)
    {
        if (script == Script.Han && !isJapanese)
        {
            AddChinese(run.ToString(), words);
        }
        else if (script is Script.Han or Script.Katakana && run.Length <= LongestWord)
        {
            words.Add(run.ToString());
        }
        else if (script == Script.Spaced && Stem(run) is { Length: > 1 and <= LongestWord } word && !IsNumber(word))
        {
            // A capital sigma has two small forms, and lowering gives the one for the middle of a word.
            words.Add(word[^1] == 'σ' ? word[..^1] + 'ς' : word);
        }
    }

    private static void AddChinese(string run, List<string> words)
    {
        foreach (string part in run.Length <= LongestHan && !run.Contains('的') ? [run] : run.Split(SmallHan.ToCharArray()))
        {
            string[] characters = [.. part.EnumerateRunes().Select(rune => rune.ToString())];
            if (characters.Length > LongestHan)
            {
                words.AddRange(characters.Zip(characters.Skip(1), string.Concat));
            }
            else if (characters.Length > 1 || part == run)
            {
                words.Add(part);
            }
        }
    }

    private static string Stem(ReadOnlySpan<char> word)
    {
        word = word.EndsWith("'s") ? word[..^2] : word;
        int apostrophe = word.IndexOf('\'');
        return (apostrophe > 0 && Elided.Contains(word[..apostrophe].ToString()) ? word[(apostrophe + 1)..] : word).ToString();
    }

    // 2019, but also 3rd, 10am and 50m2.
    private static bool IsNumber(string word) => word.Count(char.IsLetter) <= (char.IsDigit(word[0]) ? 2 : 0);
}
