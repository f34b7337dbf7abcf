using ExcelDataReader;

namespace Worbel.Formats.Tables;

/// <summary>The rows of one sheet of an Excel workbook, with cells as text in the form that a reader of the sheet would type.</summary>
internal sealed class SheetRows : Rows
{
    private const string Format = "Excel workbook";
    private const int MostRows = 1 << 20;

    private readonly IExcelDataReader _reader;
    private readonly bool _ownsReader;
    private readonly char[] _digits = new char[32];

    // A cell that is merged downwards holds for all its rows.
    private readonly Dictionary<(int Row, int Column), int> _mergeEnds = [];
    private readonly Dictionary<int, (int LastRow, string Text)> _merged = [];

    private SheetRows(IExcelDataReader reader, bool ownsReader)
    {
        (_reader, _ownsReader) = (reader, ownsReader);
        foreach (var range in reader.MergeCells ?? [])
        {
            _mergeEnds[(range.FromRow, range.FromColumn)] = range.ToRow;
        }
    }

    public override ReadOnlySpan<char> this[int column] => column >= Count ? default : _reader.GetValue(column) switch
    {
        null => _merged.TryGetValue(column, out var merge) && Number - 1 <= merge.LastRow ? merge.Text : default,
        string text => text,

        // Codes such as 007 are stored as numbers, with a format of zeros.
        double number when double.IsInteger(number) && _reader.GetNumberFormatString(column) is ['0', '0', ..] zeros
            && !zeros.AsSpan().ContainsAnyExcept('0') => number.ToString(zeros, CultureInfo.InvariantCulture),
        double number => Numbers.Print(number, _digits),
        bool flag => flag ? "true" : "false",
        DateTime time =>
            time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    /// <summary>The sheet that is named or, without a name, the only one with the wanted header.</summary>
    public static Table OpenTable(InputFile file, string? wanted, HeaderTest isHeader)
    {
        if (file.Kind == FileKind.Zip)
        {
            WorkbookLimits.Check(file);
        }

        List<string> names = [];
        List<Table.Head> heads = [];
        using (var reader = OpenReader(file, 0))
        {
            do
            {
                using var rows = new SheetRows(reader, ownsReader: false);
                names.Add(reader.Name ?? "");
                heads.Add(TableHeads.Find(rows, isHeader));
            }
            while (Guard(reader.NextResult));
        }

        List<string> suitable = [.. names.Where((_, i) => heads[i].IsRecognised)];
        suitable = suitable.Count > 0 ? suitable : [.. names.Where((_, i) => heads[i].Names.Length > 0)];
        int sheet = names.IndexOf(FieldNames.ChooseLayer(file.Path, Format, names, suitable, wanted));
        return new Table(file, Format, () => new SheetRows(OpenReader(file, sheet), ownsReader: true), heads[sheet])
        {
            Sheets = names,
            Sheet = names[sheet],
        };
    }

    public override bool MoveNext()
    {
        if (!Guard(_reader.Read))
        {
            return false;
        }

        Count = _reader.FieldCount <= Limits.Fields ? _reader.FieldCount : throw Limits.TooManyFields();
        Number = Number < MostRows ? Number + 1
            : throw new InvalidDataException("A sheet has more rows than Excel allows. Save it as CSV.");
        for (int column = 0; column < Count && _mergeEnds.Count > 0; column++)
        {
            if (_mergeEnds.TryGetValue(((int)Number - 1, column), out int lastRow))
            {
                _merged[column] = (lastRow, this[column].ToString());
            }
        }

        return true;
    }

    public override double? StoredNumber(int column) => column < Count && _reader.GetValue(column) is double number ? number : null;

    public override void Dispose()
    {
        if (_ownsReader)
        {
            _reader.Dispose();
        }
    }

    private static IExcelDataReader OpenReader(InputFile file, int sheet)
    {
        // The library asks for Windows-1252 by number.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var stream = new CancellableFile(file.Location, file.Cancellation);
        try
        {
            var reader = Guard(() => ExcelReaderFactory.CreateReader(stream));
            for (int passed = 0; passed < sheet; passed++)
            {
                Guard(reader.NextResult);
            }

            return reader;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    // The library has no one type of exception for a bad file.
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new InvalidDataException("The workbook is damaged or has a password. Save it again without one, or as CSV.", error);
        }
    }

    // The library reads a whole sheet before it gives the first row, so only its stream can stop it.
    private sealed class CancellableFile(string path, CancellationToken cancellation)
        : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            return base.Read(buffer, offset, count);
        }
    }
}
