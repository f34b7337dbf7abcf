using Worbel.Formats.Writing;

namespace Worbel.Formats.Dxf;

/// <summary>Writes the words as TEXT entities and the rectangles as polylines, in release 12 of DXF, which every CAD program reads.</summary>
internal sealed class DxfWriter(TextWriter writer)
{
    // A text's height in DXF is that of its capitals: about this share of the em in most fonts.
    private const double CapitalHeight = 0.7;
    private const int FitBetweenPoints = 5;
    private const string Style = "WORBEL";

    public static void Write(Stream stream, List<LabelFeature> labels, List<string> warnings)
    {
        using var text = new StreamWriter(stream, Encoding.ASCII) { NewLine = "\r\n" };
        new DxfWriter(text).WriteDrawing(labels);
        if (labels.Find(label => label.Word.Text.Any(char.IsSurrogate)) is { } rare)
        {
            warnings.Add($"DXF cannot hold emoji and other characters beyond U+FFFF; those in names such as {Wording.Quote(rare.Word.Text)} became '?'.");
        }
    }

    /// <summary>Plain ASCII in which no character starts one of the format's codes: \P, ^J, %%d and the like.</summary>
    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        < ' ' or > 0xFFFF => "?",
        '%' when text.Contains("%%", StringComparison.Ordinal) || text.Contains("%<", StringComparison.Ordinal) => "\\U+0025",
        '\\' or '^' or > '~' => $"\\U+{rune.Value:X4}",
        _ => rune.ToString(),
    }));

    private static string FontFile(LabelSet? set) => set?.FontFamily is null or "Liberation Sans" or "Arial" or "Arimo"
        ? set is { IsBold: true } ? "arialbd.ttf" : "arial.ttf"
        : $"{Escape(set.FontFamily.Replace(" ", "", StringComparison.Ordinal))}-{(set.IsBold ? "Bold" : "Regular")}.ttf";

    private void WriteDrawing(List<LabelFeature> labels)
    {
        var bounds = Bounds.Of(labels.SelectMany(label => Bounds.Ring(label.Word.Box))).Box;
        string[] scales = [.. labels.Select(label => Numbers.Print(Math.Round(label.Set.Scale))).Distinct()];
        string Layer(string kind, string scale) => scales.Length > 1 ? $"{kind}_{scale}" : kind;

        Put((0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252"));
        Put((9, "$EXTMIN"), (10, bounds.Left), (20, bounds.Bottom), (30, 0), (9, "$EXTMAX"), (10, bounds.Right), (20, bounds.Top), (30, 0));
        Put((0, "ENDSEC"), (0, "SECTION"), (2, "TABLES"), (0, "TABLE"), (2, "LTYPE"), (70, 1));
        Put((0, "LTYPE"), (2, "CONTINUOUS"), (70, 0), (3, "Solid line"), (72, 65), (73, 0), (40, 0), (0, "ENDTAB"));
        Put((0, "TABLE"), (2, "LAYER"), (70, 2 * scales.Length));
        foreach (string scale in scales)
        {
            // A negative colour switches a layer off.
            Put((0, "LAYER"), (2, Layer("WORDS", scale)), (70, 0), (62, scale == scales[0] ? 7 : -7), (6, "CONTINUOUS"));
            Put((0, "LAYER"), (2, Layer("BOXES", scale)), (70, 0), (62, -8), (6, "CONTINUOUS"));
        }

        Put((0, "ENDTAB"), (0, "TABLE"), (2, "STYLE"), (70, 1), (0, "STYLE"), (2, Style), (70, 0), (40, 0), (41, 1), (50, 0), (71, 0), (42, 1));
        Put((3, FontFile(labels.FirstOrDefault()?.Set)), (4, ""), (0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES"));
        foreach (var label in labels)
        {
            string scale = Numbers.Print(Math.Round(label.Set.Scale));
            WriteWord(label, Layer("WORDS", scale));
            WriteRectangle(label.Word.Box, Layer("BOXES", scale));
        }

        Put((0, "ENDSEC"), (0, "EOF"));
    }

    // Fitting each line between the ends of its baseline keeps it in its rectangle, whichever font the reader has.
    private void WriteWord(LabelFeature label, string layer)
    {
        int colour = ColourIndex.Nearest(label.Word.Colour);
        foreach (var line in label.Word.Lines.Where(_ => label.FontUnits > 0))
        {
            Put((0, "TEXT"), (8, layer), (62, colour), (10, line.StartX), (20, line.StartY), (30, 0), (40, CapitalHeight * label.FontUnits));
            Put((1, Escape(line.Text)), (50, label.Word.Angle), (7, Style), (72, FitBetweenPoints), (11, line.EndX), (21, line.EndY), (31, 0));
        }
    }

    private void WriteRectangle(Box box, string layer)
    {
        Put((0, "POLYLINE"), (8, layer), (66, 1), (10, 0), (20, 0), (30, 0), (70, 1));
        foreach (var (x, y) in Bounds.Ring(box)[..4])
        {
            Put((0, "VERTEX"), (8, layer), (10, x), (20, y), (30, 0));
        }

        Put((0, "SEQEND"), (8, layer));
    }

    private void Put(params ReadOnlySpan<(int Code, object Value)> groups)
    {
        foreach (var (code, value) in groups)
        {
            writer.WriteLine(Invariant($"{code,3}"));
            writer.WriteLine(Invariant($"{value}"));
        }
    }
}
