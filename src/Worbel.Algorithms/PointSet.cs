using System.Runtime.InteropServices;

namespace Worbel.Algorithms;

/// <summary>Points in a plane, each with a category number and a weight. Immutable, and safe to share between threads.</summary>
public sealed class PointSet
{
    internal const int ManySpots = 4000;

    private readonly int[] _categories;
    private readonly double[]? _weights;
    private double[] _x;
    private double[] _y;
    private int[]? _counts;

    // Takes the arrays over, so that ten million points are not held twice. They may be longer than the count.
    internal PointSet(double[] x, double[] y, int[] categories, double[]? weights, int count, int categoryCount, Box bounds)
    {
        (_x, _y, _categories, _weights) = (x, y, categories, weights);
        (Count, CategoryCount, Bounds) = (count, categoryCount, bounds);
    }

    /// <summary>Changes the positions of a block of points, of which the first has this number. They must stay finite.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public delegate void Mover(Span<double> x, Span<double> y, int first);

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>One more than the highest category number.</summary>
    public int CategoryCount { get; }

    /// <summary>The smallest box that holds every point; the origin where there are none.</summary>
    public Box Bounds { get; }

    /// <summary>The x of each point.</summary>
    public ReadOnlySpan<double> X => _x.AsSpan(0, Count);

    /// <summary>The y of each point.</summary>
    public ReadOnlySpan<double> Y => _y.AsSpan(0, Count);

    /// <summary>The category number of each point.</summary>
    public ReadOnlySpan<int> Categories => _categories.AsSpan(0, Count);

    /// <summary>Whether any point weighs other than 1.</summary>
    public bool IsWeighted => _weights is not null;

    /// <summary>The weight of one point.</summary>
    public double WeightOf(int index) => _weights is null ? 1 : _weights[index];

    /// <summary>
    /// How many whole units make a weight of 1, if all the weights are to fit so many bits. It is a power of two, so that whole weights
    /// and their ties stay exact while they fit.
    /// </summary>
    public double UnitsPerWeight(int bits)
    {
        if (_weights is null)
        {
            return 1;
        }

        double total = 0;
        for (int i = 0; i < Count; i++)
        {
            total += _weights[i];
        }

        return double.IsFinite(total)
            ? Math.ScaleB(1, Math.Min(1000, bits - Math.ILogB(Math.Max(total, double.Epsilon))))
            : throw new InputException("weights-too-large", $"The weights are too large to add up. Divide them by a common factor.");
    }

    /// <summary>On how many different spots the points lie, counted up to a few thousand.</summary>
    public int Spots
    {
        get
        {
            HashSet<Vertex> spots = [];
            for (int i = 0; field == 0 && i < Count && spots.Count < ManySpots; i++)
            {
                spots.Add(new Vertex(_x[i], _y[i]));
            }

            return field = Math.Max(field, spots.Count);
        }
    }

    /// <summary>How many points each of so many categories has. They are at least <see cref="CategoryCount"/>.</summary>
    public int[] CountByCategory(int categories)
    {
        _counts ??= Counted();
        int[] counts = new int[categories];
        _counts.CopyTo(counts, 0);
        return counts;
    }

    /// <summary>
    /// The same points with a new number for each category, and without those whose number is negative. If all stay, the two sets
    /// share the memory of their positions.
    /// </summary>
    public PointSet Renumbered(ReadOnlySpan<int> numbers)
    {
        bool isSame = true, isAnyDropped = false;
        for (int category = 0; category < CategoryCount; category++)
        {
            (isSame, isAnyDropped) = (isSame && numbers[category] == category, isAnyDropped || numbers[category] < 0);
        }

        if (isSame)
        {
            return this;
        }

        if (isAnyDropped)
        {
            var kept = new PointSetBuilder(Count);
            for (int i = 0; i < Count; i++)
            {
                if (numbers[_categories[i]] is >= 0 and int category)
                {
                    kept.Add(_x[i], _y[i], category, WeightOf(i));
                }
            }

            return kept.Build();
        }

        int[] categories = new int[Count];
        return new PointSet(_x, _y, categories, _weights, Count, Renumber(Categories, numbers, categories), Bounds);
    }

    /// <summary>The same points at other positions.</summary>
    /// <param name="move">Moves each block, on several threads.</param>
    /// <param name="spends">
    /// Whether the new positions take the memory of the old ones, which nothing may share. Asking this set for them then throws.
    /// </param>
    /// <param name="threads">The most threads to use; 0 for all.</param>
    /// <param name="cancellation">Stops the work.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public PointSet Moved(Mover move, bool spends, int threads, CancellationToken cancellation)
    {
        double[] x = spends ? _x : X.ToArray();
        double[] y = spends ? _y : Y.ToArray();
        if (spends)
        {
            _x = [];
            _y = [];
        }

        var shares = PointShares.Tally(this, threads, _ => new StrongBox<Box?>(), (bounds, first, end) =>
        {
            move(x.AsSpan(first..end), y.AsSpan(first..end), first);
            var own = BoundsOf(x.AsSpan(first..end), y.AsSpan(first..end));
            bounds.Value = own.Union(bounds.Value ?? own);
        }, cancellation);
        var all = Box.Enclosing(shares.Select(bounds => bounds.Value.GetValueOrDefault()));
        return new PointSet(x, y, _categories, _weights, Count, CategoryCount, all) { _counts = _counts };
    }

    internal bool HasPointsOf(PointSet other) =>
        IsWeighted == other.IsWeighted
        && Categories.SequenceEqual(other.Categories)
        && AreSame(X, other.X)
        && AreSame(Y, other.Y)
        && (!IsWeighted || AreSame(_weights.AsSpan(0, Count), other._weights.AsSpan(0, Count)));

    private int[] Counted()
    {
        int[] counts = new int[CategoryCount];
        foreach (int category in Categories)
        {
            counts[category]++;
        }

        return counts;
    }

    private static Box BoundsOf(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double left = x[0], right = x[0];
        double bottom = y[0], top = y[0];
        for (int i = 1; i < x.Length; i++)
        {
            left = x[i] < left ? x[i] : left;
            right = x[i] > right ? x[i] : right;
            bottom = y[i] < bottom ? y[i] : bottom;
            top = y[i] > top ? y[i] : top;
        }

        return new Box(left, bottom, right, top);
    }

    private static bool AreSame(ReadOnlySpan<double> one, ReadOnlySpan<double> other) =>
        MemoryMarshal.AsBytes(one).SequenceEqual(MemoryMarshal.AsBytes(other));

    /// <summary>Writes the new number of each category, and returns one more than the highest.</summary>
    internal static int Renumber(ReadOnlySpan<int> categories, ReadOnlySpan<int> numbers, Span<int> renumbered)
    {
        int highest = -1;
        for (int i = 0; i < categories.Length; i++)
        {
            int number = renumbered[i] = numbers[categories[i]];
            highest = number > highest ? number : highest;
        }

        return highest + 1;
    }

    /// <summary>For each category, the numbers of its points.</summary>
    internal int[][] NumbersByCategory(int categories)
    {
        int[] counts = CountByCategory(categories);
        int[][] numbers = Array.ConvertAll(counts, count => new int[count]);
        for (int i = Count - 1; i >= 0; i--)
        {
            numbers[_categories[i]][--counts[_categories[i]]] = i;
        }

        return numbers;
    }
}
