using System.Globalization;
using ArcGIS.Core.Data;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Names each row's category as Pro's tables do: by its subtype, its subtype's domain, its field's domain or its value.</summary>
internal sealed class CategoryField
{
    private const int MostCategories = 100_000;

    private readonly Dictionary<(int? Subtype, object Value), string> _names = [];
    private readonly Dictionary<int, Dictionary<string, string>> _codesBySubtype = [];
    private readonly int _field;
    private Dictionary<string, string> _codes = [];
    private int _subtypeField = -1;

    public CategoryField(FeatureLayer layer, RowCursor cursor, string name, string? key = null)
    {
        _field = cursor.Require(name, layer.Name, key);
        try
        {
            ReadDescriptions(layer, cursor);
        }
        catch (Exception problem) when (problem is NotSupportedException or InvalidOperationException)
        {
            // Data outside a geodatabase, such as a shapefile, has neither domains nor subtypes, and some has no definition.
        }
    }

    /// <summary>The name of each stored value that has been met, by the value's text.</summary>
    public IEnumerable<(string Value, string Name)> Names => _names.Select(entry => (Rows.Text(entry.Key.Value), entry.Value));

    /// <summary>The row's category; empty where it has none.</summary>
    public string Of(Row row)
    {
        if (row.Value(_field) is not { } value)
        {
            return "";
        }

        int? subtype = SubtypeOf(row);
        if (_names.TryGetValue((subtype, value), out string? name))
        {
            return name;
        }

        name = TextOf(row);
        return _names.Count < MostCategories && name.Length <= AnnotationField.TextLength
            ? _names[(subtype, value)] = name
            : throw new InputException("too-many-categories", $"The category field has over {MostCategories:N0} values, or one of over "
                + $"{AnnotationField.TextLength:N0} characters. Choose a field of short names that repeat. For sentences, use "
                + $"[free-text=true].");
    }

    /// <summary>The same, but of any length, and not remembered among the <see cref="Names"/>.</summary>
    public string TextOf(Row row)
    {
        var codes = SubtypeOf(row) is { } subtype ? _codesBySubtype.GetValueOrDefault(subtype, _codes) : _codes;
        string text = Rows.Text(row.Value(_field));
        return codes.TryGetValue(text, out string? description) ? Rows.Text(description) : text;
    }

    public bool HasList(Row row) => row.Value(_field) is string text && WrittenList.ItemsOf(text.AsSpan().Trim()) is not null;

    // Codes are matched as text, because a domain's type need not be its field's.
    private static Dictionary<string, string> Codes(Domain? domain)
    {
        using (domain)
        {
            return (domain as CodedValueDomain)?.GetCodedValuePairs().DistinctBy(pair => Rows.Text(pair.Key))
                .ToDictionary(pair => Rows.Text(pair.Key), pair => pair.Value) ?? [];
        }
    }

    private int? SubtypeOf(Row row) => row.Value(_subtypeField) is { } code ? Convert.ToInt32(code, CultureInfo.InvariantCulture) : null;

    private void ReadDescriptions(FeatureLayer layer, RowCursor cursor)
    {
        var field = cursor.GetFields()[_field];
        _codes = Codes(field.GetDomain());
        using var table = layer.GetTable();
        using var definition = table.IsJoinedTable() ? null : table.GetDefinition();
        if (definition?.GetSubtypeField() is not { Length: > 0 } subtypeField)
        {
            return;
        }

        _subtypeField = cursor.FindField(subtypeField);
        foreach (var subtype in definition.GetSubtypes())
        {
            _codesBySubtype[subtype.GetCode()] = _subtypeField == _field
                ? new() { [Rows.Text(subtype.GetCode())] = subtype.GetName() }
                : Codes(field.GetDomain(subtype)) is { Count: > 0 } own ? own : _codes;
        }
    }
}
