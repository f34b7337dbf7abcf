namespace Worbel.Cartography;

/// <summary>
/// Finds whose territory a point is in, by the first border that a ray to the west meets. Edges are kept in a grid of buckets, and a bucket
/// without any has one answer for all its points, so most points cost one look-up. One thread may use it.
/// </summary>
public sealed class TerritoryIndex
{
    private const int Unknown = -2;

    private readonly Box _bounds;
    private readonly int _side;
    private readonly List<Edge>?[] _buckets;
    private readonly int[] _answers;

    /// <summary>Prepares for about so many points.</summary>
    public TerritoryIndex(IReadOnlyList<Territory?> territories, int points)
    {
        _side = Math.Clamp((int)Math.Sqrt(points / 2.0), 32, 768);
        (_buckets, _answers) = (new List<Edge>?[_side * _side], new int[_side * _side]);
        Array.Fill(_answers, Unknown);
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
    }

    /// <summary>The number of the territory that holds the point, or -1.</summary>
    public int Holding(double x, double y)
    {
        if (!_bounds.Contains(x, y))
        {
            return -1;
        }

        // The outermost points may lie on the frame, where their territory ends.
        (x, y) = (Math.Min(x, Math.BitDecrement(_bounds.Right)), Math.Min(y, Math.BitDecrement(_bounds.Top)));
        int first = Row(y) * _side, bucket = first + Column(x);
        return _buckets[bucket] is not null ? Cast(x, y, first, bucket)
            : _answers[bucket] != Unknown ? _answers[bucket]
            : _answers[bucket] = Cast(x, y, first, bucket);
    }

    private int Cast(double x, double y, int first, int bucket)
    {
        // Where a border is shared, the territory that begins there wins over the one that ends, also if cutting has moved it a hair.
        double hair = 1e-9 * _bounds.Width, nearest = double.MinValue;
        int answer = -1;
        for (; bucket >= first; bucket--)
        {
            if (_answers[bucket] != Unknown)
            {
                return nearest > double.MinValue ? answer : _answers[bucket];
            }

            foreach (var (low, high, east) in _buckets[bucket] ?? [])
            {
                if (low.Y <= y && y < high.Y
                    && low.X + ((high.X - low.X) * ((y - low.Y) / (high.Y - low.Y))) is var crossing && crossing <= x)
                {
                    crossing += east >= 0 ? hair : 0;
                    (nearest, answer) = crossing > nearest || (crossing == nearest && east >= 0) ? (crossing, east) : (nearest, answer);
                }
            }

            if (nearest > double.MinValue && Column(nearest - (2 * hair)) >= bucket - first)
            {
                break;
            }
        }

        return answer;
    }

    private int Column(double x) => Math.Clamp((int)((x - _bounds.Left) / _bounds.Width * _side), 0, _side - 1);

    private int Row(double y) => Math.Clamp((int)((y - _bounds.Bottom) / _bounds.Height * _side), 0, _side - 1);

    /// <summary>An edge from its lower end, and the territory to its east, or -1.</summary>
    private sealed record Edge(Vertex Low, Vertex High, int East);
}
