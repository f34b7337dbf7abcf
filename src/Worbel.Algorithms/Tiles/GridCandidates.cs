namespace Worbel.Algorithms.Tiles;

/// <summary>A cell that holds points of a category, round which labels are tried.</summary>
internal readonly record struct Anchor(Cell Cell, int Category);

/// <summary>
/// The valid boxes round the points, with short sides on a geometric ladder. Large boxes are tried at fewer places than small ones,
/// as moving them a little changes little.
/// </summary>
internal sealed class GridCandidates
{
    // A finer ladder, and going on past more sizes in a row that give nothing, buy a better start with time.
    private const double LadderStep = 1.15;
    private const int MostBarren = 8;

    // The long side against the word's own: the two ends of the usual aspects (1/2 and 1/0.75), which other rules cut back.
    private static readonly float[] Lengths = [0.5f, 1, 1.34f];

    public GridCandidates(GridModel model, SearchRun run)
    {
        int[] categories = model.Counts.Heaviest;
        var anchors = new List<Anchor>[categories.Length];
        var labels = new List<CellLabel>[categories.Length];
        run.ForEach(categories.Length, i =>
        {
            int category = categories[i];
            var cells = model.FormsOf[category].Count == 0 ? [] : model.Counts.Categories[category].Occupied;
            anchors[i] = Thinned(
                [.. cells.Where(cell => model.IsPromising(category, cell)).Select(cell => new Anchor(cell, category))],
                model.LabelCells / 2);
            labels[i] = Generate(model, category, anchors[i], run);
        });
        Anchors = [.. anchors.SelectMany(list => list)];
        Labels = new CellLabel[labels.Sum(list => list.Count)];
        int filled = 0;
        foreach (var list in labels)
        {
            list.CopyTo(Labels, filled);
            filled += list.Count;
        }
    }

    public Anchor[] Anchors { get; }

    public CellLabel[] Labels { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<CellLabel> Generate(GridModel model, int category, List<Anchor> anchors, SearchRun run)
    {
        var found = new List<CellLabel>();
        var (firstForm, formCount) = model.FormsOf[category];
        var bounds = model.Grid.Bounds;
        int barren = 0;

        for (int side = model.LabelCells;
            side <= Math.Min(bounds.Width, bounds.Height) + model.LabelCells && barren < MostBarren
                && (side == model.LabelCells || !run.IsOverdue);
            side = Math.Max(side + 1, (int)(side * LadderStep)))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var places = Thinned(anchors, side / 2);
            int before = found.Count;
            for (int form = firstForm; form < firstForm + formCount; form++)
            {
                var shape = model.Forms[form];
                if (side > model.LabelCells && side <= Math.Min(shape.MinWidth, shape.MinHeight))
                {
                    continue;
                }

                // Under a greatest font size, even the first rung may be too large.
                var (width, height) = shape.Size(side, 1);
                int rung = side > model.LabelCells || shape.Admits(width, height) ? side : 1;
                (int, int)[] sizes = [.. Lengths.Select(length => shape.Size(rung, length)).Distinct()];
                foreach (var anchor in places)
                {
                    var best = BestAt(model, anchor.Cell, form, sizes);
                    if (best.Score > 0)
                    {
                        found.Add(best);
                    }
                }
            }

            barren = found.Count > before ? 0 : barren + 1;
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CellLabel BestAt(GridModel model, Cell cell, int form, (int Width, int Height)[] sizes)
    {
        CellLabel best = default;
        var bounds = model.Grid.Bounds;
        foreach (var (width, height) in sizes)
        {
            var box = CellBox.At(cell.Column - (width / 2), cell.Row - (height / 2), width, height).PushedInto(bounds);
            float score = bounds.Contains(box) ? model.Score(box, form) : 0;
            if (score > best.Score)
            {
                best = new CellLabel(box, form, score);
            }
        }

        return best;
    }

    /// <summary>The first anchor in each square of the given side. Anchors come row by row, so one row of squares is remembered.</summary>
    private static List<Anchor> Thinned(List<Anchor> anchors, int side)
    {
        if (side <= 1 || anchors.Count <= 1)
        {
            return anchors;
        }

        var kept = new List<Anchor>();
        int[] lastBand = new int[(CellGrid.MaxSide / side) + 1];
        foreach (var anchor in anchors)
        {
            int band = (anchor.Cell.Row / side) + 1, square = anchor.Cell.Column / side;
            if (lastBand[square] != band)
            {
                lastBand[square] = band;
                kept.Add(anchor);
            }
        }

        return kept;
    }
}
