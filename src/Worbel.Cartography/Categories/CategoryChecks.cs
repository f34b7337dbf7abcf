namespace Worbel.Cartography;

/// <summary>Spots names that would make poor words.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CategoryChecks
{
    /// <summary>Warnings about words for a missing value, and about names that hold several.</summary>
    public static IEnumerable<Message> Of(IReadOnlyList<string> names)
    {
        if (MissingNames.In(names) is [_, ..] missing)
        {
            yield return new("missing-value-names", $"{Wording.List(missing, 5)} may stand for a missing value, and is mapped as a "
                + $"category. To leave it out, give it 'hide' in a [category-table]; to confirm it, give it a 'text' there.");
        }

        // A comma or a slash is also a part of many a name, so it counts only where what it parts are often names themselves.
        var known = names.ToHashSet();
        foreach (char separator in ";|,/")
        {
            string[] lists = [.. names.Where(name => name.Contains(separator)
                && name.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } parts
                && (separator is ';' or '|' || parts.All(known.Contains)))];
            if (lists.Length >= (separator is ';' or '|' ? 1 : 2))
            {
                yield return new("several-values", $"Some names seem to hold several values, such as {Wording.Quote(lists[0])}. To count "
                    + $"a point once for each, use [split=]'{separator}'.");
                yield break;
            }
        }
    }
}
