namespace Worbel.Cartography;

/// <summary>Takes the words of sentences as categories, and when all are known, finds those that say nothing of a place.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FreeText
{
    /// <summary>The most different words that a reader should collect.</summary>
    public const int MostWordsRead = 2_000_000;

    // Each word is measured, and few of those past this many are used often enough for a territory.
    private const int MostWordsKept = 5_000;

    // A language has at least so many different small words in the text, and one that is not the first such a share of the first's uses.
    private const int LeastSmallWords = 3;
    private const double LeastShare = 0.05;

    /// <summary>The words of a text in lower case, each once.</summary>
    public static IReadOnlyList<string> WordsOf(string text)
    {
        List<string> words = [];
        Sentences.AddWords(text, words);
        return [.. words.Distinct()];
    }

    /// <summary>An item of a list as a category: whole, as "hair dryer" is one tag, in lower case and without a hash mark.</summary>
    public static string TagOf(string item) => Sentences.Lower(item.Trim().TrimStart('#'));

    /// <summary>For each category of a layer of words, whether it stays; and what to tell the user of the others.</summary>
    public static (IReadOnlyList<bool> Stays, IReadOnlyList<Message> Notes) Sift(PointLayer layer)
    {
        int[] uses = layer.Points.CountByCategory(layer.Categories.Count);
        var left = Enumerable.Range(0, uses.Length).ToDictionary(word => layer.Categories[word], word => uses[word]);
        var languages = RemoveSmallWords(left);
        List<Message> notes = languages.Count == 0 ? [] :
        [
            new("small-words", $"The small words of {string.Join(" and ", languages)} were left out. Hide others in a [category-table]."),
        ];

        // Words that are used equally often stay or go together, unless that leaves none.
        int tooFew = left.Count > MostWordsKept ? left.Values.OrderDescending().ElementAt(MostWordsKept) : 0;
        tooFew = tooFew > 0 && tooFew == left.Values.Max() ? tooFew - 1 : tooFew;
        if (tooFew > 0)
        {
            int rare = left.Values.Count(count => count <= tooFew);
            notes.Add(new("rare-words", $"Of {new Quantity(left.Count, "word")}, the {new Quantity(rare)} that are used at most "
                + $"{new Quantity(tooFew, "time")} were left out."));
        }

        return ([.. layer.Categories.Select(word => left.GetValueOrDefault(word) > tooFew)], notes);
    }

    // One language's small words are another's nouns, as "die" and "war" are. So each must account for words that the others do not.
    private static List<string> RemoveSmallWords(Dictionary<string, int> uses)
    {
        long UsesOf(SmallWords language) => language.Words.Sum(word => (long)uses.GetValueOrDefault(word));
        bool IsEvident(SmallWords language) => language.Words.Count(uses.ContainsKey) >= LeastSmallWords;
        List<string> found = [];
        var next = SmallWords.All.Where(IsEvident).MaxBy(UsesOf) ?? SmallWords.All[0];
        double least = Math.Max(1, LeastShare * UsesOf(next));
        while (next is not null && UsesOf(next) >= least)
        {
            found.Add(next.Language);
            foreach (string word in next.Words)
            {
                uses.Remove(word);
            }

            next = SmallWords.All.Where(IsEvident).MaxBy(UsesOf);
        }

        return found;
    }
}
