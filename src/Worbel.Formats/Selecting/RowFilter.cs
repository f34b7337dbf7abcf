namespace Worbel.Formats.Selecting;

/// <summary>Selects the rows of a source by an expression, and counts those that it leaves out.</summary>
internal sealed class RowFilter
{
    private readonly FeatureSource _source;
    private readonly Condition _condition;
    private readonly List<TestedField> _fields;

    /// <exception cref="InputException">The expression has a mistake, or names a field that the source lacks.</exception>
    public RowFilter(string expression, FeatureSource source, CancellationToken cancellation)
    {
        var parser = new ConditionParser(expression, source, cancellation);
        _source = source;
        _condition = parser.Parse();
        _fields = parser.Fields;
    }

    /// <summary>The fields that it needs, in the order in which <see cref="RowCells"/> must have them.</summary>
    public List<int> Columns => _fields.ConvertAll(tested => tested.Index);

    public long Selected { get; private set; }

    public long LeftOut { get; private set; }

    /// <summary>Whether the expression is sound, and the source has shown all its fields.</summary>
    public static bool Suits(string expression, FeatureSource source)
    {
        try
        {
            return new ConditionParser(expression, source, default).Parse() is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    public bool Holds(in RowCells row) => _condition.Holds(row);

    public void Count(long selected, long leftOut)
    {
        Selected += selected;
        LeftOut += leftOut;
    }

    public List<Message> Describe()
    {
        List<Message> messages =
        [
            new("rows-selected", $"[where] selects {new Quantity(Selected, _source.RowNoun)}, and leaves out {new Quantity(LeftOut)}."),
        ];
        _fields.ForEach(field => messages.AddRange(field.Doubts));
        return messages;
    }

    /// <summary>The refusal of an empty selection, which reads the source again to say what values there are.</summary>
    public InputException NoneSelected(CancellationToken cancellation)
    {
        const int MostFields = 5;
        var surveys = _fields.Take(MostFields).Select(field => new ValueSurvey(field)).ToList();
        using var again = _source.OpenAgain();
        while (again.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            surveys.ForEach(survey => survey.Add(again.Text(survey.Field.Index)));
        }

        MessageText start = $"[where] selects none of the {new Quantity(LeftOut, _source.RowNoun)} of {_source.Path}.";
        return new InputException("nothing-selected", surveys.Aggregate(start, (earlier, survey) => $"{earlier} {survey.Describe()}"));
    }
}
