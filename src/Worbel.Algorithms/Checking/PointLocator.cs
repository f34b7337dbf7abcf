namespace Worbel.Algorithms.Checking;

/// <summary>
/// Finds whose territory a point is in, by the first border that a ray to the west meets. Edges are kept in a grid of buckets, and a bucket
/// without any has one answer for all its points, so most points cost one look-up. Several threads may use it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PointLocator
{
    private const int Crossed = -2;

    private readonly Box _bounds;
    private readonly Vertex _innerCorner;
    private readonly double _perX;
    private readonly double _perY;
    private readonly int _side;
    private readonly List<Edge>?[] _buckets;
    private readonly int[] _answers;

    /// <summary>Prepares for about so many points.</summary>
    public PointLocator(IReadOnlyList<Territory?> territories, int points)
    {
        _side = Math.Clamp((int)Math.Sqrt(points / 2.0), 32, 512);
        (_buckets, _answers) = (new List<Edge>?[_side * _side], new int[_side * _side]);
        List<Edge> edges = [];
        for (int number = 0; number < territories.Count; number++)
        {
            foreach (var ring in territories[number]?.Rings ?? [])
            {
                for (int i = 1; i < ring.Count; i++)
                {
                    // A territory lies to the left of its rings, and so to the east of an edge that runs down.
                    edges.Add(ring[i].Y < ring[i - 1].Y ? new Edge(ring[i], ring[i - 1], number) : new Edge(ring[i - 1], ring[i], -1));
                    _bounds = edges.Count == 1 ? Box.At(ring[i].X, ring[i].Y) : _bounds.Union(Box.At(ring[i].X, ring[i].Y));
                }
            }
        }

        (_perX, _perY) = (_side / _bounds.Width, _side / _bounds.Height);
        _innerCorner = new Vertex(Math.BitDecrement(_bounds.Right), Math.BitDecrement(_bounds.Top));
        foreach (var edge in edges)
        {
            for (int row = Row(edge.Low.Y); row <= Row(edge.High.Y); row++)
            {
                for (int column = Column(Math.Min(edge.Low.X, edge.High.X)); column <= Column(Math.Max(edge.Low.X, edge.High.X)); column++)
                {
                    (_buckets[(row * _side) + column] ??= []).Add(edge);
                }
            }
        }

        for (int row = 0; row < _side; row++)
        {
            for (int first = row * _side, bucket = first; bucket < first + _side; bucket++)
            {
                _answers[bucket] = _buckets[bucket] is not null ? Crossed : bucket == first ? -1
                    : _answers[bucket - 1] != Crossed ? _answers[bucket - 1]
                    : Cast(_bounds.Left + ((bucket - first + 0.5) / _perX), _bounds.Bottom + ((row + 0.5) / _perY), first, bucket - 1);
            }
        }
    }

    /// <summary>The number of the territory that holds the point, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Holding(double x, double y)
    {
        if (!_bounds.Contains(x, y))
        {
            return -1;
        }

        // The outermost points may lie on the frame, where their territory ends.
        (x, y) = (x < _innerCorner.X ? x : _innerCorner.X, y < _innerCorner.Y ? y : _innerCorner.Y);
        int first = Row(y) * _side, bucket = first + Column(x);
        return _answers[bucket] == Crossed ? Cast(x, y, first, bucket) : _answers[bucket];
    }

    private int Cast(double x, double y, int first, int bucket)
    {
        // Where a border is shared, the territory that begins there wins over the one that ends, also if cutting has moved it a hair.
        double hair = 1e-9 * _bounds.Width, nearest = double.MinValue;
        double nearestLean = double.NaN;
        int answer = -1;
        for (; bucket >= first; bucket--)
        {
            if (_buckets[bucket] is not { } edges)
            {
                return nearest > double.MinValue ? answer : _answers[bucket];
            }

            foreach (var (low, high, east) in edges)
            {
                if (y < low.Y || y >= high.Y)
                {
                    continue;
                }

                double crossing = low.X + ((high.X - low.X) * ((y - low.Y) / (high.Y - low.Y)));
                if (crossing > x)
                {
                    continue;
                }

                // Of the edges that meet at a vertex on the ray, the nearest is the one that leans furthest east from it.
                crossing += east >= 0 ? hair : 0;
                double lean = y == low.Y ? (high.X - low.X) / (high.Y - low.Y)
                    : high.Y - y < hair ? (low.X - high.X) / (high.Y - low.Y)
                    : double.NaN;
                bool isFork = Math.Abs(crossing - nearest) < 2 * hair && Math.Abs(lean - nearestLean) > 1e-6;
                if (isFork ? lean > nearestLean : crossing > nearest || (crossing == nearest && east >= 0))
                {
                    nearest = crossing;
                    nearestLean = lean;
                    answer = east;
                }
            }

            if (nearest > double.MinValue && Column(nearest - (2 * hair)) >= bucket - first)
            {
                break;
            }
        }

        return answer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Column(double x) => Math.Clamp((int)((x - _bounds.Left) * _perX), 0, _side - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(double y) => Math.Clamp((int)((y - _bounds.Bottom) * _perY), 0, _side - 1);

    /// <summary>An edge from its lower end, and the territory to its east, or -1.</summary>
    private sealed record Edge(Vertex Low, Vertex High, int East);
}
