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

    private readonly ITextMeasurer _measurer;
    private readonly double _room;
    private readonly LegendRoom? _legendRoom;

    internal Marginalia(
        MapSettings settings,
        IReadOnlyList<(int Category, string Text)> legend,
        bool hasFarNote,
        ITextMeasurer measurer,
        double width,
        double height,
        double margin)
    {
        (_measurer, _room) = (measurer, width - (2 * margin));

        // A page that grows with its map gets its height from the room taken here, so that room must not depend on the height.
        double usualHeight = settings.Page is null ? width * Math.Sqrt(width < 700 ? 2 : 0.5) : height;
        double side = Math.Sqrt(width * usualHeight);
        TextSize = Math.Min(Math.Clamp(side / 140, 8, 20), _room / ScaleBarRoom);

        var (title, titleSize) = Wrap(settings.Title, Math.Clamp(side / 38, 1.5 * TextSize, 72), _room);
        Title = [.. title.Select((line, i) => new Caption(line, margin, margin + ((0.85 + (i * TitleLeading)) * titleSize), titleSize))];
        Above = title.Count > 0 ? margin + (title.Count * TitleLeading * titleSize) + (Gap * TextSize) : 0;

        // The lower lines are set from the foot of the page upwards. On a wide page the credit and the scale bar stand side by side.
        double pitch = Leading * TextSize, foot = height - margin - (0.25 * TextSize), barRoom = ScaleBarRoom * TextSize;
        bool sharesLine = settings.ScaleBar && _room > 3 * barRoom;
        var (credit, creditSize) = Wrap(settings.Credit, TextSize, sharesLine ? _room - barRoom : _room);
        Credit = [.. credit.Select((line, i) => new Caption(line, margin, foot - ((credit.Count - 1 - i) * pitch), creditSize))];
        double lines = credit.Count;
        if (settings.ScaleBar)
        {
            ScaleBarEnd = (width - margin, sharesLine ? foot : foot - (lines * pitch));
            lines = sharesLine ? Math.Max(lines, 1) : lines + 1;
        }

        FarNote = hasFarNote ? new Caption("", margin, foot - (lines++ * pitch), TextSize) : null;
        if (settings.Legend && legend.Count > 0)
        {
            var setter = new LegendSetter(legend, Ems, TextSize, _room, usualHeight);
            lines += lines > 0 ? 0.5 : 0;
            _legendRoom = new LegendRoom(margin, foot - (lines * pitch), setter.Height, usualHeight);
            Legend = setter.Place(margin, _legendRoom.LastBaseline);
            lines += setter.Height / pitch;
            lines += settings.Layout == LayoutStyle.Regions ? (new KeySetter(Ems, TextSize, _room).Height / pitch) + KeyGap : 0;
        }

        Below = lines > 0 ? height - foot + (lines * pitch) + (Gap * TextSize) : 0;
    }

    /// <summary>The size of the small text.</summary>
    public double TextSize { get; }

    /// <summary>The lines of the title.</summary>
    public IReadOnlyList<Caption> Title { get; }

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
        filled.Key = key is null ? [] : new KeySetter(Ems, TextSize, _room).Place(key, left, keyBaseline);
        return filled;
    }

    private double Ems(string text) => _measurer.Measure(text).Advance;

    /// <summary>Breaks a text at its spaces, and makes it smaller where the lines would be too many or too long.</summary>
    private (List<string> Lines, double Size) Wrap(string? text, double size, double room)
    {
        string[] words = Wording.Clean(text ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        while (true)
        {
            List<string> lines = [];
            foreach (string word in words)
            {
                if (lines.Count > 0 && !(Ems($"{lines[^1]} {word}") * size > room))
                {
                    lines[^1] += $" {word}";
                }
                else
                {
                    lines.Add(word);
                }
            }

            if (lines.Count <= MaxLines)
            {
                return (lines, lines.Select(line => room / Math.Max(1, Ems(line))).Append(size).Min());
            }

            size *= Math.Min(0.9, Math.Sqrt((double)MaxLines / lines.Count));
        }
    }

    private sealed record LegendRoom(double Left, double LastBaseline, double Height, double PageHeight);
}
