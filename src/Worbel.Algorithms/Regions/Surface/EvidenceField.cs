namespace Worbel.Algorithms.Regions;

/// <summary>Several sums for each node of a grid. The first is the number of points that the others are sums over.</summary>
internal sealed class EvidenceField(int columns, int rows, int width)
{
    private readonly float[] _values = new float[columns * rows * width];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> At(int node) => _values.AsSpan(node * width, width);

    /// <summary>The four nodes of a grid half as fine that lie round a node, with their weights in a bilinear interpolation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int Node, float Weight) Parent(int column, int row, int corner, int coarseColumns, int coarseRows)
    {
        bool isAcross = (corner & 1) != 0;
        bool isAlong = (corner & 2) != 0;
        int x = Math.Clamp((column / 2) + (isAcross ? (2 * (column & 1)) - 1 : 0), 0, coarseColumns - 1);
        int y = Math.Clamp((row / 2) + (isAlong ? (2 * (row & 1)) - 1 : 0), 0, coarseRows - 1);
        return ((y * coarseColumns) + x, (isAcross ? 0.25f : 0.75f) * (isAlong ? 0.25f : 0.75f));
    }

    /// <summary>
    /// The sums round each node. To them are added those of ever wider surroundings, scaled down to a few points, so that a node with
    /// few points goes by its district, and one with many by itself.
    /// </summary>
    public EvidenceField Pooled()
    {
        var pooled = Blurred(1, columns).Blurred(columns, rows);
        if (columns * rows > 1)
        {
            pooled.Borrow(Halved().Pooled());
        }

        return pooled;
    }

    /// <summary>The sums of two by two nodes.</summary>
    public EvidenceField Halved()
    {
        int halfColumns = (columns + 1) / 2;
        var halved = new EvidenceField(halfColumns, (rows + 1) / 2, width);
        for (int node = 0; node < columns * rows; node++)
        {
            var (row, column) = Math.DivRem(node, columns);
            AddScaled(halved.At((row / 2 * halfColumns) + (column / 2)), At(node), 1);
        }

        return halved;
    }

    /// <summary>The sums at a node of a grid twice as fine.</summary>
    public void Interpolate(int column, int row, Span<float> sums)
    {
        sums.Clear();
        for (int corner = 0; corner < 4; corner++)
        {
            var (node, weight) = Parent(column, row, corner, columns, rows);
            AddScaled(sums, At(node), weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float factor)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += factor * values[i];
        }
    }

    private void Borrow(EvidenceField wider)
    {
        Span<float> sums = stackalloc float[width];
        for (int node = 0; node < columns * rows; node++)
        {
            wider.Interpolate(node % columns, node / columns, sums);
            AddScaled(At(node), sums, (float)(Parameters.BorrowedPoints / Math.Max(Parameters.BorrowedPoints, sums[0])));
        }
    }

    // Adds half of each neighbour along one axis, on which so many nodes lie so far apart in memory.
    private EvidenceField Blurred(int stride, int length)
    {
        var blurred = new EvidenceField(columns, rows, width);
        _values.CopyTo(blurred._values, 0);
        for (int node = 0; node < columns * rows; node++)
        {
            if (node / stride % length > 0)
            {
                AddScaled(blurred.At(node), At(node - stride), 0.5f);
                AddScaled(blurred.At(node - stride), At(node), 0.5f);
            }
        }

        return blurred;
    }
}
