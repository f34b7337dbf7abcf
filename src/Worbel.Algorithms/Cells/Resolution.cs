namespace Worbel.Algorithms.Cells;

/// <summary>Chooses the size of the cells: a fraction of the smallest label, unless memory demands more.</summary>
internal static class Resolution
{
    // Finer cells fit labels between more points, but take memory, and longer to search once the tables outgrow the caches.
    private const double UsualCells = 5e5;
    private const double MaxCells = 6e6;
    private const double MaxTableEntries = 1.2e8;

    // Fewer points than this get more cells: their tables stay small, and each point that a label can just reach or avoid counts for more.
    private const double ManyPoints = 24_000;
    private const double MostFineness = 8;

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

        int[] counts = problem.Points.CountByCategory(problem.Words.Count);
        double fineness = Math.Clamp(ManyPoints / problem.Points.Count, 1, MostFineness);
        double wantedCells = UsualCells * fineness * Math.Pow(1.6, Math.Max(0, effort - 3));
        double cellsPerSide = Math.Clamp(Math.Floor(Math.Sqrt(wantedCells / (frame.Width / side) / (frame.Height / side))), 4, 64);
        double maxCells = MaxCells * Math.Max(1, fineness / 2);
        while (!FitsMemory(frame.Width / side * cellsPerSide, frame.Height / side * cellsPerSide, maxCells, counts))
        {
            cellsPerSide = cellsPerSide > 2 ? cellsPerSide - 1 : cellsPerSide * 0.8;
        }

        return (new CellGrid(frame, side / cellsPerSide), (int)Math.Ceiling(cellsPerSide));
    }

    private static bool FitsMemory(double columns, double rows, double maxCells, int[] counts) =>
        columns * rows <= maxCells
        && counts.Sum(count => (Math.Min(count, columns) * Math.Min(count, rows)) + columns + rows) <= MaxTableEntries;
}
