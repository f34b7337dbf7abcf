using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
    private readonly Dictionary<int, int>?[] _makeUps;

    public ParcelTally(LayoutProblem problem, ParcelIndex index, int parcels, CancellationToken cancellation)
    {
        _ofCategory = new int[problem.Words.Count];
        _adrift = new int[problem.Words.Count];
        _makeUps = new Dictionary<int, int>?[parcels];
        Counts = new int[parcels];
        Listed = new List<int>?[parcels];
        Count(problem, index, cancellation);
    }

    /// <summary>How many points each parcel holds.</summary>
    public int[] Counts { get; }

    /// <summary>The numbers of each parcel's points, where it has few.</summary>
    public List<int>?[] Listed { get; }

    /// <summary>The numbers of the points that lie on no parcel.</summary>
    public List<int> Outside { get; } = [];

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

            return Outside.Count < all && ashore >= LeastAshore * all && adrift <= MostAdrift * ashore;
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
        for (int parcel = 0; parcel < owners.Length; parcel++)
        {
            owners[parcel] = -1;
            foreach (var (category, count) in _makeUps[parcel] ?? [])
            {
                if (count >= OwnShare * Counts[parcel])
                {
                    owners[parcel] = category;
                    atHome[category] += count;
                }
            }
        }

        // A category that lies mostly in the parcels of others is no country, though it may have an island to itself.
        for (int parcel = 0; parcel < owners.Length; parcel++)
        {
            owners[parcel] = owners[parcel] >= 0 && 2 * atHome[owners[parcel]] > _ofCategory[owners[parcel]] ? owners[parcel] : -1;
        }

        return atHome.Sum() >= OwnShare * Counts.Sum() ? owners : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(LayoutProblem problem, ParcelIndex index, CancellationToken cancellation)
    {
        ReadOnlySpan<double> x = problem.Points.X, y = problem.Points.Y;
        var categories = problem.Points.Categories;
        var frame = problem.Frame;
        for (int i = 0; i < x.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!frame.Contains(x[i], y[i]))
            {
                continue;
            }

            _ofCategory[categories[i]]++;
            int parcel = index.Holding(x[i], y[i]);
            if (parcel < 0)
            {
                Outside.Add(i);
                _adrift[categories[i]] += index.IsNearEdge(x[i], y[i]) ? 0 : 1;
                continue;
            }

            Counts[parcel]++;
            CollectionsMarshal.GetValueRefOrAddDefault(_makeUps[parcel] ??= [], categories[i], out _)++;
            if (Counts[parcel] <= MostListed)
            {
                (Listed[parcel] ??= []).Add(i);
            }
        }
    }
}
