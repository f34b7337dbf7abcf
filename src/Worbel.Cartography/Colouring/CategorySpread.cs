using System.Numerics;
using System.Runtime.CompilerServices;

namespace Worbel.Cartography;

/// <summary>Where a category's points lie: their mean and their covariance. A few changed rows hardly change it.</summary>
internal readonly record struct CategorySpread(double X, double Y, double XX, double XY, double YY)
{
    private const int Sums = 6;

    // A category on one spot is taken to have a little room round it.
    private const double LeastVariance = 1e-6;

    // Strays would make every category seem to lie everywhere. So many further passes fade out those beyond so many deviations.
    private const int Trimmings = 2;
    private const double Reach = 2.5;

    // So many points of a category give its spread to about a hundredth.
    private const int Enough = 10_000;
    private const int FewestSampled = 500_000;

    /// <summary>The spread of each of so many categories, in units of the points' bounds.</summary>
    public static CategorySpread[] Of(PointSet points, int categories, int threads, CancellationToken cancellation)
    {
        var bounds = points.Bounds;
        points = points.Count < FewestSampled ? points : SampleOf(points, categories, threads, cancellation);
        var spreads = new CategorySpread[categories];
        Array.Fill(spreads, new CategorySpread(0.5, 0.5, 1, 0, 1));
        for (int pass = 0; pass <= Trimmings; pass++)
        {
            var known = spreads;
            double[][] shares = PointShares.Tally(
                points, threads, _ => new double[Sums * categories],
                (sums, first, end) => Add(points, bounds, first, end, known, sums), cancellation);
            spreads = [.. known.Select((_, category) => From(place => shares.Sum(sums => sums[(Sums * category) + place])))];
        }

        return spreads;
    }

    /// <summary>
    /// The distance between two means, over the two deviations along it. It is near 0 where the categories are mixed, and about 2 where
    /// they fill regions that touch.
    /// </summary>
    public double SeparationFrom(in CategorySpread other)
    {
        double x = other.X - X;
        double y = other.Y - Y;
        double squared = (x * x) + (y * y);
        return squared == 0 ? 0 : squared / (Along(this) + Along(other));

        double Along(in CategorySpread spread) => Math.Sqrt((x * x * spread.XX) + (2 * x * y * spread.XY) + (y * y * spread.YY));
    }

    /// <summary>Picks points by a hash of their position, so that the order of the rows makes no difference.</summary>
    private static PointSet SampleOf(PointSet points, int categories, int threads, CancellationToken cancellation)
    {
        uint[] limits = Array.ConvertAll(
            points.CountByCategory(categories), count => (uint)(uint.MaxValue * Math.Min(1, (double)Enough / count)));
        var shares = PointShares.Tally<List<int>>(
            points, threads, _ => [], (picked, first, end) => Pick(points, first, end, limits, picked), cancellation);
        var sample = new PointSetBuilder(shares.Sum(picked => picked.Count));
        foreach (int i in shares.SelectMany(picked => picked))
        {
            sample.Add(points.X[i], points.Y[i], points.Categories[i]);
        }

        // A category that is heaped on a few spots may have been missed.
        var built = sample.Build();
        int[] counts = built.CountByCategory(categories);
        return Enumerable.Range(0, categories).Any(category => limits[category] < uint.MaxValue && counts[category] < Enough / 2)
            ? points
            : built;
    }

    private static void Pick(PointSet points, int first, int end, uint[] limits, List<int> picked)
    {
        const ulong Mixer = 0x9E37_79B9_7F4A_7C15;
        ReadOnlySpan<double> x = points.X, y = points.Y;
        var categories = points.Categories;
        for (int i = first; i < end; i++)
        {
            ulong hash = BitConverter.DoubleToUInt64Bits(x[i]) * Mixer;
            hash += BitOperations.RotateLeft(BitConverter.DoubleToUInt64Bits(y[i]), 32);
            hash = (hash ^ (hash >> 29)) * Mixer;
            if (hash >> 32 <= limits[categories[i]])
            {
                picked.Add(i);
            }
        }
    }

    private static CategorySpread From(Func<int, double> sum)
    {
        double count = Math.Max(sum(0), 1e-9);
        double x = sum(1) / count;
        double y = sum(2) / count;
        return new CategorySpread(
            x, y, (sum(3) / count) - (x * x) + LeastVariance, (sum(4) / count) - (x * y), (sum(5) / count) - (y * y) + LeastVariance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(PointSet points, Box bounds, int first, int end, CategorySpread[] known, double[] sums)
    {
        double perUnit = 1 / Math.Max(Math.Max(bounds.Width, bounds.Height), 1e-300);
        ReadOnlySpan<double> xs = points.X, ys = points.Y;
        var categories = points.Categories;
        for (int i = first; i < end; i++)
        {
            double x = (xs[i] - bounds.Left) * perUnit;
            double y = (ys[i] - bounds.Bottom) * perUnit;
            double weight = known[categories[i]].Membership(x, y);
            var own = sums.AsSpan(Sums * categories[i], Sums);
            own[0] += weight;
            own[1] += weight * x;
            own[2] += weight * y;
            own[3] += weight * x * x;
            own[4] += weight * x * y;
            own[5] += weight * y * y;
        }
    }

    /// <summary>Nearly 1 within the reach, by Mahalanobis distance, and falling steeply beyond it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Membership(double x, double y)
    {
        x -= X;
        y -= Y;
        double far = ((x * x * YY) - (2 * x * y * XY) + (y * y * XX)) / (((XX * YY) - (XY * XY)) * Reach * Reach);
        return 1 / (1 + (far * far * far * far));
    }
}
