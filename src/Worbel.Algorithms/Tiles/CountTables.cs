using System.Numerics;

namespace Worbel.Algorithms.Tiles;

/// <summary>The points binned into cells. From here on, the cost of the search does not depend on how many there are.</summary>
internal sealed class CountTables
{
    /// <summary>All the weights together come to about two to this power in units.</summary>
    public const int UnitBits = 29;

    private readonly PointSums _all;

    public CountTables(LayoutProblem problem, CellGrid grid, SearchRun run)
    {
        var points = problem.Points;
        UnitsPerWeight = points.UnitsPerWeight(UnitBits);
        int[] starts = [0, .. points.CountByCategory(problem.Words.Count)];
        for (int category = 1; category < starts.Length; category++)
        {
            starts[category] += starts[category - 1];
        }

        int[] ends = [.. starts];
        var cells = new Cell[points.Count];
        int[] weights = new int[points.IsWeighted ? points.Count : 0];
        Bin(problem, grid, cells, weights, ends, run.Cancellation);

        // Points outside the frame, or of no weight, have left gaps.
        var own = new Range[problem.Words.Count];
        int count = 0;
        for (int category = 0; category < own.Length; category++)
        {
            var binned = starts[category]..ends[category];
            own[category] = count..(count += ends[category] - starts[category]);
            cells.AsSpan(binned).CopyTo(cells.AsSpan(own[category]));
            WeightsOf(binned).CopyTo(WeightsOf(own[category]));
        }

        (Categories, CellsOf) = (new PointSums[own.Length], new Cell[own.Length][]);
        PointSums all = default, occupied = default;
        run.ForEach(own.Length + 2, job =>
        {
            if (job == 0)
            {
                all = new PointSums(grid, cells.AsSpan(..count), WeightsOf(..count));
            }
            else if (job == 1)
            {
                occupied = new PointSums(grid, Distinct(grid, cells.AsSpan(..count)), []);
            }
            else
            {
                Categories[job - 2] = new PointSums(grid, cells.AsSpan(own[job - 2]), WeightsOf(own[job - 2]));
                CellsOf[job - 2] = Distinct(grid, cells.AsSpan(own[job - 2]));
            }
        });
        (_all, Occupied) = (all, occupied);
        Heaviest = [.. problem.CategoriesByName.OrderByDescending(category => Categories[category].Sum(grid.Bounds))];

        Span<int> WeightsOf(Range part) => points.IsWeighted ? weights.AsSpan(part) : [];
    }

    public ref readonly PointSums All => ref _all;

    public PointSums[] Categories { get; }

    /// <summary>The number of cells that hold a point.</summary>
    public PointSums Occupied { get; }

    /// <summary>The cells that hold each category's points, row by row.</summary>
    public Cell[][] CellsOf { get; }

    /// <summary>The category numbers by falling weight.</summary>
    public int[] Heaviest { get; }

    /// <summary>The tables count in whole units, this many to a weight of 1.</summary>
    public double UnitsPerWeight { get; }

    /// <summary>Whether no other category outweighs this one in the box.</summary>
    public bool Predominates(int category, in CellBox box, int own, int wrong)
    {
        for (int i = 0; wrong > own; i++)
        {
            int rival = Heaviest[i] == category ? 0 : Categories[Heaviest[i]].Sum(box);
            if (rival > own)
            {
                return false;
            }

            wrong -= rival;
        }

        return true;
    }

    /// <summary>Each of the cells once, row by row.</summary>
    private static Cell[] Distinct(CellGrid grid, ReadOnlySpan<Cell> cells)
    {
        // Only the rows that hold a point get a bit for each cell, as a fine grid has millions.
        int[] starts = new int[grid.Rows];
        int words = (grid.Columns / 64) + 1, length = 1, count = 0;
        foreach (var cell in cells)
        {
            if (starts[cell.Row] == 0)
            {
                (starts[cell.Row], length) = (length, length + words);
            }
        }

        ulong[] marks = new ulong[length];
        foreach (var (column, row) in cells)
        {
            ref ulong word = ref marks[starts[row] + (column >> 6)];
            count += (int)(~word >> column) & 1;
            word |= 1UL << column;
        }

        var found = new Cell[count];
        for (int row = 0, filled = 0; row < starts.Length; row++)
        {
            for (int word = 0; word < words && starts[row] > 0; word++)
            {
                for (ulong left = marks[starts[row] + word]; left != 0; left &= left - 1)
                {
                    found[filled++] = new Cell((short)((word << 6) + BitOperations.TrailingZeroCount(left)), (short)row);
                }
            }
        }

        return found;
    }

    private void Bin(LayoutProblem problem, CellGrid grid, Cell[] cells, int[] weights, int[] ends, CancellationToken cancellation)
    {
        var points = problem.Points;
        ReadOnlySpan<double> x = points.X, y = points.Y;
        var categories = points.Categories;
        var frame = problem.Frame;
        for (int i = 0; i < x.Length; i++)
        {
            if ((i & 0xFFFF) == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            int weight = points.IsWeighted ? (int)Math.Ceiling(points.WeightOf(i) * UnitsPerWeight) : 1;
            if (weight == 0 || !frame.Contains(x[i], y[i]))
            {
                continue;
            }

            int column = grid.ColumnOf(x[i]), row = grid.RowOf(y[i]), slot = ends[categories[i]]++;
            cells[slot] = new Cell((short)column, (short)row);
            if (points.IsWeighted)
            {
                weights[slot] = weight;
            }
        }
    }
}
