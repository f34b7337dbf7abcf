namespace Worbel.Formats.Tables;

/// <summary>The first rows of a table that are not blank, from which its header and its habits are judged.</summary>
internal sealed class RowSample
{
    // A very long cell is judged by its two ends.
    private const int EndOfCell = 2_000;

    public RowSample(Rows rows)
    {
        try
        {
            long size = 0;
            while (Rows.Count < RowsWanted(size) && rows.MoveNext())
            {
                if (!rows.IsBlankFrom(0))
                {
                    size += Add(rows);
                }
            }
        }
        catch (InvalidDataException fault) when (rows is DelimitedRows or RPointRows)
        {
            // The delimiter may be the wrong one. A real fault comes up again in the full pass.
            Fault = fault;
        }
    }

    public List<long> Numbers { get; } = [];

    public List<string[]> Rows { get; } = [];

    /// <summary>What ended the sample early, if anything did.</summary>
    public InvalidDataException? Fault { get; }

    // The more characters the rows have, the fewer are taken, so that the sample costs little beside the full pass.
    private static int RowsWanted(long size) => size switch
    {
        < 1 << 17 => 300,
        < 1 << 22 => 30,
        _ => 3,
    };

    private long Add(Rows rows)
    {
        string[] cells = new string[rows.Count];
        long size = cells.Length;
        for (int column = 0; column < cells.Length; column++)
        {
            var cell = rows[column].Trim();
            cells[column] = cell.Length <= 2 * EndOfCell ? cell.ToString() : string.Concat(cell[..EndOfCell], cell[^EndOfCell..]);
            size += cell.Length;
        }

        Numbers.Add(rows.Number);
        Rows.Add(cells);
        return size;
    }
}
