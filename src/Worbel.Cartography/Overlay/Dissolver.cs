namespace Worbel.Cartography;

/// <summary>Joins the faces of each owner into valid polygons.</summary>
internal sealed class Dissolver
{
    private readonly PlanarGraph _graph;

    // For each face, another that it is joined to, as in a union-find.
    private readonly int[] _parents;
    private readonly List<Vertex[]>?[] _rings;

    // For each node, one more than its place in the ring that is being traced, or 0.
    private readonly int[] _places;

    private Dissolver(PlanarGraph graph)
    {
        _graph = graph;
        _parents = [.. Enumerable.Range(0, graph.Faces.Count)];
        _rings = new List<Vertex[]>?[graph.Faces.Count];
        _places = new int[graph.Nodes.Count];
    }

    public static Territory[] Territories(PlanarGraph graph, int count)
    {
        var dissolver = new Dissolver(graph);
        dissolver.JoinFaces();
        dissolver.TraceRings();
        var pieces = graph.Faces.Where(face => dissolver._rings[face.Number] is not null)
            .ToLookup(face => face.Owner, face => new TerritoryPiece([.. dissolver._rings[face.Number]!]));
        var territories = new Territory[count];
        for (int owner = 0; owner < count; owner++)
        {
            territories[owner] = new Territory([.. pieces[owner]]);
        }

        return territories;
    }

    private int OwnerOf(int half) => _graph.FaceOf(half)?.Owner ?? -1;

    private bool IsBorder(int half) => OwnerOf(half) != OwnerOf(half ^ 1);

    private int RootOf(int half)
    {
        int face = _graph.FaceOf(half)!.Number;
        while (_parents[face] != face)
        {
            _parents[face] = _parents[_parents[face]];
            face = _parents[face];
        }

        return face;
    }

    private void JoinFaces()
    {
        for (int half = 0; half < _graph.HalfEdges; half += 2)
        {
            if (OwnerOf(half) >= 0 && !IsBorder(half))
            {
                int root = RootOf(half ^ 1);
                _parents[RootOf(half)] = root;
            }
        }
    }

    private void TraceRings()
    {
        bool[] isTraced = new bool[_graph.HalfEdges];
        List<int> path = [];
        for (int first = 0; first < isTraced.Length; first++)
        {
            if (isTraced[first] || OwnerOf(first) < 0 || !IsBorder(first))
            {
                continue;
            }

            for (int half = first; !isTraced[half]; half = NextBorder(half))
            {
                isTraced[half] = true;
                Visit(_graph.StartOf(half), path, RootOf(first));
            }

            Visit(path[0], path, RootOf(first));
            _places[path[0]] = 0;
            path.Clear();
        }
    }

    private int NextBorder(int half)
    {
        int next = _graph.NextOf(half);
        while (!IsBorder(next))
        {
            next = _graph.NextOf(next ^ 1);
        }

        return next;
    }

    // A valid ring does not touch itself, so a path that comes back to a node closes a ring of its own.
    private void Visit(int node, List<int> path, int piece)
    {
        int place = _places[node];
        path.Add(node);
        if (place == 0)
        {
            _places[node] = path.Count;
            return;
        }

        var ring = path[(place - 1)..];
        ring.ForEach(each => _places[each] = 0);
        _places[node] = place;
        path.RemoveRange(place, path.Count - place);

        var rings = _rings[piece] ??= [];
        bool isShell = _graph.Nodes.AreaOf(ring) > 0;
        rings.Insert(isShell ? 0 : rings.Count, [.. ring.ConvertAll(_graph.Nodes.PositionOf)]);
    }
}
