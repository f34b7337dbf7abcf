namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>Proposes random changes to a sector, and accepts them by the Metropolis rule.</summary>
internal sealed class Moves(GridModel model, Sector sector, SeededRandom random)
{
    // Where each kind of burst ends among a hundred draws. The rest change a label.
    private const int AnchorInserts = 20;
    private const int CandidateInserts = 36;

    // Where each kind of change ends among a hundred draws. The last draw removes the label.
    private const int EdgeMoves = 45;
    private const int Shifts = 76;
    private const int Reshapes = 93;
    private const int Merges = 99;

    private const int Burst = 8;

    // A new label or a new form has yet to settle among its neighbours, so it may lose so many times more than a small change.
    private const float Leap = 2;

    // Quantiles of the exponential distribution: how many temperatures a move may lose.
    private static readonly float[] Losses = [.. Enumerable.Range(0, 1024).Select(i => -MathF.Log((i + 0.5f) / 1024))];

    private readonly float[] _losses = Losses;
    private readonly int[] _near = new int[16];
    private SeededRandom _random = random;
    private float _temperature;

    /// <summary>Tries a number of moves. The temperature is a share of what a small label is worth at the place of each move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Neighbourhoods places, Neighbourhood[] order, MapPart part, int count, float temperature)
    {
        _temperature = temperature;
        for (int i = 0; i < count; i += Burst)
        {
            // Several moves in a row at one place find its part of the tables in the cache.
            var place = order[part.FirstPlace + _random.Below(part.PlaceCount)];
            int chosen = _random.Below(sector.OwnCount), group = _random.Below(100);
            for (int j = 0; j < Burst; j++)
            {
                if (group < AnchorInserts || chosen >= sector.OwnCount)
                {
                    InsertAtAnchor(places.Anchors[place.FirstAnchor + _random.Below(place.AnchorCount)]);
                }
                else if (group < CandidateInserts)
                {
                    InsertCandidate(places.Candidates.AsSpan(place.FirstCandidate, place.CandidateCount));
                }
                else
                {
                    Change(sector.FirstOwn + chosen, _random.Below(100));
                }
            }
        }
    }

    /// <summary>Anneals the sector's only label, as hot as if it were small, and returns the best box that it passed through.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellLabel RunAlone(int count, float temperature)
    {
        var best = sector.Labels[0];
        for (int i = 0; i < count; i++)
        {
            var label = sector.Labels[0];
            _temperature = temperature * (count - i) / count * label.Box.Width * label.Box.Height / model.UnitArea[label.Form];
            Change(0, _random.Below(Reshapes));
            best = sector.Labels[0].Score > best.Score ? sector.Labels[0] : best;
        }

        return best;
    }

    /// <summary>A box of random form and mostly small size that holds the anchor's cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (CellBox Box, int Form) Around(GridModel model, Anchor anchor, ref SeededRandom random)
    {
        var (first, count) = model.FormsOf[anchor.Category];
        int number = first + random.Below(count);
        var form = model.Forms[number];
        int least = Math.Min(form.MinWidth, form.MinHeight);
        int side = random.Flip() ? least : least + random.Below(1 + random.Below(1 + random.Below(3 * least)));
        var (width, height) = form.Size(side, random.Flip() ? 0.5f : Length(ref random));
        return (CellBox.At(anchor.Cell.Column - random.Below(width), anchor.Cell.Row - random.Below(height), width, height), number);
    }

