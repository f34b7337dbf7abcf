using System.Globalization;

namespace Worbel.Cartography;

/// <summary>
/// Reads the user's table of how categories are shown, from a file or from a GIS: the column category, and any of text, colour and hide.
/// </summary>
public sealed class CategoryTable
{
    private static readonly string[] CategoryColumns = ["category", "value", "class", "code", "key", "name"];
    private static readonly string[] TextColumns = ["text", "displayname", "display", "label", "word", "alias", "name"];
    private static readonly string[] ColourColumns = ["colour", "color", "hex", "rgb", "fill"];
    private static readonly string[] HideColumns = ["hide", "hidden", "exclude", "omit", "skip"];
    private static readonly string[] ShowColumns = ["show", "visible", "include"];

    private readonly IReadOnlyList<string> _header;
    private readonly int _text, _colour, _inks, _hide, _show;

    /// <summary>Finds the columns by their names, whatever their case, spaces and punctuation.</summary>
    public CategoryTable(IReadOnlyList<string> header)
    {
        string[] keys = [.. (_header = header).Select(Key)];
        (CategoryColumn, _colour, _hide, _show) = (Find(CategoryColumns), Find(ColourColumns), Find(HideColumns), Find(ShowColumns));
        _inks = Find(["cmyk"]);
        _text = Find(TextColumns) is var text && text == CategoryColumn ? -1 : text;

        int Find(string[] names) => names.Select(name => Array.IndexOf(keys, name)).FirstOrDefault(column => column >= 0, -1);
    }

    /// <summary>The column that names the categories, or -1.</summary>
    public int CategoryColumn { get; }

    /// <summary>Whether the header has the category, and anything to say of it.</summary>
    public bool IsComplete => CategoryColumn >= 0 && (_text >= 0 || _colour >= 0 || _inks >= 0 || _hide >= 0 || _show >= 0);

    /// <summary>Reads the rows, each as its number and the tidied text of any of its cells.</summary>
    /// <exception cref="InputException">The header is not complete, two rows disagree, or a value makes no sense.</exception>
    public IReadOnlyList<CategoryStyle> Read(string source, IEnumerable<(long Number, Func<int, string> Cell)> rows)
    {
        Dictionary<string, (long Row, CategoryStyle Style)> seen = IsComplete ? [] : throw new InputException("category-table-header",
            $"{source} needs a header with the column 'category' and at least one of 'text', 'colour' and 'hide'. "
            + $"Its columns are {Wording.List(_header)}.");
        foreach (var (number, cell) in rows)
        {
            var style = ReadRow(column => column < 0 ? "" : cell(column), cause => new("bad-style", $"{source}, row {number}: {cause}."));
            if (!seen.TryAdd(style.Category, (number, style)) && seen[style.Category].Style != style)
            {
                throw new InputException("styles-disagree",
                    $"{source}: rows {seen[style.Category].Row} and {number} disagree about {Wording.Quote(style.Category)}. Remove one.");
            }
        }

        return [.. seen.Values.Select(entry => entry.Style)];
    }

    // Full-width letters count as plain ones.
    private static string Key(string name) =>
        string.Concat(name.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // As cmyk(0,100,90,10), or as the swatch name C=0 M=100 Y=90 K=10. Four bare numbers may be RGBA, unless their column says otherwise.
    internal static Colour? ReadInks(string text, bool isInksColumn)
    {
        string letters = string.Concat(text.Where(char.IsLetter)).ToLowerInvariant();
        float[] inks = [.. text.ToLowerInvariant().Split([.. "cmyk=:(),;/% "], StringSplitOptions.RemoveEmptyEntries)
            .Select(part => float.TryParse(part, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out float ink) ? ink : -1)];

        // Fractions, as in cmyk(0,1,0.9,0.1), would print as almost nothing.
        float whole = !text.Contains('%') && inks.All(ink => ink <= 1) ? 1 : 100;
        return (letters == "cmyk" || (isInksColumn && letters == "")) && inks.Length == 4 && inks.All(ink => ink is >= 0 and <= 100)
            ? new ProcessColour(inks[0] / whole, inks[1] / whole, inks[2] / whole, inks[3] / whole).ToColour() : null;
    }

    internal static Colour? ReadColour(string text)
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

        var named = System.Drawing.Color.FromName(Key(text).Replace("grey", "gray", StringComparison.Ordinal));
        return named is { IsKnownColor: true, IsSystemColor: false, A: 255 } ? new Colour(named.R, named.G, named.B) : null;
    }

    private CategoryStyle ReadRow(Func<int, string> cell, Func<string, InputException> unfit)
    {
        bool Flag(int column) => YesOrNo.Read(cell(column)) ?? throw unfit($"{Wording.Quote(cell(column))} is neither yes nor no");
        Colour? ColourIn(int column) => cell(column) is not [_, ..] value ? null
            : ReadInks(value, column == _inks) ?? (column == _inks ? null : ReadColour(value))
            ?? throw unfit($"{Wording.Quote(value)} is not a "
                + $"colour such as {(column == _inks ? "" : "#1b7837, navy, rgb(27,120,55) or ")}cmyk(80,0,90,30)");
        string category = cell(CategoryColumn), text = cell(_text);

        // A table may give one colour for the screen and another for the press.
        var (screen, press) = (ColourIn(_colour), ColourIn(_inks));
        return new CategoryStyle(
            category.Length > 0 ? category : throw unfit("it names no category"),
            text.Length > 0 ? text : null,
            screen is { } shown && press is { } printed ? shown with { Process = printed.Process } : screen ?? press,
            Flag(_hide) || (cell(_show).Length > 0 && !Flag(_show)));
    }
}
