namespace Worbel.Formats.Tables;

/// <summary>Whether a row is the header, given its cells and those of the rows after it.</summary>
internal delegate bool HeaderTest(string[] names, IReadOnlyList<string[]> next);

/// <summary>A text file or a sheet whose delimiter and header have been found, with a sample of the rows below the header.</summary>
internal sealed record Table(InputFile File, string Format, Func<Rows> OpenRows, Table.Head Top)
{
    private const int SampleRows = 300;
    private const int MostTitleRows = 100;

    public string Path => File.Path;

    /// <summary>The source of the rows, where they are records in JSON.</summary>
    public FeatureSource? Records { get; init; }

    public IReadOnlyList<string> Sheets { get; init; } = [];

    public string? Sheet { get; init; }

    /// <summary>The text file; null for a sheet.</summary>
    public InputFile? Text { get; init; }

    public char Delimiter { get; init; }

    public static Table Open(InputFile file, string? sheet, HeaderTest isHeader)
    {
        if (file.Kind is FileKind.Zip or FileKind.OldWorkbook)
        {
            return file.Kind == FileKind.OldWorkbook || Archive.IsWorkbook(file.Location) ? SheetRows.OpenTable(file, sheet, isHeader)
                : throw new InputException("unknown-format", $"{file.Path} is neither CSV nor an Excel workbook. Save it as one of these.");
        }

        (char Delimiter, Head Top)? best = null;
        foreach (char delimiter in ",;\t|")
        {
            if (best is null || file.StartText.Contains(delimiter))
            {
                using var rows = new DelimitedRows(new StringReader(file.StartText), delimiter);
                var top = FindHead(rows, isHeader);
                best = best is null || top.Rank > best.Value.Top.Rank ? (delimiter, top) : best;
            }
        }

        char chosen = best!.Value.Delimiter;
        return new Table(file, chosen == '\t' ? "TSV" : "CSV", () => new DelimitedRows(file.OpenText(), chosen), best.Value.Top)
        {
            Text = file,
            Delimiter = chosen,
        };
    }

    /// <summary>The first row that passes the test or, for the sake of a message, the first that is as full as the rows below it.</summary>
    public static Head FindHead(Rows rows, HeaderTest isHeader)
    {
        var (numbers, sample) = Sample(rows);
        Head At(int row, bool isRecognised) =>
            new(numbers[row], Array.ConvertAll(sample[row], name => CategoryNames.Tidy(name)), sample[(row + 1)..], isRecognised);

        for (int row = 0; row < Math.Min(sample.Count, MostTitleRows); row++)
        {
            if (isHeader(sample[row], sample[(row + 1)..]))
            {
                return At(row, isRecognised: true);
            }
        }

        int[] widths = [.. sample.Select(cells => cells.Count(cell => cell.Length > 0))];
        return widths.Length == 0 ? new Head(0, [], [], false)
            : At(Array.FindIndex(widths, width => width >= widths.Order().ElementAt(widths.Length / 2)), isRecognised: false);
    }

    /// <summary>The rows below the header.</summary>
    public Rows OpenBody()
    {
        var rows = OpenRows();
        while (rows.Number < Top.Row && rows.MoveNext())
        {
        }

        return rows;
    }

    public static (List<long> Numbers, List<string[]> Rows) Sample(Rows rows)
    {
        List<long> numbers = [];
        List<string[]> sample = [];
        try
        {
            while (sample.Count < SampleRows && rows.MoveNext())
            {
                if (!rows.IsBlankFrom(0))
                {
                    string[] cells = new string[rows.Count];
                    for (int column = 0; column < cells.Length; column++)
                    {
                        cells[column] = rows[column].Trim().ToString();
                    }

                    numbers.Add(rows.Number);
                    sample.Add(cells);
                }
            }
        }
        catch (InvalidDataException) when (rows is DelimitedRows)
        {
            // The sample may end within a quote, or the delimiter may be the wrong one. A real fault comes up again in the full pass.
        }

        return (numbers, sample);
    }

    /// <summary>The header's row number and names, and the first rows below it.</summary>
    internal sealed record Head(long Row, string[] Names, List<string[]> Sample, bool IsRecognised)
    {
        /// <summary>Higher for the more likely of two readings of a file.</summary>
        public int Rank => (IsRecognised ? Limits.Fields : 0) + Names.Length;
    }
}
