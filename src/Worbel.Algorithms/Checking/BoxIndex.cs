namespace Worbel.Algorithms.Checking;

/// <summary>A grid of buckets that finds the boxes near a place. Boxes may be added at any time.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BoxIndex
{
    private readonly Box _bounds;
    private readonly int _side;
    private readonly double _perX;
    private readonly double _perY;
    private readonly List<int>?[] _buckets;
    private readonly List<Box> _boxes = [];

    // By number, the rectangles that slant. The list above has their bounds.
    private Dictionary<int, TurnedBox>? _slanted;

    internal BoxIndex(Box bounds, int expectedCount)
    {
        _bounds = bounds;
        _side = Math.Clamp((int)(3 * Math.Sqrt(expectedCount)), 1, 512);
        (_perX, _perY) = (_side / bounds.Width, _side / bounds.Height);
        _buckets = new List<int>?[_side * _side];
    }

    internal Box this[int index] => _boxes[index];

    /// <summary>Indexes rectangles, which are numbered in their order.</summary>
    public static BoxIndex Of(IReadOnlyCollection<TurnedBox> rectangles)
    {
        var bounds = Box.Enclosing(rectangles.Select(rectangle => rectangle.Bounds).DefaultIfEmpty());
        var index = new BoxIndex(bounds, rectangles.Count);
        foreach (var rectangle in rectangles)
        {
            index.Add(rectangle);
        }

        return index;
    }

    internal void Add(TurnedBox rectangle)
    {
        if (rectangle.Slant != 0)
        {
            (_slanted ??= [])[_boxes.Count] = rectangle;
        }

        Add(rectangle.Bounds);
    }

    internal void Add(Box box)
    {
        for (int row = Row(box.Bottom); row <= Row(box.Top); row++)
        {
            for (int column = Column(box.Left); column <= Column(box.Right); column++)
            {
                (_buckets[(row * _side) + column] ??= []).Add(_boxes.Count);
            }
        }

        _boxes.Add(box);
    }

    /// <summary>The number of a box that holds the point, or -1.</summary>
    public int Holding(double x, double y)
    {
        if (_buckets[(Row(y) * _side) + Column(x)] is { } bucket)
        {
            foreach (int index in bucket)
            {
                if (_boxes[index].Contains(x, y) && (_slanted is null || RectangleOf(index).Contains(x, y)))
                {
                    return index;
                }
            }
        }

        return -1;
    }

    /// <summary>The number of a box that meets this one, if only by touching it, or -1. A slanted one counts by its bounds.</summary>
    internal int Meeting(Box box) => Meeting(box, null);

    /// <summary>The number of a rectangle that meets this one, if only by touching it, or -1.</summary>
    internal int Meeting(TurnedBox rectangle) => Meeting(rectangle.Bounds, rectangle);

    private int Meeting(Box box, in TurnedBox? exact)
    {
        for (int row = Row(box.Bottom), lastRow = Row(box.Top), lastColumn = Column(box.Right); row <= lastRow; row++)
        {
            for (int column = Column(box.Left); column <= lastColumn; column++)
            {
                if (_buckets[(row * _side) + column] is not { } bucket)
                {
                    continue;
                }

                foreach (int index in bucket)
                {
                    if (_boxes[index].Meets(box) && (exact is not { } rectangle || RectangleOf(index).Meets(rectangle)))
                    {
                        return index;
                    }
                }
            }
        }

        return -1;
    }

    private TurnedBox RectangleOf(int index) =>
        _slanted is not null && _slanted.TryGetValue(index, out var slanted) ? slanted : new TurnedBox(_boxes[index]);

    private int Column(double x) => Bucket((x - _bounds.Left) * _perX);

    private int Row(double y) => Bucket((y - _bounds.Bottom) * _perY);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(double position) => position > 0 ? position < _side ? (int)position : _side - 1 : 0;
}
