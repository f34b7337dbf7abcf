namespace Worbel.Cartography;

/// <summary>
/// Scraps of ground for the points that lie off it, so that each stays in its territory: a harbour that the coast misses, an atoll, or a
/// rig. They are traced round the nodes of a fine lattice, so a crowd of points shares one outline.
/// </summary>
/// <param name="pitch">The distance between two nodes.</param>
/// <param name="box">The box that holds the points.</param>
internal sealed class Footholds(double pitch, Box box)
{
    // A position is stored as one number: its row times this, plus its column.
    private const long Stride = 1L << 31;
    private const int Margin = 32;

    // From a cell's lower left node to each of its nodes, anticlockwise.
    private static readonly long[] Corners = [0, 1, Stride + 1, Stride];

    private readonly SparseBits _nodes = new();
    private readonly SparseBits _widened = new();

    /// <summary>Takes in the cell of the lattice that a point lies in, and the nodes within so many steps of its middle.</summary>
    public void Add(double x, double y, int radius)
    {
        long cell = (((long)((y - box.Bottom) / pitch) + Margin) * Stride) + (long)((x - box.Left) / pitch) + Margin;
        if (radius > 1)
        {
            if (_widened.Contains(cell))
            {
                return;
            }

            _widened.Add(cell, 1);
        }

        for (int row = 1 - radius; row <= radius; row++)
        {
            int reach = (int)(Math.Sqrt((radius * radius) - ((row - 0.5) * (row - 0.5))) + 0.5);
            _nodes.Add(cell + (row * Stride) + 1 - reach, 2 * reach);
        }
    }

    /// <summary>Their outlines, by marching squares, as the rings of one parcel.</summary>
    public Parcel Trace()
    {
        // Each step leads from the middle of one side of a cell to that of another. A middle is the sum of its two nodes.
        Dictionary<long, long> steps = [];
        foreach (long node in _nodes.OnEdge(Stride))
        {
            for (int side = 0; side < 4; side++)
            {
                long cell = node - Corners[side];
                long ahead = cell + Corners[(side + 1) % 4];
                int back = side;
                if (!_nodes.Contains(ahead))
                {
                    while (_nodes.Contains(cell + Corners[(back + 3) % 4]))
                    {
                        back = (back + 3) % 4;
                    }

                    steps[node + ahead] = (2 * cell) + Corners[back] + Corners[(back + 3) % 4];
                }
            }
        }

        long[] starts = [.. steps.Keys];
        Array.Sort(starts);
        List<List<Corner>> rings = [];
        foreach (long start in starts)
        {
            if (steps.ContainsKey(start))
            {
                rings.Add(RingFrom(start, steps));
            }
        }

        return new Parcel(rings);
    }

    private List<Corner> RingFrom(long start, Dictionary<long, long> steps)
    {
        List<Corner> ring = [];
        long direction = 0;
        for (long middle = start; steps.ContainsKey(middle);)
        {
            steps.Remove(middle, out long next);
            if (next - middle != direction)
            {
                var (row, column) = Math.DivRem(middle, Stride);
                double x = box.Left + (((column / 2.0) - Margin) * pitch);
                double y = box.Bottom + (((row / 2.0) - Margin) * pitch);
                ring.Add(new Corner(x, y, default));
            }

            direction = next - middle;
            middle = next;
        }

        return ring;
    }
}
