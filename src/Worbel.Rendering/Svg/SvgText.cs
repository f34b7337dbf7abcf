using System.Xml;

namespace Worbel.Rendering;

/// <summary>
/// Writes live text. The words stay whole and in reading order, so the viewer shapes them again: it is given the same fonts, and is told
/// the font of each run and the direction of each line, so that it comes to the same glyphs.
/// </summary>
internal sealed class SvgText
{
    // Each character keeps its square. Under geometricPrecision, Chromium would lift some by up to a whole CSS pixel.
    private const string ColumnStyle = "font-kerning:none;text-spacing-trim:space-all;text-rendering:auto";

    private const string Unjoined = "font-variant-ligatures:no-common-ligatures";
    private const string XLink = "http://www.w3.org/1999/xlink";

    // A path goes on beyond the last letter by this share of its length, so that a viewer with a wider font drops none.
    private const double Overrun = 0.25;

    private readonly XmlWriter _xml;
    private readonly OrderedDictionary<FontFace, FontSubset> _fonts;
    private readonly Dictionary<FontFace, string> _classes = [];
    private readonly List<Arc> _arcs = [];

    public SvgText(XmlWriter xml, OrderedDictionary<FontFace, FontSubset> fonts)
    {
        (_xml, _fonts) = (xml, fonts);
        foreach (var (face, subset) in fonts)
        {
            // Two drawings on one web page have different subsets.
            uint hash = 17;
            foreach (byte part in subset.File)
            {
                hash = (hash * 31) + part;
            }

            _classes[face] = $"subset-{hash:x8}";
        }
    }

    public bool CanSet(Lettering lettering) => _classes.Count > 0 && lettering.Runs.All(run => _classes.ContainsKey(run.Face));

    /// <summary>
    /// Embeds each subset under a name of its own, as it would otherwise hide the installed family from text that is added later.
    /// Only browsers follow the rule that uses it. Illustration programs skip @supports, and read the real family from the text.
    /// </summary>
    public void WriteFonts()
    {
        foreach (var (face, subset) in _fonts)
        {
            string name = _classes[face];
            _xml.Start("style");
            _xml.WriteString(
                $"@font-face{{font-family:'{name}';font-weight:{WeightOf(face)};font-style:{StyleOf(face)};"
                + $"src:url(data:font/{(subset.IsCff ? "otf" : "ttf")};base64,{Convert.ToBase64String(subset.File)})}}"
                + $"@supports (fill:none){{.{name}{{font-family:'{name}', {FamiliesOf(face)}}}}}");
            _xml.End();
        }
    }

    /// <summary>Writes the paths that the curved words have referred to.</summary>
    public void WritePaths()
    {
        foreach (var (number, arc) in _arcs.Index())
        {
            string radius = Figures.Of(arc.Length / double.DegreesToRadians(Math.Abs(arc.Baseline.Turn)));
            string start = Figures.Of(arc.At(0).Origin);
            string end = Figures.Of(arc.At((1 + Overrun) * arc.Length).Origin);
            _xml.Start("defs");
            int sweep = arc.Baseline.Turn < 0 ? 1 : 0;
            _xml.Element("path", ("id", $"curve{number}"), ("d", $"M{start}A{radius} {radius} 0 0 {sweep} {end}"));
            _xml.End();
        }
    }

    /// <summary>Fills an open text element. Plain lines are anchored at their middles, so that an edited word stays centred.</summary>
    public void Write(Lettering lettering)
    {
        var face = lettering.Runs.FirstOrDefault()?.Face ?? _fonts.GetAt(0).Key;
        var first = lettering.Lines[0].Line;
        bool isCurved = lettering.Arc is not null;
        WriteFont(face, null);
        _xml.Attributes(
            ("font-size", Figures.Of(lettering.Size)),
            ("text-anchor", first.Spacing != 0 || isCurved ? null : "middle"),
            ("writing-mode", first.IsVertical ? "tb" : null),
            ("style", first.IsVertical ? ColumnStyle : isCurved ? Unjoined : null),
            ("letter-spacing", first.Spacing != 0 ? Figures.Of(first.Spacing * lettering.Size) : null),
            ("transform", lettering.Angle == 0 || isCurved ? null : $"rotate({Figures.Of(-lettering.Angle)})"));
        if (lettering.Arc is { } arc)
        {
            _xml.Start("textPath");
            _xml.WriteAttributeString("href", XLink, $"#curve{_arcs.Count}");
            _arcs.Add(arc);
            WriteRuns(first, face);
            _xml.WriteEndElement();
            return;
        }

        foreach (var (line, start) in lettering.Lines)
        {
            bool isOneOfSeveral = lettering.Lines.Count > 1;
            if (isOneOfSeveral)
            {
                _xml.Start("tspan", ("unicode-bidi", "embed"));
            }

            // Viewers disagree on whether the last letter is spaced too, so a spaced line is anchored at its start.
            double half = line.Spacing != 0 ? 0 : line.Length / 2;
            var middle = line.IsVertical ? lettering.At(start, 0, -half) : lettering.At(start, half, 0);
            _xml.Attributes(
                ("x", Figures.Of((middle.X * lettering.Along.X) + (middle.Y * lettering.Along.Y))),
                ("y", Figures.Of((middle.Y * lettering.Along.X) - (middle.X * lettering.Along.Y))),
                ("direction", line.IsRightToLeft ? "rtl" : null));
            WriteRuns(line, face);
            if (isOneOfSeveral)
            {
                _xml.WriteEndElement();
            }
        }
    }

    // Only what is safe in a style sheet is kept of the name.
    private static string FamiliesOf(FontFace face) =>
        $"'{string.Concat(face.Family.Where(letter => char.IsLetterOrDigit(letter) || " -_.+".Contains(letter)))}', Arial, sans-serif";

    private static string WeightOf(FontFace face) => face.IsBold ? "bold" : "normal";

    private static string StyleOf(FontFace face) => face.IsItalic ? "italic" : "normal";

    private void WriteRuns(ShapedLine line, FontFace inherited)
    {
        // Some viewers drop a space at the edge of a span.
        if (line.Runs.Any(run => run.Text.StartsWith(' ') || run.Text.EndsWith(' ')))
        {
            _xml.WriteAttributeString("xml", "space", null, "preserve");
        }

        var current = inherited;
        foreach (var run in line.Runs.OrderBy(run => run.Start))
        {
            if (run.Face != current && current != inherited)
            {
                _xml.WriteEndElement();
            }

            if (run.Face != current && run.Face != inherited)
            {
                _xml.Start("tspan");
                WriteFont(run.Face, inherited);
            }

            current = run.Face;
            _xml.WriteString(run.Text);
        }

        if (current != inherited)
        {
            _xml.WriteEndElement();
        }
    }

    private void WriteFont(FontFace face, FontFace? inherited) => _xml.Attributes(
        ("class", _classes[face]),
        ("font-family", FamiliesOf(face)),
        ("font-weight", face.IsBold == (inherited?.IsBold ?? false) ? null : WeightOf(face)),
        ("font-style", face.IsItalic == (inherited?.IsItalic ?? false) ? null : StyleOf(face)));
}
