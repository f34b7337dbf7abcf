namespace Worbel.Algorithms.Regions;

/// <summary>The cells on which territories are found, numbered row by row. Their size follows the smallest word and the page.</summary>
internal sealed class Raster
{
    // Finer cells follow a border between more points, but every step of the layout takes time in proportion to their number.
    private const double CellsToSmallestSide = 4;
    private const double FewestToSmallestSide = 2.75;
    private const double MostToSmallestSide = 16;
    private const double CellsPerSpot = 60;
    private const double FewestCells = 3e4;
    private const double MostCells = 6e5;

    // Under a short time limit a large page gets coarser cells, but no fewer than A4 has.
    private const double CellsPerSecond = 1.5e5;
    private const double MostCellsInHaste = 1.8e5;

    // Where the rules set no least size, the smallest word is taken to be this share of the frame: 7 points on A4.
    private const double UsualShare = 1 / 110.0;

    private readonly double _perX;
    private readonly double _perY;
    private readonly int[] _steps;

    // For each cell, a bit for each side on which it meets the frame.
    private readonly byte[] _frameSides;

    public Raster(LayoutProblem problem, TimeSpan? timeLimit)
    {
        Frame = problem.Frame;
        double side = problem.SmallestSide > 0 ? problem.SmallestSide : UsualShare * Math.Max(Frame.Width, Frame.Height);
        double root = Math.Sqrt(Frame.Width) * Math.Sqrt(Frame.Height);
        double finest = problem.Points.Spots < PointSet.ManySpots
            ? Math.Min(side / FewestToSmallestSide, root / Math.Sqrt(CellsPerSpot * Math.Max(1, problem.Points.Spots))) : 0;
        double size = Math.Max(Math.Max(side / CellsToSmallestSide, finest), root / Math.Sqrt(MostCellsIn(timeLimit)));
        Grid = new CellGrid(Frame, Math.Min(size, Math.Max(root / Math.Sqrt(FewestCells), side / MostToSmallestSide)));
        (Columns, Rows, _perX, _perY) = (Grid.Columns, Grid.Rows, 1 / Grid.CellWidth, 1 / Grid.CellHeight);
        CellSize = Math.Max(Grid.CellWidth, Grid.CellHeight);
        WordCells = Math.Clamp(side / CellSize, 2, MostToSmallestSide);
        (_steps, _frameSides) = ([1, Columns, -1, -Columns], new byte[Count]);
        for (int row = 0; row < Rows; row++)
        {
            _frameSides[(row * Columns) + Columns - 1] |= 1;
            _frameSides[row * Columns] |= 4;
        }

        for (int column = 0; column < Columns; column++)
        {
            _frameSides[Count - Columns + column] |= 2;
            _frameSides[column] |= 8;
        }
    }

    public Box Frame { get; }

    public CellGrid Grid { get; }

    public int Columns { get; }

    public int Rows { get; }

    public int Count => Columns * Rows;

    /// <summary>The side of a cell, in the points' units.</summary>
    public double CellSize { get; }

    /// <summary>The height of the smallest word, in cells. Nothing much finer than this can be named.</summary>
    public double WordCells { get; }

    /// <summary>The cell of a spot, or the nearest one; it may be one off at a cell's very edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CellNear(double x, double y)
    {
        int column = (int)((x - Frame.Left) * _perX), row = (int)((y - Frame.Bottom) * _perY);
        return ((row < 0 ? 0 : row < Rows ? row : Rows - 1) * Columns) + (column < 0 ? 0 : column < Columns ? column : Columns - 1);
    }

    public Vertex CentreOf(int cell) => At((cell % Columns) + 0.5, (cell / Columns) + 0.5);

    /// <summary>The spot that lies so many cells from the frame's bottom left corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vertex At(double column, double row) => new(
        column >= Columns ? Frame.Right : Frame.Left + (column * Grid.CellWidth),
        row >= Rows ? Frame.Top : Frame.Bottom + (row * Grid.CellHeight));

    public bool IsAtFrame(int cell) => _frameSides[cell] != 0;

    public int CellsToFrame(int cell) =>
        Math.Min(Math.Min(cell % Columns, Columns - 1 - (cell % Columns)), Math.Min(cell / Columns, Rows - 1 - (cell / Columns)));

    /// <summary>The cell to the east, north, west or south, for a side from 0 to 3; -1 beyond the frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Beside(int cell, int side) => (_frameSides[cell] & (1 << side)) != 0 ? -1 : cell + _steps[side];

    /// <summary>Visits the cells within a radius, in cells, of one.</summary>
    public void ForDisc(int centre, double radius, Action<int> visit)
    {
        var (row, column) = Math.DivRem(centre, Columns);
        for (int y = Math.Max(0, row - (int)radius); y <= Math.Min(Rows - 1, row + (int)radius); y++)
        {
            int half = (int)Math.Sqrt((radius * radius) - ((y - row) * (y - row)));
            for (int x = Math.Max(0, column - half); x <= Math.Min(Columns - 1, column + half); x++)
            {
                visit((y * Columns) + x);
            }
        }
    }

    /// <summary>The cells whose centres lie in a rectangle.</summary>
    public List<int> CellsIn(TurnedBox rectangle)
    {
        List<int> cells = [];
        for (var rows = new RowsUnder(this, rectangle); rows.MoveNext();)
        {
            var span = rows.Current;
            for (int column = span.Left; column < span.Right; column++)
            {
                var (x, y) = At(column + 0.5, span.Bottom + 0.5);
                if (rectangle.Contains(x, y))
                {
                    cells.Add((span.Bottom * Columns) + column);
                }
            }
        }

        return cells;
    }

    /// <summary>The most cells for which there is time.</summary>
    public static double MostCellsIn(TimeSpan? timeLimit) =>
        timeLimit is { } limit ? Math.Clamp(CellsPerSecond * Math.Floor(limit.TotalSeconds), MostCellsInHaste, MostCells) : MostCells;
}
