namespace Worbel.Rendering;

/// <summary>
/// The sheets of one web page, by scale and period. All are laid over the paper of the widest scale's first sheet, so that a place
/// stays where it is from one to the next. Positions are points of that paper.
/// </summary>
internal sealed class WebMap
{
    // The data has whole steps, so many along the map's longer side. One is finer than a pixel at the greatest zoom.
    private const double Steps = 1_000_000;

    // In ems of the small text: the room round the map for the figures of a graticule.
    private const double FigureRoom = 1.5;

    public WebMap(WordMap map, IReadOnlyList<MapSheet> sheets, ThemeColours theme)
    {
        Map = map;
        Theme = theme;

        // A caller may give other periods at each scale.
        Scales = [.. sheets.GroupBy(sheet => sheet.Page.Scale).OrderByDescending(scale => scale.Key)
            .Select(scale => scale.DistinctBy(sheet => sheet.Labels.Period).ToArray())];
        var periods = Scales[0].Select(sheet => sheet.Labels.Period).ToList();
        if (!Scales.All(scale => scale.Select(sheet => sheet.Labels.Period).SequenceEqual(periods)))
        {
            throw new ArgumentException("A web page takes the same periods at each scale.", nameof(sheets));
        }

        OpeningScale = Array.FindIndex(Scales, scale => scale[0].Page.Scale == sheets[0].Page.Scale);
        var view = Home.Page.ViewOnPaper();
        Bounds = view.Grown(Home.Page.Finish?.Figures.Count > 0 ? FigureRoom * Home.Page.Marginalia.TextSize : 0);
        Step = Math.Max(view.Width, view.Height) / Steps;
    }

    public WordMap Map { get; }

    public MapSettings Settings => Map.Settings;

    public ThemeColours Theme { get; }

    public string? Title => string.IsNullOrWhiteSpace(Settings.Title) ? null : Wording.Clean(Settings.Title);

    /// <summary>The sheets of each scale, the widest first. Each scale has one for every period.</summary>
    public MapSheet[][] Scales { get; }

    public int OpeningScale { get; }

    /// <summary>The sheet that the others are laid over. Its insets serve every scale, as those of the others lie elsewhere.</summary>
    public MapSheet Home => Scales[0][0];

    /// <summary>The whole map. As y points down, the box's bottom is the upper edge.</summary>
    public Box Bounds { get; }

    public double Step { get; }

    /// <summary>The factor and then the shift that take the paper of a main map to the common one.</summary>
    public (double Factor, Spot Shift) PlacingOf(Page page)
    {
        double factor = page.UnitsPerPoint / Home.Page.UnitsPerPoint;
        var own = page.SpotOf(page.View.Left, page.View.Top);
        var common = Home.Page.SpotOf(page.View.Left, page.View.Top);
        return (factor, new Spot(common.X - (factor * own.X), common.Y - (factor * own.Y)));
    }

    /// <summary>Positions on a page, as the data has them.</summary>
    public string Packed(IEnumerable<Spot> spots) => Packing.Of(spots, Step);
}
