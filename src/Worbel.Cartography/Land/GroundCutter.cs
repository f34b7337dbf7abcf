namespace Worbel.Cartography;

/// <summary>
/// Cuts territories to the ground. All the borders are crossed with one another at once, and the faces between them are shared out again,
/// so neighbours still have their vertices in common.
/// </summary>
internal static class GroundCutter
{
    /// <summary>The cut territories, or the same ones where the borders cannot be noded.</summary>
    public static Territory[] Cut(Territory[] territories, int[] categories, Ground ground, Box frame, CancellationToken cancellation)
    {
        var shores = ground.Parcels.Where((_, number) => !ground.IsForeign(number)).Append(ground.Footholds)
            .SelectMany(parcel => parcel.Outlines).ToList();
        var nodes = new Lattice(BoundsOf(shores, frame));
        var segments = new Segments(nodes);

        // A parcel that gets a tint of its own is followed as far as the frame.
        var inside = nodes.Inside(frame);
        foreach (var ring in territories.SelectMany(territory => territory.Rings).Append(new TurnedBox(inside).Corners()))
        {
            AddRing(segments, ring.Count, i => nodes.NodeNear(
                Math.Clamp(ring[i].X, inside.Left, inside.Right), Math.Clamp(ring[i].Y, inside.Bottom, inside.Top)));
        }

        shores.ForEach(ring => AddRing(segments, ring.Count, i => nodes.NodeNear(ring[i].X, ring[i].Y)));
        if (Noder.Node(nodes, segments, cancellation) is not { } noded)
        {
            return territories;
        }

        var graph = new PlanarGraph(nodes, noded);
        var index = new TerritoryIndex(territories, graph.Faces.Count);
        foreach (var face in graph.Faces.Where(face => inside.Contains(face.Inside.X, face.Inside.Y)))
        {
            var (x, y) = face.Inside;
            int owner = index.Holding(x, y);
            face.Parcel = ground.ParcelAt(x, y);
            bool isTinted = face.Parcel >= 0 || (owner >= 0 && (ground.IsAfloat(categories[owner]) || ground.IsOnFoothold(x, y)));
            face.Owner = isTinted ? owner : -1;
        }

        cancellation.ThrowIfCancellationRequested();
        if (ground.Owners is not null)
        {
            ParcelOwners.Follow(graph.Faces, categories, ground);
        }

        return Dissolver.Territories(graph, territories.Length);
    }

    private static Box BoundsOf(List<List<Corner>> rings, Box frame)
    {
        foreach (var ring in rings)
        {
            foreach (var corner in ring)
            {
                frame = frame.Contains(corner.X, corner.Y) ? frame : frame.Union(Box.At(corner.X, corner.Y));
            }
        }

        return frame;
    }

    private static void AddRing(Segments segments, int count, Func<int, int> nodeOf)
    {
        int last = count == 0 ? -1 : nodeOf(count - 1);
        for (int i = 0; i < count; i++)
        {
            int node = nodeOf(i);
            segments.Add(last, node);
            last = node;
        }
    }
}
