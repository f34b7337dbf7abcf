using System.Runtime.CompilerServices;
using Worbel.Algorithms.Checking;

namespace Worbel.Cartography;

/// <summary>How the points of a frame lie on its parcels.</summary>
internal sealed class ParcelTally
{
    /// <summary>The points of a parcel are listed up to this many.</summary>
    public const int MostListed = 64;

    // From this share of its points out at sea, a category belongs there.
    private const double AfloatShare = 0.2;

    // The points are on land if most are of the other categories, and only this share of those is out at sea.
    private const double LeastAshore = 0.6;
    private const double MostAdrift = 0.04;

    // A parcel is a category's if that has this share of its points. The map is one of countries if nearly all points lie in such parcels.
    private const double OwnShare = 0.9;

    private readonly int[] _ofCategory;
    private readonly int[] _adrift;
    private readonly PlaceTallies _makeUps;
    private readonly List<int[]> _outside = [];

    public ParcelTally(LayoutProblem problem, ParcelIndex index, int parcels, int threads, CancellationToken cancellation)
        : this(problem.Words.Count, parcels)
    {
        var shares = PointShares.Tally(
            problem.Points,
            threads,
            _ => new ParcelTally(problem.Words.Count, parcels),
            (share, first, end) => share.Count(problem, index, first, end),
            cancellation);
        Array.ForEach(shares, Add);
    }

    private ParcelTally(int categories, int parcels)
    {
        _ofCategory = new int[categories];
        _adrift = new int[categories];
        _makeUps = new PlaceTallies(parcels, categories);
        Counts = new int[parcels];
        Listed = new List<int>?[parcels];
    }

    /// <summary>How many points each parcel holds.</summary>
    public int[] Counts { get; }

    /// <summary>The numbers of each parcel's points, where it has few.</summary>
    public List<int>?[] Listed { get; }

    /// <summary>The numbers of the points that lie on no parcel, in blocks.</summary>
    public IEnumerable<int[]> Outside => _outside;

    /// <summary>Whether the points are of things on land, and not earthquakes or ships.</summary>
    public bool IsAshore
    {
        get
        {
            long all = 0, ashore = 0, adrift = 0;
            for (int category = 0; category < _ofCategory.Length; category++)
            {
                all += _ofCategory[category];
                ashore += IsAfloat(category) ? 0 : _ofCategory[category];
                adrift += IsAfloat(category) ? 0 : _adrift[category];
            }

            return Counts.Sum() > 0 && ashore >= LeastAshore * all && adrift <= MostAdrift * ashore;
        }
    }

    /// <summary>Whether a category belongs at sea. One or two points there may be on an island that the ground lacks.</summary>
    public bool IsAfloat(int category) => _adrift[category] > Math.Min(2, _ofCategory[category] - 1)
        && _adrift[category] >= AfloatShare * _ofCategory[category];

    /// <summary>
    /// Where the categories are the parcels themselves, as the countries of towns are, the category of each parcel, or -1; otherwise null.
    /// </summary>
    public int[]? Owners()
    {
        int[] owners = new int[Counts.Length];
        int[] atHome = new int[_ofCategory.Length];
        Array.Fill(owners, -1);
        foreach (var tally in _makeUps.All().Where(tally => tally.Points >= OwnShare * Counts[tally.Place]))
        {
            owners[tally.Place] = tally.Category;
            atHome[tally.Category] += tally.Points;
        }

        // A category that lies mostly in the parcels of others is no country, though it may have an island to itself.
        for (int parcel = 0; parcel < owners.Length; parcel++)
        {
            owners[parcel] = owners[parcel] >= 0 && 2 * atHome[owners[parcel]] > _ofCategory[owners[parcel]] ? owners[parcel] : -1;
        }

        return atHome.Sum() >= OwnShare * Counts.Sum() ? owners : null;
    }

    private void Add(ParcelTally share)
    {
        for (int category = 0; category < _ofCategory.Length; category++)
        {
            _ofCategory[category] += share._ofCategory[category];
            _adrift[category] += share._adrift[category];
        }

        _outside.AddRange(share._outside);
        _makeUps.Add(share._makeUps);
        for (int parcel = 0; parcel < Counts.Length; parcel++)
        {
            Counts[parcel] += share.Counts[parcel];
            if (share.Listed[parcel] is { } listed)
            {
                Listed[parcel] = [.. (Listed[parcel] ?? []).Concat(listed).Take(MostListed)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(LayoutProblem problem, ParcelIndex index, int first, int end)
    {
        ReadOnlySpan<double> x = problem.Points.X, y = problem.Points.Y;
        var categories = problem.Points.Categories;
        var frame = problem.Frame;
        Span<int> outside = stackalloc int[end - first];
        int count = 0;
        for (int i = first; i < end; i++)
        {
            if (!frame.Contains(x[i], y[i]))
            {
                continue;
            }

            _ofCategory[categories[i]]++;
            int parcel = index.Holding(x[i], y[i]);
            if (parcel < 0)
            {
                outside[count++] = i;
                _adrift[categories[i]] += index.IsNearEdge(x[i], y[i]) ? 0 : 1;
                continue;
            }

            Counts[parcel]++;
            _makeUps.Add(parcel, categories[i], 1, 0);
            if (Counts[parcel] <= MostListed)
            {
                (Listed[parcel] ??= []).Add(i);
            }
        }

        if (count > 0)
        {
            _outside.Add(outside[..count].ToArray());
        }
    }
}
