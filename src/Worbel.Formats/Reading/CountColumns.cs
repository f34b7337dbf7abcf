namespace Worbel.Formats.Reading;

/// <summary>Fields that each hold the count of one category, as election results do. Each cell above 0 is a point of that weight.</summary>
internal sealed class CountColumns
{
    private readonly FeatureSource _source;
    private readonly List<int> _fields;
    private readonly double[] _counts;

    private CountColumns(FeatureSource source, IEnumerable<string> names, string key)
    {
        _source = source;
        _fields = [.. names.Select(name => source.Require(name, key)).Distinct()];
        _counts = new double[_fields.Count];
    }

    public IReadOnlyList<int> Fields => _fields;

    /// <summary>The current row's count in each of the fields.</summary>
    public ReadOnlySpan<double> Counts => _counts;

    public Message Note => CountedRows.Note(_source.RowNoun);

    /// <summary>The columns that the options name; null where they name one field of categories.</summary>
    public static CountColumns? Of(FeatureSource source, ReadOptions options)
    {
        var names = NamesIn(options, source);
        var columns = options.Counts.Count > 0 ? new CountColumns(source, names, "counts")
            : names.Count > 1 ? new CountColumns(source, names, "field")
            : null;
        if (columns is not null)
        {
            CountedRows.Check(options.Split, options.FreeText, options.OncePer);
        }

        return columns;
    }

    /// <summary>The fields that give the categories: the columns of counts, or else the one field of names.</summary>
    public static List<string> NamesIn(ReadOptions options, FeatureSource source) =>
        options.Counts.Count > 0 ? [.. options.Counts.SelectMany(list => NamesIn(list, source))] : NamesIn(options.Field, source);

    /// <summary>Reads the current row. Returns null, or else why it is of no use.</summary>
    public string? Read()
    {
        for (int column = 0; column < _counts.Length; column++)
        {
            int field = _fields[column];
            if (_source.Text(field).Trim() is "" or "-" or "–" or "NA" or "N/A" or "n/a" or "null" or "NULL")
            {
                _counts[column] = 0;
            }
            else if (!(_source.TryNumber(field, out _counts[column]) && SkippedRows.IsWeight(_counts[column])))
            {
                return $"{Wording.Quote(_source.Text(field))} in {Wording.Quote(_source.Fields[field])} is no number of 0 or more";
            }
        }

        return _counts.AsSpan().ContainsAnyExcept(0) ? null : "all are 0";
    }

    // The names between the commas. Neighbours stay together where a field has exactly that name.
    private static List<string> NamesIn(string? list, FeatureSource source)
    {
        if (list is null || !list.Contains(','))
        {
            return list is null ? [] : [list];
        }

        List<string> names = [];
        string[] parts = list.Split(',');
        for (int first = 0; first < parts.Length;)
        {
            int end = parts.Length;
            while (end > first + 1 && !source.HasField(string.Join(',', parts[first..end]).Trim()))
            {
                end--;
            }

            names.Add(string.Join(',', parts[first..end]).Trim());
            first = end;
        }

        return names.FindAll(name => name.Length > 0);
    }
}
