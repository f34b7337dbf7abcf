namespace Worbel.Algorithms;

/// <summary>How synthetic points are spread.</summary>
public enum PointModel
{
    /// <summary>Positions and categories at random.</summary>
    Uniform,

    /// <summary>Each category is a round normal cloud of random size, centre and deviation.</summary>
    Gaussian,
}

/// <summary>The paper's synthetic data. The same arguments give the same points.</summary>
public static class SyntheticPoints
{
    /// <summary>The most categories that can be asked for.</summary>
    public const int MaxCategories = 10_000;

    private const double Side = 1000;

    /// <summary>The box that holds every point.</summary>
    public static Box Frame { get; } = new(0, 0, Side, Side);

    /// <summary>Makes points, and a distinct name of 3 to 10 lower-case letters for each category. A category may get no point.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the number of categories is out of range.</exception>
    public static (PointSet Points, IReadOnlyList<string> Names) Generate(
        PointModel model, int count, int categories, int seed, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(categories);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(categories, MaxCategories);
        var random = new SeededRandom(seed).Fork();
        string[] names = [.. Enumerable.Repeat(0, int.MaxValue).Select(_ => Name(ref random)).Distinct().Take(categories)];

        // Exponential draws, over their sum, are Dirichlet shares.
        double sum = 0;
        double[] bounds = [.. names.Select(_ => sum -= Math.Log(random.Fraction()))];
        var clouds = names
            .Select(_ => (X: Side * random.Fraction(), Y: Side * random.Fraction(), Spread: Side / 2 * random.Fraction()))
            .ToArray();
        var points = new PointSetBuilder(count);
        for (int i = 0; i < count; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (model == PointModel.Uniform)
            {
                points.Add(Side * random.Fraction(), Side * random.Fraction(), random.Below(categories));
                continue;
            }

            int found = Array.BinarySearch(bounds, sum * random.Fraction()), category = found < 0 ? ~found : found;
            var cloud = clouds[category];
            points.Add(Normal(cloud.X, cloud.Spread, ref random), Normal(cloud.Y, cloud.Spread, ref random), category);
        }

        return (points.Build(), names);
    }

    private static string Name(ref SeededRandom random)
    {
        char[] letters = new char[random.Between(3, 10)];
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = (char)('a' + random.Below(26));
        }

        return new string(letters);
    }

    /// <summary>A normal draw by the method of Box and Muller, repeated until it falls in the frame.</summary>
    private static double Normal(double mean, double deviation, ref SeededRandom random)
    {
        while (true)
        {
            double value = mean + (deviation * Math.Sqrt(-2 * Math.Log(random.Fraction())) * Math.Cos(Math.Tau * random.Fraction()));
            if (value is >= 0 and <= Side)
            {
                return value;
            }
        }
    }
}
