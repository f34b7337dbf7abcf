using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Checking;

/// <summary>The points and weight of each category in each of some places: in a table where that is small, and otherwise by key.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PlaceTallies(int places, int categories)
{
    private const int LargestTable = 1 << 14;

    private readonly (int Points, long Weight)[]? _table =
        (long)places * categories <= LargestTable ? new (int, long)[places * categories] : null;

    private readonly Dictionary<long, (int Points, long Weight)> _byKey = [];

    /// <summary>Adds points, with their weight in whole units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int place, int category, int points, long weight)
    {
        long key = ((long)place * categories) + category;
        ref var sum = ref _table is null ? ref CollectionsMarshal.GetValueRefOrAddDefault(_byKey, key, out _) : ref _table[key];
        sum.Points += points;
        sum.Weight += weight;
    }

    /// <summary>Adds those of another thread.</summary>
    public void Add(PlaceTallies more)
    {
        foreach (var tally in more.All())
        {
            Add(tally.Place, tally.Category, tally.Points, tally.Weight);
        }
    }

    /// <summary>Each pair of a place and a category that has points.</summary>
    public List<Tally> All()
    {
        List<Tally> all = [];
        for (int key = 0; key < _table?.Length; key++)
        {
            Take(key, _table[key]);
        }

        foreach (var (key, sum) in _byKey)
        {
            Take(key, sum);
        }

        return all;

        void Take(long key, (int Points, long Weight) sum)
        {
            if (sum.Points > 0)
            {
                all.Add(new Tally((int)(key / categories), (int)(key % categories), sum.Points, sum.Weight));
            }
        }
    }

    /// <summary>What one place has of one category.</summary>
    public sealed class Tally(int place, int category, int points, long weight)
    {
        /// <summary>The number of the place.</summary>
        public int Place => place;

        /// <summary>The number of the category.</summary>
        public int Category => category;

        /// <summary>The number of points.</summary>
        public int Points => points;

        /// <summary>Their weight.</summary>
        public long Weight => weight;
    }
}
