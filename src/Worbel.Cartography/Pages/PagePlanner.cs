using System.Globalization;

namespace Worbel.Cartography;

/// <summary>A length in points on each side of a page.</summary>
internal readonly record struct Sides(double Top, double Right, double Bottom, double Left)
{
    public static Sides All(double length) => new(length, length, length, length);
}

/// <summary>
/// Chooses the paper's orientation, the scale and the frame. For a series, <c>panels</c> maps share a page; else it is 0.
/// </summary>
internal sealed class PagePlanner(
    MapInput input, PointSet points, Box? body, MapSettings settings, int panels, Func<double, double, Sides, Marginalia> marginaliaFor)
{
    private const double Margin = 10 * PageSize.PointsPerMillimetre;

    // Room beyond the outermost points, in points, so that their words can centre on them.
    private const double Overhang = 12;

    private PageSize Size => settings.Page ?? PanelGrid.UsualPaper(panels);

    private Box Wanted => input.Frame ?? input.Extent ?? body ?? points.Bounds;

    private double Spare => input.Frame is not null || input.Extent is not null ? 0
        : settings.Layout == LayoutStyle.Regions ? Math.Max(Overhang, ShoreOf(points, Size) / Math.Sqrt(Math.Max(1, panels))) : Overhang;

    private Sides? GivenMargins => settings.Description.Margins is var (top, right, bottom, left)
        ? new Sides(PointsIn(top), PointsIn(right), PointsIn(bottom), PointsIn(left))
        : null;

    /// <summary>The page at a scale, or at the one that fills the paper.</summary>
    public Page Plan(double? scale)
    {
        if (!(Math.Max(Wanted.Width, Wanted.Height) < 1e150))
        {
            throw new InputException("coordinates-too-far-apart",
                $"The coordinates lie too far apart to be mapped. Check the coordinate columns, or give an [extent].");
        }

        if (input.Frame is not null && settings.Page is null)
        {
            var grid = panels == 0 ? PanelGrid.Single : PaperOf(Size.Width, Size.Height).Grid;
            return scale is { } given ? Grown(given, UnitsPerPoint(given), 0, grid)
                : Grown(input.MetresPerUnit / Page.MetresPerPoint, 1, 0, grid);
        }

        var size = Size;
        var paper = PaperOf(size.Width, size.Height);
        if (size.MayTurn && PaperOf(size.Height, size.Width) is var turned && ScaleToFill(turned) < ScaleToFill(paper))
        {
            paper = turned;
        }

        double filling = ScaleToFill(paper);
        if (panels > 1 && settings.Page is null && Wanted is { Width: > 0, Height: > 0 })
        {
            // The page is cut to its maps, which would otherwise lie far apart one way.
            double chosen = scale ?? RoundedUp(filling);
            return Grown(chosen, UnitsPerPoint(chosen), Margin, paper.Grid);
        }

        if (scale is not { } wanted)
        {
            return Placed(paper, RoundedUp(filling));
        }

        return wanted >= filling || Wanted is { Width: 0, Height: 0 } ? Placed(paper, wanted)
            : settings.Page is null ? Grown(wanted, UnitsPerPoint(wanted), Margin, paper.Grid)
            : throw new InputException("map-exceeds-page", $"At 1:{wanted:#,0.###} the map does not fit the page {size}. "
                + $"Use [scale=]{RoundedUp(filling)} or more, a larger [page] or none, or an [extent].");
    }

    // The fewer the spots that have points, the further the territories reach beyond the outermost.
    private static double ShoreOf(PointSet points, PageSize page) =>
        Math.Min(page.Width, page.Height) * PageSize.PointsPerMillimetre * Math.Min(0.12, 0.7 / Math.Sqrt(points.Spots));

    // Two significant digits make a scale that can be printed, and one that a few changed points seldom alter.
    public static double RoundedUp(double scale)
    {
        int exponent = (int)Math.Floor(Math.Log10(scale)) - 1;
        return double.Parse(
            FormattableString.Invariant($"{Math.Ceiling(scale / Math.Pow(10, exponent))}e{exponent}"), CultureInfo.InvariantCulture);
    }

    private static double PointsIn(double millimetres) => millimetres * PageSize.PointsPerMillimetre;

    private double UnitsPerPoint(double scale) => scale * Page.MetresPerPoint / input.MetresPerUnit;

    private Paper PaperOf(double widthInMillimetres, double heightInMillimetres)
    {
        double width = PointsIn(widthInMillimetres), height = PointsIn(heightInMillimetres);
        var margins = GivenMargins ?? Sides.All(Math.Min(Margin, Math.Min(width, height) / 20));
        double least = 3 * Math.Max(Spare, Overhang);
        double inside = Math.Min(width - margins.Left - margins.Right, height - margins.Top - margins.Bottom);
        if (GivenMargins is not null && inside <= 1.25 * least)
        {
            throw new InputException("no-room-for-map",
                $"The 'margins' of the [page-description] leave no room for the map. Make them smaller, or use a larger [page].");
        }

        var paper = new Paper(width, height, margins, marginaliaFor(width, height, margins), PanelGrid.Single);
        if (paper.MapHeight <= least)
        {
            throw new InputException("no-room-for-map",
                $"The title, legend and credit leave no room for the map. Use a larger [page], or leave one of them out.");
        }

        var shared = PanelGrid.For(panels, paper.Marginalia).Select(grid => paper with { Grid = grid });
        return panels == 0 ? paper
            : shared.Where(each => Math.Min(each.MapWidth, each.MapHeight) > least).MinBy(ScaleToFill) ?? throw new InputException(
                "no-room-for-series",
                $"The page has no room for {new Quantity(panels, "map")}. Use a larger [page], or a lower [per-page].");
    }

    private double ScaleToFill(Paper paper)
    {
        double unitsPerPoint = Math.Max(Wanted.Width / (paper.MapWidth - (2 * Spare)), Wanted.Height / (paper.MapHeight - (2 * Spare)));

        // Points on one spot fit any scale. Points that differ only in their last digits are treated alike.
        double farthest = Math.Max(Math.Abs(Wanted.CentreX), Math.Abs(Wanted.CentreY));
        unitsPerPoint = Math.Max(unitsPerPoint > 1e-150 ? unitsPerPoint : UnitsPerPoint(9_950), farthest * 1e-11);
        return unitsPerPoint * input.MetresPerUnit / Page.MetresPerPoint;
    }

    private Page Placed(Paper paper, double scale)
    {
        double unitsPerPoint = UnitsPerPoint(scale);
        var view = Box.Around(Wanted.CentreX, Wanted.CentreY, paper.MapWidth * unitsPerPoint, paper.MapHeight * unitsPerPoint);
        return Assembled(paper, scale, unitsPerPoint, view);
    }

    /// <summary>A page as large as the map needs at this scale.</summary>
    private Page Grown(double scale, double unitsPerPoint, double margin, PanelGrid grid)
    {
        double mapWidth = (Wanted.Width / unitsPerPoint) + (2 * Spare), mapHeight = (Wanted.Height / unitsPerPoint) + (2 * Spare);
        if (!(Math.Max(mapWidth, mapHeight) < 1e9))
        {
            throw new InputException("map-too-large",
                $"At 1:{scale} the map would be hundreds of kilometres wide. Use a larger [scale] denominator.");
        }

        var margins = GivenMargins ?? Sides.All(margin);
        double width = grid.WholeWidth(mapWidth) + margins.Left + margins.Right;
        double inner = grid.WholeHeight(mapHeight);
        var textMargins = GivenMargins ?? Sides.All(Math.Max(margin, Math.Min(10, width / 10)));
        width += settings.Description.Graticule ? 2 * marginaliaFor(width, inner, textMargins).Figures : 0;
        var trial = new Paper(width, inner, margins, marginaliaFor(width, inner, textMargins), grid);
        double height = inner + trial.Top + trial.Bottom;
        var paper = new Paper(width, height, margins, marginaliaFor(width, height, textMargins), grid);
        var view = Spare == 0 ? Wanted : Box.Around(Wanted.CentreX, Wanted.CentreY, mapWidth * unitsPerPoint, mapHeight * unitsPerPoint);
        return Assembled(paper, scale, unitsPerPoint, view);
    }

    private Page Assembled(Paper paper, double scale, double unitsPerPoint, Box view)
    {
        var frame = Spare == 0 ? Wanted : view.Union(Wanted);
        if (!(frame.Width > 0 && frame.Height > 0))
        {
            throw new InputException("map-without-area",
                $"At 1:{scale} the map has no area. Use a larger [scale] denominator or [extent].");
        }

        return new Page
        {
            Width = paper.Width,
            Height = paper.Height,
            Scale = scale,
            GroundScale = input.GroundScale,
            Projection = input.Projection,
            UnitsPerPoint = unitsPerPoint,
            Frame = frame,
            View = view,
            ViewLeft = paper.Left,
            ViewTop = paper.Top + paper.Grid.Heading,
            Grid = paper.Grid,
            Marginalia = paper.Marginalia,
            Backgrounds = input.Backgrounds,
        };
    }

    private sealed record Paper(double Width, double Height, Sides Margins, Marginalia Marginalia, PanelGrid Grid)
    {
        public double Left => Margins.Left + Marginalia.Figures;

        public double Top => Math.Max(Margins.Top, Marginalia.Above) + Marginalia.Figures;

        public double Bottom => Math.Max(Margins.Bottom, Marginalia.Below) + Marginalia.Figures;

        public double MapWidth => Grid.MapWidth(Width - Margins.Left - Margins.Right - (2 * Marginalia.Figures));

        public double MapHeight => Grid.MapHeight(Height - Top - Bottom);
    }
}
