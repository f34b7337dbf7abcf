namespace Worbel.Formats.Tables;

/// <summary>Whether a row is the header, given its cells and those of the rows after it.</summary>
internal delegate bool HeaderTest(string[] names, IReadOnlyList<string[]> next);

/// <summary>A text file or a sheet whose delimiter and header have been found, with a sample of the rows below the header.</summary>
internal sealed record Table(InputFile File, string Format, Func<Rows> OpenRows, Table.Head Top)
{
    public string Path => File.Path;

    /// <summary>The source of the rows, where they are records in JSON.</summary>
    public FeatureSource? Records { get; init; }

    public IReadOnlyList<string> Sheets { get; init; } = [];

    public string? Sheet { get; init; }

    /// <summary>The text file; null for a sheet.</summary>
    public InputFile? Text { get; init; }

    public char Delimiter { get; init; }

    /// <summary>The decimal mark that most numbers in the sample have, once a column has needed to know.</summary>
    public char? DecimalMark { get; set; }

    public static Table Open(InputFile file, string? sheet, HeaderTest isHeader)
    {
        if (file.Kind is FileKind.Zip or FileKind.OldWorkbook)
        {
            return file.Kind == FileKind.OldWorkbook || Archive.IsWorkbook(file.Location) ? SheetRows.OpenTable(file, sheet, isHeader)
                : throw new InputException("unknown-format", $"{file.Path} is neither CSV nor an Excel workbook. Save it as one of these.");
        }

        var (delimiter, top) = TableHeads.InText(file, isHeader);
        string format = delimiter switch { '\t' => "TSV", ' ' => "text separated by spaces", _ => "CSV" };
        return new Table(file, format, () => TableHeads.RowsOf(file, delimiter), top) { Text = file, Delimiter = delimiter };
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

    public static RowSample Sample(Rows rows) => new(rows);

    /// <summary>The header's row number and names, and the first rows below it.</summary>
    internal sealed record Head(long Row, string[] Names, List<string[]> Sample, bool IsRecognised)
    {
        /// <summary>Whether a first column without a name was assumed, although the values do not prove it.</summary>
        public bool AreRowNamesGuessed { get; init; }

        /// <summary>What ended the sample early, if anything did.</summary>
        public InvalidDataException? Fault { get; init; }

        /// <summary>Higher for the more likely of two readings of a file.</summary>
        public int Rank => (IsRecognised ? Limits.Fields : 0) + Names.Length;
    }
}
