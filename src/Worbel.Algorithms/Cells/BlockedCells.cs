namespace Worbel.Algorithms.Cells;

/// <summary>Marks the cells that no new label may use: those outside the permitted area, and those under a kept label.</summary>
internal static class BlockedCells
{
    /// <summary>The table of blocked cells, or null where all are free.</summary>
    public static SummedArea? Of(LayoutProblem problem, IReadOnlyList<Label> held, CellGrid grid, CancellationToken cancellation)
    {
        if (problem.Area is null && held.Count == 0)
        {
            return null;
        }

        var blocked = new SummedArea(grid.Columns, grid.Rows);
        if (problem.Area is { } area)
        {
            Divide(area, grid.Bounds);
        }

        foreach (var bounds in held.Select(label => label.Rectangle.Bounds).Where(problem.Frame.Meets))
        {
            Block(grid.Touched(bounds));
        }

        blocked.Accumulate();
        return blocked;

        void Block(CellBox cells)
        {
            for (int row = cells.Bottom; row < cells.Top; row++)
            {
                for (int column = cells.Left; column < cells.Right; column++)
                {
                    blocked[column, row] = 1;
                }
            }
        }

        // Halving asks about single cells only along the area's boundary.
        void Divide(IPermittedArea permitted, CellBox cells)
        {
            cancellation.ThrowIfCancellationRequested();
            var box = grid.ToBox(cells);
            if (permitted.Permits(box))
            {
                return;
            }

            if (cells.Width * cells.Height == 1 || permitted.Excludes(box))
            {
                Block(cells);
                return;
            }

            int column = cells.Left + (cells.Width / 2), row = cells.Bottom + (cells.Height / 2);
            bool isWide = cells.Width >= cells.Height;
            Divide(permitted, isWide ? cells with { Right = column } : cells with { Top = row });
            Divide(permitted, isWide ? cells with { Left = column } : cells with { Bottom = row });
        }
    }
}
