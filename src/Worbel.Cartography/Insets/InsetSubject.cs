using System.Globalization;

namespace Worbel.Cartography;

/// <summary>What one inset shows: its points in a projection of their own, and the size of frame that they need at each scale.</summary>
internal sealed class InsetSubject
{
    // In ems of the small text: the caption's size and the height of its line, the room round the points, and the least height for them.
    public const double CaptionSize = 0.75, CaptionRoom = 1.2;
    private const double Margin = 1.25;
    private const double LeastHeight = 3.5;

    // A frame has at least this many times the area of its categories' words at their least size.
    private const double RoomPerWord = 12;

    // And, for their sake alone, at most so many square ems for each spot that has points. A category counts as four.
    private const double RoomPerSpot = 10;

    // As shares of the page's view.
    private const double GreatestArea = 0.11;
    private const double LongestSide = 0.55;

    private readonly Page _page;
    private readonly string _place = "";
    private readonly double _metresPerUnit;
    private readonly double _leastWidth;

    public InsetSubject(List<int> members, MapPlan plan, Page page, double metresPerUnit, ITextMeasurer measurer)
    {
        var all = plan.Categories.Points;
        var spots = members.ConvertAll(i => new Vertex(all.X[i], all.Y[i]));
        var onMap = Box.Enclosing(spots);
        (_page, Members, Way) = (page, members, new Reprojection(null, null));
        Bearing = Math.Atan2(onMap.CentreY - page.View.CentreY, onMap.CentreX - page.View.CentreX);
        if (page.Projection is { } projection)
        {
            spots = spots.ConvertAll(projection.ToDegrees);
            var degrees = DegreesRound(spots);
            Way = new Reprojection(projection, projection.Suiting(degrees));
            (spots, _place) = (spots.ConvertAll(Way.Own!.FromDegrees), PlaceAt(degrees));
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
        _leastWidth = Math.Max(
            (measurer.Measure(CaptionAt(10 * mainScale)).Advance * CaptionSize * Em) + Em, (words[0][^1].Width * font) + (2 * Margin * Em));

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

    public Reprojection Way { get; }

    /// <summary>The direction in which it truly lies from the middle of the page, in radians anticlockwise from the right.</summary>
    public double Bearing { get; }

    /// <summary>The scale that it would have with room to spare. It is not yet a round one.</summary>
    public double Scale { get; }

    private double Em => _page.Marginalia.TextSize;

    /// <summary>A scale that can be printed, for so many times less room: the main map's if that is near, or else a round one.</summary>
    public double ScaleAt(double shrinking) =>
        _page.TrueScale / (Scale * shrinking) is > 0.95 and < 1.2 ? _page.TrueScale : PagePlanner.RoundedUp(Scale * shrinking * (1 - 1e-9));

    public double UnitsPerPointAt(double scale) => scale * Page.MetresPerPoint / _metresPerUnit;

    /// <summary>The size in points of the least frame at a scale, with its caption.</summary>
    public (double Width, double Height) SizeAt(double scale) => (
        Math.Max(_leastWidth, (Points.Bounds.Width / UnitsPerPointAt(scale)) + (2 * Margin * Em)),
        Math.Max(LeastHeight * Em, (Points.Bounds.Height / UnitsPerPointAt(scale)) + (2 * Margin * Em)) + (CaptionRoom * Em));

    public string CaptionAt(double scale) => $"{_place}1:{Wording.Number(scale)}";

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
        return $"{Angle(degrees.CentreY, "NS")} {Angle(Math.IEEERemainder(degrees.CentreX, 360), "EW")} · ";
    }

    private double AreaAt(double scale) => SizeAt(scale) is var (width, height) ? width * height : 0;

    private bool IsOver(double scale, double area) => SizeAt(scale) is var (width, height) && (width * height > area
        || Math.Max(width / _page.View.Width, height / _page.View.Height) * _page.UnitsPerPoint > LongestSide);
}
