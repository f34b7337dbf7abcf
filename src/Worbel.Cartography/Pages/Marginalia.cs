namespace Worbel.Cartography;

/// <summary>A line of text outside the map, placed by the left end of its baseline, in page points.</summary>
public sealed record Caption(string Text, double X, double Y, double Size);

/// <summary>A line of the legend. Its swatch stands before its caption.</summary>
public sealed record LegendEntry(int? Category, Caption Caption)
{
    /// <summary>The em size to which its swatch is drawn.</summary>
    public double SwatchSize { get; init; } = Caption.Size;

    /// <summary>
    /// Whether it is the last line of a long legend, which explains why categories that the map does not show have no swatch.
    /// </summary>
    public bool IsKey { get; init; }
}

/// <summary>Sets the title above the map and the legend, scale bar and credit below it, and says how much room they take.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Marginalia
{
    /// <summary>The room for a swatch and for the scale bar. Lengths are in ems of the small text, so they grow on a poster.</summary>
    public const double SwatchRoom = 1.4, ScaleBarRoom = 18;

    private const double Leading = 1.45;
    private const double Gap = 0.75;
    private const double TitleLeading = 1.2;
    private const int MaxLines = 3;

    // In lines, between the key and the list of categories below it.
    private const double KeyGap = 0.5;

    // The subtitle's share of the title's size, and the room for the figures of a graticule in ems of the small text.
    private const double SubtitleShare = 0.55;
    private const double FigureRoom = 1.5;

    private readonly ITextMeasurer _wordFace;
    private readonly double _room;
    private readonly LegendRoom? _legendRoom;

    internal Marginalia(
        MapSettings settings,
        IReadOnlyList<(int Category, string Text)> legend,
        bool hasFarNote,
        ITextMeasurer measurer,
        double width,
        double height,
        Sides margins)
    {
        _wordFace = measurer;
        SmallFace = settings.FontWeight == FontWeight.Bold ? measurer.InFont(null, isBold: false) : measurer;

        // A page that grows with its map gets its height from the room taken here, so that room must not depend on the height.
        double usualHeight = settings.Page is null ? width * Math.Sqrt(width < 700 ? 2 : 0.5) : height;
        double side = Math.Sqrt(width * usualHeight);
        TextSize = Math.Min(Math.Clamp(side / 140, 8, 20), (width - margins.Left - margins.Right) / ScaleBarRoom);

        // The text is flush with the map, and not with the figures round it.
        var description = settings.Description;
        Figures = description.Graticule ? FigureRoom * TextSize : 0;
        double left = margins.Left + Figures, right = width - margins.Right - Figures;
        _room = right - left;

        double wantedSize = description.TitleSize ?? Math.Clamp(side / 38, 1.5 * TextSize, 72);
        var (title, titleSize) = Wrap(settings.Title, wantedSize, _room, _wordFace);
        var (subtitle, subtitleSize) = Wrap(description.Subtitle, Math.Max(TextSize, SubtitleShare * titleSize), _room, SmallFace);
        double titleFoot = margins.Top + (title.Count * TitleLeading * titleSize);
        double subtitleFoot = titleFoot + (subtitle.Count * TitleLeading * subtitleSize);
        Title = Heading(title, left, margins.Top, titleSize);
        Subtitle = Heading(subtitle, left, titleFoot, subtitleSize);
        Above = title.Count + subtitle.Count > 0 ? subtitleFoot + (Gap * TextSize) : 0;

        // The lower lines are set from the foot of the page upwards. On a wide page the credit and the scale bar stand side by side.
        double pitch = Leading * TextSize, foot = height - margins.Bottom - (0.25 * TextSize), barRoom = ScaleBarRoom * TextSize;
        bool sharesLine = settings.ScaleBar && _room > 3 * barRoom;
        string? notes = settings.Naming == Naming.Distinctive ? $"{Lift.Note}\n{settings.Credit}" : settings.Credit;
        var (credit, creditSize) = Wrap(notes, TextSize, sharesLine ? _room - barRoom : _room, SmallFace);
        Credit = [.. credit.Select((line, i) => new Caption(line, left, foot - ((credit.Count - 1 - i) * pitch), creditSize))];
        double lines = credit.Count;
        if (settings.ScaleBar)
        {
            ScaleBarEnd = (right, sharesLine ? foot : foot - (lines * pitch));
            lines = sharesLine ? Math.Max(lines, 1) : lines + 1;
        }

        FarNote = hasFarNote ? new Caption("", left, foot - (lines++ * pitch), TextSize) : null;
        if (settings.Legend && legend.Count > 0)
        {
            var setter = new LegendSetter(legend, Ems, TextSize, _room, usualHeight);
            lines += lines > 0 ? 0.5 : 0;
            _legendRoom = new LegendRoom(left, foot - (lines * pitch), setter.Height, usualHeight);
            Legend = setter.Place(left, _legendRoom.LastBaseline);
            lines += setter.Height / pitch;
            lines += settings.Layout == LayoutStyle.Regions ? (NewKeySetter().Height / pitch) + KeyGap : 0;
        }

        Below = lines > 0 ? height - foot + (lines * pitch) + (Gap * TextSize) : 0;
    }

    /// <summary>The size of the small text.</summary>
    public double TextSize { get; }

    /// <summary>The lines of the title.</summary>
    public IReadOnlyList<Caption> Title { get; }

    /// <summary>The lines of the subtitle.</summary>
    public IReadOnlyList<Caption> Subtitle { get; }

    /// <summary>The font of all but the words and the title, which is regular even where those are bold.</summary>
    public ITextMeasurer SmallFace { get; }

    /// <summary>The lines of the credit.</summary>
    public IReadOnlyList<Caption> Credit { get; }

    /// <summary>The line that states the scale beside insets, and which far points the page leaves off.</summary>
    public Caption? FarNote { get; private set; }

    /// <summary>The lines of the legend.</summary>
    public IReadOnlyList<LegendEntry> Legend { get; private set; } = [];

    /// <summary>The key to the sizes of the words and the tints of the territories; none for tiles.</summary>
    public IReadOnlyList<KeyEntry> Key { get; private set; } = [];

    /// <summary>The right end of the scale bar's baseline.</summary>
    public (double X, double Y)? ScaleBarEnd { get; }

    /// <summary>The height taken at the top of the page, with the margin; 0 where nothing stands there.</summary>
    internal double Above { get; }

    /// <summary>The height taken at the foot of the page, with the margin; 0 where nothing stands there.</summary>
    internal double Below { get; }

    /// <summary>The width kept on each side of the map for the figures of a graticule.</summary>
    internal double Figures { get; }

    /// <summary>The same with the note filled in. It takes one line whatever it says, and what it says depends on the layout.</summary>
    internal Marginalia WithFarNote(string text)
    {
        var filled = (Marginalia)MemberwiseClone();
        filled.FarNote = FarNote! with { Text = text, Size = Math.Min(TextSize, _room / Math.Max(1, Ems(text))) };
        return filled;
    }

    /// <summary>The same with the legend of a finished map of regions, in the room that was kept for it.</summary>
    internal Marginalia WithLegend(IReadOnlyList<(int Category, string Text)> legend, KeySubject? key)
    {
        if (_legendRoom is not var (left, lastBaseline, mostHeight, pageHeight))
        {
            return this;
        }

        var filled = (Marginalia)MemberwiseClone();
        var setter = new LegendSetter(legend, Ems, TextSize, _room, pageHeight, mostHeight);
        double keyBaseline = lastBaseline - setter.Height - (KeyGap * Leading * TextSize);
        filled.Legend = setter.Place(left, lastBaseline);
        filled.Key = key is null ? [] : NewKeySetter().Place(key, left, keyBaseline);
        return filled;
    }

    private static Caption[] Heading(List<string> lines, double left, double top, double size) =>
        [.. lines.Select((line, i) => new Caption(line, left, top + ((0.85 + (i * TitleLeading)) * size), size))];

    /// <summary>Breaks a text at its line feeds and spaces, and makes it smaller where the lines would be too many or too long.</summary>
    private static (List<string> Lines, double Size) Wrap(string? text, double size, double room, ITextMeasurer face)
    {
        string[] paragraphs = [.. (text ?? "").Split('\n').Select(Wording.Clean).Where(paragraph => paragraph.Length > 0)];
        int mostLines = MaxLines + Math.Max(0, paragraphs.Length - 1);
        while (true)
        {
            List<string> lines = [.. paragraphs.SelectMany(paragraph => Broken(paragraph, room / size, face))];
            if (lines.Count <= mostLines)
            {
                return (lines, lines.Select(line => room / Math.Max(1, face.Measure(line).Advance)).Append(size).Min());
            }

            size *= Math.Min(0.9, Math.Sqrt((double)mostLines / lines.Count));
        }
    }

    private static List<string> Broken(string paragraph, double ems, ITextMeasurer face)
    {
        List<string> lines = [];
        foreach (string word in paragraph.Split(' '))
        {
            if (lines.Count > 0 && !(face.Measure($"{lines[^1]} {word}").Advance > ems))
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    private double Ems(string text) => SmallFace.Measure(text).Advance;

    private KeySetter NewKeySetter() => new(Ems, text => _wordFace.Measure(text).Advance, TextSize, _room);

    private sealed record LegendRoom(double Left, double LastBaseline, double Height, double PageHeight);
}
