namespace Worbel.Algorithms.Regions;

/// <summary>
/// Turns a raster of territories into smooth polygons, after Gibson, "Constrained elastic surface nets", 1998. Each corner of a cell on a
/// border is one vertex, shared by all the territories there. Vertices relax towards their neighbours but stay between the centres of the
/// four cells round them, so no two borders can cross, and every cell's centre stays in its territory.
/// </summary>
internal sealed class Outlines
{
    // More rounds give smoother outlines, and take longer.
    private const int Tightenings = 4;
    private const int Fairings = 28;

    // How far a vertex may move from its corner, and how far a border may stray from a vertex that is dropped, in cells. Together they
    // stay below a half.
    private const double Freedom = 0.45;
    private const double Tolerance = 0.04;

    // A ring of no more vertices than this hardly moves, as smoothing would shrink it off its points.
    private const int TinyRing = 8;

    private readonly Raster _raster;
    private readonly int[] _territories;
    private readonly Dictionary<int, Node> _nodes = [];

    private Outlines(Raster raster, int[] territories) => (_raster, _territories) = (raster, territories);

    /// <summary>The territories by number, from a raster in which none touches itself at a corner.</summary>
    public static Territory[] Of(Raster raster, int[] territories, int count, CancellationToken cancellation)
    {
        var outlines = new Outlines(raster, territories);
        int[] parts = Components.Of(raster, cell => territories[cell], out int partCount);
        var rings = new List<List<Node>>?[partCount];
        var partsOf = new List<int>[count];
        Array.ForEach([.. Enumerable.Range(0, count)], territory => partsOf[territory] = []);
        bool[] isTraced = new bool[raster.Count];

        // Every ring runs along the bottom of some cell, and a part's first cell has its shell there.
        for (int cell = 0; cell < parts.Length; cell++)
        {
            if (parts[cell] >= 0 && !isTraced[cell] && (cell < raster.Columns || territories[cell - raster.Columns] != territories[cell]))
            {
                cancellation.ThrowIfCancellationRequested();
                if (rings[parts[cell]] is null)
                {
                    partsOf[territories[cell]].Add(parts[cell]);
                }

                (rings[parts[cell]] ??= []).Add(outlines.Trace(cell, isTraced));
            }
        }

        outlines.Relax(cancellation);
        foreach (var ring in rings.SelectMany(part => part!))
        {
            Simplify(ring);
        }

        return Array.ConvertAll(partsOf, own =>
            new Territory(own.ConvertAll(part => new TerritoryPiece(rings[part]!.ConvertAll(outlines.Vertices)))));
    }

    /// <summary>Keeps the vertices that the ring needs, by Douglas and Peucker's method between each two that must stay.</summary>
    private static void Simplify(List<Node> ring)
    {
        // A border is simplified once, for both its sides. Keeping the vertices next to a junction keeps the borders there apart.
        for (int i = 0; i < ring.Count; i++)
        {
            ring[i].IsKept |= ring[i].IsJunction || ring[(i + 1) % ring.Count].IsJunction
                || ring[(i + ring.Count - 1) % ring.Count].IsJunction;
        }

        int start = Math.Max(0, ring.FindIndex(node => node.IsKept));
        ring[start].IsKept = true;
        for (int from = start, to = start + 1; from < start + ring.Count; to++)
        {
            if (ring[to % ring.Count].IsKept)
            {
                Divide(from, to);
                from = to;
            }
        }

        ring.ForEach(node => node.IsSimplified = true);

        void Divide(int from, int to)
        {
            var (first, last) = (ring[from % ring.Count], ring[to % ring.Count]);
            double across = last.X - first.X, up = last.Y - first.Y, squared = Math.Max(1e-12, (across * across) + (up * up));
            double greatest = Tolerance;
            int farthest = -1;
            for (int i = from + 1; i < to && !ring[i % ring.Count].IsSimplified; i++)
            {
                double x = ring[i % ring.Count].X - first.X, y = ring[i % ring.Count].Y - first.Y;
                double along = Math.Clamp(((x * across) + (y * up)) / squared, 0, 1);
                (x, y) = (x - (along * across), y - (along * up));
                double distance = Math.Sqrt((x * x) + (y * y));
                (farthest, greatest) = distance > greatest ? (i, distance) : (farthest, greatest);
            }

            if (farthest >= 0)
            {
                ring[farthest % ring.Count].IsKept = true;
                Divide(from, farthest);
                Divide(farthest, to);
            }
        }
    }

