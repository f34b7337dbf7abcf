namespace Worbel.Formats.Tables;

/// <summary>Finds a table's header among its first rows and, in a text file, the delimiter under which there is one.</summary>
internal static class TableHeads
{
    private const int MostTitleRows = 100;

    public static (char Delimiter, Table.Head Top) InText(InputFile file, HeaderTest isHeader)
    {
        var best = (Delimiter: ',', Top: Under(file, ',', isHeader));
        var fault = best.Top.Fault;
        foreach (char delimiter in ";\t|")
        {
            if (file.StartText.Contains(delimiter))
            {
                var top = Under(file, delimiter, isHeader);
                fault ??= top.Fault;
                best = top.Rank > best.Top.Rank ? (delimiter, top) : best;
            }
        }

        // Any text has spaces, so they count only where nothing else makes a table, and they make a regular one.
        bool isOneColumn = best.Top.Names.Length < 2;
        if ((isOneColumn || !best.Top.IsRecognised) && file.StartText.Contains(' '))
        {
            var top = Under(file, ' ', isHeader);
            bool isRegular = top.Names.Length > 1 && 2 * top.Sample.Count(cells => cells.Length == top.Names.Length) > top.Sample.Count;
            if (isRegular && (top.IsRecognised || (isOneColumn && !best.Top.IsRecognised)))
            {
                return (' ', top);
            }
        }

        return fault is not null && isOneColumn && !best.Top.IsRecognised ? throw fault : best;
    }

    public static Rows RowsOf(InputFile file, char delimiter)
    {
        var rows = new DelimitedRows(file.OpenText(), delimiter);
        return RPointRows.AreNeeded(file.StartText, delimiter) ? new RPointRows(rows, delimiter) : rows;
    }

    /// <summary>The first row that passes the test or, for the sake of a message, the first that is as full as the rows below it.</summary>
    public static Table.Head Find(Rows rows, HeaderTest isHeader, char delimiter = '\0')
    {
        var sample = new RowSample(rows);
        Table.Head At(int row)
        {
            string[] names = sample.Rows[row];
            var below = sample.Rows[(row + 1)..];

            // NumPy writes its header as a comment.
            names = delimiter == ' ' && names is ["#", _, ..] && below.FirstOrDefault()?.Length == names.Length - 1 ? names[1..] : names;
            var verdict = delimiter == '\0' ? RowNames.Verdict.Absent : RowNames.Judge(names, below);
            names = verdict == RowNames.Verdict.Absent ? names : ["", .. names];
            return new(sample.Numbers[row], names, below, false) { AreRowNamesGuessed = verdict == RowNames.Verdict.Likely };
        }

        Table.Head Tidied(Table.Head head) =>
            head with { Names = Array.ConvertAll(head.Names, name => CategoryNames.Tidy(name)), Fault = sample.Fault };

        for (int row = 0; row < Math.Min(sample.Rows.Count, MostTitleRows); row++)
        {
            var head = At(row);
            if (isHeader(head.Names, head.Sample))
            {
                return Tidied(head with { IsRecognised = true });
            }
        }

        if (sample.Rows.Count == 0)
        {
            return Tidied(new(0, [], [], false));
        }

        int usual = sample.Rows.Select(Filled).Order().ElementAt(sample.Rows.Count / 2);
        return Tidied(Enumerable.Range(0, sample.Rows.Count).Select(At).FirstOrDefault(head => IsFull(head.Names, usual), At(0)));
    }

    private static Table.Head Under(InputFile file, char delimiter, HeaderTest isHeader)
    {
        using var rows = RowsOf(file, delimiter);
        return Find(rows, isHeader, delimiter);
    }

    private static int Filled(string[] cells) => cells.Count(cell => cell.Length > 0);

    // A header may leave a few columns without a name, as R and pandas do those of their row names. A title leaves most.
    private static bool IsFull(string[] cells, int usual) =>
        Filled(cells) >= usual || (cells.Length >= usual && Filled(cells) > 1 && 2 * Filled(cells) > usual);
}
