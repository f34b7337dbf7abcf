namespace Worbel.Algorithms.Tiles;

/// <summary>Sorts by small whole keys in linear time, and keeps equals in their order.</summary>
internal static class CountingSort
{
    /// <summary>The sorted items, and where each key from 0 up to and with the limit starts among them.</summary>
    public static T[] By<T>(T[] items, Func<T, int> keyOf, int limit, out int[] starts)
    {
        starts = new int[limit + 2];
        foreach (var item in items)
        {
            starts[keyOf(item) + 2]++;
        }

        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        var sorted = new T[items.Length];
        foreach (var item in items)
        {
            sorted[starts[keyOf(item) + 1]++] = item;
        }

        return sorted;
    }
}
