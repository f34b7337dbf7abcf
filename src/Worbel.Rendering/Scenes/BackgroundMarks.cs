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

    private static readonly Colour Grey = new(0xb8, 0xb8, 0xb8);

    private readonly Page _page;
    private readonly CancellationToken _cancellationToken;
    private readonly List<Outline> _outlines = [];
    private readonly HashSet<(long X, long Y)> _dots = [];

    private BackgroundMarks(Page page, CancellationToken cancellationToken) => (_page, _cancellationToken) = (page, cancellationToken);

    public static IReadOnlyList<Mark> Of(IReadOnlyList<Geometry> background, Page page, CancellationToken cancellationToken)
    {
        if (background.Count == 0)
        {
            return [];
        }

        var marks = new BackgroundMarks(page, cancellationToken);
        marks.Add(background);
        return
        [
            .. marks._outlines.Select(outline => new Shape(outline, Grey, LineWidth)),
            .. marks._dots.Chunk(StepsPerShape).Select(dots => new Dots(dots, DotStep, Grey)),
        ];
    }

    private void Add(IEnumerable<Geometry> geometries)
    {
        foreach (var geometry in geometries)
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
                    AddLine(line.CoordinateSequence);
                    break;
                case Point { IsEmpty: false } point when _page.View.Contains(point.X, point.Y):
                    var spot = _page.SpotOf(point.X, point.Y);
                    _dots.Add(((long)Math.Round(spot.X / DotStep), (long)Math.Round(spot.Y / DotStep)));
                    break;
            }
        }
    }

    private void AddLine(CoordinateSequence line)
    {
        Spot? pen = null;
        for (int i = 1; i < line.Count; i++)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            double x = line.GetX(i - 1), y = line.GetY(i - 1), across = line.GetX(i) - x, up = line.GetY(i) - y, enter = 0, leave = 1;
            Clip(x, across, _page.View.Left, _page.View.Right, ref enter, ref leave);
            Clip(y, up, _page.View.Bottom, _page.View.Top, ref enter, ref leave);
            if (!(enter <= leave && double.IsFinite(across + up)))
            {
                pen = null;
                continue;
            }

            var end = _page.SpotOf(x + (leave * across), y + (leave * up));
            if (pen is { } last && leave == 1 && i < line.Count - 1 && double.Hypot(end.X - last.X, end.Y - last.Y) < FinestDetail)
            {
                continue;
            }

            bool isFull = _outlines.Count == 0 || _outlines[^1].Steps.Count >= StepsPerShape;
            if (isFull)
            {
                _outlines.Add(new Outline());
            }

            if (isFull || pen is null)
            {
                _outlines[^1].MoveTo(pen ?? _page.SpotOf(x + (enter * across), y + (enter * up)));
            }

            _outlines[^1].LineTo(end);
            pen = leave == 1 ? end : null;
        }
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
