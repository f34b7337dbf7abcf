namespace Worbel.Algorithms;

/// <summary>Collects points for a <see cref="PointSet"/>.</summary>
public sealed class PointSetBuilder
{
    private double[] _x;
    private double[] _y;
    private int[] _categories;
    private double[]? _weights;
    private double _left = double.MaxValue;
    private double _bottom = double.MaxValue;
    private double _right = double.MinValue;
    private double _top = double.MinValue;
    private int _categoryCount;
    private bool _isBuilt;

    /// <summary>Starts with room for the given number of points; more may be added.</summary>
    public PointSetBuilder(int capacity = 0)
    {
        (_x, _y, _categories) = (new double[capacity], new double[capacity], new int[capacity]);
    }

    /// <summary>The number of points added so far.</summary>
    public int Count { get; private set; }

    /// <summary>Adds a point. One of weight 0 neither earns a label nor counts against one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is not finite, or the category or weight is negative.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double x, double y, int category, double weight = 1)
    {
        if (!(double.IsFinite(x) && double.IsFinite(y) && category >= 0 && weight >= 0 && double.IsFinite(weight)))
        {
            ThrowBadPoint(x, y, category, weight);
        }

        if (Count == _x.Length)
        {
            Grow();
        }

        if (weight != 1 && _weights is null)
        {
            _weights = new double[_x.Length];
            Array.Fill(_weights, 1, 0, Count);
        }

        (_x[Count], _y[Count], _categories[Count]) = (x, y, category);
        _weights?[Count] = weight;
        Count++;
        if (x < _left || x > _right || y < _bottom || y > _top || category >= _categoryCount)
        {
            Widen(x, y, category);
        }
    }

    /// <summary>Gives each category of the points added so far a new number. Sets that were built before do not change.</summary>
    /// <exception cref="ArgumentException">A category has no new number, or a negative one.</exception>
    public void Renumber(ReadOnlySpan<int> numbers)
    {
        if (numbers.Length < _categoryCount || numbers.ContainsAnyInRange(int.MinValue, -1))
        {
            throw new ArgumentException("Each category needs a number of 0 or more.", nameof(numbers));
        }

        int[] renumbered = _isBuilt ? new int[_categories.Length] : _categories;
        (_categoryCount, _categories, _isBuilt) = (PointSet.Renumber(_categories.AsSpan(0, Count), numbers, renumbered), renumbered, false);
    }

    /// <summary>The points added so far, in their order. Points added later do not change the result.</summary>
    public PointSet Build()
    {
        _isBuilt = true;
        return new(_x, _y, _categories, _weights, Count, _categoryCount, Count == 0 ? default : new Box(_left, _bottom, _right, _top));
    }

    private static void ThrowBadPoint(double x, double y, int category, double weight) =>
        throw new ArgumentOutOfRangeException(null, FormattableString.Invariant(
            $"A point needs a finite position, and a category and weight of 0 or more, not ({x}, {y}), {category} and {weight}."));

    private void Widen(double x, double y, int category)
    {
        (_left, _right) = (x < _left ? x : _left, x > _right ? x : _right);
        (_bottom, _top) = (y < _bottom ? y : _bottom, y > _top ? y : _top);
        _categoryCount = Math.Max(_categoryCount, category + 1);
    }

    private void Grow()
    {
        int capacity = Math.Max(256, _x.Length * 2);
        Array.Resize(ref _x, capacity);
        Array.Resize(ref _y, capacity);
        Array.Resize(ref _categories, capacity);
        if (_weights is not null)
        {
            Array.Resize(ref _weights, capacity);
        }
    }
}