    /// <summary>Where the border would be shortest: the middle of the neighbours.</summary>
    private static (double X, double Y) Taut(Node node)
    {
        double x = 0, y = 0;
        for (int i = 0; i < node.Degree; i++)
        {
            (x, y) = (x + node.Neighbours[i].X, y + node.Neighbours[i].Y);
        }

        return (x / node.Degree, y / node.Degree);
    }

    /// <summary>Where it would bend least: on the cubic through the two vertices on each side.</summary>
    private static (double X, double Y) Fair(Node node)
    {
        var (left, right) = (node.Neighbours[0], node.Neighbours[1]);
        if (node.IsJunction || left.IsJunction || right.IsJunction)
        {
            return Taut(node);
        }

        var (farLeft, farRight) =
            (left.Neighbours[left.Neighbours[0] == node ? 1 : 0], right.Neighbours[right.Neighbours[0] == node ? 1 : 0]);
        return (((4 * (left.X + right.X)) - farLeft.X - farRight.X) / 6, ((4 * (left.Y + right.Y)) - farLeft.Y - farRight.Y) / 6);
    }

    /// <summary>Walks round a territory with it on the left, from the bottom left corner of a cell.</summary>
    private List<Node> Trace(int first, bool[] isTraced)
    {
        int territory = _territories[first];
        var (row, column) = Math.DivRem(first, _raster.Columns);
        List<Node> ring = [];
        int x = column, y = row, east = 1, north = 0;
        do
        {
            ring.Add(NodeAt(x, y));
            if (east == 1)
            {
                isTraced[(y * _raster.Columns) + x] = true;
            }

            (x, y) = (x + east, y + north);
            (east, north) = !IsInside(east - north, north + east) ? (-north, east)
                : IsInside(east + north, north - east) ? (north, -east)
                : (east, north);
        }
        while ((x, y, east) != (column, row, 1));

        for (int i = 0; i < ring.Count; i++)
        {
            ring[i].IsPinned |= ring.Count <= TinyRing;
            ring[i].Link(ring[(i + 1) % ring.Count]);
            ring[(i + 1) % ring.Count].Link(ring[i]);
        }

        return ring;

        // The cell that lies diagonally from the present corner, for signs across and up.
        bool IsInside(int across, int up) => (x + ((across - 1) / 2), y + ((up - 1) / 2)) is ( >= 0 and var left, >= 0 and var bottom)
            && left < _raster.Columns && bottom < _raster.Rows && _territories[(bottom * _raster.Columns) + left] == territory;
    }

    private Node NodeAt(int column, int row)
    {
        int key = (row * (_raster.Columns + 1)) + column;
        return _nodes.TryGetValue(key, out var node) ? node : _nodes[key] = new Node(column, row);
    }

    private void Relax(CancellationToken cancellation)
    {
        Node[] nodes = [.. _nodes.Values];
        for (int pass = 0; pass < Tightenings + Fairings; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var node in nodes)
            {
                var (x, y) = pass < Tightenings ? Taut(node) : Fair(node);
                double freedom = node.IsPinned ? Tolerance : Freedom;
                node.X = Moved(node.Column, _raster.Columns, x, freedom);
                node.Y = Moved(node.Row, _raster.Rows, y, freedom);
            }
        }

        static double Moved(int corner, int last, double wanted, double freedom) =>
            corner == 0 || corner == last ? corner : Math.Clamp(wanted, corner - freedom, corner + freedom);
    }

    private IReadOnlyList<Vertex> Vertices(List<Node> ring)
    {
        var vertices = ring.FindAll(node => node.IsKept).ConvertAll(node => _raster.At(node.X, node.Y));
        vertices.Add(vertices[0]);
        return vertices;
    }

    private sealed class Node(int column, int row)
    {
        public int Column { get; } = column;

        public int Row { get; } = row;

        public double X { get; set; } = column;

        public double Y { get; set; } = row;

        public Node[] Neighbours { get; } = new Node[4];

        public int Degree { get; private set; }

        public bool IsJunction => Degree > 2;

        public bool IsPinned { get; set; }

        public bool IsKept { get; set; }

        public bool IsSimplified { get; set; }

        public void Link(Node other)
        {
            if (Neighbours[0] != other && Neighbours[1] != other && Neighbours[2] != other && Neighbours[3] != other)
            {
                Neighbours[Degree++] = other;
            }
        }
    }
}
