namespace Worbel.Algorithms.Measuring;

/// <summary>
/// Finds the distance to the nearest of some points or boxes. It is a k-d tree whose nodes split when a query first enters them, so a
/// few queries on millions of points cost a few passes.
/// </summary>
internal sealed class NearestTree
{
    private const int LeafSize = 24;

    private readonly PointSet? _points;
    private readonly TurnedBox[]? _rectangles;
    private readonly Box[]? _boxes;
    private readonly int[] _items;
    private readonly Node _root;

    /// <summary>A tree over at least one of the points. It reorders the numbers.</summary>
    public NearestTree(PointSet points, int[] numbers)
    {
        (_points, _items) = (points, numbers);
        _root = NodeOf(0, _items.Length);
    }

    /// <summary>A tree over at least one rectangle.</summary>
    public NearestTree(TurnedBox[] rectangles)
    {
        (_rectangles, _boxes) = (rectangles, Array.ConvertAll(rectangles, rectangle => rectangle.Bounds));
        _items = [.. Enumerable.Range(0, rectangles.Length)];
        _root = NodeOf(0, _items.Length);
    }

    public double DistanceTo(double x, double y)
    {
        double best = double.PositiveInfinity;
        Search(_root, x, y, ref best);
        return best;
    }

    private void Search(Node node, double x, double y, ref double best)
    {
        if (!node.IsLeaf && node.Low is null)
        {
            Split(node);
        }

        if (node is not { Low: { } low, High: { } high })
        {
            int end = node.Bounds is { Width: 0, Height: 0 } ? node.Start + 1 : node.End;
            for (int i = node.Start; i < end; i++)
            {
                best = Math.Min(best, _rectangles?[_items[i]].DistanceTo(x, y) ?? BoxOf(_items[i]).DistanceTo(x, y));
            }

            return;
        }

        double toLow = low.Bounds.DistanceTo(x, y), toHigh = high.Bounds.DistanceTo(x, y);
        var (near, far) = toLow <= toHigh ? (low, high) : (high, low);
        if (Math.Min(toLow, toHigh) < best)
        {
            Search(near, x, y, ref best);
        }

        if (Math.Max(toLow, toHigh) < best)
        {
            Search(far, x, y, ref best);
        }
    }

    private void Split(Node node)
    {
        bool isWide = node.Bounds.Width >= node.Bounds.Height;
        double middle = isWide ? node.Bounds.CentreX : node.Bounds.CentreY;
        int boundary = node.Start;
        for (int i = node.Start; i < node.End; i++)
        {
            var box = BoxOf(_items[i]);
            if ((isWide ? box.CentreX : box.CentreY) < middle)
            {
                (_items[i], _items[boundary]) = (_items[boundary], _items[i]);
                boundary++;
            }
        }

        node.IsLeaf = boundary == node.Start || boundary == node.End;
        if (!node.IsLeaf)
        {
            (node.Low, node.High) = (NodeOf(node.Start, boundary), NodeOf(boundary, node.End));
        }
    }

    private Node NodeOf(int start, int end)
    {
        double left = double.MaxValue, bottom = double.MaxValue, right = double.MinValue, top = double.MinValue;
        for (int i = start; i < end; i++)
        {
            var box = BoxOf(_items[i]);
            (left, right) = (box.Left < left ? box.Left : left, box.Right > right ? box.Right : right);
            (bottom, top) = (box.Bottom < bottom ? box.Bottom : bottom, box.Top > top ? box.Top : top);
        }

        return new Node(start, end, new Box(left, bottom, right, top)) { IsLeaf = end - start <= LeafSize };
    }

    private Box BoxOf(int item) => _points is null ? _boxes![item] : Box.At(_points.X[item], _points.Y[item]);

    private sealed record Node(int Start, int End, Box Bounds)
    {
        public bool IsLeaf { get; set; }

        public Node? Low { get; set; }

        public Node? High { get; set; }
    }
}
