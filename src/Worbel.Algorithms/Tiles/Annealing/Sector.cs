namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// A part of the map that one thread changes. Labels that cross its border are fixed. A change puts one label down, and its neighbours
/// give way: each is nudged, trimmed or removed, whichever loses least.
/// </summary>
internal sealed class Sector(GridModel model, CellBox bounds)
{
    // A label that would displace more than this is not tried: it seldom gains, and takes long to judge.
    private const int MaxNeighbours = 24;

    private readonly int[] _countOf = new int[model.FormsOf.Length];
    private readonly bool[] _isGuarded = new bool[model.FormsOf.Length];

    // The change under trial: the labels that give way, and what becomes of each. A score of 0 removes it.
    private readonly int[] _displaced = new int[MaxNeighbours + 2];
    private readonly CellLabel[] _outcomes = new CellLabel[MaxNeighbours + 2];
    private int _displacedCount;
    private int _fixedCount;

    public CellBox Bounds { get; } = bounds;

    /// <summary>The fixed labels, and after them the sector's own.</summary>
    public LabelList Labels { get; } = new();

    public int FirstOwn => _fixedCount;

    public int OwnCount => Labels.Count - _fixedCount;

    /// <summary>What each label costs, on top of its score. It steers the number of labels towards a limit.</summary>
    public float LabelPrice { get; set; }

    /// <summary>The most labels of its own that the sector may hold.</summary>
    public int Capacity { get; set; } = int.MaxValue;

    /// <summary>Adds a label that crosses the border. These come first.</summary>
    public void AddFixed(in CellLabel label)
    {
        Labels.Add(label);
        _fixedCount++;
    }

    public void AddOwn(in CellLabel label)
    {
        Labels.Add(label);
        _countOf[CategoryOf(label)]++;
    }

    public bool Names(int category) => _countOf[category] > 0;

    /// <summary>Forbids any change that leaves the category without a label in this sector.</summary>
    public void Guard(int category) => _isGuarded[category] = true;

    /// <summary>Removes a label if the total falls by less than the tolerance.</summary>
    public void TryRemove(int index, float tolerance)
    {
        if (LabelPrice - Labels[index].Score > -tolerance && !IsLastOfItsKind(index))
        {
            Remove(index);
        }
    }

    /// <summary>Puts a label down, in place of another or of none (-1), if the total falls by less than the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPut(in CellLabel label, int replaced, float tolerance)
    {
        bool isAccepted = Gain(label, replaced, -tolerance) > -tolerance;
        if (isAccepted)
        {
            Apply(label, replaced);
        }

        return isAccepted;
    }

    /// <summary>
    /// What putting the label down would gain. Once that cannot exceed the floor, it gives up and returns no more than the floor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Gain(in CellLabel label, int replaced, float floor)
    {
        float gain = label.Score - (replaced < 0 ? LabelPrice : Labels[replaced].Score);
        if (gain + LabelPrice <= floor)
        {
            return floor;
        }

        int count = Labels.Overlapping(label.Box, replaced, _displaced.AsSpan(0, MaxNeighbours)), removed = 0;
        if (count < 0 || (count > 0 && _displaced[0] < _fixedCount))
        {
            return floor;
        }

        for (int i = 0; i < count; i++)
        {
            var outcome = _outcomes[i] = GiveWay(i, label.Box, replaced);
            removed += outcome.Score == 0 ? 1 : 0;
            gain += (outcome.Score == 0 ? LabelPrice : outcome.Score) - Labels[_displaced[i]].Score;
            if (gain <= floor)
            {
                return floor;
            }
        }

        _displacedCount = count;
        if (replaced < 0 && removed == 0 && OwnCount >= Capacity)
        {
            gain += EvictWeakest();
            removed++;
        }

        return gain > floor && (removed == 0 || !LosesGuardedCategory(label, replaced)) ? gain : floor;
    }

    /// <summary>The label that is worth least and may go, or -1.</summary>
    public int Weakest(ReadOnlySpan<int> except)
    {
        int weakest = -1;
        for (int i = _fixedCount; i < Labels.Count; i++)
        {
            if ((weakest < 0 || Labels[i].Score < Labels[weakest].Score) && !IsLastOfItsKind(i) && !except.Contains(i))
            {
                weakest = i;
            }
        }

        return weakest;
    }

    public void Remove(int index)
    {
        _countOf[CategoryOf(Labels[index])]--;
        Labels.RemoveAt(index);
    }

