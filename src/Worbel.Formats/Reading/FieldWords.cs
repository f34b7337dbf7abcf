namespace Worbel.Formats.Reading;

/// <summary>What the words in a field's name say of its values.</summary>
internal static class FieldWords
{
    private static readonly string[] Identifiers =
        ["id", "fid", "gid", "oid", "uid", "uuid", "guid", "objectid", "key", "no", "nr", "num", "number", "index", "idx", "rank", "row"];

    private static readonly string[] Codes =
    [
        "code", "class", "type", "kind", "category", "cat", "label", "cluster", "group", "topic", "zone", "district", "ward", "precinct",
        "tract", "route", "line", "zip", "zipcode", "postcode", "plz", "fips", "year", "leiden", "louvain",
    ];

    private static readonly string[] Measures =
    [
        "count", "total", "sum", "mean", "amount", "votes", "population", "pop", "price", "cost", "income", "height", "elevation",
        "altitude", "depth", "length", "area", "weight", "capacity", "magnitude", "temperature", "diameter", "percent", "rate", "score",
    ];

    public static bool IsIdentifier(string name) => name == "#" || Has(name, Identifiers);

    public static bool IsCode(string name) => Has(name, Codes);

    public static bool IsMeasure(string name) => Has(name, Measures);

    /// <summary>The words of a name in lower case. A capital after a small letter begins one, and so does anything but a letter.</summary>
    public static List<string> In(ReadOnlySpan<char> name)
    {
        List<string> words = [];
        for (int start = 0, end = 1; end <= name.Length; end++)
        {
            if (end == name.Length || !char.IsLetter(name[end]) || (char.IsUpper(name[end]) && char.IsLower(name[end - 1])))
            {
                words.Add(FieldNames.Key(name[start..end]));
                start = end;
            }
        }

        return words;
    }

    public static bool Has(string name, string[] words) => In(name).Exists(word => Array.IndexOf(words, word) >= 0);
}
