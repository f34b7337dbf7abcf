namespace Worbel.Formats.Reading;

/// <summary>The first values of one field, which tell whether it could hold categories.</summary>
internal sealed class FieldSurvey
{
    private const int MostRows = 1000;
    private const int MostCharacters = 1 << 21;

    private readonly HashSet<int> _hashes = [];
    private int _values;
    private int _numbers;

    public bool Repeats => _values > 0 && 3 * _hashes.Count <= 2 * _values;

    /// <summary>Whether the values are text that repeats.</summary>
    public bool IsLikely => Repeats && 2 * _numbers < _values;

    /// <summary>Whether the values are text that repeats, or a few numbers. Row numbers repeat in joined tables, but less.</summary>
    public bool HasClasses => IsLikely || (_hashes.Count > 1 && 5 * _hashes.Count <= _values);

    public bool IsConstant => _hashes.Count == 1;

    /// <summary>Surveys every field, in a pass of its own over the first features.</summary>
    public static FieldSurvey[] Of(FeatureSource source)
    {
        FieldSurvey[] fields = [.. source.Fields.Select(_ => new FieldSurvey())];
        using var again = source.OpenAgain();
        long characters = 0;
        for (int row = 0; row < MostRows && characters < MostCharacters && again.MoveNext(); row++)
        {
            for (int field = 0; field < Math.Min(fields.Length, again.Fields.Count); field++)
            {
                var value = again.Text(field).Trim();
                fields[field].Add(value);
                characters += value.Length + 1;
            }
        }

        return fields;
    }

    /// <summary>The names of the fields that are likely to hold categories. Those that show only one value come last.</summary>
    public static string[] LikelyIn(FeatureSource source, int except = -1)
    {
        var surveys = Of(source);
        return [.. Enumerable.Range(0, surveys.Length)
            .Where(field => field != except && source.IsAttribute(field) && surveys[field].IsLikely)
            .OrderBy(field => surveys[field].IsConstant).Select(field => source.Fields[field])];
    }

    /// <summary>Reads a number with either decimal mark.</summary>
    public static bool TryNumber(ReadOnlySpan<char> text, out double value) =>
        Numbers.TryShort(text, ',', out value) || Numbers.TryPlain(text, out value);

    public void Add(ReadOnlySpan<char> value)
    {
        if (!value.IsEmpty)
        {
            _values++;
            _numbers += TryNumber(value, out _) ? 1 : 0;
            _hashes.Add(string.GetHashCode(value));
        }
    }
}
