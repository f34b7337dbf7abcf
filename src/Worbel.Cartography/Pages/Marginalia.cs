namespace Worbel.Cartography;

/// <summary>A line of text outside the map, placed by the left end of its baseline, in page points.</summary>
public sealed record Caption(string Text, double X, double Y, double Size);

/// <summary>A line of the legend. Its swatch stands before its caption.</summary>
public sealed record LegendEntry(int? Category, Caption Caption);

/// <summary>Sets the title above the map and the legend, scale bar and credit below it, and says how much room they take.</summary>
public sealed class Marginalia
{
    /// <summary>The room for a swatch and for the scale bar. Lengths are in ems of the small text, so they grow on a poster.</summary>
    public const double SwatchRoom = 1.4, ScaleBarRoom = 18;

    private const double Leading = 1.45;
    private const double Gap = 0.75;
    private const double ColumnGap = 1.5;
    private const double TitleLeading = 1.2;
    private const double MaxLegendShare = 0.25;
    private const int MaxLegendRows = 50;
    private const int MaxLines = 3;

    private readonly ITextMeasurer _measurer;
    private readonly double _left;
    private readonly double _room;

    internal Marginalia(
        MapSettings settings,
        IReadOnlyList<(int Category, string Text)> legend,
        string? farNote,
        ITextMeasurer measurer,
        double width,
        double height,
        double margin)
    {
        (_measurer, _left, _room) = (measurer, margin, width - (2 * margin));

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

        if (farNote is not null)
        {
            FarNote = new Caption(farNote, margin, foot - (lines++ * pitch), Math.Min(TextSize, _room / Math.Max(1, Ems(farNote))));
        }

        if (settings.Legend && legend.Count > 0)
        {
            var (entries, rows) = FitLegend(legend, Math.Clamp((int)(MaxLegendShare * usualHeight / pitch), 1, MaxLegendRows));
            lines += rows + (lines > 0 ? 0.5 : 0);
            Legend = Columns(entries, rows, foot - ((lines - 1) * pitch));
        }

        Below = lines > 0 ? height - foot + (lines * pitch) + (Gap * TextSize) : 0;
    }

    /// <summary>The size of the small text.</summary>
    public double TextSize { get; }

    /// <summary>The lines of the title.</summary>
    public IReadOnlyList<Caption> Title { get; }

    /// <summary>The lines of the credit.</summary>
    public IReadOnlyList<Caption> Credit { get; }

    /// <summary>The line that says which far points the page leaves off.</summary>
    public Caption? FarNote { get; }

    /// <summary>The lines of the legend.</summary>
    public IReadOnlyList<LegendEntry> Legend { get; } = [];

    /// <summary>The right end of the scale bar's baseline.</summary>
    public (double X, double Y)? ScaleBarEnd { get; }

    /// <summary>The height taken at the top of the page, with the margin; 0 where nothing stands there.</summary>
    internal double Above { get; }

    /// <summary>The height taken at the foot of the page, with the margin; 0 where nothing stands there.</summary>
    internal double Below { get; }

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

    /// <summary>The fewest rows that hold the legend, or else as many of its entries as fit and a count of the rest.</summary>
    private (List<Entry> Entries, int Rows) FitLegend(IReadOnlyList<(int Category, string Text)> legend, int maxRows)
    {
        int mostEntries = maxRows * Math.Clamp((int)(_room / ((SwatchRoom + ColumnGap) * TextSize)), 1, 1000);
        List<Entry> entries = [.. legend.Take(mostEntries).Select(entry => EntryOf(entry.Category, entry.Text))];
        for (int rows = 1; rows <= maxRows && entries.Count == legend.Count; rows++)
        {
            if (Fits(entries, rows))
            {
                return (entries, rows);
            }
        }

        do
        {
            entries.RemoveAll(entry => entry.Category is null);
            entries.RemoveAt(entries.Count - 1);
            entries.Add(EntryOf(null, $"and {Wording.Number(legend.Count - entries.Count)} more"));
        }
        while (entries.Count > 1 && !Fits(entries, maxRows));
        return (entries, Math.Min(maxRows, entries.Count));
    }

    private Entry EntryOf(int? category, string text)
    {
        double size = Math.Min(TextSize, (_room - (SwatchRoom * TextSize)) / Math.Max(1, Ems(text)));
        return new Entry(category, text, size, ((SwatchRoom + ColumnGap) * TextSize) + (Ems(text) * size));
    }

    private bool Fits(List<Entry> entries, int rows) =>
        entries.Count <= rows || entries.Chunk(rows).Sum(column => column.Max(entry => entry.Width)) <= _room + (ColumnGap * TextSize);

    private List<LegendEntry> Columns(List<Entry> entries, int rows, double firstBaseline)
    {
        List<LegendEntry> placed = [];
        double x = _left + (SwatchRoom * TextSize);
        foreach (var column in entries.Chunk(rows))
        {
            placed.AddRange(column.Select((entry, row) =>
                new LegendEntry(entry.Category, new Caption(entry.Text, x, firstBaseline + (row * Leading * TextSize), entry.Size))));
            x += column.Max(entry => entry.Width);
        }

        return placed;
    }

    /// <summary>An entry of the legend before it has a place. Its width takes in its swatch and the gap after it.</summary>
    private sealed record Entry(int? Category, string Text, double Size, double Width);
}
