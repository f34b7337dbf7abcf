using ArcGIS.Core.Data;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>A category of a row, and how many of it the row has.</summary>
internal readonly record struct CategoryCount(string Name, double Count);

/// <summary>The categories of each row: its field's value, the items or words in that, or its columns of counts.</summary>
internal sealed class RowCategories
{
    private readonly CategoryField? _field;
    private readonly CellCategories _cells;
    private readonly (int Index, string Name)[] _columns;

    public RowCategories(FeatureLayer layer, RowCursor cursor, MapSettings settings)
    {
        _cells = new CellCategories(settings.Split, settings.FreeText);
        _columns = [.. settings.Counts.Select(name => cursor.Require(name, layer.Name, "counts")).Distinct()
            .Select(index => (index, cursor.GetFields()[index].Name))];
        _field = AreCounts ? null : new CategoryField(layer, cursor, settings.Field!);
        if (AreCounts)
        {
            CountedRows.Check(settings.Split, settings.FreeText, settings.OncePer);
        }
    }

    public bool AreCounts => _columns.Length > 0;

    /// <inheritdoc cref="CategoryField.Names"/>
    public IEnumerable<(string Value, string Name)> Names => _field?.Names ?? [];

    /// <summary>The row's categories; none where it is of no use.</summary>
    public CategoryCount[] Of(Row row) => _field is null ? CountsOf(row) : NamesOf(row, _field);

    private CategoryCount[] NamesOf(Row row, CategoryField field)
    {
        // Sentences and lists are long and seldom repeat, so they are not remembered as names are.
        string cell = _cells.IsFreeText || field.HasList(row) ? field.TextOf(row) : field.Of(row);
        return [.. _cells.In(cell).Where(name => name.Length > 0).Distinct().Select(name => new CategoryCount(name, 1))];
    }

    private CategoryCount[] CountsOf(Row row)
    {
        var counts = Array.ConvertAll(_columns, column =>
            new CategoryCount(column.Name, row.Value(column.Index) is null ? 0 : row.Number(column.Index) ?? double.NaN));
        return Array.TrueForAll(counts, each => SkippedRows.IsWeight(each.Count)) ? Array.FindAll(counts, each => each.Count > 0) : [];
    }
}
