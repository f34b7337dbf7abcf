namespace Worbel.Algorithms.Tiles;

/// <summary>The points binned into cells. From here on, the cost of the search does not depend on how many there are.</summary>
internal sealed class CountTables
{
    /// <summary>All the weights together come to about two to this power in units.</summary>
    public const int UnitBits = 29;

    public CountTables(LayoutProblem problem, CellGrid grid, SearchRun run)
    {
        var points = problem.Points;
        UnitsPerWeight = points.UnitsPerWeight(UnitBits);
        int[] starts = new int[problem.Words.Count + 1];
        foreach (int category in points.Categories)
        {
            starts[category + 1]++;
        }

        for (int category = 1; category < starts.Length; category++)
        {
            starts[category] += starts[category - 1];
        }

        int[] ends = [.. starts];
        var cells = new Cell[points.Count];
        int[] weights = new int[points.IsWeighted ? points.Count : 0];
        All = new SummedArea(grid.Columns, grid.Rows);
        Bin(problem, grid, cells, weights, ends, run.Cancellation);
        All.Accumulate();

        Categories = new CategorySums[problem.Words.Count];
        run.ForEach(Categories.Length, category =>
        {
            var own = starts[category]..ends[category];
            Categories[category] = new CategorySums(grid, cells.AsSpan(own), points.IsWeighted ? weights.AsSpan(own) : []);
        });
        Heaviest = [.. problem.CategoriesByName.OrderByDescending(category => Categories[category].Total)];
    }

    public SummedArea All { get; }

    public CategorySums[] Categories { get; }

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

    private void Bin(LayoutProblem problem, CellGrid grid, Cell[] cells, int[] weights, int[] ends, CancellationToken cancellation)
    {
        var points = problem.Points;
        ReadOnlySpan<double> x = points.X, y = points.Y;
        var categories = points.Categories;
        var (frame, all) = (problem.Frame, All);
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
            all[column, row] += weight;
            cells[slot] = new Cell((short)column, (short)row);
            if (points.IsWeighted)
            {
                weights[slot] = weight;
            }
        }
    }
}
