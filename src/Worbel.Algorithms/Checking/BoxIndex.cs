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

    // By number, the bands that curve. The list has their bounds too.
    private Dictionary<int, Band>? _curved;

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

    /// <summary>Indexes the bands of words, which are numbered in their order.</summary>
    public static BoxIndex OfBands(IReadOnlyCollection<Band> bands)
    {
        var index = new BoxIndex(Box.Enclosing(bands.Select(band => band.Rectangle.Bounds).DefaultIfEmpty()), bands.Count);
        foreach (var band in bands)
        {
            index.Add(band);
        }

        return index;
    }

    internal void Add(Band band)
    {
        if (band.Bend != 0)
        {
            (_curved ??= [])[_boxes.Count] = band;
        }

        Add(band.Rectangle);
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
                if (_boxes[index].Contains(x, y) && ((_slanted is null && _curved is null) || Holds(index, x, y)))
                {
                    return index;
                }
            }
        }

        return -1;
    }

    /// <summary>Lists the points that a box may hold, and returns how many. It has no branch for the processor to guess wrongly.</summary>
    internal int Sift(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<int> near)
    {
        int count = 0;
        for (int i = 0; i < x.Length; i++)
        {
            near[count] = i;
            count += _buckets[(Row(y[i]) * _side) + Column(x[i])] is null ? 0 : 1;
        }

        return count;
    }

    /// <summary>The number of a box that meets this one, if only by touching it, or -1. A slanted one counts by its bounds.</summary>
    internal int Meeting(Box box) => Meeting(box, null);

    /// <summary>The number of a rectangle that meets this one, if only by touching it, or -1.</summary>
    internal int Meeting(TurnedBox rectangle) => Meeting(rectangle.Bounds, rectangle);

    /// <summary>The same for a band. One that curves counts by its chain of boxes.</summary>
    internal int Meeting(Band band)
    {
        foreach (var box in band.Boxes())
        {
            int met = Meeting(box);
            if (met >= 0)
            {
                return met;
            }
        }

        return -1;
    }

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
                    if (_boxes[index].Meets(box) && (exact is not { } rectangle || Meets(index, rectangle)))
                    {
                        return index;
                    }
                }
            }
        }

        return -1;
    }

    private bool Holds(int index, double x, double y) =>
        _curved?.GetValueOrDefault(index) is { } band ? band.Contains(x, y) : RectangleOf(index).Contains(x, y);

    private bool Meets(int index, TurnedBox rectangle) => _curved?.GetValueOrDefault(index) is { } band
        ? Array.Exists(band.Boxes(), rectangle.Meets)
        : RectangleOf(index).Meets(rectangle);

    private TurnedBox RectangleOf(int index) =>
        _slanted is not null && _slanted.TryGetValue(index, out var slanted) ? slanted : new TurnedBox(_boxes[index]);

    private int Column(double x) => Bucket((x - _bounds.Left) * _perX);

    private int Row(double y) => Bucket((y - _bounds.Bottom) * _perY);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(double position) => position > 0 ? position < _side ? (int)position : _side - 1 : 0;
}
