namespace Worbel.Formats.Selecting;

/// <summary>The text of an expression, and the place up to which it has been read. That is never on a space.</summary>
internal sealed class ExpressionText
{
    // Word processors and phones curl the quotes.
    private const string Opening = "'\"`‘“", Closing = "'\"`’”";

    private readonly string _text;

    public ExpressionText(string text)
    {
        _text = Accents.Compose(text);
        Pass(0);
    }

    public int Place { get; private set; }

    public ReadOnlySpan<char> Rest => _text.AsSpan(Place);

    public bool IsAtQuote => !Rest.IsEmpty && Opening.Contains(Rest[0]);

    /// <summary>Whether the text starts with this word or sign, in any case, and not merely with a longer word.</summary>
    public static bool StartsWith(ReadOnlySpan<char> text, string word) => text.StartsWith(word, StringComparison.OrdinalIgnoreCase)
        && (text.Length == word.Length || !IsInWord(word[^1]) || !IsInWord(text[word.Length]));

    /// <summary>Passes the first of these that comes next, and says whether one did.</summary>
    public bool TryTake(params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            if (StartsWith(Rest, word))
            {
                Pass(word.Length);
                return true;
            }
        }

        return false;
    }

    /// <summary>Passes so many characters, and returns them.</summary>
    public string Pass(int length)
    {
        string passed = Rest[..length].Trim().ToString();
        Place = _text.Length - Rest[length..].TrimStart().Length;
        return passed;
    }

    /// <summary>Passes text in quotes or square brackets, in which a doubled closing mark stands for one.</summary>
    public string TakeQuoted()
    {
        char close = Rest[0] == '[' ? ']' : Closing[Opening.IndexOf(Rest[0])];
        var quoted = new StringBuilder();
        for (int at = 1; at < Rest.Length; at++)
        {
            if (Rest[at] == close && (at + 1 == Rest.Length || Rest[at + 1] != close))
            {
                Pass(at + 1);
                return quoted.ToString().Trim();
            }

            quoted.Append(Rest[at]);
            at += Rest[at] == close ? 1 : 0;
        }

        throw Mistake($"This quote is not closed.");
    }

    /// <summary>The length of the text before the next of these signs, or of these words after a space.</summary>
    public int LengthBefore(string signs, params ReadOnlySpan<string> words)
    {
        var rest = Rest;
        for (int at = 0; at < rest.Length; at++)
        {
            if (signs.Contains(rest[at]))
            {
                return at;
            }

            foreach (string word in words)
            {
                bool mayStart = !IsInWord(word[0]) || (at > 0 && char.IsWhiteSpace(rest[at - 1]));
                if (mayStart && StartsWith(rest[at..], word))
                {
                    return at;
                }
            }
        }

        return rest.Length;
    }

    public InputException Mistake(MessageText problem, int? place = null)
    {
        int at = place ?? Place;
        MessageText where = at == _text.Length ? (MessageText)$"at its end" : $"at character {at + 1}, {Wording.Quote(_text.AsSpan(at))}";
        return new InputException("bad-expression", $"[where] has a mistake {where}. {problem}");
    }

    private static bool IsInWord(char character) => char.IsLetterOrDigit(character) || character == '_';
}
