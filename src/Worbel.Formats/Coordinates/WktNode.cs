namespace Worbel.Formats.Coordinates;

/// <summary>One KEYWORD[...] of a coordinate system's well-known text, with its plain values and the nodes within it.</summary>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    public string Name => Values.Count > 0 ? Values[0] : "";

    /// <exception cref="FormatException">The text is not well formed.</exception>
    public static WktNode Parse(string text)
    {
        int at = 0;
        string keyword = ReadWord(text, ref at);
        return Peek(text, ref at) is '[' or '(' ? ReadNode(keyword, text, ref at, 0) : throw new FormatException("it is not WKT");
    }

    public WktNode? Child(params string[] keywords) => Children.Find(child => Array.IndexOf(keywords, child.Keyword) >= 0);

    public double Number(int index) => index < Values.Count && Numbers.TryPlain(Values[index], out double value) ? value
        : throw new FormatException($"its {Keyword} lacks a number");

    private static WktNode ReadNode(string keyword, string text, ref int at, int depth)
    {
        var node = new WktNode(keyword.ToUpperInvariant(), [], []);
        do
        {
            at++;
            bool isQuoted = Peek(text, ref at) == '"';
            string word = isQuoted ? ReadQuoted(text, ref at) : ReadWord(text, ref at);
            if (!isQuoted && Peek(text, ref at) is '[' or '(' && depth < Limits.Nesting)
            {
                node.Children.Add(ReadNode(word, text, ref at, depth + 1));
            }
            else
            {
                node.Values.Add(word);
            }
        }
        while (Peek(text, ref at) == ',');

        at = Peek(text, ref at) is ']' or ')' ? at + 1 : throw new FormatException($"its WKT is broken at character {at + 1}");
        return node;
    }

    private static char Peek(string text, ref int at)
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at < text.Length ? text[at] : '\0';
    }

    private static string ReadWord(string text, ref int at)
    {
        int start = at;
        while (at < text.Length && (char.IsAsciiLetterOrDigit(text[at]) || text[at] is '_' or '.' or '+' or '-' or ':'))
        {
            at++;
        }

        return text[start..at];
    }

    private static string ReadQuoted(string text, ref int at)
    {
        int start = at + 1;
        do
        {
            at = text.IndexOf('"', at + 1) is >= 0 and int close ? close + 1 : throw new FormatException("its WKT has an unclosed quote");
        }
        while (at < text.Length && text[at] == '"');

        return text[start..(at - 1)].Replace("\"\"", "\"", StringComparison.Ordinal);
    }
}
