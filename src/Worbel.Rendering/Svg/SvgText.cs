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

    private readonly XmlWriter _xml;
    private readonly OrderedDictionary<FontFace, FontSubset> _fonts;
    private readonly Dictionary<FontFace, string> _families = [];

    public SvgText(XmlWriter xml, OrderedDictionary<FontFace, FontSubset> fonts)
    {
        (_xml, _fonts) = (xml, fonts);
        foreach (var face in fonts.Keys)
        {
            // The real name lets an editor find the installed font. Only what is safe in a style sheet is kept of it.
            string family = string.Concat(face.Family.Where(letter => char.IsLetterOrDigit(letter) || " -_.+".Contains(letter)));
            _families[face] = family.Length == 0 || _families.ContainsValue(family) ? $"{family} {_families.Count}" : family;
        }
    }

    public bool CanSet(Lettering lettering) => _families.Count > 0 && lettering.Runs.All(run => _families.ContainsKey(run.Face));

    public void WriteFonts()
    {
        foreach (var (face, subset) in _fonts)
        {
            _xml.Start("style");
            _xml.WriteString(
                $"@font-face{{font-family:'{_families[face]}';font-weight:{WeightOf(face)};font-style:{StyleOf(face)};"
                + $"src:url(data:font/{(subset.IsCff ? "otf" : "ttf")};base64,{Convert.ToBase64String(subset.File)})}}");
            _xml.End();
        }
    }

    /// <summary>Fills an open text element. Lines are anchored at their middles, so that an edited word stays centred.</summary>
    public void Write(Lettering lettering)
    {
        var face = lettering.Runs.FirstOrDefault()?.Face ?? _fonts.GetAt(0).Key;
        var first = lettering.Lines[0].Line;
        WriteFont(face, null);
        _xml.Attributes(
            ("font-size", Figures.Of(lettering.Size)),
            ("text-anchor", first.Spacing > 0 ? null : "middle"),
            ("writing-mode", first.IsVertical ? "tb" : null),
            ("style", first.IsVertical ? ColumnStyle : null),
            ("letter-spacing", first.Spacing > 0 ? Figures.Of(first.Spacing * lettering.Size) : null),
            ("transform", lettering.Angle == 0 ? null : $"rotate({Figures.Of(-lettering.Angle)})"));
        foreach (var (line, start) in lettering.Lines)
        {
            bool isOneOfSeveral = lettering.Lines.Count > 1;
            if (isOneOfSeveral)
            {
                _xml.Start("tspan", ("unicode-bidi", "embed"));
            }

            // Viewers disagree on whether the last letter is spaced too, so a spaced line is anchored at its start.
            double half = line.Spacing > 0 ? 0 : line.Length / 2;
            var middle = line.IsVertical ? lettering.At(start, 0, -half) : lettering.At(start, half, 0);
            _xml.Attributes(
                ("x", Figures.Of((middle.X * lettering.Along.X) + (middle.Y * lettering.Along.Y))),
                ("y", Figures.Of((middle.Y * lettering.Along.X) - (middle.X * lettering.Along.Y))),
                ("direction", line.IsRightToLeft ? "rtl" : null));

            // Some viewers drop a space at the edge of a span.
            if (line.Runs.Any(run => run.Text.StartsWith(' ') || run.Text.EndsWith(' ')))
            {
                _xml.WriteAttributeString("xml", "space", null, "preserve");
            }

            WriteRuns(line, face);
            if (isOneOfSeveral)
            {
                _xml.WriteEndElement();
            }
        }
    }

    private static string WeightOf(FontFace face) => face.IsBold ? "bold" : "normal";

    private static string StyleOf(FontFace face) => face.IsItalic ? "italic" : "normal";

    private void WriteRuns(ShapedLine line, FontFace inherited)
    {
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
        ("font-family", $"'{_families[face]}', Arial, sans-serif"),
        ("font-weight", face.IsBold == (inherited?.IsBold ?? false) ? null : WeightOf(face)),
        ("font-style", face.IsItalic == (inherited?.IsItalic ?? false) ? null : StyleOf(face)));
}
