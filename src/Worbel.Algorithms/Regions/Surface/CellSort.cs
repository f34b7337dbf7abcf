using System.Numerics;

namespace Worbel.Algorithms.Regions;

/// <summary>A counting sort of points by cell. It finds each point's cell twice, which costs less than storing ten million.</summary>
internal static class CellSort
{
    /// <summary>
    /// How many bits of a sorted entry hold its category, below the number of its point. That spares fetching the categories from all
    /// over the memory. It is 0 where both do not fit.
    /// </summary>
    public static int CategoryBits(PointSet points)
    {
        int bits = 32 - BitOperations.LeadingZeroCount((uint)points.CategoryCount);
        return bits <= BitOperations.LeadingZeroCount((uint)points.Count) ? bits : 0;
    }

    /// <summary>
    /// An entry for each point that has weight and lies in the frame and the outline, and where each cell's begin among them.
    /// </summary>
    public static (int[] Points, int[] Firsts) Of(PointSet points, Raster raster, PointLocator? outline, SearchRun run)
    {
        int[][] slots = PointShares.Tally(points, run.Threads, _ => new int[raster.Count],
            (counts, first, end) => Place(points, first, end, raster, outline, counts, null), run.Cancellation);
        int[] firsts = new int[raster.Count + 1];
        for (int cell = 0, total = 0; cell < raster.Count; cell++)
        {
            foreach (int[] share in slots)
            {
                (share[cell], total) = (total, total + share[cell]);
            }

            firsts[cell + 1] = total;
        }

        int[] sorted = new int[firsts[^1]];
        PointShares.Tally(points, run.Threads, share => slots[share],
            (next, first, end) => Place(points, first, end, raster, outline, next, sorted), run.Cancellation);
        return (sorted, firsts);
    }

    // Takes the next slot of its cell for each point, and puts the point there if there is an array for it.
    private static void Place(PointSet points, int first, int end, Raster raster, PointLocator? outline, int[] next, int[]? sorted)
    {
        var (frame, grid) = (raster.Frame, raster.Grid);
        ReadOnlySpan<double> x = points.X[first..end], y = points.Y[first..end];

        // Each step has a loop of its own, so that the processor can wait for many places in memory at once.
        Span<int> places = stackalloc int[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            bool counts = frame.Contains(x[i], y[i]) && points.WeightOf(first + i) > 0 && !(outline?.Holding(x[i], y[i]) < 0);
            places[i] = counts ? (grid.RowOf(y[i]) * grid.Columns) + grid.ColumnOf(x[i]) : -1;
        }

        foreach (ref int place in places)
        {
            place = place < 0 ? -1 : next[place]++;
        }

        int bits = CategoryBits(points);
        var categories = points.Categories[first..end];
        for (int i = 0; i < places.Length && sorted is not null; i++)
        {
            if (places[i] >= 0)
            {
                sorted[places[i]] = ((first + i) << bits) | (bits > 0 ? categories[i] : 0);
            }
        }
    }
}
