namespace Worbel.Cartography;

/// <summary>Follows a curve across a page's view. It breaks where the curve leaves the view, or where the projection tears it.</summary>
internal sealed class LineTracer
{
    private const int FirstSteps = 24;
    private const int DeepestDivision = 16;

    // In points: how far a chord may stray from the curve, and the longest one that is no tear after all those divisions.
    private const double Tolerance = 0.05;
    private const double LongestLeap = 2;

    private readonly Box _window;
    private readonly Func<double, Vertex> _curve;
    private readonly List<List<Vertex>> _pieces = [];
    private bool _isPenDown;

    private LineTracer(Box window, Func<double, Vertex> curve)
    {
        _window = window;
        _curve = curve;
    }

    /// <summary>The visible pieces, in page positions, of a curve on the map between two values of its parameter.</summary>
    public static List<List<Vertex>> Trace(Page page, Func<double, Vertex> curve, double first, double last)
    {
        var tracer = new LineTracer(page.Window, along => page.OnPaper(curve(along)));
        for (int step = 0; step < FirstSteps; step++)
        {
            double from = first + ((last - first) * step / FirstSteps);
            double to = step == FirstSteps - 1 ? last : first + ((last - first) * (step + 1) / FirstSteps);
            tracer.Follow(from, to, tracer._curve(from), tracer._curve(to), 0);
        }

        // A pole is a parallel without length.
        return tracer._pieces.FindAll(piece => piece.Exists(vertex => Distance(vertex, piece[0]) > 1));
    }

    public static double Distance(Vertex one, Vertex other) => double.Hypot(one.X - other.X, one.Y - other.Y);

    private static bool IsShown(Vertex spot) => Math.Abs(spot.X) + Math.Abs(spot.Y) < 1e12;

    private void Follow(double from, double to, Vertex start, Vertex end, int depth)
    {
        bool isWhole = IsShown(start) && IsShown(end);
        double length = Distance(start, end);
        bool isFarOff = isWhole ? !_window.Grown(length).Contains(start.X, start.Y) : !IsShown(start) && !IsShown(end);
        if (isFarOff || (depth == DeepestDivision && !(length < LongestLeap)))
        {
            _isPenDown = false;
            return;
        }

        double half = (from + to) / 2;
        var middle = _curve(half);
        if (depth == DeepestDivision || (isWhole && Distance(middle, Clipping.Between(start, end, 0.5)) < Tolerance))
        {
            Draw(start, end);
            return;
        }

        Follow(from, half, start, middle, depth + 1);
        Follow(half, to, middle, end, depth + 1);
    }

    private void Draw(Vertex start, Vertex end)
    {
        var (enter, leave) = Clipping.ShareIn(_window, start, end);
        if (enter < leave)
        {
            if (!_isPenDown)
            {
                _pieces.Add([Clipping.Between(start, end, enter)]);
            }

            _pieces[^1].Add(Clipping.Between(start, end, leave));
        }

        _isPenDown = enter < leave && leave == 1;
    }
}
