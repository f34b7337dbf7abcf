namespace Worbel.Algorithms;

/// <summary>
/// Goes through many points on several threads. Each share of them has a tally of its own. The shares depend on the number of points
/// alone, so no sum depends on the number of threads.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PointShares
{
    private const int FewestShared = 200_000;
    private const int Shares = 4;

    // The runtime optimises precompiled code only after many calls.
    private const int BlockLength = 1 << 8;

    /// <summary>The tally of each share, in the order of the points.</summary>
    /// <param name="points">The points.</param>
    /// <param name="threads">The most threads to use; 0 for all.</param>
    /// <param name="start">Gives the tally for the share with this number.</param>
    /// <param name="add">Adds a block of points to a tally, from the first number up to the second.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static T[] Tally<T>(PointSet points, int threads, Func<int, T> start, Action<T, int, int> add, CancellationToken cancellation)
    {
        var tallies = new T[points.Count < FewestShared ? 1 : Shares];
        SearchRun.ForEach(tallies.Length, threads, share =>
        {
            tallies[share] = start(share);
            for (int first = StartOf(share), end = StartOf(share + 1); first < end; first += BlockLength)
            {
                cancellation.ThrowIfCancellationRequested();
                add(tallies[share], first, Math.Min(end, first + BlockLength));
            }
        }, cancellation);
        return tallies;

        int StartOf(int share) => (int)((long)points.Count * share / tallies.Length);
    }
}
