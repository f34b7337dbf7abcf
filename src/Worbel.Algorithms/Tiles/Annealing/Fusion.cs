namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// Finds the best layout that can be made of the labels of two others. Labels of one overlap only those of the other, so the cheapest
/// set to leave out is a minimum cut: worth flows from the first layout's labels to those of the second that they overlap.
/// </summary>
internal sealed class Fusion
{
    private const int Unseen = -1;

    private readonly CellLabel[] _labels;
    private readonly int _firstCount;
    private readonly float[] _worth;
    private readonly float[] _spare;

    // Each overlap is two arcs, one each way, whose numbers differ in the last bit. Those from one label are chained.
    private readonly int[] _lastArc;
    private Arc[] _arcs = new Arc[256];
    private int _arcCount;

    // For each label that a search has reached, the arc that led there.
    private readonly int[] _reachedBy;
    private readonly int[] _queue;

    private Fusion(CellLabel[] labels, int firstCount, float[] worth)
    {
        (_labels, _firstCount, _worth, _spare) = (labels, firstCount, worth, (float[])worth.Clone());
        (_lastArc, _reachedBy, _queue) = (new int[labels.Length], new int[labels.Length], new int[labels.Length]);
        var first = new LabelList();
        for (int i = 0; i < labels.Length; i++)
        {
            (_lastArc[i], _reachedBy[i]) = (-1, Unseen);
            if (i < firstCount)
            {
                first.Add(labels[i]);
                continue;
            }

            for (int j = first.Overlapping(labels[i].Box, -1, _queue) - 1; j >= 0; j--)
            {
                AddArc(_queue[j], i, float.PositiveInfinity);
                AddArc(i, _queue[j], 0);
            }
        }
    }

    /// <summary>The disjoint labels of the greatest total worth, given one layout's labels and then the other's.</summary>
    public static List<CellLabel> Of(CellLabel[] labels, int firstCount, float[] worth) => new Fusion(labels, firstCount, worth).Best();

    private List<CellLabel> Best()
    {
        for (int i = 0; i < _firstCount; i++)
        {
            while (_spare[i] > 0 && _reachedBy[i] == Unseen)
            {
                Search(i);
            }
        }

        List<CellLabel> best = [];
        for (int i = 0; i < _labels.Length; i++)
        {
            if (_worth[i] > 0 && (i < _firstCount ? _reachedBy[i] != Unseen : _reachedBy[i] == Unseen))
            {
                best.Add(_labels[i]);
            }
        }

        return best;
    }

    /// <summary>
    /// Sends flow along a shortest path to a label of the second layout with worth to spare. Where there is none, the labels stay marked
    /// as reached: no later path can lead through them, and there the first layout is the better.
    /// </summary>
    private void Search(int source)
    {
        (_queue[0], _reachedBy[source]) = (source, 0);
        for (int next = 0, count = 1; next < count; next++)
        {
            int label = _queue[next];
            if (label >= _firstCount && _spare[label] > 0)
            {
                Send(source, label);
                while (count > 0)
                {
                    _reachedBy[_queue[--count]] = Unseen;
                }

                return;
            }

            for (int arc = _lastArc[label]; arc >= 0; arc = _arcs[arc].Previous)
            {
                if (_arcs[arc].Room > 0 && _reachedBy[_arcs[arc].To] == Unseen)
                {
                    (_queue[count++], _reachedBy[_arcs[arc].To]) = (_arcs[arc].To, arc);
                }
            }
        }
    }

    private void Send(int source, int sink)
    {
        float flow = Math.Min(_spare[source], _spare[sink]);
        for (int label = sink; label != source; label = _arcs[_reachedBy[label] ^ 1].To)
        {
            flow = Math.Min(flow, _arcs[_reachedBy[label]].Room);
        }

        for (int label = sink; label != source; label = _arcs[_reachedBy[label] ^ 1].To)
        {
            _arcs[_reachedBy[label]].Room -= flow;
            _arcs[_reachedBy[label] ^ 1].Room += flow;
        }

        _spare[source] -= flow;
        _spare[sink] -= flow;
    }

    private void AddArc(int from, int to, float room)
    {
        if (_arcCount == _arcs.Length)
        {
            Array.Resize(ref _arcs, 2 * _arcCount);
        }

        (_arcs[_arcCount], _lastArc[from]) = (new Arc(to, _lastArc[from], room), _arcCount++);
    }

    private record struct Arc(int To, int Previous, float Room);
}
