namespace Worbel.Algorithms.Cells;

/// <summary>Chooses the size of the cells: a fraction of the smallest label, unless memory demands more.</summary>
internal static class Resolution
{
    // Finer cells fit labels between more points, but take memory, and longer to search once the tables outgrow the caches.
    private const double UsualCells = 5e5;
    private const double MaxCells = 6e6;
    private const double MaxTableEntries = 1.2e8;

    // Where the rules set no least size, or an absurdly small one, the smallest label is this share of the frame.
    private const double SmallestShare = 1 / 1500.0;
    private const double UsualShare = 1 / 200.0;

    /// <summary>The grid, and the short side of the smallest label in cells.</summary>
    public static (CellGrid Grid, int LabelCells) Choose(LayoutProblem problem, int effort)
    {
        var frame = problem.Frame;
        double span = Math.Max(frame.Width, frame.Height);
        double side = problem.SmallestSide is > 0 and var smallest ? smallest : span * UsualShare;
        side = Math.Clamp(side, span * SmallestShare, span);

        int[] counts = new int[problem.Words.Count];
        foreach (int category in problem.Points.Categories)
        {
            counts[category]++;
        }

        double wantedCells = UsualCells * Math.Pow(1.6, Math.Max(0, effort - 3));
        double cellsPerSide = Math.Clamp(Math.Floor(Math.Sqrt(wantedCells / (frame.Width / side) / (frame.Height / side))), 4, 32);
        while (!FitsMemory(frame.Width / side * cellsPerSide, frame.Height / side * cellsPerSide, counts))
        {
            cellsPerSide = cellsPerSide > 2 ? cellsPerSide - 1 : cellsPerSide * 0.8;
        }

        return (new CellGrid(frame, side / cellsPerSide), (int)Math.Ceiling(cellsPerSide));
    }

    private static bool FitsMemory(double columns, double rows, int[] counts) =>
        columns * rows <= MaxCells
        && counts.Sum(count => (Math.Min(count, columns) * Math.Min(count, rows)) + columns + rows) <= MaxTableEntries;
}
