namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// The anchors and candidates, sorted into squares of the map. Drawing a square first spreads the search evenly over the labelled
/// area, however the points cluster.
/// </summary>
internal sealed class Neighbourhoods
{
    public Neighbourhoods(GridModel model, GridCandidates candidates)
    {
        int side = 2 * model.LabelCells, columns = (model.Grid.Columns / side) + 1;
        var squares = new Neighbourhood?[columns * ((model.Grid.Rows / side) + 1)];
        foreach (var anchor in candidates.Anchors)
        {
            (squares[Square(anchor.Cell.Column, anchor.Cell.Row)] ??= new Neighbourhood(anchor.Cell)).Anchors.Add(anchor);
        }

        foreach (var label in candidates.Labels)
        {
            squares[Square((label.Box.Left + label.Box.Right) / 2, (label.Box.Bottom + label.Box.Top) / 2)]?.Candidates.Add(label);
        }

        All = [.. squares.OfType<Neighbourhood>()];

        int Square(int column, int row) => (row / side * columns) + (column / side);
    }

    /// <summary>The squares that hold an anchor.</summary>
    public Neighbourhood[] All { get; }
}

/// <summary>One square of the map, known by one of its cells.</summary>
internal sealed class Neighbourhood(Cell cell)
{
    public Cell Cell => cell;

    public List<Anchor> Anchors { get; } = [];

    public List<CellLabel> Candidates { get; } = [];
}
