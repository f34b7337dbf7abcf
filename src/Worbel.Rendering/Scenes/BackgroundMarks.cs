using NetTopologySuite.Geometries;

namespace Worbel.Rendering;

/// <summary>Turns background shapes into quiet lines, cut at the edge of the view and without detail too fine to print.</summary>
internal sealed class BackgroundMarks
{
    private const double LineWidth = 0.4;
    private const double DotStep = 0.2;
    private const double FinestDetail = 0.1;

    // Illustration programs slow down on very long paths, and XML parsers limit the length of an attribute.
    private const int StepsPerShape = 5000;

    private readonly Page _page;
    private readonly MapInset? _inset;
    private readonly Envelope? _reach;
    private readonly Box _frame;
    private readonly Box[] _holes;
    private readonly CancellationToken _cancellationToken;
    private readonly List<Outline> _outlines = [];
    private readonly HashSet<(long X, long Y)> _dots = [];
    private Spot? _pen;

    private BackgroundMarks(MapSheet sheet, MapInset? inset, CancellationToken cancellationToken)
    {
        (_page, _inset, _cancellationToken) = (sheet.Page, inset, cancellationToken);
        _reach = inset?.Reach is { } reach ? new Envelope(reach.Left, reach.Right, reach.Bottom, reach.Top) : null;
        _frame = _page.ViewOnPaper();
        _holes = [.. sheet.Insets.Select(other => other.Sheet.Page.ViewOnPaper())];
    }

    /// <summary>The background of a main map. It stops at the frames of the insets.</summary>
    public static IReadOnlyList<Mark> Of(
        IReadOnlyList<Geometry> background, MapSheet sheet, Colour colour, CancellationToken cancellation) =>
        background.Count == 0 ? [] : new BackgroundMarks(sheet, null, cancellation).Draw(background, colour);

    public static IReadOnlyList<Mark> Of(
        IReadOnlyList<Geometry> background, MapInset inset, Colour colour, CancellationToken cancellation) =>
        background.Count == 0 ? [] : new BackgroundMarks(inset.Sheet, inset, cancellation).Draw(background, colour);

    private List<Mark> Draw(IReadOnlyList<Geometry> background, Colour colour)
    {
        Add(background);
        return
        [
            .. _outlines.Select(outline => new Shape(outline, colour, LineWidth)),
            .. _dots.Chunk(StepsPerShape).Select(dots => new Dots(dots, DotStep, colour)),
        ];
    }

    private Spot SpotOf(Coordinate place) => _page.SpotOf(_inset?.FromMap(new Vertex(place.X, place.Y)) ?? new Vertex(place.X, place.Y));

    private void Add(IEnumerable<Geometry> geometries)
    {
        foreach (var geometry in geometries.Where(geometry => _reach?.Intersects(geometry.EnvelopeInternal) != false))
        {
            _cancellationToken.ThrowIfCancellationRequested();
            switch (geometry)
            {
                case GeometryCollection collection:
                    Add(collection.Geometries);
                    break;
                case Polygon polygon:
                    Add([polygon.Shell, .. polygon.Holes]);
                    break;
                case LineString line:
                    AddLine(line.Coordinates);
                    break;
                case Point { IsEmpty: false } point when SpotOf(point.Coordinate) is var spot && _frame.Contains(spot.X, spot.Y)
                    && !Array.Exists(_holes, hole => hole.Contains(spot.X, spot.Y)):
                    _dots.Add(((long)Math.Round(spot.X / DotStep), (long)Math.Round(spot.Y / DotStep)));
                    break;
            }
        }
    }

    private void AddLine(Coordinate[] line)
    {
        _pen = null;
        for (int i = 1; i < line.Length; i++)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            if (_reach?.Intersects(line[i - 1], line[i]) == false)
            {
                _pen = null;
                continue;
            }

            var (start, end) = (SpotOf(line[i - 1]), SpotOf(line[i]));
            var (enter, leave) = ShareIn(_frame, start, end);
            foreach (var hole in _holes.Select(hole => ShareIn(hole, start, end)).Where(hole => hole.Enter <= hole.Leave).Order())
            {
                AddStretch(start, end, enter, Math.Min(leave, hole.Enter), mayWait: false);
                (enter, _pen) = (Math.Max(enter, hole.Leave), null);
            }

            AddStretch(start, end, enter, leave, mayWait: i < line.Length - 1);
        }
    }

    private void AddStretch(Spot start, Spot end, double enter, double leave, bool mayWait)
    {
        Spot At(double share) => new(start.X + (share * (end.X - start.X)), start.Y + (share * (end.Y - start.Y)));
        if (!(enter < leave && double.IsFinite(end.X - start.X + end.Y - start.Y)))
        {
            _pen = null;
            return;
        }

        if (_pen is { } last && leave == 1 && mayWait && double.Hypot(end.X - last.X, end.Y - last.Y) < FinestDetail)
        {
            return;
        }

        bool isFull = _outlines.Count == 0 || _outlines[^1].Steps.Count >= StepsPerShape;
        if (isFull)
        {
            _outlines.Add(new Outline());
        }

        if (isFull || _pen is null)
        {
            _outlines[^1].MoveTo(_pen ?? At(enter));
        }

        _outlines[^1].LineTo(At(leave));
        _pen = leave == 1 ? end : null;
    }

    private static (double Enter, double Leave) ShareIn(Box box, Spot start, Spot end)
    {
        double enter = 0, leave = 1;
        Clip(start.X, end.X - start.X, box.Left, box.Right, ref enter, ref leave);
        Clip(start.Y, end.Y - start.Y, box.Bottom, box.Top, ref enter, ref leave);
        return (enter, leave);
    }

    // One axis of Liang and Barsky's clipping: narrows the share of a segment that lies between two edges.
    private static void Clip(double start, double change, double least, double greatest, ref double enter, ref double leave)
    {
        if (change == 0)
        {
            leave = start < least || start > greatest ? -1 : leave;
            return;
        }

        double first = (least - start) / change, second = (greatest - start) / change;
        (enter, leave) = (Math.Max(enter, Math.Min(first, second)), Math.Min(leave, Math.Max(first, second)));
    }
}
