using System.Globalization;

namespace Worbel.ArcGis;

/// <summary>A class of annotation or rectangles from an earlier run, as a host has copied it out of ArcGIS.</summary>
/// <param name="Name">Its name, for messages.</param>
/// <param name="Record">The <see cref="MapRecord"/> in its metadata; null where it has none, or is in another coordinate system.</param>
/// <param name="Tolerance">By how much storing a feature may have moved it.</param>
/// <param name="Features">All its features, in the map's system.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record EarlierClass(string Name, string? Record, double Tolerance, IReadOnlyList<EarlierFeature> Features)
{
    /// <summary>The WKT of the system that its features are in, where the points are in degrees and the map has none yet.</summary>
    public string? System { get; init; }

    /// <summary>The labels to keep from the classes of one output, with the user's edits.</summary>
    /// <exception cref="InputException">A value makes no sense.</exception>
    public static List<EarlierLabel> LabelsIn(IReadOnlyList<EarlierClass> classes)
    {
        List<LabelRow> rows = [.. classes.SelectMany(known => known.Rows())];
        var labels = rows.Count == 0 ? [] : EarlierLabels.Read(rows, MapRecord.Parse(classes[0].Record), classes[0].Tolerance);

        // The record lists every scale, and a class of annotation holds one.
        var scales = labels.Where(label => !label.IsDeleted).Select(label => label.Scale).ToHashSet();
        return labels.FindAll(label => scales.Contains(label.Scale));
    }

    private static string Printed(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static Vertex[] VerticesIn(IEnumerable<double> numbers) => [.. numbers.Chunk(2).Select(pair => new Vertex(pair[0], pair[^1]))];

    private IEnumerable<LabelRow> Rows()
    {
        // The lines of a word are features of their own. A second copy of a line belongs to a copy of the word.
        Dictionary<string, int> copies = [];
        List<(string Word, EarlierFeature Feature)> lines = [];
        foreach (var feature in Features.Where(feature => feature.Ring.Count > 0 || feature.Graphic is not null))
        {
            string made = feature.Cell(MadeLine.Field);
            copies[made] = copies.GetValueOrDefault(made) + 1;
            lines.Add(($"{(made == "" ? "" : feature.Cell("label"))} {copies[made]}", feature));
        }

        return lines.GroupBy(line => line.Word, line => line.Feature).Select(word => RowOf([.. word])).OfType<LabelRow>();
    }

    private LabelRow? RowOf(EarlierFeature[] lines)
    {
        Dictionary<string, string> cells = new(lines[0].Cells, StringComparer.OrdinalIgnoreCase);
        string place = $"{Name}, feature {lines[0].Id}";
        if (lines[0].Graphic is null)
        {
            return new LabelRow(place, VerticesIn(lines[0].Ring), cells);
        }

        // One line that was changed speaks for the whole word.
        var graphics = lines.Select(line => line.Graphic).OfType<EarlierGraphic>().ToList();
        void Take(string field, string made, Func<EarlierGraphic, string> read) =>
            cells[field] = graphics.Select(read).FirstOrDefault(value => value != lines[0].Cell(made)) ?? lines[0].Cell(made);
        Take("font", "made_font", graphic => graphic.FontFamily);
        Take("bold", "made_bold", graphic => graphic.FontStyle.Contains("Bold", StringComparison.OrdinalIgnoreCase) ? "1" : "0");
        Take("colour", "made_colour", graphic => graphic.Colour ?? lines[0].Cell("made_colour"));
        cells["text"] = string.Join('\n', graphics.Select(graphic => TaggedText.Plain(graphic.Text)));
        cells["locked"] = lines.Select(line => line.Cell("locked")).FirstOrDefault(value => value is not ("" or "0")) ?? "";
        if (MadeLine.Parse(lines[0].Cell(MadeLine.Field)) is not { } asMade)
        {
            // The user added this text, so every value is theirs.
            cells["font_size"] = Printed(graphics[0].Height);
            LabelRow.Editable.ToList().ForEach(pair => cells[pair.Made] = "");
            return cells["text"].Trim() == "" || lines[0].Ring.Count == 0 ? null
                : new LabelRow(place, VerticesIn(lines[0].Ring), cells) { IsReshaped = graphics[0].Baseline.Count is not (2 or 4) };
        }

        var changed = Array.Find(lines, line => Carried(line) is not null);
        bool isResized = graphics.Exists(graphic => Math.Abs((graphic.Height / asMade.Height) - 1) >= MadeLine.LeastZoom);
        bool isRetyped = cells.TryGetValue("made_text", out string? madeText) && cells["text"] != madeText;
        bool isReshaped = Array.Exists(lines, IsReshaped);
        string edited = cells["locked"] == "" ? "" : lines[0].Cell("edited");

        // Pro shows a retyped word at the size that it had. A new size is in the rectangle, which has grown with the line.
        cells["edited"] = isResized || isRetyped ? edited + ",font_size" : edited;
        cells["font_size"] = cells["made_size"] = Printed(asMade.Height);
        cells["angle"] = Printed(asMade.Angle);
        cells["locked"] = changed is not null || isRetyped || isReshaped ? "1" : cells["locked"];
        return new LabelRow(place, changed is null ? asMade.Corners : Carried(changed)!, cells) { IsReshaped = isReshaped };
    }

    private bool IsReshaped(EarlierFeature line) => line.Graphic is { } graphic
        && MadeLine.Parse(line.Cell(MadeLine.Field))?.HasShapeOf(VerticesIn(graphic.Baseline), Tolerance) == false;

    /// <summary>The corners of a word, moved, turned and resized as one of its lines has been; null if that is as it was made.</summary>
    private IReadOnlyList<Vertex>? Carried(EarlierFeature line) => line.Graphic is { } graphic
        ? MadeLine.Parse(line.Cell(MadeLine.Field))?.Edited(VerticesIn(graphic.Baseline), graphic.Height, Tolerance)
        : null;
}

/// <summary>One rectangle, or one line of annotation.</summary>
/// <param name="Id">Its object ID.</param>
/// <param name="Cells">The text of each field, by its name in lower case.</param>
/// <param name="Ring">The x and y of each vertex of its shape.</param>
/// <param name="Graphic">Its text; null for a rectangle.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record EarlierFeature(long Id, IReadOnlyDictionary<string, string> Cells, IReadOnlyList<double> Ring, EarlierGraphic? Graphic)
{
    internal string Cell(string field) => Cells.GetValueOrDefault(field, "");
}

/// <summary>The text of an annotation feature as Pro now draws it.</summary>
/// <param name="Text">The text, with any tags.</param>
/// <param name="Baseline">The x and y of each vertex of its line, or of the point that it hangs on; empty for a true curve.</param>
/// <param name="Height">The em size in points.</param>
/// <param name="FontFamily">The family of its font.</param>
/// <param name="FontStyle">The name of the font's style.</param>
/// <param name="Colour">Its colour as <c>#rrggbb</c>; null where the host cannot tell it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record EarlierGraphic(
    string Text, IReadOnlyList<double> Baseline, double Height, string FontFamily, string FontStyle, string? Colour);
