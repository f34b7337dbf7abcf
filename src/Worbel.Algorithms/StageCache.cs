using System.Collections;

namespace Worbel.Algorithms;

/// <summary>
/// Keeps the stages of one job for the next, so that a changed setting redoes only what depends on it. Give the same cache to each job, one
/// job at a time. The results are those of jobs without it. What a job does not use is forgotten when it ends.
/// </summary>
public sealed class StageCache
{
    private readonly Stack<Entry> _making = [];
    private readonly HashSet<Entry> _used = [];
    private readonly List<string> _made = [];
    private List<Entry> _entries = [];
    private List<Entry> _ofLastSuccess = [];
    private bool _isRunning;

    /// <summary>A cache that keeps nothing, for a job that is done once.</summary>
    public static StageCache None { get; } = new();

    /// <summary>The names of the stages that the latest job had to make, in the order in which they were finished.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<string> Made => [.. _made];

    /// <summary>Runs a job, or a part of the job that is running. One that fails costs the cache nothing that it had.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public T Run<T>(Func<T> job)
    {
        if (this == None || _isRunning)
        {
            return job();
        }

        _isRunning = true;
        _made.Clear();
        try
        {
            var result = job();
            _ofLastSuccess = [.. _used];
            return result;
        }
        finally
        {
            _entries = [.. _used.Union(_ofLastSuccess)];
            _used.Clear();
            _isRunning = false;
        }
    }

    /// <summary>The result of a stage, which is made unless one with the same key was kept. Nobody may change it.</summary>
    /// <param name="stage">The stage's name.</param>
    /// <param name="key">All that the result depends on. Lists and sets of points are compared by their contents.</param>
    /// <param name="make">Makes the result. It may get other stages, which then last as long as this one.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public T Get<T>(string stage, object?[] key, Func<T> make)
        where T : class?
    {
        if (this == None)
        {
            return make();
        }

        var entry = _entries.Find(known => known.Stage == stage && AreSame(known.Key, key)) ?? Make(new Entry(stage, key), make);
        Use(entry);
        if (_making.TryPeek(out var whole))
        {
            whole.Parts.Add(entry);
        }

        return (T)entry.Result!;
    }

    private static bool AreSame(object? one, object? other) => ReferenceEquals(one, other) || (one, other) switch
    {
        (PointSet first, PointSet second) => first.HasPointsOf(second),
        (IList first, IList second) =>
            first.Count == second.Count && Enumerable.Range(0, first.Count).All(i => AreSame(first[i], second[i])),
        _ => Equals(one, other),
    };

    private Entry Make(Entry entry, Func<object?> make)
    {
        _making.Push(entry);
        try
        {
            entry.Result = make();
        }
        finally
        {
            _making.Pop();
        }

        _entries.Add(entry);
        _made.Add(entry.Stage);
        return entry;
    }

    private void Use(Entry entry)
    {
        _used.Add(entry);
        entry.Parts.ForEach(Use);
    }

    private sealed class Entry(string stage, object?[] key)
    {
        public string Stage => stage;

        public object?[] Key => key;

        public object? Result { get; set; }

        public List<Entry> Parts { get; } = [];
    }
}
