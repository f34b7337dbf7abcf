namespace Worbel.Algorithms.Selection.Exact;

/// <summary>Adds up a whole number over the points in each of many boxes, by one sweep with a Fenwick tree. Sums may wrap round.</summary>
internal static class BoxSums
{
    public static long[] Of(PointSet points, long[] values, Box[] boxes, CancellationToken cancellation)
    {
        int[] order = [.. Enumerable.Range(0, points.Count).Where(i => values[i] != 0)];
        double[] xs = Array.ConvertAll(order, i => points.X[i]), rows = [.. order.Select(i => points.Y[i]).Distinct().Order()];
        Array.Sort(xs, order);
        long[] tree = new long[rows.Length + 1], sums = new long[boxes.Length];
        var edges = boxes.Select((box, i) => (X: Math.BitDecrement(box.Left), Box: i, Sign: -1))
            .Concat(boxes.Select((box, i) => (X: box.Right, Box: i, Sign: 1)));
        int next = 0;
        foreach (var (x, box, sign) in edges.OrderBy(edge => edge.X))
        {
            cancellation.ThrowIfCancellationRequested();
            for (; next < xs.Length && xs[next] <= x; next++)
            {
                for (int node = RowsUpTo(points.Y[order[next]]); node < tree.Length; node += node & -node)
                {
                    tree[node] += values[order[next]];
                }
            }

            sums[box] += sign * (SumUpTo(boxes[box].Top) - SumUpTo(Math.BitDecrement(boxes[box].Bottom)));
        }

        return sums;

        int RowsUpTo(double y) => Array.BinarySearch(rows, y) is var place && place >= 0 ? place + 1 : ~place;

        long SumUpTo(double y)
        {
            long sum = 0;
            for (int node = RowsUpTo(y); node > 0; node -= node & -node)
            {
                sum += tree[node];
            }

            return sum;
        }
    }
}
