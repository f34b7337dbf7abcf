namespace Worbel.Rendering;

/// <summary>Draws the title, legend, scale bar and credit in the places that the page keeps for them.</summary>
internal sealed class MarginMarks(WordMap map, ThemeColours theme, Typesetter typesetter)
{
    // In ems of the small text.
    private const double SwatchSide = 0.85;
    private const double SwatchDrop = 0.07;
    private const double TickHeight = 0.55;
    private const double BarGap = 0.5;
    private const double BarLineWidth = 0.075;
    private const double LongestBar = 0.65 * Marginalia.ScaleBarRoom;
    private const double SwatchLineWidth = 0.5;

    // Bold is for the words and the title.
    private readonly Typesetter _small =
        map.Settings.FontWeight == FontWeight.Bold ? (Typesetter)((ITextMeasurer)typesetter).InFont(null, isBold: false) : typesetter;

    /// <param name="sheets">The sheets on one paper.</param>
    /// <param name="finish">Groups that join the marginalia.</param>
    public Group Of(IReadOnlyList<MapSheet> sheets, Group[] finish)
    {
        var (page, margins) = (sheets[0].Page, sheets[0].Page.Marginalia);
        return new Group("marginalia",
        [
            .. finish,
            new Group("periods", sheets.SelectMany(sheet => sheet.Page.Heading.Zip([theme.Text, theme.QuietText], Set))),
            new Group("title", margins.Title.Select(line => Set(line, theme.Text, typesetter))),
            new Group("subtitle", margins.Subtitle.Select(line => Set(line, theme.QuietText))),
            new Group("legend", margins.Key.SelectMany(Key).Concat(Legend(sheets))),
            new Group("scale bar", margins.ScaleBarEnd is var (x, y) ? ScaleBar(new Spot(x, y), page) : []),
            new Group("notes", margins.Credit.Append(margins.FarNote).OfType<Caption>().Where(line => line.Text.Length > 0)
                .Select(line => Set(line, theme.QuietText))),
        ]);
    }

    public Lettering Set(Caption caption, Colour colour) => Set(caption, colour, _small);

    private static Lettering Set(Caption caption, Colour colour, Typesetter face) =>
        new([(face.Shape(caption.Text), new Spot(caption.X, caption.Y))], caption.Size, colour);

    private IEnumerable<Mark> Key(KeyEntry entry)
    {
        if (entry.Swatch is { } tint)
        {
            yield return new Shape(Swatch(entry.Caption, entry.Caption.Size), theme.Tint(tint));
        }

        yield return Set(entry.Caption, theme.Text, entry.IsSample ? typesetter : _small);
    }

    private IEnumerable<Mark> Legend(IReadOnlyList<MapSheet> sheets)
    {
        // In a long legend, a swatch that is nowhere on the map would only be taken for another of the same colour.
        var entries = sheets[0].Page.Marginalia.Legend;
        var unseen = entries.Any(entry => entry.IsKey) && !map.Settings.ShowPoints ? entries.Select(entry => entry.Category).OfType<int>()
            .ToHashSet() : [];
        foreach (var part in sheets.SelectMany(sheet => sheet.WithInsets()))
        {
            unseen.ExceptWith(part.Layout.Labels.Where((_, i) => part.Page.Shows(part.Labels.Words[i])).Select(label => label.Category));
        }

        foreach (var entry in entries.Where(entry => !entry.IsKey || unseen.Count > 0))
        {
            var shown = entry.Category is { } number && !unseen.Contains(number) ? map.Categories[number] : null;
            if (shown is not null)
            {
                // A reader matches the tint, and the word's colour frames it.
                var swatch = Swatch(entry.Caption, entry.SwatchSize);
                yield return new Shape(swatch, shown.Tint is { } tint ? theme.Tint(tint) : theme.Word(shown.Colour));
                if (shown.Tint is not null)
                {
                    yield return new Shape(swatch, theme.Word(shown.Colour), SwatchLineWidth);
                }
            }

            yield return Set(entry.Caption, shown is null ? theme.QuietText : theme.Text);
        }
    }

    private static Outline Swatch(Caption caption, double em)
    {
        var corner = new Spot(caption.X - (Marginalia.SwatchRoom * em), caption.Y + (SwatchDrop * em));
        return Outline.Rectangle(corner, new Spot(corner.X + (SwatchSide * em), corner.Y - (SwatchSide * em)));
    }

    private Mark[] ScaleBar(Spot end, Page page)
    {
        // The longest round distance that leaves room for its caption, with ticks at round parts of it.
        double em = page.Marginalia.TextSize, metresPerPoint = page.Scale * Page.MetresPerPoint * page.GroundScale;
        double most = LongestBar * em * metresPerPoint, power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        var (digit, parts) = most >= 5 * power ? (5, 5) : most >= 2 * power ? (2, 4) : (1, 5);
        double metres = digit * power, length = metres / metresPerPoint;
        string text = metres >= 1000 ? $"{Wording.Number(metres / 1000)} km" : $"{Wording.Number(metres)} m";

        var bar = new Outline();
        bar.MoveTo(end with { X = end.X - length });
        bar.LineTo(end);
        for (int tick = 0; tick <= parts; tick++)
        {
            var foot = end with { X = end.X - (length * tick / parts) };
            bar.MoveTo(foot);
            bar.LineTo(foot with { Y = foot.Y - (TickHeight * em * (tick % parts == 0 ? 1 : 0.5)) });
        }

        double start = end.X - length - ((BarGap + _small.Measure(text).Advance) * em);
        return [new Shape(bar, theme.Text, BarLineWidth * em), Set(new Caption(text, start, end.Y, em), theme.Text)];
    }
}
