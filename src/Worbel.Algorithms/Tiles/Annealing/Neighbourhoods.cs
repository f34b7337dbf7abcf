namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// The anchors and candidates, sorted into squares of the map. Drawing a square first spreads the search evenly over the labelled
/// area, however the points cluster.
/// </summary>
internal sealed class Neighbourhoods
{
    public Neighbourhoods(GridModel model, GridCandidates candidates)
    {
        int side = 2 * model.LabelCells, columns = (model.Grid.Columns / side) + 1, squares = columns * ((model.Grid.Rows / side) + 1);
        Anchors = CountingSort.By(candidates.Anchors, anchor => Square(anchor.Cell.Column, anchor.Cell.Row), squares, out int[] anchors);
        Candidates = CountingSort.By(candidates.Labels,
            label => Square((label.Box.Left + label.Box.Right) / 2, (label.Box.Bottom + label.Box.Top) / 2), squares, out int[] labels);

        var all = new Neighbourhood[Math.Min(squares, Anchors.Length)];
        int count = 0;
        for (int i = 0; i < squares; i++)
        {
            if (anchors[i + 1] > anchors[i])
            {
                all[count++] = new(Anchors[anchors[i]].Cell, anchors[i], anchors[i + 1] - anchors[i], labels[i], labels[i + 1] - labels[i]);
            }
        }

        All = all[..count];

        int Square(int column, int row) => (row / side * columns) + (column / side);
    }

    /// <summary>The squares that hold an anchor.</summary>
    public Neighbourhood[] All { get; }

    public Anchor[] Anchors { get; }

    public CellLabel[] Candidates { get; }
}

/// <summary>One square of the map, known by one of its cells, and where its anchors and candidates lie among all.</summary>
internal readonly record struct Neighbourhood(Cell Cell, int FirstAnchor, int AnchorCount, int FirstCandidate, int CandidateCount);