    private static float Length(ref SeededRandom random) => 0.45f + (random.Below(1024) / 1024f);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Change(int index, int kind)
    {
        if (kind < EdgeMoves)
        {
            MoveEdge(index);
        }
        else if (kind < Shifts)
        {
            Shift(index);
        }
        else if (kind < Reshapes)
        {
            Reshape(index);
        }
        else if (kind < Merges)
        {
            Merge(index);
        }
        else
        {
            sector.TryRemove(index, Tolerance(sector.Labels[index]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InsertAtAnchor(Anchor anchor)
    {
        var (box, form) = Around(model, anchor, ref _random);
        Try(box.PushedInto(sector.Bounds), form, -1, Leap);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InsertCandidate(ReadOnlySpan<CellLabel> candidates)
    {
        if (candidates.Length > 0)
        {
            var label = candidates[_random.Below(candidates.Length)];
            if (sector.Bounds.Contains(label.Box))
            {
                sector.TryPut(label, -1, Leap * Tolerance(label));
            }
        }
    }

    /// <summary>Moves one edge. Where that spoils the aspect, the other dimension follows at one end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveEdge(int index)
    {
        var (box, number, _) = sector.Labels[index];
        var form = model.Forms[number];
        int width = box.Width, height = box.Height;
        if (_random.Flip())
        {
            width = Math.Max(form.MinWidth, width + Step(width));
            height = form.HeightFor(width, height);
        }
        else
        {
            height = Math.Max(form.MinHeight, height + Step(height));
            width = form.WidthFor(height, width);
        }

        if (width != box.Width || height != box.Height)
        {
            Try(AtCorner(box, width, height), number, index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int index)
    {
        var (box, form, _) = sector.Labels[index];
        int axes = _random.Below(5);
        Try(box.Shifted(axes < 3 ? Step(box.Width) : 0, axes > 1 ? Step(box.Height) : 0), form, index);
    }

    /// <summary>Sets the word in any of its forms, at about the same area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reshape(int index)
    {
        var (box, current, _) = sector.Labels[index];
        var (number, width, height) = AnyForm(current, box.Width * box.Height * (0.7f + (_random.Below(1024) / 1024f)));
        Try(_random.Flip() ? AtCorner(box, width, height) : Over(box, width, height), number, index, Leap);
    }

    /// <summary>Replaces a label and a neighbour of the same category by one that spans both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(int index)
    {
        var (box, current, _) = sector.Labels[index];
        int count = sector.Labels.Overlapping(
            box.Grown(1 + _random.Below(Math.Min(box.Width, box.Height))).ClippedTo(sector.Bounds), index, _near);
        if (count <= 0)
        {
            return;
        }

        ref readonly var other = ref sector.Labels[_near[_random.Below(count)]];
        int category = model.Forms[current].Category;
        if (model.Forms[other.Form].Category != category)
        {
            return;
        }

        var both = box.Union(other.Box);
        int number = model.FormsOf[category].First + _random.Below(model.FormsOf[category].Count);
        var form = model.Forms[number];
        var (width, height) = _random.Flip()
            ? (both.Width, form.HeightFor(both.Width, both.Height))
            : (form.WidthFor(both.Height, both.Width), both.Height);
        Try(Over(both, width, height), number, index, Leap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Form, int Width, int Height) AnyForm(int current, float area)
    {
        var (first, count) = model.FormsOf[model.Forms[current].Category];
        int number = first + _random.Below(count);
        var form = model.Forms[number];
        float length = Length(ref _random), elongation = (form.IsWide ? form.Ratio : 1 / form.Ratio) * length;
        var (width, height) = form.Size((int)(MathF.Sqrt(area / elongation) + 0.5f), length);
        return (number, width, height);
    }

    /// <summary>A box of the given size that shares a random corner with another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CellBox AtCorner(in CellBox box, int width, int height)
    {
        int corner = _random.Below(4);
        return CellBox.At(
            box.Left + ((corner & 1) * (box.Width - width)), box.Bottom + ((corner >> 1) * (box.Height - height)), width, height);
    }

    /// <summary>A box of the given size that, along each axis, covers another or lies within it.</summary>
    private CellBox Over(in CellBox box, int width, int height)
    {
        int spareX = box.Width - width, spareY = box.Height - height;
        return CellBox.At(
            box.Left + _random.Between(Math.Min(0, spareX), Math.Max(0, spareX)),
            box.Bottom + _random.Between(Math.Min(0, spareY), Math.Max(0, spareY)),
            width,
            height);
    }

    /// <summary>A step either way, mostly short against the side that it changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Step(int side)
    {
        // One draw gives two fractions of ten bits, whose product is mostly small, and the sign. A step is up to 3/4 of the side.
        ulong bits = _random.Next();
        long product = (long)(bits & 0x3FF) * (long)((bits >> 10) & 0x3FF);
        int length = 1 + (int)(product * (side + 2) * 3 / (4 << 20));
        return (long)bits < 0 ? -length : length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(in CellBox box, int form, int replaced, float heat = 1)
    {
        float score = sector.Bounds.Contains(box) ? model.Score(box, form) : 0;
        if (score > 0)
        {
            var label = new CellLabel(box, form, score);
            sector.TryPut(label, replaced, heat * Tolerance(label));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Tolerance(in CellLabel label)
    {
        float share = Math.Min(1, model.UnitArea[label.Form] / (label.Box.Width * label.Box.Height));
        return _temperature * label.Score * share * _losses[_random.Below(1024)];
    }
}
