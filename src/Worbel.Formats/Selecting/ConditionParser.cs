namespace Worbel.Formats.Selecting;

/// <summary>Reads the expression that selects rows. docs/rows.md has its grammar.</summary>
internal sealed class ConditionParser(string expression, FeatureSource source, CancellationToken cancellation)
{
    private const string Signs = "=<>!≠≤≥";

    // Each takes a table of its own, and an expression that a program wrote may have thousands.
    private const int MostRemembered = 16;

    private static readonly string[] Verbs = ["in", "not", "is", "between", "like", "ilike", "contains"];

    private readonly ExpressionText _text = new(expression);
    private int _tests;

    /// <summary>The fields that the expression names, each once.</summary>
    public List<TestedField> Fields { get; } = [];

    /// <exception cref="InputException">The expression has a mistake, or names a field that the source lacks.</exception>
    public Condition Parse()
    {
        var condition = ReadAlternatives(0);
        return _text.Rest.IsEmpty ? condition
            : _text.Rest[0] == ')' ? throw _text.Mistake($"This bracket was not opened.")
            : throw _text.Mistake($"Join conditions with 'and' or 'or', and put a value with signs in it between quotes.");
    }

    private static Condition Joined(List<Condition> parts, bool needsAll) =>
        parts.Count == 1 ? parts[0] : new Junction([.. parts], needsAll);

    private static bool StartsTest(ReadOnlySpan<char> text)
    {
        foreach (string verb in Verbs)
        {
            if (ExpressionText.StartsWith(text, verb))
            {
                return true;
            }
        }

        return !text.IsEmpty && Signs.Contains(text[0]);
    }

    private Condition ReadAlternatives(int depth)
    {
        List<Condition> alternatives = [];
        do
        {
            List<Condition> parts = [];
            do
            {
                parts.Add(ReadOne(depth));
            }
            while (_text.TryTake("and", "&&", "&"));

            alternatives.Add(Joined(parts, needsAll: true));
        }
        while (_text.TryTake("or", "||", "|"));

        return Joined(alternatives, needsAll: false);
    }

    private Condition ReadOne(int depth)
    {
        int place = _text.Place;
        if (depth > Limits.Nesting)
        {
            throw _text.Mistake($"It is nested more than {Limits.Nesting} deep.");
        }

        // A field's own name comes first, whatever words or brackets it has.
        if (LongestFieldAhead() is >= 0 and int field)
        {
            _text.Pass(source.Fields[field].Length);
            return ReadRemembered(Tested(field));
        }

        if (_text.TryTake("not", "!"))
        {
            return new Negation(ReadOne(depth + 1));
        }

        if (_text.TryTake("("))
        {
            var inner = ReadAlternatives(depth + 1);
            return _text.TryTake(")") ? inner
                : _text.Rest.IsEmpty ? throw _text.Mistake($"This bracket is not closed.", place)
                : throw _text.Mistake($"A closing bracket, 'and' or 'or' should come here.");
        }

        return ReadRemembered(ReadField());
    }

    private int LongestFieldAhead()
    {
        int found = -1;
        for (int field = 0; field < source.Fields.Count; field++)
        {
            string name = source.Fields[field];
            if (name.Length > (found < 0 ? 0 : source.Fields[found].Length) && _text.Rest.StartsWith(name)
                && ExpressionText.StartsWith(_text.Rest, name) && StartsTest(_text.Rest[name.Length..].TrimStart()))
            {
                found = field;
            }
        }

        return found;
    }

    private TestedField ReadField()
    {
        int place = _text.Place;
        string name = _text.IsAtQuote || _text.Rest is ['[', ..] ? _text.TakeQuoted()
            : _text.Pass(_text.LengthBefore(Signs + ")", [.. Verbs, "and", "or"]));
        if (name.Length == 0)
        {
            throw _text.Mistake($"The name of a field should come here, as in: year = 2024.", place);
        }

        if (!StartsTest(_text.Rest) && FieldNames.Find(source.Fields, name) < 0)
        {
            throw _text.Mistake($"A condition needs a field, a sign and a value, as in: kind = oak. For several values, write: kind in "
                + $"(oak, elm). Put a value with 'and' or 'or' in it between quotes.", place);
        }

        try
        {
            return Tested(source.Require(name, "where"));
        }
        catch (InputException unknown)
        {
            throw _text.Mistake($"{unknown.Refusal}", place);
        }
    }

    private TestedField Tested(int index)
    {
        if (Fields.Find(field => field.Index == index) is { } known)
        {
            return known;
        }

        Fields.Add(new TestedField(source, index, Fields.Count, cancellation));
        return Fields[^1];
    }

    private Condition ReadRemembered(TestedField field)
    {
        var test = ReadTest(field);
        _tests++;
        return _tests <= MostRemembered ? new RememberedTest(field, test) : test;
    }