    private float EvictWeakest()
    {
        int weakest = Weakest(_displaced.AsSpan(0, _displacedCount));
        if (weakest < 0)
        {
            return float.NegativeInfinity;
        }

        (_displaced[_displacedCount], _outcomes[_displacedCount]) = (weakest, default);
        _displacedCount++;
        return LabelPrice - Labels[weakest].Score;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CellLabel GiveWay(int position, in CellBox intruder, int replaced)
    {
        ref readonly var label = ref Labels[_displaced[position]];
        var box = label.Box;
        var form = model.Forms[label.Form];

        // How deep the intruder reaches in from each side; the label retreats from the side that costs the least area.
        int fromLeft = intruder.Right - box.Left, fromRight = box.Right - intruder.Left;
        int fromBelow = intruder.Top - box.Bottom, fromAbove = box.Top - intruder.Bottom;
        int x = fromLeft < fromRight ? fromLeft : -fromRight, y = fromBelow < fromAbove ? fromBelow : -fromAbove;
        CellLabel best = default;
        CellBox nudged;
        if (Math.Abs(x) * box.Height < Math.Abs(y) * box.Width)
        {
            nudged = box.Shifted(x, 0);
            int width = box.Width - Math.Abs(x), left = box.Left + Math.Max(0, x);
            if (width >= form.MinWidth)
            {
                int height = Math.Min(box.Height, form.MostHeight(width));
                Consider(CellBox.At(left, box.Bottom, width, height), label.Form, ref best);
                if (height < box.Height)
                {
                    Consider(CellBox.At(left, box.Top - height, width, height), label.Form, ref best);
                }
            }
        }
        else
        {
            nudged = box.Shifted(0, y);
            int height = box.Height - Math.Abs(y), bottom = box.Bottom + Math.Max(0, y);
            if (height >= form.MinHeight)
            {
                int width = Math.Min(box.Width, form.MostWidth(height));
                Consider(CellBox.At(box.Left, bottom, width, height), label.Form, ref best);
                if (width < box.Width)
                {
                    Consider(CellBox.At(box.Right - width, bottom, width, height), label.Form, ref best);
                }
            }
        }

        float score = Bounds.Contains(nudged) ? model.Score(nudged, label.Form) : 0;
        if (score > best.Score && IsFree(nudged, position, replaced))
        {
            best = new CellLabel(nudged, label.Form, score);
        }

        return best.Score > LabelPrice || (best.Score > 0 && IsLastOfItsKind(_displaced[position])) ? best : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(in CellBox box, int form, ref CellLabel best)
    {
        float score = model.Score(box, form);
        if (score > best.Score)
        {
            best = new CellLabel(box, form, score);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsFree(in CellBox box, int position, int replaced)
    {
        // There is room to list one label in the way, and only the one that is being replaced may be.
        int inTheWay = replaced;
        bool isFree = Labels.Overlapping(box, _displaced[position], new Span<int>(ref inTheWay)) >= 0 && inTheWay == replaced;
        for (int i = 0; i < position && isFree; i++)
        {
            isFree = !_outcomes[i].Box.Overlaps(box);
        }

        return isFree;
    }

    private bool LosesGuardedCategory(in CellLabel label, int replaced)
    {
        for (int i = 0; i < _displacedCount; i++)
        {
            int category = CategoryOf(Labels[_displaced[i]]);
            if (_outcomes[i].Score > 0 || !_isGuarded[category] || category == CategoryOf(label))
            {
                continue;
            }

            int left = _countOf[category] - (replaced >= 0 && CategoryOf(Labels[replaced]) == category ? 1 : 0);
            for (int j = 0; j < _displacedCount; j++)
            {
                left -= _outcomes[j].Score == 0 && CategoryOf(Labels[_displaced[j]]) == category ? 1 : 0;
            }

            if (left == 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(in CellLabel label, int replaced)
    {
        if (replaced >= 0)
        {
            Labels.Set(replaced, label);
        }
        else
        {
            AddOwn(label);
        }

        int removed = 0;
        for (int i = 0; i < _displacedCount; i++)
        {
            if (_outcomes[i].Score > 0)
            {
                Labels.Set(_displaced[i], _outcomes[i]);
            }
            else
            {
                _displaced[removed++] = _displaced[i];
            }
        }

        // From the highest number down, as removing a label renumbers the last one.
        if (removed > 1)
        {
            Array.Sort(_displaced, 0, removed);
        }

        while (removed > 0)
        {
            Remove(_displaced[--removed]);
        }
    }

    private bool IsLastOfItsKind(int index) => _isGuarded[CategoryOf(Labels[index])] && _countOf[CategoryOf(Labels[index])] == 1;

    private int CategoryOf(in CellLabel label) => model.Forms[label.Form].Category;
}
