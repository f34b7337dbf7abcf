namespace Worbel.Rendering;

/// <summary>
/// Sets shaped glyphs as live text. A line is one string with its kerning, so that an editor takes it as a whole word. It is broken
/// only where the font changes, a mark is raised, or glyphs and characters do not pair off. On a curve each letter is placed alone.
/// </summary>
internal sealed class PdfText(TextWriter content, IReadOnlyDictionary<FontFace, PdfFont> fonts)
{
    // These are in thousandths of an em, and the pen is where the reader's own will be.
    private double _pen;
    private double _rise;
    private double _spacing;
    private Pose? _start;
    private bool _isVertical;
    private bool _isSpelled;
    private bool _isInArray;
    private bool _isInString;

    public void Write(Lettering lettering)
    {
        content.Write("BT\n");
        foreach (var (line, start) in lettering.Lines)
        {
            _start = null;
            _isVertical = line.IsVertical;
            Space(1000 * line.Spacing * (_isVertical ? -1 : 1), lettering.Size);

            // Without its text, a reader would take a spaced, slanting or curved word for single letters.
            _isSpelled = (_spacing != 0 || lettering.Angle % 90 != 0 || lettering.Arc is not null)
                && !line.Runs.Any(run => run.IsRightToLeft);
            if (_isSpelled)
            {
                Operator($"/Span<</ActualText{PdfFile.Text(line.Text)}>>BDC");
            }

            PdfFont? current = null;
            foreach (var run in line.Runs.Where(run => fonts.ContainsKey(run.Face)))
            {
                if (fonts[run.Face] != current)
                {
                    current = fonts[run.Face];
                    Operator($"{current.ReferenceFor(_isVertical).Name} {Figures.Of(lettering.Size)} Tf");
                }

                Write(run, current, lettering.Size, glyph => lettering.StartFor(line, start, glyph));
            }

            if (_isSpelled)
            {
                Operator("EMC");
            }
        }

        Space(0, lettering.Size);
        Raise(0, lettering.Size);
        Operator("ET");
    }

    private void Write(GlyphRun run, PdfFont font, double size, Func<Glyph, Pose> startFor)
    {
        int[] starts = [.. run.Glyphs.Select(glyph => glyph.Cluster).Append(run.Text.Length).Distinct().Order()];
        foreach (var cluster in run.Glyphs.GroupBy(glyph => glyph.Cluster))
        {
            StartAt(startFor(cluster.First()));
            string text = run.Text[cluster.Key..starts[Array.BinarySearch(starts, cluster.Key) + 1]];
            bool pairsOff = (cluster.Count() == 1 && font.TryMean(cluster.First().Id, text)) || _isSpelled;
            if (!pairsOff)
            {
                Operator($"/Span<</ActualText{PdfFile.Text(text)}>>BDC");
                MeanPlainLetters(run.Face, font, cluster, text);
            }

            foreach (var glyph in cluster)
            {
                Raise(_isVertical ? 0 : 1000 * glyph.Y, size);
                Write(glyph, font);
            }

            if (!pairsOff)
            {
                Operator("EMC");
            }
        }
    }

    // For the readers that ignore a cluster's actual text.
    private static void MeanPlainLetters(FontFace face, PdfFont font, IEnumerable<Glyph> cluster, string text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            if (face.Font.TryGetNominalGlyph(rune.Value, out uint plain) && cluster.Any(glyph => glyph.Id == plain))
            {
                font.TryMean(plain, rune.ToString());
            }
        }
    }

    private void Write(Glyph glyph, PdfFont font)
    {
        content.Write(_isInArray ? "" : "[");

        // In a column the pen moves up the page, from the top of one square to that of the next.
        double back = Math.Round(_pen - (1000 * (_isVertical ? glyph.Y + LineShaper.SquareAscent : glyph.X)));
        if (back != 0)
        {
            content.Write($"{(_isInString ? ">" : "")}{Figures.Of(back)}");
            _isInString = false;
        }

        content.Write($"{(_isInString ? "" : "<")}{font.CodeOf(glyph.Id):X4}");
        _isInArray = _isInString = true;
        _pen += (_isVertical ? -1000 : font.WidthOf(glyph.Id)) + _spacing - back;
    }

    private void StartAt(Pose start)
    {
        if (start != _start)
        {
            Operator($"{start.Matrix(1)} Tm");
            _start = start;
            _pen = 0;
        }
    }

    private void Space(double spacing, double size)
    {
        if (spacing != _spacing)
        {
            Operator($"{Figures.Of(spacing * size / 1000)} Tc");
            _spacing = spacing;
        }
    }

    private void Raise(double rise, double size)
    {
        if (rise != _rise)
        {
            Operator($"{Figures.Of(rise * size / 1000)} Ts");
            _rise = rise;
        }
    }

    private void Operator(string text)
    {
        content.Write($"{(_isInArray ? ">]TJ\n" : "")}{text}\n");
        _isInArray = _isInString = false;
    }
}
