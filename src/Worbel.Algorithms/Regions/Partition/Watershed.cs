namespace Worbel.Algorithms.Regions;

/// <summary>
/// Cuts regions into lobes, at every neck that is much narrower than the lobes on both sides of it. This is a watershed on the distance to
/// the edge, whose shallow basins are merged.
/// </summary>
internal static class Watershed
{
    /// <summary>For each cell, the number of its lobe; -1 where it is in no region.</summary>
    /// <param name="raster">The cells.</param>
    /// <param name="regions">The number of each cell's region.</param>
    /// <param name="depths">Their <see cref="Depths"/>.</param>
    /// <param name="neckShares">For each region, the share of the lesser lobe's width below which a neck parts two.</param>
    /// <param name="count">The number of lobes.</param>
    public static int[] Of(Raster raster, int[] regions, int[] depths, double[] neckShares, out int count)
    {
        int[] parents = new int[raster.Count];
        Array.Fill(parents, -1);

        // Cells join from the deepest outwards, so a basin's root is its deepest cell, and two basins first meet at their widest neck.
        foreach (int cell in DeepestFirst(depths))
        {
            parents[cell] = cell;
            int steepest = cell;
            for (int side = 0; side < 4; side++)
            {
                int next = raster.Beside(cell, side);
                if (IsFlooded(next, cell) && (steepest == cell || depths[next] > depths[steepest]))
                {
                    steepest = next;
                }
            }

            parents[cell] = RootOf(steepest);
            for (int side = 0; side < 4; side++)
            {
                int next = raster.Beside(cell, side);
                if (IsFlooded(next, cell))
                {
                    JoinIfWide(RootOf(cell), RootOf(next), depths[cell]);
                }
            }
        }

        return Components.Of(raster, cell => parents[cell] < 0 ? -1 : RootOf(cell), out count);

        bool IsFlooded(int next, int cell) => next >= 0 && parents[next] >= 0 && regions[next] == regions[cell];

        void JoinIfWide(int one, int other, int neck)
        {
            var (shallow, deep) = depths[one] <= depths[other] ? (one, other) : (other, one);
            if (neck >= neckShares[regions[shallow]] * depths[shallow])
            {
                parents[shallow] = deep;
            }
        }

        int RootOf(int cell)
        {
            while (parents[cell] != cell)
            {
                parents[cell] = parents[parents[cell]];
                cell = parents[cell];
            }

            return cell;
        }
    }

    /// <summary>How far each cell is from the edge of its region, in the units of a <see cref="DistanceTransform"/>; 0 in none.</summary>
    public static int[] Depths(Raster raster, int[] regions)
    {
        int[] depths = new DistanceTransform(raster, cell => regions[cell] < 0 || raster.IsAtFrame(cell)
            || regions[cell - 1] != regions[cell] || regions[cell - raster.Columns] != regions[cell]
            || regions[cell + 1] != regions[cell] || regions[cell + raster.Columns] != regions[cell]).Distances;
        for (int cell = 0; cell < depths.Length; cell++)
        {
            depths[cell] = regions[cell] < 0 ? 0 : depths[cell] + DistanceTransform.Step;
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
