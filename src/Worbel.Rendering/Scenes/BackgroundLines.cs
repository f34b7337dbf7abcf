using NetTopologySuite.Geometries;

namespace Worbel.Rendering;

/// <summary>Turns shapes into lines and dots, cut at the view and the frames of its insets, and without detail too fine to print.</summary>
internal sealed class BackgroundLines(MapWindow window, CancellationToken cancellationToken)
{
    public const double FinestDetail = 0.1;

    // Illustration programs slow down on very long paths, and XML parsers limit the length of an attribute.
    public const int StepsPerShape = 5000;

    private const double DotStep = 0.2;

    private readonly List<Outline> _outlines = [];
    private readonly HashSet<(long X, long Y)> _dots = [];
    private Vertex? _pen;

    public List<Mark> Draw(IEnumerable<Geometry> shapes, Colour colour, double width)
    {
        Add(shapes);
        return
        [
            .. _outlines.Select(outline => new Shape(outline, colour, width)),
            .. _dots.Chunk(StepsPerShape).Select(dots => new Dots(dots, DotStep, colour)),
        ];
    }

    private void Add(IEnumerable<Geometry> geometries)
    {
        foreach (var geometry in geometries.Where(window.MayShow))
        {
            cancellationToken.ThrowIfCancellationRequested();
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
                case Point point:
                    AddDot(window.OnPaper(point.Coordinate));
                    break;
            }
        }
    }

    private void AddDot(Vertex spot)
    {
        if (window.Frame.Contains(spot.X, spot.Y) && !Array.Exists(window.Holes, hole => hole.Contains(spot.X, spot.Y)))
        {
            _dots.Add(((long)Math.Round(spot.X / DotStep), (long)Math.Round(spot.Y / DotStep)));
        }
    }

    private void AddLine(Coordinate[] line)
    {
        _pen = null;
        for (int i = 1; i < line.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (window.MayShow(line[i - 1], line[i]))
            {
                AddSegment(window.OnPaper(line[i - 1]), window.OnPaper(line[i]), isLast: i == line.Length - 1);
            }
            else
            {
                _pen = null;
            }
        }
    }

    private void AddSegment(Vertex start, Vertex end, bool isLast)
    {
        var (enter, leave) = Clipping.ShareIn(window.Frame, start, end);
        if (window.Holes.Length > 0)
        {
            var crossings = window.Holes.Select(hole => Clipping.ShareIn(hole, start, end)).Where(hole => hole.Enter <= hole.Leave);
            foreach (var hole in crossings.Order())
            {
                AddStretch(start, end, enter, Math.Min(leave, hole.Enter), mayWait: false);
                enter = Math.Max(enter, hole.Leave);
                _pen = null;
            }
        }

        AddStretch(start, end, enter, leave, mayWait: !isLast);
    }

    private void AddStretch(Vertex start, Vertex end, double enter, double leave, bool mayWait)
    {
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
            _outlines[^1].MoveTo(Spot.At(_pen ?? Clipping.Between(start, end, enter)));
        }

        _outlines[^1].LineTo(Spot.At(Clipping.Between(start, end, leave)));
        _pen = leave == 1 ? end : null;
    }
}
