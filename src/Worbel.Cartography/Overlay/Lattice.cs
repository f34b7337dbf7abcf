namespace Worbel.Cartography;

/// <summary>
/// Numbers the nodes of an overlay, which lie on whole coordinates so that every test of them is exact. A step is about a billionth of the
/// map's width, and a power of two, so a node is exact in map units too.
/// </summary>
internal sealed class Lattice
{
    // Twice the product of two coordinates must fit a long.
    private const int Bits = 29;

    private readonly double _left;
    private readonly double _bottom;
    private readonly Dictionary<long, int> _numbers = [];

    public Lattice(Box bounds)
    {
        double farthest = Math.Max(Math.Max(-bounds.Left, bounds.Right), Math.Max(-bounds.Bottom, bounds.Top));
        Step = Math.ScaleB(1, Math.Max(Math.ILogB(Math.Max(bounds.Width, bounds.Height)) + 1 - Bits, Math.ILogB(farthest) - 50));
        _left = Math.Floor(bounds.Left / Step) * Step;
        _bottom = Math.Floor(bounds.Bottom / Step) * Step;
    }

    public double Step { get; }

    public List<long> X { get; } = [];

    public List<long> Y { get; } = [];

    public int Count => X.Count;

    /// <summary>The largest box on the lattice that lies in this one.</summary>
    public Box Inside(Box box) => new(
        Math.Ceiling(box.Left / Step) * Step,
        Math.Ceiling(box.Bottom / Step) * Step,
        Math.Floor(box.Right / Step) * Step,
        Math.Floor(box.Top / Step) * Step);

    /// <summary>The node that is nearest to a position in the bounds.</summary>
    public int NodeNear(double x, double y) => NodeAt((long)Math.Round((x - _left) / Step), (long)Math.Round((y - _bottom) / Step));

    public int NodeAt(long x, long y)
    {
        // A long's hash folds its halves together, which would make all the nodes of a diagonal collide.
        long key = (x * 0x9E3779B1) + y;
        if (!_numbers.TryGetValue(key, out int node))
        {
            node = _numbers[key] = Count;
            X.Add(x);
            Y.Add(y);
        }

        return node;
    }

    public Vertex PositionOf(int node) => new(_left + (X[node] * Step), _bottom + (Y[node] * Step));

    /// <summary>Twice the area of a triangle; above 0 where the third node lies to the left of the way through the first two.</summary>
    public long Turn(int from, int to, int node) => ((X[to] - X[from]) * (Y[node] - Y[from])) - ((Y[to] - Y[from]) * (X[node] - X[from]));

    /// <summary>The product of the ways from one node to two others.</summary>
    public long Dot(int from, int to, int node) => ((X[to] - X[from]) * (X[node] - X[from])) + ((Y[to] - Y[from]) * (Y[node] - Y[from]));

    /// <summary>The area of a ring of nodes in square map units; above 0 where it runs anticlockwise.</summary>
    public double AreaOf(List<int> ring)
    {
        long twice = 0;
        for (int i = 2; i < ring.Count; i++)
        {
            twice += Turn(ring[0], ring[i - 1], ring[i]);
        }

        return twice * Step * Step / 2;
    }
}
