namespace Worbel.Cartography;

/// <summary>The subject of an enlargement: a part of the main map that hides many names, in the main map's projection.</summary>
internal sealed class CrowdedSpot : InsetSubject
{
    // In ems of the small text: the room round the names' cores, and the least side of a frame.
    private const double Margin = 2;
    private const double LeastSide = 11;

    // The scale gives room to this share of the names. It is from the least to the most times that of the main map.
    private const double ShareWithRoom = 0.85;
    private const double LeastZoom = 2, MostZoom = 200;

    // In square ems of the small text: the most of the square on the spot's longer side that each name gets.
    private const double MostRoomOfName = 150;

    // Against 1 for a far group's inset at its best scale.
    private const double WorthOfName = 0.15;

    private readonly double _scale;
    private readonly double _finest;

    public CrowdedSpot(List<HiddenName> names, Page page)
        : base(page)
    {
        Names = names;
        Bounds = Box.Enclosing(names.ConvertAll(name => name.Core));
        Bearing = Math.Atan2(Bounds.CentreY - page.View.CentreY, Bounds.CentreX - page.View.CentreX);

        // A name with one point says nothing of the room that it has.
        double[] needs = [.. names.Where(name => name.UnitsPerPoint > 0).Select(name => name.UnitsPerPoint).OrderDescending()];
        double need = needs.Length == 0 ? 0 : needs[(int)(ShareWithRoom * needs.Length)];

        // The cores of a few points are too small by chance, which must not make a frame huge.
        double area = Math.Pow(Math.Max(Bounds.Width, Bounds.Height), 2);
        _finest = Math.Sqrt(area / (MostRoomOfName * names.Count)) / Em;
        need = Math.Max(need, _finest);
        _scale = page.Scale * Math.Clamp(need / page.UnitsPerPoint, 1 / MostZoom, 1 / (1.1 * LeastZoom));
        double viewArea = page.View.Width * page.View.Height / Math.Pow(page.UnitsPerPoint, 2);
        while (IsOver(_scale, GreatestArea * viewArea) && _scale < page.Scale)
        {
            _scale *= 1.05;
        }
    }

    public List<HiddenName> Names { get; }

    public override Box Bounds { get; }

    public override Reprojection Way { get; } = new(null, null);

    public override double Bearing { get; }

    public override double ScaleAt(double shrinking) => PagePlanner.RoundedUp(_scale * shrinking);

    /// <summary>By the names that may be expected to find room.</summary>
    public override double WorthAt(double shrinking)
    {
        double units = UnitsPerPointAt(ScaleAt(shrinking));
        double expected = Names.Sum(name => Math.Min(1, Math.Max(name.UnitsPerPoint, _finest) / units));
        return LeastZoom * units <= Main.UnitsPerPoint && expected >= HiddenNames.Fewest - 1 ? 1 + (WorthOfName * expected) : 0;
    }

    public override double UnitsPerPointAt(double scale) => Main.UnitsPerPoint * scale / Main.Scale;

    public override (double Width, double Height) SizeAt(double scale) => (
        Math.Max(LeastSide * Em, (Bounds.Width / UnitsPerPointAt(scale)) + (2 * Margin * Em)),
        Math.Max(LeastSide * Em, (Bounds.Height / UnitsPerPointAt(scale)) + (((2 * Margin) + CaptionRoom) * Em)));
}
