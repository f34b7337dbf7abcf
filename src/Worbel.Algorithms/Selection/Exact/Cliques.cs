namespace Worbel.Algorithms.Selection.Exact;

/// <summary>
/// Finds the maximal sets of closed boxes that share a spot. Boxes that meet pairwise share one, so these are the maximal cliques of
/// the conflict graph. A sweep from left to right reports each set where its common rectangle ends.
/// </summary>
internal sealed class Cliques
{
    private readonly Box[] _boxes;
    private readonly (int Bottom, int Top)[] _rows;

    // For each distinct y, the right edge of the last box that has ended there.
    private readonly double[] _lastEnd;
    private readonly List<int[]> _found = [];
    private readonly int[] _open;
    private readonly int[] _placeOf;
    private long _entries;

    private Cliques(Box[] boxes)
    {
        double[] ys = [.. boxes.SelectMany(box => new[] { box.Bottom, box.Top }).Distinct().Order()];
        _boxes = boxes;
        _rows = [.. boxes.Select(box => (Array.BinarySearch(ys, box.Bottom), Array.BinarySearch(ys, box.Top)))];
        _lastEnd = [.. ys.Select(_ => double.NegativeInfinity)];
        (_open, _placeOf) = (new int[boxes.Length], new int[boxes.Length]);
    }

    /// <summary>The sets of two or more, or null where their sizes add up to more than the limit, or the time is long up.</summary>
    public static List<int[]>? Of(Box[] boxes, long maxEntries, SearchRun run)
    {
        var cliques = new Cliques(boxes);
        var entering = new Queue<int>(Enumerable.Range(0, boxes.Length).OrderBy(i => boxes[i].Left));
        var active = new List<int>();
        foreach (var ending in Enumerable.Range(0, boxes.Length).OrderBy(i => boxes[i].Right).GroupBy(i => boxes[i].Right))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            while (entering.TryPeek(out int next) && boxes[next].Left <= ending.Key)
            {
                active.Add(entering.Dequeue());
            }

            cliques.Report(active, ending.Key, ending.Min(i => cliques._rows[i].Bottom), ending.Max(i => cliques._rows[i].Top));
            foreach (var (bottom, top) in ending.Select(i => cliques._rows[i]).Distinct())
            {
                cliques._lastEnd.AsSpan(bottom..(top + 1)).Fill(ending.Key);
            }

            active.RemoveAll(i => boxes[i].Right == ending.Key);
            if (cliques._entries > maxEntries || run.IsOverdue)
            {
                return null;
            }
        }

        return cliques._found;
    }

    /// <summary>
    /// Goes up the sweep line between two rows. A set is largest just before a box closes, if one has opened since the last.
    /// </summary>
    private void Report(List<int> active, double x, int lowest, int highest)
    {
        var events = new List<long>();
        foreach (int box in active)
        {
            if (_rows[box].Bottom <= highest && _rows[box].Top >= lowest)
            {
                events.Add(((2L * _rows[box].Bottom) << 32) | (uint)box);
                events.Add((((2L * _rows[box].Top) + 1) << 32) | (uint)box);
            }
        }

        events.Sort();
        int count = 0, endingCount = 0, lastOpened = -1;
        foreach (long entry in events)
        {
            int box = (int)entry, row = (int)(entry >> 33), ends = _boxes[box].Right == x ? 1 : 0;
            if ((entry >> 32 & 1) == 0)
            {
                (_open[count], _placeOf[box], lastOpened) = (box, count, row);
                (count, endingCount) = (count + 1, endingCount + ends);
                continue;
            }

            if (lastOpened >= 0 && endingCount > 0 && count > 1)
            {
                Keep(_open.AsSpan(0, count), lastOpened, row);
            }

            int moved = _open[--count];
            (_open[_placeOf[box]], _placeOf[moved]) = (moved, _placeOf[box]);
            (endingCount, lastOpened) = (endingCount - ends, -1);
        }
    }

    // If a box that has ended reached the common rectangle, the set was reported with that box in it.
    private void Keep(Span<int> members, int bottom, int top)
    {
        double lastEnd = double.NegativeInfinity;
        foreach (double end in _lastEnd.AsSpan(bottom..(top + 1)))
        {
            lastEnd = end > lastEnd ? end : lastEnd;
        }

        foreach (int member in members)
        {
            if (_boxes[member].Left > lastEnd)
            {
                _found.Add(members.ToArray());
                _entries += members.Length;
                return;
            }
        }
    }
}
