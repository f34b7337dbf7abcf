using System.Globalization;

namespace Worbel.Cartography;

/// <summary>Finds where a name may break: at spaces, after hyphens and the like, and between the characters of a long CJK name.</summary>
internal static class LineBreaks
{
    private const int MaxBreaks = 24;
    private const int ShortestIdeographicName = 6;

    // Japanese does not begin a line with a small kana, a length mark or closing punctuation.
    private const string NeverFirst = "ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶー々・、。）」』】";

    // Prefecture, province, county, city and ward.
    private const string EndsPlaceName = "県省郡县市区區";

    /// <summary>Every way of setting the text on the given number of lines, two or three.</summary>
    public static IEnumerable<string[]> Splits(string text, int lines)
    {
        int[] breaks = Find(text);
        return lines == 2
            ? breaks.Select(at => new[] { text[..at].TrimEnd(), text[at..] })
            : breaks.SelectMany(first => breaks.Where(second => second > first)
                .Select(second => new[] { text[..first].TrimEnd(), text[first..second].TrimEnd(), text[second..] }));
    }

    private static int[] Find(string text)
    {
        int[] starts = StringInfo.ParseCombiningCharacters(text);
        var breaks = new List<int>();
        for (int i = 2; i < starts.Length - 1; i++)
        {
            char before = text[starts[i - 1]], after = text[starts[i]];
            if ((before == ' ' && after is not ('-' or '–' or '—' or '/'))
                || (before is '-' or '‐' or '–' or '/' or '_' && char.IsLetter(after) && text[starts[i - 2]] != ' ')
                || (starts.Length >= ShortestIdeographicName
                    && Scripts.IsIdeographic(before) && Scripts.IsIdeographic(after)
                    && !NeverFirst.Contains(after)))
            {
                breaks.Add(starts[i]);
            }
        }

        // A compound place name breaks between its parts, where it has any.
        if (breaks.Exists(at => EndsPlaceName.Contains(text[at - 1])))
        {
            breaks.RemoveAll(at => Scripts.IsIdeographic(text[at - 1]) && !EndsPlaceName.Contains(text[at - 1]));
        }

        int stride = (breaks.Count + MaxBreaks - 1) / MaxBreaks;
        return [.. breaks.Where((_, i) => i % stride == 0)];
    }
}
