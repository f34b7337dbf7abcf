using Worbel.Formats.Writing;

namespace Worbel.Formats.Dxf;

/// <summary>
/// Writes each line of text as MTEXT and the rectangles as polylines. Plain TEXT would be simpler, but GDAL, and so QGIS, decode
/// Unicode only in MTEXT. It cannot curve, and programs disagree on its tracking, so a spaced or curved word is a group of letters.
/// </summary>
internal static class DxfWriter
{
    // A text's height in DXF is that of its capitals: about this share of the em in most fonts.
    private const double CapitalHeight = 0.7;

    // Programs agree on where the top of a line is, but not on whether its bottom takes in descenders.
    private const int TopCentre = 2;
    private const int LongestChunk = 250;

    public static void Write(Stream stream, List<LabelFeature> labels, CoordinateSystem? system, List<Message> warnings)
    {
        using var text = new StreamWriter(stream, Encoding.ASCII) { NewLine = "\r\n" };
        var file = new DxfFile(text);
        bool hasScales = labels.DistinctBy(label => Math.Round(label.Set.Scale)).Count() > 1;
        string Suffix(LabelFeature label) => (hasScales ? $"_{Numbers.Print(Math.Round(label.Set.Scale))}" : "")
            + (label.Set.Period is null ? "" : Invariant($"_{label.PeriodNumber}"));
        string[] suffixes = [.. labels.Select(Suffix).Distinct()];
        string[] shown = labels.Exists(label => label.Word.Leader is not null) ? ["WORDS", "LEADERS"] : ["WORDS"];
        file.Begin(
            Bounds.Of(labels.SelectMany(label => Bounds.Ring(label.Word.Rectangle))).Box,
            system?.MetresPerUnit switch { 1 => 6, > 0.3047 and < 0.3049 => 2, _ => 0 },
            FontFile(labels.FirstOrDefault()?.Set),
            suffixes.SelectMany(suffix => shown.Select(kind => (kind + suffix, suffix == suffixes[0])).Append(("BOXES" + suffix, false))));
        foreach (var label in labels)
        {
            WriteWord(file, label, "WORDS" + Suffix(label));
            WriteLeader(file, label, "LEADERS" + Suffix(label));
            WriteRectangle(file, label.Word.Rectangle, "BOXES" + Suffix(label));
        }

        file.End();
        if (labels.Find(label => label.Word.Text.Any(char.IsSurrogate)) is { } rare)
        {
            warnings.Add(new("dxf-characters", $"DXF cannot hold emoji and other characters beyond U+FFFF; those in names such as "
                + $"{Wording.Quote(rare.Word.Text)} became '?'."));
        }
    }

    private static void WriteWord(DxfFile file, LabelFeature label, string layer)
    {
        var word = label.Word;
        if (word.Letters.Count > 0)
        {
            var baseline = word.BaselineOf(word.Lines[0], label.Set.UnitsPerPoint);
            file.BeginGroup();
            foreach (var (letter, middle) in word.Letters.Where(letter => !string.IsNullOrWhiteSpace(letter.Text)))
            {
                WriteLine(file, label, layer, letter, baseline.At(middle), baseline.DirectionAt(middle));
            }

            file.EndGroup();
            return;
        }

        foreach (var line in word.Lines.Where(_ => word.FontSize > 0))
        {
            WriteLine(file, label, layer, line.Text, new Vertex((line.StartX + line.EndX) / 2, (line.StartY + line.EndY) / 2), word.Angle);
        }
    }

    private static void WriteLine(DxfFile file, LabelFeature label, string layer, string text, Vertex middleOfBaseline, double angle)
    {
        var (sin, cos) = double.SinCosPi(angle / 180);
        double height = CapitalHeight * label.FontUnits;
        Begin(file, "MTEXT", label, layer);
        file.Put((100, "AcDbMText"), (10, middleOfBaseline.X - (sin * height)), (20, middleOfBaseline.Y + (cos * height)), (30, 0));
        file.Put((40, height), (41, 0), (71, TopCentre), (72, 1));
        WriteText(file, text, FontCode(label));
        file.Put((7, DxfFile.TextStyle), (11, cos), (21, sin), (31, 0));
    }

    private static void WriteLeader(DxfFile file, LabelFeature label, string layer)
    {
        if (label.Word.Leader is (var foot, var head))
        {
            Begin(file, "LINE", label, layer);
            file.Put((100, "AcDbLine"), (10, foot.X), (20, foot.Y), (30, 0), (11, head.X), (21, head.Y), (31, 0));
            Begin(file, "CIRCLE", label, layer);
            file.Put((100, "AcDbCircle"), (10, foot.X), (20, foot.Y), (30, 0), (40, LeaderStyle.Dot / 2 * label.Set.UnitsPerPoint));
        }
    }

    private static void Begin(DxfFile file, string type, LabelFeature label, string layer)
    {
        var (red, green, blue) = label.Word.Colour;
        file.Entity(type, layer);
        file.Put((420, (red << 16) | (green << 8) | blue));
    }

    // The code that gives one word a font other than the style's.
    private static string FontCode(LabelFeature label) => label.Word.Edit is null or { FontFamily: null, IsBold: null } ? ""
        : $"\\f{string.Concat(label.FontFamily.Where(c => char.IsAsciiLetterOrDigit(c) || c == ' ').Take(64))}|b{(label.IsBold ? 1 : 0)};";

    private static void WriteText(DxfFile file, string text, string codes)
    {
        var chunk = new StringBuilder(codes);
        foreach (string piece in Escape(text))
        {
            if (chunk.Length + piece.Length > LongestChunk)
            {
                file.Put((3, chunk));
                chunk.Clear();
            }

            chunk.Append(piece);
        }

        file.Put((1, chunk));
    }

    // Plain ASCII in which no character starts one of the format's codes: \P, ^J, %%d, %< and the like.
    private static IEnumerable<string> Escape(string text) => text.EnumerateRunes().Select(rune => rune.Value switch
    {
        < ' ' or > 0xFFFF => "?",
        '%' when text.Contains("%%", StringComparison.Ordinal) || text.Contains("%<", StringComparison.Ordinal) => "{%}",
        '\\' or '{' or '}' => $"\\{rune}",
        '^' => "^ ",
        > '~' => $"\\U+{rune.Value:X4}",
        _ => rune.ToString(),
    });

    private static string FontFile(LabelSet? set) => set?.FontFamily is null or "Liberation Sans" or "Arial" or "Arimo"
        ? set is { IsBold: true } ? "arialbd.ttf" : "arial.ttf"
        : $"{string.Concat(set.FontFamily.Where(char.IsAsciiLetterOrDigit))}-{(set.IsBold ? "Bold" : "Regular")}.ttf";

    private static void WriteRectangle(DxfFile file, TurnedBox rectangle, string layer)
    {
        file.Entity("LWPOLYLINE", layer);
        file.Put((100, "AcDbPolyline"), (90, 4), (70, 1));
        foreach (var (x, y) in Bounds.Ring(rectangle)[..4])
        {
            file.Put((10, x), (20, y));
        }
    }
}
