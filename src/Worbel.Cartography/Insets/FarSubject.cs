using System.Globalization;

namespace Worbel.Cartography;

/// <summary>The subject of an inset for a far group: its points, in a projection of their own.</summary>
internal sealed class FarSubject : InsetSubject
{
    // In ems of the small text: the room round the points, and the least height for them.
    private const double Margin = 1.25;
    private const double LeastHeight = 3.5;

    // A frame has at least this many times the area of its categories' words at their least size.
    private const double RoomPerWord = 12;

    // And, for their sake alone, at most so many square ems for each spot that has points. A category counts as four.
    private const double RoomPerSpot = 10;

    // A far group is on the page nowhere else, so no enlargement is worth its frame.
    private const double WorthOfPlace = 100;

    private readonly double _metresPerUnit;
    private readonly double _leastWidth;

    public FarSubject(List<int> members, MapPlan plan, Page page, double metresPerUnit, ITextMeasurer measurer)
        : base(page)
    {
        var all = plan.Categories.Points;
        var spots = members.ConvertAll(i => new Vertex(all.X[i], all.Y[i]));
        var onMap = Box.Enclosing(spots);
        Members = members;
        Way = new Reprojection(null, null);
        Bearing = Math.Atan2(onMap.CentreY - page.View.CentreY, onMap.CentreX - page.View.CentreX);
        if (page.Projection is { } projection)
        {
            spots = spots.ConvertAll(projection.ToDegrees);
            var degrees = DegreesRound(spots);
            Way = new Reprojection(projection, projection.Suiting(degrees));
            spots = spots.ConvertAll(Way.Own!.FromDegrees);
            Place = PlaceAt(degrees);
        }

        var points = new PointSetBuilder(members.Count);
        for (int i = 0; i < members.Count; i++)
        {
            points.Add(spots[i].X, spots[i].Y, all.Categories[members[i]], all.WeightOf(members[i]));
        }

        (Points, _metresPerUnit) = (points.Build(), Way.Own?.MetresPerUnit ?? metresPerUnit);
        Categories = FarGroups.Tally(members, plan.Categories);
        double font = plan.Settings.ToRules(1).MinFont, mainScale = page.TrueScale;
        var words = Array.ConvertAll(Categories, entry => plan.Words[entry.Category].Word.Shapes);
        string caption = InsetCaption.Text(Place, 10 * mainScale);
        _leastWidth =
            Math.Max((measurer.Measure(caption).Advance * CaptionSize * Em) + Em, (words[0][^1].Width * font) + (2 * Margin * Em));

        // The main map's scale is best, as sizes can then be compared. Few points get a small frame, and many words or points a large one.
        double share = (double)members.Count / all.Count, viewArea = page.View.Width * page.View.Height / Math.Pow(page.UnitsPerPoint, 2);
        double forWords = RoomPerWord * font * font * words.Take(8).Sum(shapes => shapes[0].Width * shapes[0].Height);
        double least = Math.Max(forWords, viewArea * share / 2);
        double earned = Math.Min(
            viewArea * (0.025 + (0.5 * Math.Sqrt(share))), (Points.Spots + (4 * Categories.Length)) * RoomPerSpot * Em * Em);
        double most = Math.Min(GreatestArea * viewArea, Math.Max(1.3 * least, earned));
        Scale = mainScale;
        while (Points.Spots > 1 && AreaAt(Scale) < least && Scale > mainScale / 1000)
        {
            Scale /= 1.05;
        }

        while (IsOver(Scale, most) && AreaAt(Scale * 1.05) < AreaAt(Scale))
        {
            Scale *= 1.05;
        }
    }

    /// <summary>The numbers of its points among the map's.</summary>
    public List<int> Members { get; }

    public PointSet Points { get; }

    /// <summary>The categories that it has, the largest first.</summary>
    public (int Category, int Count)[] Categories { get; }

    /// <summary>Where it is; null on a plain plane.</summary>
    public string? Place { get; }

    public override Box Bounds => Points.Bounds;

    public override Reprojection Way { get; }

    public override double Bearing { get; }

    /// <summary>The scale that it would have with room to spare. It is not yet a round one.</summary>
    public double Scale { get; }

    /// <summary>The main map's scale if that is near, or else a round one.</summary>
    public override double ScaleAt(double shrinking) =>
        Main.TrueScale / (Scale * shrinking) is > 0.95 and < 1.2 ? Main.TrueScale : PagePlanner.RoundedUp(Scale * shrinking * (1 - 1e-9));

    public override double WorthAt(double shrinking) => WorthOfPlace + (1 / Math.Sqrt(shrinking));

    public override double UnitsPerPointAt(double scale) => scale * Page.MetresPerPoint / _metresPerUnit;

    public override (double Width, double Height) SizeAt(double scale) => (
        Math.Max(_leastWidth, (Bounds.Width / UnitsPerPointAt(scale)) + (2 * Margin * Em)),
        Math.Max(LeastHeight * Em, (Bounds.Height / UnitsPerPointAt(scale)) + (2 * Margin * Em)) + (CaptionRoom * Em));

    // Of the two ways to count longitudes, one keeps together a group that lies across the antimeridian.
    private static Box DegreesRound(List<Vertex> degrees) => Enumerable.Range(0, 2).Select(half => 180 * half)
        .Select(middle => Box.Enclosing(degrees.Select(spot => spot with { X = middle + Math.IEEERemainder(spot.X - middle, 360) })))
        .MinBy(box => Math.Round(box.Width, 6));

    // Worbel knows no place names, so a frame tells where it is by its middle.
    private static string PlaceAt(Box degrees)
    {
        string format = Math.Max(degrees.Width, degrees.Height) is > 0 and < 0.5 ? "0.0" : "0";
        string Angle(double angle, string sides) =>
            $"{Math.Abs(angle).ToString(format, CultureInfo.InvariantCulture)}°{sides[angle < 0 ? 1 : 0]}";
        return $"{Angle(degrees.CentreY, "NS")} {Angle(Math.IEEERemainder(degrees.CentreX, 360), "EW")}";
    }

    private double AreaAt(double scale) => SizeAt(scale) is var (width, height) ? width * height : 0;
}
