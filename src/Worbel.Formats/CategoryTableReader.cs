using Worbel.Formats.Tables;

namespace Worbel.Formats;

/// <summary>Reads a <see cref="CategoryTable"/> from a file.</summary>
public static class CategoryTableReader
{
    /// <summary>Reads a CSV file or a workbook. Names are tidied as those of the points are, so that the two match.</summary>
    /// <exception cref="InputException">The file cannot be read, lacks the columns, or has a value that makes no sense.</exception>
    public static IReadOnlyList<CategoryStyle> Read(string path) => InputFile.Guard(path, () =>
    {
        var (file, sheet) = SideLayers.Split(path);
        var table = Table.Open(new InputFile(file, null, default), sheet, (names, _) => new CategoryTable(names).IsComplete);
        var columns = new CategoryTable(table.Top.Names);
        return columns.Read(path, RowsOf(table, columns.CategoryColumn));
    });

    private static IEnumerable<(long, Func<int, string>)> RowsOf(Table table, int categoryColumn)
    {
        using var rows = table.OpenBody();
        HashSet<string> categories = [];
        while (rows.MoveNext())
        {
            if (table.Text is not null && !rows.IsBlankFrom(table.Top.Names.Length))
            {
                throw Unfit($"it has more cells than the header. Put quotes round text that contains {Wording.Quote([table.Delimiter])}");
            }

            if (!rows.IsBlankFrom(0))
            {
                yield return categories.Add(Cell(categoryColumn)) && categories.Count > Limits.Categories
                    ? throw Unfit($"there are more than the limit of {Limits.Categories:N0} categories") : (rows.Number, Cell);
            }
        }

        InputException Unfit(MessageText cause) => new("bad-style", $"{table.Path}, row {rows.Number}: {cause}.");

        string Cell(int column) => CategoryNames.Tidy(rows[column], mayBeNumber: column == categoryColumn) switch
        {
            { Length: > Limits.NameLength } => throw Unfit($"a cell is longer than the limit of {Limits.NameLength:N0} characters"),
            var cell when cell.Contains('\uFFFD') && table.Text is { IsEncodingAssumed: true } =>
                throw Unfit($"{Wording.Quote(cell)} is not UTF-8 text. Save the table as CSV UTF-8 or as a workbook"),
            var cell => cell,
        };
    }
}
