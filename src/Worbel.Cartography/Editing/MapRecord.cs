using System.Globalization;

namespace Worbel.Cartography;

/// <summary>
/// The list of words that an output was made with, which is stored beside them. A word that is on it and no longer in the layer was
/// deleted. It is text: a line with the format and the map's system, and a line for each word, with tabs between the values.
/// The line of a curved word or a callout ends with two more: its bend, and whether it is a callout. That of a word
/// in a series ends with those and the name of its period.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MapRecord
{
    private const string Format = "worbel-record-1";

    private MapRecord(string? system, List<EarlierLabel> words)
    {
        System = system;
        Words = words;
    }

    /// <summary>The WKT of the system that its rectangles are in; null for a plane.</summary>
    public string? System { get; }

    internal IReadOnlyList<EarlierLabel> Words { get; }

    /// <summary>The record of these sets of words, and of those that were deleted from them before.</summary>
    public static string Write(IEnumerable<LabelSet> sets, string? system) => Write(
        sets.SelectMany(set =>
            set.Words.Concat(set.Deleted).Select((word, i) => Entry(word, set, isDeleted: i >= set.Words.Count)).Concat(set.Dormant)),
        system);

    /// <summary>The record of these labels.</summary>
    public static string Write(IEnumerable<EarlierLabel> words, string? system)
    {
        var lines = words.Select(word => string.Create(CultureInfo.InvariantCulture,
            $"{(word.IsDeleted ? "deleted" : "made")}\t{word.Layout.Name()}\t{word.Scale}\t{word.Slant}\t{Wording.Edges(word.Box)}\t")
            + OnOneLine(word.Category)
            + (word is { Bend: 0, IsCallout: false, Series: null } ? ""
                : FormattableString.Invariant($"\t{word.Bend}\t{(word.IsCallout ? 1 : 0)}"))
            + (word.Series is null ? "" : $"\t{OnOneLine(word.Series)}"));
        return string.Join('\n', lines.Prepend($"{Format}\t{OnOneLine(system ?? "")}"));
    }

    /// <summary>Reads a record; null for no text.</summary>
    /// <exception cref="InputException">It is damaged, or from a later release.</exception>
    public static MapRecord? Parse(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        string[][] lines = [.. text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))];
        string? system = lines[0] is [Format, var wkt] && wkt.Length > 0 ? wkt : null;
        return lines[0][0] == Format ? new MapRecord(system, [.. lines.Skip(1).Select(ReadEntry)]) : throw Damaged();
    }

    private static string OnOneLine(string text) => text.ReplaceLineEndings(" ").Replace('\t', ' ');

    private static EarlierLabel Entry(PlacedWord word, LabelSet set, bool isDeleted) =>
        new(word.Category, word.Box, Scale: set.Scale)
        {
            Slant = word.Rectangle.Slant,
            Bend = word.Bend,
            IsCallout = word.Leader is not null,
            Layout = set.Layout,
            Series = set.Period?.Name,
            IsDeleted = isDeleted,
        };

    private static EarlierLabel ReadEntry(string[] values)
    {
        values = values.Length == 6 ? [.. values, "0", "0"] : values;
        values = values.Length == 8 ? [.. values, ""] : values;
        if (values is not [("made" or "deleted") and var state, var layout, var scaleText, var slantText, var edges, var category,
            var bendText, ("0" or "1") and var callout, var series])
        {
            throw Damaged();
        }

        bool hasScale = double.TryParse(scaleText, CultureInfo.InvariantCulture, out double scale) && scale > 0 && double.IsFinite(scale);
        bool hasSlant = int.TryParse(slantText, CultureInfo.InvariantCulture, out int slant) && slant is > -90 and < 90;
        bool hasBend = int.TryParse(bendText, CultureInfo.InvariantCulture, out int bend) && Math.Abs((long)bend) <= Band.MostBend;
        return new EarlierLabel(category, EarlierLabel.Parse(edges) ?? throw Damaged(), Scale: hasScale ? scale : null)
        {
            Slant = hasSlant ? slant : throw Damaged(),
            Bend = hasBend ? bend : throw Damaged(),
            IsCallout = callout == "1",
            Layout = LayoutStyles.Named(layout),
            Series = series == "" ? null : series,
            IsDeleted = state == "deleted",
        };
    }

    private static InputException Damaged() => new("bad-record", $"The record of the words in [keep] is damaged, or from a later release. "
        + $"Update Worbel, or save the labels as a new layer and keep that; its deleted words will then come back.");
}
