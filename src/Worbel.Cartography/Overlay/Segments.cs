namespace Worbel.Cartography;

/// <summary>Segments between nodes, each once, and an index of them by horizontal strips.</summary>
internal sealed class Segments(Lattice nodes)
{
    private readonly HashSet<long> _known = [];
    private long _stripHeight = 1;

    /// <summary>Segment s runs from node <c>Ends[2s]</c> up to node <c>Ends[2s + 1]</c>.</summary>
    public List<int> Ends { get; } = [];

    public int Count => Ends.Count / 2;

    /// <summary>The segments that reach into each strip, by their left ends. No segment may be added after this is asked for.</summary>
    public int[][] Strips => field ??= Indexed();

    public void Add(int from, int to)
    {
        if (nodes.Y[from] > nodes.Y[to] || (nodes.Y[from] == nodes.Y[to] && from > to))
        {
            (from, to) = (to, from);
        }

        if (from != to && _known.Add((from * 0x9E3779B1L) + to))
        {
            Ends.Add(from);
            Ends.Add(to);
        }
    }

    public long LeftOf(int segment) => Math.Min(nodes.X[Ends[2 * segment]], nodes.X[Ends[(2 * segment) + 1]]);

    public long RightOf(int segment) => Math.Max(nodes.X[Ends[2 * segment]], nodes.X[Ends[(2 * segment) + 1]]);

    /// <summary>The nearest segment that passes to the left of a node and just above it, or -1.</summary>
    public int NextLeftOf(int node)
    {
        int nearest = -1;
        foreach (int segment in Strips[StripOf(node)])
        {
            int low = Ends[2 * segment];
            int high = Ends[(2 * segment) + 1];
            bool passes = nodes.Y[low] <= nodes.Y[node] && nodes.Y[node] < nodes.Y[high] && nodes.Turn(low, high, node) < 0;
            if (passes && (nearest < 0 || IsRightOf(segment, nearest)))
            {
                nearest = segment;
            }
        }

        return nearest;
    }

    // The two do not cross, so the one that starts higher lies wholly on one side of the other.
    private bool IsRightOf(int one, int other)
    {
        if (nodes.Y[Ends[2 * one]] < nodes.Y[Ends[2 * other]])
        {
            return !IsRightOf(other, one);
        }

        int start = Ends[2 * one] == Ends[2 * other] ? Ends[(2 * one) + 1] : Ends[2 * one];
        return nodes.Turn(Ends[2 * other], Ends[(2 * other) + 1], start) < 0;
    }

    private int StripOf(int node) => (int)(nodes.Y[node] / _stripHeight);

    private int[][] Indexed()
    {
        int count = (int)Math.Sqrt(Count) + 1;
        _stripHeight = (nodes.Y.Max() / count) + 1;
        long[] fromLeft = new long[Count];
        int[] sizes = new int[count];
        for (int segment = 0; segment < fromLeft.Length; segment++)
        {
            fromLeft[segment] = (LeftOf(segment) << 32) + segment;
            for (int strip = StripOf(Ends[2 * segment]); strip <= StripOf(Ends[(2 * segment) + 1]); strip++)
            {
                sizes[strip]++;
            }
        }

        Array.Sort(fromLeft);
        int[][] strips = Array.ConvertAll(sizes, size => new int[size]);
        for (int i = fromLeft.Length - 1; i >= 0; i--)
        {
            int segment = (int)fromLeft[i];
            for (int strip = StripOf(Ends[2 * segment]); strip <= StripOf(Ends[(2 * segment) + 1]); strip++)
            {
                strips[strip][--sizes[strip]] = segment;
            }
        }

        return strips;
    }
}