    private Condition ReadTest(TestedField field)
    {
        if (_text.TryTake("!=", "<>", "≠"))
        {
            return new Negation(ReadComparison(field, Sides.Equal));
        }

        if (ReadSign() is not Sides.None and var sides)
        {
            return ReadComparison(field, sides);
        }

        bool saysIs = _text.TryTake("is");
        bool isNegated = _text.TryTake("not");
        var test = ReadVerb(field) ?? (saysIs ? ReadComparison(field, Sides.Equal)
            : throw _text.Mistake($"One of =, !=, <, <=, >, >=, in, between, like, contains and 'is empty' should come here."));
        return isNegated ? new Negation(test) : test;
    }

    private Sides ReadSign() =>
        _text.TryTake("<=", "≤") ? Sides.Below | Sides.Equal
        : _text.TryTake(">=", "≥") ? Sides.Above | Sides.Equal
        : _text.TryTake("<") ? Sides.Below
        : _text.TryTake(">") ? Sides.Above
        : _text.TryTake("==", "=") ? Sides.Equal
        : Sides.None;

    private Condition? ReadVerb(TestedField field) =>
        _text.TryTake("null", "empty", "blank") ? new EmptyTest(field)
        : _text.TryTake("in") ? ReadList(field)
        : _text.TryTake("between") ? ReadRange(field)
        : _text.TryTake("like", "ilike") ? new PatternTest(field, ReadValue(""))
        : _text.TryTake("contains") ? new PartTest(field, ReadValue(""))
        : null;

    private Condition ReadList(TestedField field)
    {
        string close = _text.TryTake("(") ? ")" : _text.TryTake("[") ? "]"
            : throw _text.Mistake($"A list in brackets should come here, as in: kind in (oak, elm).");
        List<Condition> values = [];
        do
        {
            values.Add(ReadComparison(field, Sides.Equal, "," + close));
        }
        while (_text.TryTake(","));

        return _text.TryTake(close) ? Joined(values, needsAll: false)
            : throw _text.Mistake($"A comma or a closing bracket should come here.");
    }

    private Junction ReadRange(TestedField field)
    {
        var from = ReadComparison(field, Sides.Above | Sides.Equal);
        return _text.TryTake("and") ? new Junction([from, ReadComparison(field, Sides.Below | Sides.Equal)], needsAll: true)
            : throw _text.Mistake($"'and' should come here, as in: year between 2015 and 2019.");
    }

    private Condition ReadComparison(TestedField field, Sides sides, string listSigns = "")
    {
        // ArcGIS writes a date as: date '2022-01-01'.
        if (_text.Rest.StartsWith("date '", StringComparison.OrdinalIgnoreCase)
            || _text.Rest.StartsWith("timestamp '", StringComparison.OrdinalIgnoreCase))
        {
            _text.TryTake("date", "timestamp");
        }

        int place = _text.Place;
        bool isQuoted = _text.IsAtQuote;
        string value = ReadValue(listSigns);
        var comparison = new Comparison(field, sides, value, isQuoted);
        if (sides == Sides.Equal)
        {
            bool isNull = !isQuoted && value.Equals("null", StringComparison.OrdinalIgnoreCase);
            return isNull ? new Junction([new EmptyTest(field), comparison], needsAll: false) : comparison;
        }

        // Such a value would be ordered as text, which is seldom meant, and gives a wrong map without a sign of it.
        return comparison.IsDoubtfulDate ? throw _text.Mistake($"Day and month could be either way round. Write year-month-day.", place)
            : comparison.IsText && source.Fields.Contains(value)
            ? throw _text.Mistake($"A field can be compared with a value, but not with another field.", place)
            : comparison.IsText && (!isQuoted || LooksLikeDate(value))
            ? throw _text.Mistake($"This is neither a number such as 1234.5 nor a date such as 2022-01-31. Text needs quotes here.", place)
            : comparison;

        static bool LooksLikeDate(string text) => text is [_, _, _, _, '-', _, _, '-', _, _, ..] && char.IsAsciiDigit(text[0]);
    }

    // A value without quotes ends with the list's item, or else before "and", "or" or a bracket that it did not open.
    private string ReadValue(string listSigns)
    {
        if (_text.IsAtQuote)
        {
            return _text.TakeQuoted();
        }

        int length = listSigns.Length > 0 ? _text.LengthBefore(listSigns) : LengthOfBareValue();
        return length > 0 ? _text.Pass(length) : throw _text.Mistake($"A value should come here.");
    }

    private int LengthOfBareValue()
    {
        var value = _text.Rest[.._text.LengthBefore("=<>≠≤≥&|", "and", "or", "!=")];
        for (int at = 0, depth = 0; at < value.Length; at++)
        {
            depth += value[at] == '(' ? 1 : value[at] == ')' ? -1 : 0;
            if (depth < 0)
            {
                return at;
            }
        }

        return value.Length;
    }
}
