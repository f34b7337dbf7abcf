namespace Worbel.Cartography;

/// <summary>
/// Sets the figures of a graticule: outside the frame where a line meets it, beyond its end at the edge of the world, and otherwise on
/// the line itself. A figure that would touch anything is left out.
/// </summary>
/// <param name="page">The page.</param>
/// <param name="insets">Its insets.</param>
/// <param name="taken">What stands on it already. The figures are added.</param>
internal sealed class FigureSetter(Page page, IReadOnlyList<MapInset> insets, TakenRoom taken)
{
    // In ems of a figure: the height of its digits, its distance from the frame or its line, and the clear space round it.
    private const double Height = 0.72;
    private const double Gap = 0.45;
    private const double Clearance = 0.3;

    // A line that meets the frame more flatly than this, as a sine, does not show which spot its figure is for.
    private const double LeastSlope = 0.3;

    // In points: an end that is this near the frame is on it.
    private const double Touch = 0.01;

    private readonly double _size = 0.85 * page.Marginalia.TextSize;
    private readonly Box _window = page.Window;
    private readonly List<GraticuleFigure> _figures = [];

    public List<GraticuleFigure> Place(List<GraticuleLine> lines)
    {
        // Longitudes belong above and below, and latitudes at the sides. Only a line that has no figure there gets one elsewhere.
        var wanting = lines.FindAll(line => line.Figure is not null);
        wanting.RemoveAll(line => AtEnds(line, isUsualSide: true));
        wanting.RemoveAll(line => AtEnds(line, isUsualSide: false));
        wanting.ForEach(OnLine);
        return _figures;
    }

    private bool AtEnds(GraticuleLine line, bool isUsualSide)
    {
        int before = _figures.Count;
        foreach (var piece in line.Pieces)
        {
            AtEnd(line, piece[0], piece[1], isUsualSide);
            AtEnd(line, piece[^1], piece[^2], isUsualSide);
        }

        return _figures.Count > before;
    }

    private void AtEnd(GraticuleLine line, Vertex end, Vertex inner, bool isUsualSide)
    {
        bool isAboveOrBelow = line.RunsNorth == isUsualSide;
        double fromSide = Math.Min(end.X - _window.Left, _window.Right - end.X);
        double fromTopOrFoot = Math.Min(end.Y - _window.Bottom, _window.Top - end.Y);
        double outwards = isAboveOrBelow ? end.Y - inner.Y : end.X - inner.X;
        if ((isAboveOrBelow ? fromTopOrFoot : fromSide) < Touch)
        {
            if (Math.Abs(outwards) > LeastSlope * LineTracer.Distance(end, inner))
            {
                OutsideFrame(line.Figure!, end, isAboveOrBelow);
            }
        }
        else if (isUsualSide && line.EndsAtRim && Math.Min(fromSide, fromTopOrFoot) >= Touch)
        {
            BeyondRim(line.Figure!, end, isAboveOrBelow);
        }
    }

    private void BeyondRim(string text, Vertex end, bool isAboveOrBelow)
    {
        double width = WidthOf(text);
        var middle = isAboveOrBelow
            ? end with { Y = end.Y + (Math.Sign(end.Y - _window.CentreY) * (Gap + (Height / 2)) * _size) }
            : end with { X = end.X + (Math.Sign(end.X - _window.CentreX) * ((2 * Gap * _size) + (width / 2))) };
        if (_window.Contains(RoomAt(middle, width, 0)))
        {
            TryAdd(text, middle, 0, isOnMap: true);
        }
        else
        {
            OutsideFrame(text, end, isAboveOrBelow);
        }
    }

    private void OutsideFrame(string text, Vertex end, bool isAboveOrBelow)
    {
        var middles = _window.Grown((Gap + (Height / 2)) * _size);
        bool isLeft = end.X < _window.CentreX;
        var middle = isAboveOrBelow
            ? end with { Y = end.Y < _window.CentreY ? middles.Bottom : middles.Top }
            : end with { X = isLeft ? middles.Left : middles.Right };
        double half = WidthOf(text) / 2;
        bool isAlongFrame = isAboveOrBelow
            ? end.X - half >= _window.Left && end.X + half <= _window.Right
            : end.Y - half >= _window.Bottom && end.Y + half <= _window.Top;

        // Beside an inset, a figure would be taken for the inset's.
        if (isAlongFrame && !IsBesideInset(end))
        {
            TryAdd(text, middle, isAboveOrBelow ? 0 : isLeft ? 90 : -90, isOnMap: false);
        }
    }

    /// <summary>Tries the spots of a line from its middle outwards, so that the figures of parallels round a pole stand in a row.</summary>
    private void OnLine(GraticuleLine line)
    {
        var piece = line.Pieces.MaxBy(piece => piece.Count)!;
        double width = WidthOf(line.Figure!);
        foreach (int i in Enumerable.Range(0, piece.Count).OrderBy(i => Math.Abs(i - (piece.Count / 2))))
        {
            if (_window.Contains(RoomAt(piece[i], width, 0)) && TryAdd(line.Figure!, piece[i], 0, isOnMap: true))
            {
                return;
            }
        }
    }

    private bool IsBesideInset(Vertex spot) => insets.Any(inset => inset.Sheet.Page.Window.Grown(2 * _size).Contains(spot.X, spot.Y));

    private double WidthOf(string text) => page.Marginalia.SmallFace.Measure(text).Advance * _size;

    private Box RoomAt(Vertex middle, double width, int angle) =>
        (angle == 0 ? Box.Around(middle.X, middle.Y, width, Height * _size) : Box.Around(middle.X, middle.Y, Height * _size, width))
        .Grown(Clearance * _size);

    private bool TryAdd(string text, Vertex middle, int angle, bool isOnMap)
    {
        double width = WidthOf(text);
        var room = RoomAt(middle, width, angle);
        if (!taken.IsFree(room))
        {
            return false;
        }

        var (sin, cos) = double.SinCosPi(angle / 180.0);
        double back = width / 2;
        double below = Height * _size / 2;
        var caption = new Caption(text, middle.X - (back * cos) + (below * sin), middle.Y + (back * sin) + (below * cos), _size);
        _figures.Add(new GraticuleFigure(caption, angle, isOnMap));
        taken.Add(room);
        return true;
    }
}
