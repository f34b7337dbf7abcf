namespace Worbel.Formats.Selecting;

/// <summary>Sums up the values of a field for a message: the range of many numbers or dates, or else the commonest.</summary>
internal sealed class ValueSurvey(TestedField tested)
{
    private const int MostListed = 20;
    private const int MostCounted = 10_000;

    private readonly Dictionary<string, long> _counts = [];
    private readonly Extremes _numbers = new();
    private readonly Extremes _dates = new();
    private long _values;

    public TestedField Field => tested;

    public void Add(ReadOnlySpan<char> cell)
    {
        foreach (var item in cell.Split(FeatureSource.ValueSeparator))
        {
            AddValue(CategoryNames.Tidy(cell[item]));
        }
    }

    public MessageText Describe()
    {
        string name = Wording.Quote(tested.Name);
        var span = _numbers.Count > _dates.Count ? _numbers : _dates;
        string[] commonest = [.. _counts.OrderByDescending(entry => entry.Value).Select(entry => entry.Key)];
        if (commonest.Length <= MostListed)
        {
            Array.Sort(commonest, StringComparer.OrdinalIgnoreCase);
        }

        return _values == 0 ? (MessageText)$"The field {name} is always empty."
            : _counts.Count > MostListed && 2 * span.Count > _values
            ? (MessageText)$"The field {name} runs from {span.Least.Text} to {span.Greatest.Text}."
            : $"The field {name} has the values {Wording.List(commonest, MostListed)}.";
    }

    private void AddValue(string value)
    {
        if (value.Length == 0)
        {
            return;
        }

        _values++;
        if (_counts.Count < MostCounted || _counts.ContainsKey(value))
        {
            _counts[value] = _counts.GetValueOrDefault(value) + 1;
        }

        if (tested.TryNumber(value, out double number))
        {
            _numbers.Add(number, value);
        }
        else if (tested.TryDate(value, out var time))
        {
            _dates.Add(time.Ticks, value);
        }
    }

    private sealed class Extremes
    {
        public long Count { get; private set; }

        public (double Value, string Text) Least { get; private set; } = (double.PositiveInfinity, "");

        public (double Value, string Text) Greatest { get; private set; } = (double.NegativeInfinity, "");

        public void Add(double value, string text)
        {
            Count++;
            Least = value < Least.Value ? (value, text) : Least;
            Greatest = value > Greatest.Value ? (value, text) : Greatest;
        }
    }
}
