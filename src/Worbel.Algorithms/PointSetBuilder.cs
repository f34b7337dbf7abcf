namespace Worbel.Algorithms;

/// <summary>Collects points for a <see cref="PointSet"/>.</summary>
public sealed class PointSetBuilder
{
    private double[] _x;
    private double[] _y;
    private int[] _categories;
    private double[]? _weights;

    /// <summary>Starts with room for the given number of points; more may be added.</summary>
    public PointSetBuilder(int capacity = 0)
    {
        (_x, _y, _categories) = (new double[capacity], new double[capacity], new int[capacity]);
    }

    /// <summary>The number of points added so far.</summary>
    public int Count { get; private set; }

    /// <summary>Adds a point. One of weight 0 neither earns a label nor counts against one.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is not finite, or the category or weight is negative.</exception>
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
    }

    /// <summary>The points added so far, in their order. Points added later do not change the result.</summary>
    public PointSet Build() => new(_x, _y, _categories, _weights, Count);

    private static void ThrowBadPoint(double x, double y, int category, double weight) =>
        throw new ArgumentOutOfRangeException(null, FormattableString.Invariant(
            $"A point needs a finite position, and a category and weight of 0 or more, not ({x}, {y}), {category} and {weight}."));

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
