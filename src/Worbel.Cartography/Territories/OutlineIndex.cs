using System.Runtime.InteropServices;
using Worbel.Algorithms.Checking;

namespace Worbel.Cartography;

/// <summary>
/// Tells whether rectangles lie inside an outline. One that no edge enters is wholly inside or wholly outside, so a test looks only at the
/// edges in the buckets under it. NetTopologySuite's prepared polygon looks at every ring each time. Several threads may use it.
/// </summary>
internal sealed class OutlineIndex
{
    private readonly Box _bounds;
    private readonly int _side;
    private readonly List<Edge>?[] _buckets;
    private readonly PointLocator _locator;

    public OutlineIndex(Territory outline)
    {
        int edges = outline.Rings.Sum(ring => ring.Count - 1);
        _bounds = Box.Enclosing([.. outline.Rings.SelectMany(ring => ring)]);
        _side = Math.Clamp((int)Math.Sqrt(edges), 4, 512);
        _buckets = new List<Edge>?[_side * _side];
        _locator = new PointLocator([outline], 2 * edges);
        foreach (var ring in outline.Rings)
        {
            for (int i = 1; i < ring.Count; i++)
            {
                Add(new Edge(ring[i - 1], ring[i]));
            }
        }
    }

    /// <summary>Whether a rectangle that has an area lies inside the outline or on it.</summary>
    public bool Covers(in TurnedBox rectangle) => !HasEdgeIn(rectangle, isClosed: false) && HoldsMiddleOf(rectangle.Box);

    /// <summary>Whether a box has a spot in common with the outline.</summary>
    public bool Meets(Box box) => HasEdgeIn(new TurnedBox(box), isClosed: true) || HoldsMiddleOf(box);

    /// <summary>Whether an edge has a spot in a rectangle, by the separating axes: the rectangle's two, and the edge's normal.</summary>
    private static bool Enters(Edge edge, in TurnedBox rectangle, bool isClosed)
    {
        var box = rectangle.Box;
        var start = rectangle.Unturned(edge.Start.X, edge.Start.Y);
        var end = rectangle.Unturned(edge.End.X, edge.End.Y);
        double across = end.X - start.X;
        double up = end.Y - start.Y;
        double offset = Math.Abs(((box.CentreX - start.X) * up) - ((box.CentreY - start.Y) * across));
        double gap = Math.Max(
            Math.Max(Math.Min(start.X, end.X) - box.Right, box.Left - Math.Max(start.X, end.X)),
            Math.Max(Math.Min(start.Y, end.Y) - box.Top, box.Bottom - Math.Max(start.Y, end.Y)));
        double beside = offset - (((box.Width * Math.Abs(up)) + (box.Height * Math.Abs(across))) / 2);
        return isClosed ? gap <= 0 && beside <= 0 : gap < 0 && beside < 0;
    }

    private bool HoldsMiddleOf(Box box) => _locator.Holding(box.CentreX, box.CentreY) >= 0;

    private bool HasEdgeIn(in TurnedBox rectangle, bool isClosed)
    {
        var bounds = rectangle.Bounds;
        for (int row = Row(bounds.Bottom); row <= Row(bounds.Top); row++)
        {
            for (int column = Column(bounds.Left); column <= Column(bounds.Right); column++)
            {
                foreach (var edge in CollectionsMarshal.AsSpan(_buckets[(row * _side) + column]))
                {
                    if (Enters(edge, rectangle, isClosed))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private void Add(Edge edge)
    {
        var (start, end) = edge;
        for (int row = Row(Math.Min(start.Y, end.Y)); row <= Row(Math.Max(start.Y, end.Y)); row++)
        {
            for (int column = Column(Math.Min(start.X, end.X)); column <= Column(Math.Max(start.X, end.X)); column++)
            {
                (_buckets[(row * _side) + column] ??= []).Add(edge);
            }
        }
    }

    private int Column(double x) => (int)Math.Clamp((x - _bounds.Left) / _bounds.Width * _side, 0, _side - 1);

    private int Row(double y) => (int)Math.Clamp((y - _bounds.Bottom) / _bounds.Height * _side, 0, _side - 1);

    private sealed record Edge(Vertex Start, Vertex End);
}
