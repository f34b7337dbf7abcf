namespace Worbel.Algorithms.Regions;

/// <summary>
/// Divides each category's land into patches, at every neck that is much narrower than the lobes on both sides of it. This is a watershed
/// on the distance to the edge, whose shallow basins are merged.
/// </summary>
internal sealed class Patches
{
    // The steps of a chamfer distance.
    private const int Straight = 3;
    private const int Diagonal = 4;

    private readonly int[] _numbers;

    public Patches(Raster raster, BinnedPoints points, Ownership ownership, double neckShare, CancellationToken cancellation)
    {
        int[] depths = Depths(raster, ownership), parents = new int[raster.Count];
        Array.Fill(parents, -1);

        // Cells join from the deepest outwards, so a basin's root is its deepest cell, and two basins first meet at their widest neck.
        foreach (int cell in DeepestFirst(depths))
        {
            cancellation.ThrowIfCancellationRequested();
            parents[cell] = cell;
            for (int side = 0; side < 4; side++)
            {
                if (raster.Beside(cell, side) is >= 0 and var next && parents[next] >= 0
                    && ownership.OwnerOf(next) == ownership.OwnerOf(cell))
                {
                    var (shallow, deep) = (RootOf(cell), RootOf(next));
                    (shallow, deep) = depths[shallow] <= depths[deep] ? (shallow, deep) : (deep, shallow);
                    parents[shallow] = depths[cell] >= neckShare * depths[shallow] ? deep : shallow;
                }
            }
        }

        // The depths have served, so their memory takes the numbers.
        Array.Fill(_numbers = depths, -1);
        List<int> roots = [];
        for (int cell = 0; cell < parents.Length; cell++)
        {
            if (parents[cell] >= 0)
            {
                int root = RootOf(cell);
                if (_numbers[root] < 0)
                {
                    _numbers[root] = roots.Count;
                    roots.Add(root);
                }

                _numbers[cell] = _numbers[root];
            }
        }

        var weights = points.NewWeights();
        int[] expanses = Components.Of(raster, ownership.OwnerOf, out _);
        int[][] cells = Components.CellsOf(_numbers, roots.Count);
        for (int i = 0; i < roots.Count; i++)
        {
            All.Add(new Patch(ownership.OwnerOf(roots[i]), cells[i], roots[i], raster, points, weights) { Expanse = expanses[roots[i]] });
        }

        int RootOf(int cell)
        {
            while (parents[cell] != cell)
            {
                cell = parents[cell] = parents[parents[cell]];
            }

            return cell;
        }
    }

    public List<Patch> All { get; } = [];

    /// <summary>The patch of a cell; null off the land.</summary>
    public Patch? At(int cell) => _numbers[cell] < 0 ? null : All[_numbers[cell]];

    /// <summary>How far each cell is from one that has another owner; 0 off the land.</summary>
    private static int[] Depths(Raster raster, Ownership ownership)
    {
        int columns = raster.Columns;
        int[] depths = new int[raster.Count];
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            for (int i = 0; i < depths.Length; i++)
            {
                int cell = direction > 0 ? i : depths.Length - 1 - i, owner = ownership.OwnerOf(cell);
                int behind = cell - (direction * columns);
                if (owner >= 0)
                {
                    int depth = raster.IsAtFrame(cell) ? Straight : Math.Min(
                        Math.Min(From(cell - direction), From(behind)) + Straight, Math.Min(From(behind - 1), From(behind + 1)) + Diagonal);
                    depths[cell] = direction > 0 ? depth : Math.Min(depths[cell], depth);
                }

                int From(int other) => ownership.OwnerOf(other) == owner ? depths[other] : 0;
            }
        }

        return depths;
    }

    private static int[] DeepestFirst(int[] depths)
    {
        int[] ends = new int[depths.Max() + 2];
        foreach (int depth in depths)
        {
            ends[depth]++;
        }

        for (int depth = ends.Length - 2; depth > 0; depth--)
        {
            ends[depth] += ends[depth + 1];
        }

        int[] cells = new int[ends[1]];
        for (int cell = 0; cell < depths.Length; cell++)
        {
            if (depths[cell] > 0)
            {
                cells[--ends[depths[cell]]] = cell;
            }
        }

        return cells;
    }
}
