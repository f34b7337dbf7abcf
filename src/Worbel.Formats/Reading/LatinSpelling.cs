using System.Text.RegularExpressions;

namespace Worbel.Formats.Reading;

/// <summary>
/// Tells the code pages for Latin letters apart. In the right one the accented letters are those of one language, and stand where that
/// language puts them. Hungarian "Győr" in the wrong one is "Gyõr": Portuguese has the õ, but only before an e.
/// </summary>
internal static class LatinSpelling
{
    // In any language: an accented capital after a small letter, or a dash that joins two of them.
    private const string NeverAnywhere = @"\p{Ll}[\p{Lu}-[A-Z]]|\p{Ll}–\p{Ll}";

    // The likelier first.
    private static readonly int[] Pages = [1252, 1250, 1254, 1257, 28592, 850, 10000];

    // Each language's letters, and a pattern for what it hardly ever writes with them. Only those that others are taken for need one.
    private static readonly (string Name, string Letters, string? Never)[] Languages =
    [
        ("German", "äöüßé", null),
        ("French", "àâæçéèêëîïôœùûüÿ", @"ç(?![aouâôû])|î(?![tnlm])|â[jkz]|û[aiou]|è(?![a-z]{1,3}e|s\b)|æ\b|ê\b|ù\w|à\w|(?<![aeiou])ï"),
        ("Spanish", "áéíñóúü", @"ñ(?![aeiouáéíóú])"),
        ("Portuguese", "áâãàçéêíóôõúü", @"õ(?!e)|ã(?!o|e|s\b|\b)|ç(?![aouáâãóôõú])"),
        ("Italian", "àèéìíîòóùú", @"[àèìîòù]\w"),
        ("Catalan", "àçèéíïòóúü", @"ç(?![aouàòóú]|\b)|è[ao]|\bè|(?<![aeiou])ï"),
        ("Nordic", "åäöæøéüšž", @"iæ\b|[^aeiouy\W]š[^aeiouy\W]"),
        ("Icelandic", "áðéíóúýþæö", @"\bð|\wþ|ý\b|iæ\b"),
        ("Polish", "ąćęłńóśźż", null),
        ("Czech", "áčďéěíňóřšťúůýž", null),
        ("Slovak", "áäčďéíĺľňóôŕšťúýž", null),
        ("Hungarian", "áéíóöőúüű", null),
        ("Romanian", "ăâîşţ", @"â[jk]|\wî\w*[jkz]"),
        ("Croatian", "čćđšž", null),
        ("Turkish", "çğıİöşüâîû", @"\bğ|(?<![kglh])[âû]|î\w"),
        ("Lithuanian", "ąčęėįšųūž", null),
        ("Latvian", "āčēģīķļņšūž", null),
        ("Estonian", "äöõüšž", @"\b\w*(?:[cqwxy]|sz|zs)\w*|õ\b|[^aeiouy\W]š[^aeiouy\W]"),
    ];

    /// <summary>The first page that spells a language well, else the first that has its letters; null where none has.</summary>
    /// <param name="sample">Words, with spaces between them.</param>
    /// <param name="words">How many they are.</param>
    public static int? PageOf(byte[] sample, int words)
    {
        int? first = null;
        foreach (int page in Pages)
        {
            string text = TextEncodings.FromCodePage(page)!.GetString(sample);
            string lower = text.ToLowerInvariant();
            foreach (var (_, _, never) in Languages.Where(language => IsWrittenIn(text, language.Letters)))
            {
                first ??= page;

                // A list may have a few foreign names.
                int faults = Regex.Count(text, NeverAnywhere) + (never is null ? 0 : Regex.Count(lower, never));
                if (faults <= words / 10)
                {
                    return page;
                }
            }
        }

        return first;
    }

    // Whether nearly all that is not ASCII belongs to the alphabet, or is punctuation that names have.
    private static bool IsWrittenIn(string text, string alphabet)
    {
        char[] letters = [.. text.Where(letter => letter > 127 && !"°º’–\u00A0".Contains(letter))];
        return letters.Count(letter => alphabet.Contains(letter) || alphabet.Contains(char.ToLowerInvariant(letter)))
            >= 0.95 * letters.Length;
    }
}
