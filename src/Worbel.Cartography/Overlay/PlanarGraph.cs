namespace Worbel.Cartography;

/// <summary>
/// The faces between noded segments, as a doubly connected edge list. Half-edge h starts at node <c>Ends[h]</c>, its twin is h ^ 1, and its
/// face lies on its left. NetTopologySuite's overlay and polygonizer give the same faces, but took as long as all the rest of a map.
/// </summary>
internal sealed class PlanarGraph
{
    // In steps of the lattice: how far from its longest edge a face is sampled. That is more than rounding has moved any line.
    private const double SampleOffset = 8;

    private readonly List<int> _ends;
    private readonly int[] _next;
    private readonly Face?[] _faces;

    public PlanarGraph(Lattice nodes, Segments segments)
    {
        Nodes = nodes;
        _ends = segments.Ends;
        _next = new int[_ends.Count];
        _faces = new Face?[_ends.Count];
        Link();
        foreach (var hole in TraceFaces())
        {
            int beside = segments.NextLeftOf(hole.Leftmost);
            if (beside >= 0 && _faces[(2 * beside) + 1] is { } face)
            {
                face.Area += hole.Area;
                SetFace(hole.First, face);
            }
        }
    }

    public Lattice Nodes { get; }

    public List<Face> Faces { get; } = [];

    public int HalfEdges => _next.Length;

    public int StartOf(int half) => _ends[half];

    /// <summary>The next half-edge round the same face.</summary>
    public int NextOf(int half) => _next[half];

    /// <summary>The face on the left; null outside them all.</summary>
    public Face? FaceOf(int half) => _faces[half];

    private void Link()
    {
        int[] starts = new int[Nodes.Count + 1];
        _ends.ForEach(node => starts[node]++);
        for (int node = 1; node < starts.Length; node++)
        {
            starts[node] += starts[node - 1];
        }

        int[] stars = new int[_ends.Count];
        for (int half = 0; half < stars.Length; half++)
        {
            stars[--starts[_ends[half]]] = half;
        }

        Comparison<int> anticlockwise = CompareDirections;
        for (int node = 0; node < Nodes.Count; node++)
        {
            var star = stars.AsSpan(starts[node], starts[node + 1] - starts[node]);
            if (star.Length > 2)
            {
                star.Sort(anticlockwise);
            }

            for (int i = 0; i < star.Length; i++)
            {
                _next[star[i] ^ 1] = star[(i + star.Length - 1) % star.Length];
            }
        }
    }

    private int CompareDirections(int one, int other) => RunsUp(one) != RunsUp(other)
        ? RunsUp(other).CompareTo(RunsUp(one))
        : Math.Sign(Nodes.Turn(_ends[one], _ends[other ^ 1], _ends[one ^ 1]));

    private bool RunsUp(int half)
    {
        long rise = Nodes.Y[_ends[half ^ 1]] - Nodes.Y[_ends[half]];
        return rise > 0 || (rise == 0 && Nodes.X[_ends[half ^ 1]] > Nodes.X[_ends[half]]);
    }

    /// <summary>
    /// Makes a face of each anticlockwise cycle. It returns the others from the left, as a hole may have another beside it.
    /// </summary>
    private List<Hole> TraceFaces()
    {
        List<Hole> holes = [];
        bool[] isTraced = new bool[_next.Length];
        for (int first = 0; first < _next.Length; first++)
        {
            if (isTraced[first])
            {
                continue;
            }

            List<int> ring = [];
            int leftmost = _ends[first];
            for (int half = first; !isTraced[half]; half = _next[half])
            {
                isTraced[half] = true;
                ring.Add(_ends[half]);
                leftmost = Nodes.X[_ends[half]] < Nodes.X[leftmost] ? _ends[half] : leftmost;
            }

            double area = Nodes.AreaOf(ring);
            if (area > 0)
            {
                Vertex[] shell = [.. ring.ConvertAll(Nodes.PositionOf)];
                Faces.Add(new Face(Faces.Count, shell, SpotInside(shell)) { Area = area });
                SetFace(first, Faces[^1]);
            }
            else
            {
                holes.Add(new Hole(first, leftmost, area));
            }
        }

        holes.Sort((one, other) => Nodes.X[one.Leftmost].CompareTo(Nodes.X[other.Leftmost]));
        return holes;
    }

    private void SetFace(int first, Face face)
    {
        for (int half = first; _faces[half] is null; half = _next[half])
        {
            _faces[half] = face;
        }
    }

    // A sliver that is thinner than the offset is taken for its neighbour, and so joins it.
    private Vertex SpotInside(Vertex[] shell)
    {
        double longest = 0;
        var spot = shell[0];
        for (int i = 0; i < shell.Length; i++)
        {
            var (from, to) = (shell[i], shell[(i + 1) % shell.Length]);
            double length = double.Hypot(to.X - from.X, to.Y - from.Y);
            if (length > longest)
            {
                longest = length;
                double offset = SampleOffset * Nodes.Step / length;
                spot = new Vertex(((from.X + to.X) / 2) - (offset * (to.Y - from.Y)), ((from.Y + to.Y) / 2) + (offset * (to.X - from.X)));
            }
        }

        return spot;
    }

    private sealed record Hole(int First, int Leftmost, double Area);
}
