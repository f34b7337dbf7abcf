using Worbel.Formats.Tables;

namespace Worbel.Formats;

/// <summary>Reads the user's table of how categories are shown: the column category, and any of text, colour and hide.</summary>
public static class CategoryTableReader
{
    private static readonly string[] CategoryColumns = ["category", "value", "class", "code", "key", "name"];
    private static readonly string[] TextColumns = ["text", "display name", "display", "label", "word", "alias", "name"];
    private static readonly string[] ColourColumns = ["colour", "color", "hex", "rgb", "fill"];
    private static readonly string[] HideColumns = ["hide", "hidden", "exclude", "omit", "skip"];
    private static readonly string[] ShowColumns = ["show", "visible", "include"];

    /// <summary>Reads a CSV file or a workbook. Names are tidied as those of the points are, so that the two match.</summary>
    /// <exception cref="InputException">The file cannot be read, lacks the columns, or has a value that makes no sense.</exception>
    public static IReadOnlyList<CategoryStyle> Read(string path) => InputFile.Guard(path, () =>
    {
        var (file, sheet) = SideLayers.Split(path);
        var table = Table.Open(new InputFile(file, null, default), sheet, (names, _) => Columns.In(names) is not null);
        var columns = Columns.In(table.Top.Names) ?? throw new InputException(
            $"{path} needs a header with the column 'category' and at least one of 'text', 'colour' and 'hide'. "
            + $"Its columns are {Wording.List(table.Top.Names)}.");
        using var rows = table.OpenBody();
        List<CategoryStyle> styles = [];
        Dictionary<string, (long Row, CategoryStyle Style)> seen = [];
        while (rows.MoveNext())
        {
            if (rows.IsBlankFrom(0))
            {
                continue;
            }

            var style = ReadRow(table, rows, columns);
            if (seen.TryAdd(style.Category, (rows.Number, style)))
            {
                styles.Add(styles.Count < Limits.Categories ? style
                    : throw new InvalidDataException(Invariant($"It has more than the limit of {Limits.Categories:N0} categories.")));
            }
            else if (seen[style.Category].Style != style)
            {
                throw new InputException(
                    $"{path}: rows {seen[style.Category].Row} and {rows.Number} disagree about "
                        + $"{Wording.Quote(style.Category)}. Remove one.");
            }
        }

        return styles;
    });

    private static CategoryStyle ReadRow(Table table, Rows rows, Columns columns)
    {
        InputException Unfit(string cause) => new($"{table.Path}, row {rows.Number}: {cause}.");
        string Cell(int column, bool mayBeNumber = false) => (column < 0 ? "" : CategoryNames.Tidy(rows[column], mayBeNumber)) switch
        {
            { Length: > Limits.NameLength } =>
                throw Unfit(Invariant($"a cell is longer than the limit of {Limits.NameLength:N0} characters")),
            var cell when cell.Contains('\uFFFD') && table.Text is { IsEncodingAssumed: true } =>
                throw Unfit($"{Wording.Quote(cell)} is not UTF-8 text. Save the table as CSV UTF-8 or as a workbook"),
            var cell => cell,
        };
        bool Flag(int column) => Flags.Read(Cell(column)) ?? throw Unfit($"{Wording.Quote(Cell(column))} is neither yes nor no");

        if (table.Text is not null && !rows.IsBlankFrom(table.Top.Names.Length))
        {
            throw Unfit($"it has more cells than the header. Put quotes round text that contains {Wording.Quote([table.Delimiter])}");
        }

        string category = Cell(columns.Category, mayBeNumber: true), text = Cell(columns.Text), colour = Cell(columns.Colour);
        return new CategoryStyle(
            category.Length > 0 ? category : throw Unfit("it names no category"),
            text.Length > 0 ? text : null,
            colour.Length == 0 ? null : ReadColour(colour)
                ?? throw Unfit($"{Wording.Quote(colour)} is not a colour such as #1b7837, navy or rgb(27,120,55)"),
            Flag(columns.Hide) || (Cell(columns.Show).Length > 0 && !Flag(columns.Show)));
    }

    private static Colour? ReadColour(string text)
    {
        // A spreadsheet turns 000255 into 255, so three bare digits cannot be trusted.
        if (Colour.TryParse(text, out var colour) && (text.Length > 3 || !text.All(char.IsAsciiDigit)))
        {
            return colour;
        }

        if (text.ToLowerInvariant().Split(['(', ')', ',', ' '], StringSplitOptions.RemoveEmptyEntries) is var parts
            && (parts is ["rgb", .. var rest] ? rest : parts) is [var red, var green, var blue])
        {
            return byte.TryParse(red, out byte r) && byte.TryParse(green, out byte g) && byte.TryParse(blue, out byte b)
                ? new Colour(r, g, b) : null;
        }

        var named = System.Drawing.Color.FromName(FieldNames.Key(text).Replace("grey", "gray", StringComparison.Ordinal));
        return named is { IsKnownColor: true, IsSystemColor: false, A: 255 } ? new Colour(named.R, named.G, named.B) : null;
    }

    private sealed record Columns(int Category, int Text, int Colour, int Hide, int Show)
    {
        public static Columns? In(string[] names)
        {
            int category = FieldNames.Find(names, CategoryColumns), text = FieldNames.Find(names, TextColumns);
            var columns = new Columns(
                category, text == category ? -1 : text,
                FieldNames.Find(names, ColourColumns), FieldNames.Find(names, HideColumns), FieldNames.Find(names, ShowColumns));
            return category < 0 || columns is { Text: < 0, Colour: < 0, Hide: < 0, Show: < 0 } ? null : columns;
        }
    }
}
