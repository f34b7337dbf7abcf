namespace Worbel.Algorithms.Regions;

/// <summary>The weight of one category in a <see cref="Tally"/>.</summary>
internal readonly record struct TallyPart(int Category, long Weight);

/// <summary>The points at one position, by category.</summary>
internal sealed class Tally
{
    private readonly List<TallyPart> _parts = [];

    public IReadOnlyList<TallyPart> Parts => _parts;

    public long Weight { get; private set; }

    /// <summary>The tallies of a cell. Their order, and that of their parts, does not depend on the order of the rows.</summary>
    public static List<Tally> In(int cell, BinnedPoints binned, PointSet points)
    {
        List<Tally> tallies = [];
        var spots = Sorted(cell, binned, points);
        for (int i = 0; i < spots.Length; i++)
        {
            if (i == 0 || spots[i].X != spots[i - 1].X || spots[i].Y != spots[i - 1].Y)
            {
                tallies.Add(new Tally());
            }

            tallies[^1].Add(spots[i].Category, spots[i].Units);
        }

        return tallies;
    }

    /// <summary>Pearson's chi-square against some shares, for each point that the tally counts as.</summary>
    public double ChiSquare(Func<TallyPart, double> expected) => _parts.Sum(part => ShareOf(part) * ShareOf(part) / expected(part)) - 1;

    public double ShareOf(TallyPart part) => (double)part.Weight / Weight;

    private static Spot[] Sorted(int cell, BinnedPoints binned, PointSet points)
    {
        var numbers = binned.PointsIn(cell);
        var spots = new Spot[numbers.Length];
        int next = 0;
        foreach (var bin in binned.BinsIn(cell))
        {
            int rank = next;
            foreach (int point in numbers.Slice(rank, bin.Count))
            {
                spots[next++] = new Spot(points.X[point], points.Y[point], rank, bin.Category, binned.UnitsOf(point));
            }
        }

        Array.Sort(spots, (one, other) => one.X != other.X ? one.X.CompareTo(other.X)
            : one.Y != other.Y ? one.Y.CompareTo(other.Y)
            : one.Rank.CompareTo(other.Rank));
        return spots;
    }

    private void Add(int category, long units)
    {
        if (_parts.Count == 0 || _parts[^1].Category != category)
        {
            _parts.Add(new TallyPart(category, 0));
        }

        _parts[^1] = new TallyPart(category, _parts[^1].Weight + units);
        Weight += units;
    }

    private readonly record struct Spot(double X, double Y, int Rank, int Category, long Units);
}
