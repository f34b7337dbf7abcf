namespace Worbel.Algorithms.Pairs;

/// <summary>Keeps the first of many candidates, in their sort order, in bounded memory. Any thread may add to it.</summary>
internal sealed class Shortlist(int capacity)
{
    private readonly List<Candidate> _kept = [];
    private double _leastWorth;

    /// <summary>Every candidate up to this one is on the list, and none after it. Null while the list holds them all.</summary>
    public Candidate? Last { get; private set; }

    /// <summary>A quick test that turns away most of what would not stay.</summary>
    public bool MayWant(double worth) => worth >= Volatile.Read(ref _leastWorth);

    public void Add(List<Candidate> candidates)
    {
        lock (_kept)
        {
            foreach (var candidate in candidates)
            {
                if (Last is not { } last || candidate.CompareTo(last) < 0)
                {
                    _kept.Add(candidate);
                }

                if (_kept.Count >= 2 * capacity)
                {
                    _kept.Sort();
                    _kept.RemoveRange(capacity, _kept.Count - capacity);
                    Last = _kept[^1];
                    Volatile.Write(ref _leastWorth, _kept[^1].Worth);
                }
            }
        }
    }

    public List<Candidate> Sorted()
    {
        _kept.Sort();
        return _kept;
    }
}
