using System.Globalization;

namespace Worbel.Cartography;

/// <summary>A line of text outside the map, placed by the left end of its baseline, in page points.</summary>
internal sealed record Caption(string Text, double X, double Y, double Size);

/// <summary>A line of the legend. Its swatch stands before its caption.</summary>
internal sealed record LegendEntry(int? Category, Caption Caption);

/// <summary>Sets the title above the map and the legend, scale bar and credit below it, and says how much room they take.</summary>
internal sealed class Marginalia
{
    public const double SmallSize = 8;
    public const double SwatchRoom = 11;
    public const double ScaleBarRoom = 130;

    private const double Leading = 1.45;
    private const double Gap = 6;
    private const double MaxLegendShare = 0.25;

    public Marginalia(MapSettings settings, IReadOnlyList<(int Category, string Text)> legend, ITextMeasurer measurer, double width, double height, double margin)
    {
        double room = width - (2 * margin);
        if (Printable(settings.Title) is { } title)
        {
            double size = Math.Min(Math.Clamp(Math.Sqrt(width * height) / 38, 12, 72), room / Math.Max(1, measurer.Measure(title).Advance));
            Title = new Caption(title, margin, margin + (0.85 * size), size);
            Above = margin + (1.2 * size) + Gap;
        }

        // The lower lines are set from the foot of the page upwards.
        double baseline = height - margin - (0.25 * SmallSize);
        if (Printable(settings.Credit) is { } credit)
        {
            double size = Math.Min(SmallSize, room / Math.Max(1, measurer.Measure(credit).Advance));
            Credit = new Caption(credit, margin, baseline, size);
            bool sharesLine = settings.ScaleBar && (measurer.Measure(credit).Advance * size) + ScaleBarRoom < room;
            baseline -= sharesLine ? 0 : Leading * SmallSize;
        }

        if (settings.ScaleBar)
        {
            ScaleBarEnd = (width - margin, baseline);
            baseline -= Leading * SmallSize;
        }

        if (settings.Legend && legend.Count > 0)
        {
            var rows = Flow(legend, measurer, room, Math.Max(1, (int)(MaxLegendShare * height / (Leading * SmallSize))));
            baseline -= rows.Count * Leading * SmallSize;
            Legend = [.. rows.SelectMany((row, i) => row.Select(entry =>
                entry with { Caption = entry.Caption with { X = margin + entry.Caption.X, Y = baseline + ((i + 1) * Leading * SmallSize) - 2 } }))];
        }

        Below = Credit is not null || settings.ScaleBar || Legend.Count > 0 ? height - baseline + Gap : 0;
    }

    public Caption? Title { get; }

    public Caption? Credit { get; }

    public IReadOnlyList<LegendEntry> Legend { get; } = [];

    /// <summary>The right end of the scale bar's baseline.</summary>
    public (double X, double Y)? ScaleBarEnd { get; }

    /// <summary>The height taken at the top of the page, with the margin; 0 where nothing stands there.</summary>
    public double Above { get; }

    /// <summary>The height taken at the foot of the page, with the margin; 0 where nothing stands there.</summary>
    public double Below { get; }

    private static string? Printable(string? text) => string.IsNullOrWhiteSpace(text) ? null : DisplayText.Clean(text);

    private static List<List<LegendEntry>> Flow(IReadOnlyList<(int Category, string Text)> legend, ITextMeasurer measurer, double room, int maxRows)
    {
        const double RoomForTheRest = 70;
        List<List<LegendEntry>> rows = [[]];
        double x = 0;
        for (int i = 0; i < legend.Count; i++)
        {
            double advance = Math.Max(0.1, measurer.Measure(legend[i].Text).Advance), size = Math.Min(SmallSize, (room - SwatchRoom) / advance);
            double width = SwatchRoom + (advance * size);
            if (x > 0 && x + width > room - (rows.Count == maxRows && i < legend.Count - 1 ? RoomForTheRest : 0))
            {
                if (rows.Count == maxRows)
                {
                    string rest = string.Create(CultureInfo.InvariantCulture, $"and {legend.Count - i:N0} more");
                    rows[^1].Add(new LegendEntry(null, new Caption(rest, x, 0, SmallSize)));
                    break;
                }

                rows.Add([]);
                x = 0;
            }

            rows[^1].Add(new LegendEntry(legend[i].Category, new Caption(legend[i].Text, x + SwatchRoom, 0, size)));
            x += width + 10;
        }

        return rows;
    }
}
