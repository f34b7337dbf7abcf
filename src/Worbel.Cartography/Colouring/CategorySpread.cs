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

    /// <summary>The spread of each of so many categories, in units of the points' bounds.</summary>
    public static CategorySpread[] Of(PointSet points, int categories, int threads, CancellationToken cancellation)
    {
        var spreads = new CategorySpread[categories];
        Array.Fill(spreads, new CategorySpread(0.5, 0.5, 1, 0, 1));
        for (int pass = 0; pass <= Trimmings; pass++)
        {
            var known = spreads;
            double[][] shares = PointShares.Tally(
                points, threads, _ => new double[Sums * categories],
                (sums, first, end) => Add(points, first, end, known, sums), cancellation);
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

    private static CategorySpread From(Func<int, double> sum)
    {
        double count = Math.Max(sum(0), 1e-9);
        double x = sum(1) / count;
        double y = sum(2) / count;
        return new CategorySpread(
            x, y, (sum(3) / count) - (x * x) + LeastVariance, (sum(4) / count) - (x * y), (sum(5) / count) - (y * y) + LeastVariance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(PointSet points, int first, int end, CategorySpread[] known, double[] sums)
    {
        var bounds = points.Bounds;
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
