namespace Worbel.Cartography;

/// <summary>
/// Splits segments until they meet only at their ends. A crossing is rounded to the lattice, which may make the parts cross others, so the
/// new parts are tested again.
/// </summary>
internal sealed class Noder
{
    // Two rounds are usual, and lines that nearly coincide take a few more.
    private const int MostRounds = 40;

    private readonly Lattice _nodes;
    private readonly Segments _segments;
    private readonly List<int>?[] _splits;
    private bool _isAnySplit;

    private Noder(Lattice nodes, Segments segments)
    {
        _nodes = nodes;
        _segments = segments;
        _splits = new List<int>?[segments.Count];
    }

    /// <summary>The split segments; null if the rounding does not settle.</summary>
    public static Segments? Node(Lattice nodes, Segments segments, CancellationToken cancellation)
    {
        int firstNew = 0;
        for (int round = 0; round < MostRounds; round++)
        {
            var noder = new Noder(nodes, segments);
            foreach (int[] strip in segments.Strips)
            {
                cancellation.ThrowIfCancellationRequested();
                noder.Sweep(strip, firstNew);
            }

            if (!noder._isAnySplit)
            {
                return segments;
            }

            segments = noder.Parts(out firstNew);
        }

        return null;
    }

    private void Sweep(int[] strip, int firstNew)
    {
        for (int i = 0; i < strip.Length; i++)
        {
            long right = _segments.RightOf(strip[i]);
            for (int j = i + 1; j < strip.Length && _segments.LeftOf(strip[j]) <= right; j++)
            {
                if (Math.Max(strip[i], strip[j]) >= firstNew)
                {
                    Meet(strip[i], strip[j]);
                }
            }
        }
    }

    private void Meet(int one, int other)
    {
        int a = _segments.Ends[2 * one];
        int b = _segments.Ends[(2 * one) + 1];
        int c = _segments.Ends[2 * other];
        int d = _segments.Ends[(2 * other) + 1];
        if (_nodes.Y[a] > _nodes.Y[d] || _nodes.Y[c] > _nodes.Y[b])
        {
            return;
        }

        long turnA = _nodes.Turn(c, d, a);
        long turnB = _nodes.Turn(c, d, b);
        long turnC = _nodes.Turn(a, b, c);
        long turnD = _nodes.Turn(a, b, d);
        bool cross = Math.Sign(turnA) * Math.Sign(turnB) < 0 && Math.Sign(turnC) * Math.Sign(turnD) < 0;

        // Lines that cross at a grazing angle are joined at an end, as a new node would only make them cross again.
        bool isJoined = SplitAtEnd(other, a, turnA, cross);
        isJoined |= SplitAtEnd(other, b, turnB, cross && !isJoined);
        isJoined |= SplitAtEnd(one, c, turnC, cross && !isJoined);
        isJoined |= SplitAtEnd(one, d, turnD, cross && !isJoined);
        if (cross && !isJoined)
        {
            double share = turnA / ((double)turnA - turnB);
            int crossing = _nodes.NodeAt(
                _nodes.X[a] + (long)Math.Round(share * (_nodes.X[b] - _nodes.X[a])),
                _nodes.Y[a] + (long)Math.Round(share * (_nodes.Y[b] - _nodes.Y[a])));
            Split(one, crossing);
            Split(other, crossing);
        }
    }

    /// <summary>Splits a segment at a node that lies on it, or if allowed within a step of it, and says whether it did.</summary>
    private bool SplitAtEnd(int segment, int node, long turn, bool mayBend)
    {
        if (turn != 0 && !mayBend)
        {
            return false;
        }

        int from = _segments.Ends[2 * segment];
        int to = _segments.Ends[(2 * segment) + 1];
        long along = _nodes.Dot(from, to, node);
        long squaredLength = _nodes.Dot(from, to, to);
        bool isOn = along > 0 && along < squaredLength && (double)turn * turn <= squaredLength;
        if (isOn)
        {
            Split(segment, node);
        }

        return isOn;
    }

    private void Split(int segment, int node)
    {
        _splits[segment] ??= [];
        _splits[segment]!.Add(node);
        _isAnySplit = true;
    }

    /// <summary>The whole segments, and after them the parts of the others.</summary>
    private Segments Parts(out int firstNew)
    {
        var parts = new Segments(_nodes);
        var ends = _segments.Ends;
        for (int segment = 0; segment < _splits.Length; segment++)
        {
            if (_splits[segment] is null)
            {
                parts.Add(ends[2 * segment], ends[(2 * segment) + 1]);
            }
        }

        firstNew = parts.Count;
        for (int segment = 0; segment < _splits.Length; segment++)
        {
            if (_splits[segment] is { } inner)
            {
                AddParts(parts, ends[2 * segment], ends[(2 * segment) + 1], inner);
            }
        }

        return parts;
    }

    private void AddParts(Segments parts, int from, int to, List<int> inner)
    {
        inner.Sort((one, other) => _nodes.Dot(from, to, one).CompareTo(_nodes.Dot(from, to, other)));
        int last = from;
        foreach (int node in inner)
        {
            parts.Add(last, node);
            last = node;
        }

        parts.Add(last, to);
    }
}
