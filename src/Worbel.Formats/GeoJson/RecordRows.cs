using Worbel.Formats.Tables;

namespace Worbel.Formats.GeoJson;

/// <summary>Records without geometries, as the rows of a table, so that their positions are found as a table's are.</summary>
internal sealed class RecordRows : Rows
{
    private readonly FeatureSource _records;

    public RecordRows(FeatureSource records, int fields) => (_records, Count) = (records, fields);

    public override ReadOnlySpan<char> this[int column] => column < Count ? _records.Text(column) : default;

    public override bool MoveNext()
    {
        Number++;
        return _records.MoveNext();
    }

    public override void Dispose() => _records.Dispose();
}
