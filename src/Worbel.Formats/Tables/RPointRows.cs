namespace Worbel.Formats.Tables;

/// <summary>Joins the cells of a point such as c(10, 53.5), which R writes without quotes although it holds the delimiter.</summary>
internal sealed class RPointRows(DelimitedRows rows, char delimiter) : Rows
{
    // With a height and a measure.
    private const int MostNumbers = 4;

    private string _point = "";
    private int _column;
    private int _joined;

    public override ReadOnlySpan<char> this[int column] =>
        _joined == 0 || column < _column ? rows[column] : column == _column ? _point : rows[column + _joined];

    public static bool AreNeeded(string start, char delimiter) => delimiter is ',' or ' '
        && (start.Contains(delimiter + "c(", StringComparison.Ordinal) || start.Contains("\nc(", StringComparison.Ordinal));

    public override bool MoveNext()
    {
        if (!rows.MoveNext())
        {
            return false;
        }

        _joined = 0;
        for (int column = 0; column < rows.Count && _joined == 0; column++)
        {
            if (rows[column] is ['c', '(', .., not ')'])
            {
                Join(column);
            }
        }

        Number = rows.Number;
        Count = rows.Count - _joined;
        return true;
    }

    public override void Dispose() => rows.Dispose();

    private void Join(int first)
    {
        string point = rows[first].ToString();
        for (int more = 1; more < MostNumbers && _joined == 0; more++)
        {
            point = $"{point}{delimiter}{rows[first + more]}";
            if (PositionPairs.IsRPoint(point))
            {
                _point = point;
                _column = first;
                _joined = more;
            }
        }
    }
}
