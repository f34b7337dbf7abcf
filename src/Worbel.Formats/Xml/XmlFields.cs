namespace Worbel.Formats.Xml;

/// <summary>The fields that the features of KML or GPX have shown so far, and the current one's values.</summary>
internal sealed class XmlFields
{
    // Past this, the rows of descriptions are not attributes but something like timetables.
    private const int MostFromTables = 1000;

    private readonly Dictionary<string, int> _numbers = [];
    private readonly Dictionary<int, string> _values = [];
    private readonly HashSet<int> _fromTables = [];
    private string? _description;

    public List<string> Names { get; } = [];

    public void NextFeature()
    {
        _values.Clear();
        _description = null;
    }

    public string? ValueOf(int field)
    {
        // A description is long, so it is taken apart only for a field that it has had before.
        if (_description is not null && !_values.ContainsKey(field) && _fromTables.Contains(field))
        {
            ReadDescription();
        }

        return _values.GetValueOrDefault(field);
    }

    public void Set(string name, string value) => _values[NumberOf(name)] = Shortened(value);

    /// <summary>Sets a field unless the feature has it already.</summary>
    public void Offer(string name, string value) => _values.TryAdd(NumberOf(name), Shortened(value));

    public void Describe(string html) => _description = html;

    /// <summary>Offers the rows of a table in the description as fields.</summary>
    public void ReadDescription()
    {
        foreach (var (name, value) in DescriptionTable.RowsIn(_description))
        {
            if (_fromTables.Count < MostFromTables || _numbers.ContainsKey(name))
            {
                Offer(name, value);
                _fromTables.Add(NumberOf(name));
            }
        }

        _description = null;
    }

    // Enough to be refused as a name, but a feature's long texts are not all held.
    private static string Shortened(string value) => value[..Math.Min(value.Length, 10 * Limits.NameLength)];

    private int NumberOf(string name)
    {
        name = name[..Math.Min(name.Length, Limits.NameLength)];
        if (!_numbers.TryGetValue(name, out int field))
        {
            field = Names.Count < Limits.Fields ? Names.Count : throw Limits.TooManyFields();
            _numbers[name] = field;
            Names.Add(CategoryNames.Tidy(name));
        }

        return field;
    }
}
