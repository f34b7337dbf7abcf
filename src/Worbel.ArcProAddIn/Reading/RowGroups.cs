using ArcGIS.Core.Data;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>The numbers of a row's value in a series and of its person. Either is -1 where the row has none.</summary>
internal readonly record struct RowGroup(int SeriesValue, int Person);

/// <summary>The fields that group the rows, by period and by person, where the settings name them.</summary>
internal sealed class RowGroups
{
    private readonly CategoryField? _seriesField;
    private readonly int _personField;

    public RowGroups(FeatureLayer layer, RowCursor cursor, MapSettings settings)
    {
        bool IsField(string name) => cursor.FindField(name) >= 0;
        Series = settings.By is null ? null : new SeriesField(settings.By, IsField);
        Persons = settings.OncePer is null ? null : new PersonField(settings.OncePer, IsField);
        _seriesField = Series is null ? null : new CategoryField(layer, cursor, Series.Name, "by");
        _personField = Persons is null ? -1 : cursor.Require(Persons.Name, layer.Name, "once-per");
    }

    public SeriesField? Series { get; }

    public PersonField? Persons { get; }

    public RowGroup Of(Row row) =>
        new(Series?.NumberOf(_seriesField!.TextOf(row)) ?? 0, Persons?.NumberOf(Rows.Text(row.Value(_personField))) ?? 0);
}
