namespace Worbel.Cartography;

/// <summary>How the maps of a series share a page. Lengths are in points.</summary>
/// <param name="Columns">The maps side by side.</param>
/// <param name="Rows">The maps above one another.</param>
/// <param name="Gap">The space between two maps.</param>
/// <param name="Heading">The height kept above each map for the name of its period.</param>
internal sealed record PanelGrid(int Columns, int Rows, double Gap, double Heading)
{
    // In ems of the small text.
    private const double GapEms = 1.5;
    private const double HeadingEms = 2.1;
    private const double NameSize = 1.35;
    private const double NameFoot = 0.5;

    /// <summary>The one map of a page that has no series.</summary>
    public static PanelGrid Single { get; } = new(1, 1, 0, 0);

    /// <summary>Each way to arrange so many maps that leaves no row empty.</summary>
    public static IEnumerable<PanelGrid> For(int maps, Marginalia marginalia) => Enumerable.Range(1, maps)
        .Select(columns => new PanelGrid(
            columns,
            (maps + columns - 1) / columns,
            (GapEms * marginalia.TextSize) + (2 * marginalia.Figures),
            HeadingEms * marginalia.TextSize))
        .DistinctBy(grid => grid.Rows);

    /// <summary>The paper on which each of so many maps has about an A5 sheet, as far as paper goes.</summary>
    public static PageSize UsualPaper(int maps) =>
        PageSize.Parse(maps switch { <= 2 => "A4", <= 6 => "A3", <= 12 => "A2", <= 24 => "A1", _ => "A0" });

    public double MapWidth(double whole) => (whole - ((Columns - 1) * Gap)) / Columns;

    public double MapHeight(double whole) => ((whole - ((Rows - 1) * Gap)) / Rows) - Heading;

    public double WholeWidth(double map) => (Columns * map) + ((Columns - 1) * Gap);

    public double WholeHeight(double map) => (Rows * (map + Heading)) + ((Rows - 1) * Gap);

    /// <summary>The page of the first map, moved to another place in the grid and headed by the name of a period and a note.</summary>
    public Page Panel(Page first, int place, string name, string note)
    {
        var (row, column) = Math.DivRem(place, Columns);
        var (window, marginalia) = (first.Window, first.Marginalia);
        double left = first.ViewLeft + (column * (window.Width + Gap));
        double top = first.ViewTop + (row * (window.Height + Gap + Heading));

        // Both shrink where they are too long for the map.
        double nameEms = NameSize * marginalia.SmallFace.Measure(name).Advance;
        double em = Math.Min(Heading / HeadingEms, window.Width / (nameEms + 1 + marginalia.SmallFace.Measure(note).Advance));
        double baseline = top - marginalia.Figures - (NameFoot * Heading / HeadingEms);
        return first with
        {
            ViewLeft = left,
            ViewTop = top,
            Heading = [new(name, left, baseline, NameSize * em), new(note, left + ((nameEms + 1) * em), baseline, em)],
        };
    }
}
