using Worbel.Algorithms.Tiles.Annealing;

namespace Worbel.Algorithms.Tiles;

/// <summary>A cell that holds points of a category, round which labels are tried.</summary>
internal readonly record struct Anchor(Cell Cell, int Category);

/// <summary>
/// The valid boxes round the points: centred ones with short sides on a geometric ladder, and small ones at any offset. Large boxes are
/// tried at fewer places than small ones, as moving them a little changes little.
/// </summary>
internal sealed class GridCandidates
{
    // A finer ladder, and going on past more sizes in a row that give a category or an anchor nothing, buy a better start with time.
    private const double LadderStep = 1.15;
    private const int MostBarren = 8;
    private const int MostFailures = 3;

    // Where categories mix, few centred boxes are valid. Each anchor also gets up to so many small ones, each the best of so many tries.
    private const int SmallBoxes = 2;
    private const int SmallTries = 16;

    // The long side against the word's own: the two ends of the usual aspects (1/2 and 1/0.75), which other rules cut back.
    private static readonly float[] Lengths = [0.5f, 1, 1.34f];

    public GridCandidates(GridModel model, SearchRun run)
    {
        int[] categories = model.Counts.Heaviest;
        var anchors = new Anchor[categories.Length][];
        var labels = new CellLabel[categories.Length][];
        run.ForEach(categories.Length, i =>
        {
            List<CellLabel> found = [];
            anchors[i] = FindAnchors(model, categories[i]);
            AddLadder(model, categories[i], anchors[i], run, found);
            AddSmall(model, anchors[i], new SeededRandom(i).Fork(), run, found);
            labels[i] = found.ToArray();
        });
        (Anchors, Labels) = (Joined(anchors), Joined(labels));
    }

    public Anchor[] Anchors { get; }

    public CellLabel[] Labels { get; }

    private static Anchor[] FindAnchors(GridModel model, int category)
    {
        var cells = model.FormsOf[category].Count == 0 ? [] : model.Counts.CellsOf[category];
        var (anchors, count) = (new Anchor[cells.Length], 0);
        var squares = new Squares(model.Grid, model.LabelCells / 2);
        foreach (var cell in cells)
        {
            if (model.IsPromising(category, cell) && squares.IsFirst(cell))
            {
                anchors[count++] = new Anchor(cell, category);
            }
        }

        return anchors[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddLadder(GridModel model, int category, Anchor[] anchors, SearchRun run, List<CellLabel> found)
    {
        var (firstForm, formCount) = model.FormsOf[category];
        var bounds = model.Grid.Bounds;
        var sizes = new CellBox[formCount][];
        byte[] failures = new byte[anchors.Length];
        for (int side = model.LabelCells, barren = 0;
            side <= Math.Min(bounds.Width, bounds.Height) + model.LabelCells && barren < MostBarren
                && (side == model.LabelCells || !run.IsOverdue);
            side = Math.Max(side + 1, (int)(side * LadderStep)))
        {
            run.Cancellation.ThrowIfCancellationRequested();
            int before = found.Count;
            bool hasSizes = false;
            for (int form = 0; form < formCount; form++)
            {
                sizes[form] = Sizes(model.Forms[firstForm + form], side, isFirstRung: side == model.LabelCells);
                hasSizes |= sizes[form].Length > 0;
            }

            var squares = new Squares(model.Grid, side / 2);
            for (int i = 0; i < anchors.Length && hasSizes; i++)
            {
                if (failures[i] < MostFailures && squares.IsFirst(anchors[i].Cell))
                {
                    failures[i]++;
                    for (int form = 0; form < formCount; form++)
                    {
                        if (BestAt(model, anchors[i].Cell, firstForm + form, sizes[form]) is { Score: > 0 } best)
                        {
                            found.Add(best);
                            failures[i] = 0;
                        }
                    }
                }
            }

            barren = found.Count > before ? 0 : barren + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSmall(GridModel model, Anchor[] anchors, SeededRandom random, SearchRun run, List<CellLabel> found)
    {
        for (int i = 0; i < anchors.Length && (i % 1024 > 0 || !run.IsOverdue); i++)
        {
            for (int count = 0; count < SmallBoxes; count++)
            {
                CellLabel best = default;
                for (int tries = 0; tries < SmallTries; tries++)
                {
                    var (box, form) = Moves.Around(model, anchors[i], ref random);
                    model.Improve(ref best, box, form);
                }

                if (best.Score == 0)
                {
                    break;
                }

                found.Add(best);
            }
        }
    }

    /// <summary>The distinct boxes of a form on one rung, centred on the origin.</summary>
    private static CellBox[] Sizes(CellForm form, int side, bool isFirstRung)
    {
        if (!isFirstRung && side <= Math.Min(form.MinWidth, form.MinHeight))
        {
            return [];
        }

        // Under a greatest font size, even the first rung may be too large.
        var (width, height) = form.Size(side, 1);
        int rung = !isFirstRung || form.Admits(width, height) ? side : 1, count = 0;
        var boxes = new CellBox[Lengths.Length];
        foreach (float length in Lengths)
        {
            (width, height) = form.Size(rung, length);
            if (count == 0 || width != boxes[count - 1].Width || height != boxes[count - 1].Height)
            {
                boxes[count++] = CellBox.At(-(width / 2), -(height / 2), width, height);
            }
        }

        return boxes[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static CellLabel BestAt(GridModel model, Cell cell, int form, CellBox[] sizes)
    {
        CellLabel best = default;
        foreach (var box in sizes)
        {
            model.Improve(ref best, box.Shifted(cell.Column, cell.Row), form);
        }

        return best;
    }

    private static T[] Joined<T>(T[][] parts)
    {
        var (all, filled) = (new T[parts.Sum(part => part.Length)], 0);
        foreach (var part in parts)
        {
            part.CopyTo(all, filled);
            filled += part.Length;
        }

        return all;
    }

    /// <summary>Thins cells to one in each square of a given side. They come row by row, so one row of squares is remembered.</summary>
    private readonly struct Squares(CellGrid grid, int side)
    {
        private readonly int[] _lastBand = side <= 1 ? [] : new int[(grid.Columns / side) + 1];

        public bool IsFirst(Cell cell)
        {
            if (side <= 1)
            {
                return true;
            }

            int band = (cell.Row / side) + 1, last = _lastBand[cell.Column / side];
            _lastBand[cell.Column / side] = band;
            return last != band;
        }
    }
}
