namespace Worbel.Algorithms.Regions;

/// <summary>A connected lobe of the land that one category owns: a place that may earn a word.</summary>
internal sealed class Patch
{
    public Patch(int category, int[] cells, int deepest, Raster raster, BinnedPoints points, CategoryWeights weights)
    {
        (Category, Cells, Heart) = (category, cells, raster.CentreOf(deepest));
        weights.Clear();
        double x = 0, y = 0, xx = 0, xy = 0, yy = 0;
        double ownX = 0, ownY = 0;
        int left = int.MaxValue, right = 0;
        foreach (int cell in cells)
        {
            var (row, column) = Math.DivRem(cell, raster.Columns);
            long before = weights[category];
            points.AddCell(cell, weights);
            (ownX, ownY) = (ownX + (column * (double)(weights[category] - before)), ownY + (row * (double)(weights[category] - before)));
            (left, right) = (Math.Min(left, column), Math.Max(right, column + 1));
            (x, y, xx, xy, yy) = (x + column, y + row, xx + (column * column), xy + (column * row), yy + (row * row));
        }

        (Own, OwnCount, Total, Lead) =
            (weights[category], weights.CountOf(category), weights.Total, weights[category] - weights.RivalOf(category));
        (x, y) = (x / cells.Length, y / cells.Length);
        (xx, xy, yy) = ((xx / cells.Length) - (x * x), (xy / cells.Length) - (x * y), (yy / cells.Length) - (y * y));
        Middle = raster.At(x + 0.5, y + 0.5);
        Focus = Own > 0 ? raster.At((ownX / Own) + 0.5, (ownY / Own) + 0.5) : Middle;
        Axis = (int)Math.Round(Math.Atan2(2 * xy, xx - yy) * 90 / Math.PI);
        double excess = double.Hypot(xx - yy, 2 * xy);
        Elongation = Math.Sqrt((xx + yy + excess + 1) / (xx + yy - excess + 1));
        Radius = Math.Sqrt(Math.Max(0, xx + yy) + 1) * raster.CellSize;
        Bounds = raster.Grid.ToBox(new CellBox(left, cells[0] / raster.Columns, right, (cells[^1] / raster.Columns) + 1));
        Area = cells.Length * raster.Grid.CellWidth * raster.Grid.CellHeight;
    }

    public int Category { get; }

    /// <summary>A number that it shares with the other lobes of the same connected land.</summary>
    public int Expanse { get; init; } = -1;

    public int[] Cells { get; }

    /// <summary>The weight of its category in it.</summary>
    public long Own { get; }

    public int OwnCount { get; }

    public long Total { get; }

    /// <summary>By how much its category outweighs the next.</summary>
    public long Lead { get; }

    /// <summary>The spot farthest from its edge.</summary>
    public Vertex Heart { get; }

    /// <summary>The centroid.</summary>
    public Vertex Middle { get; }

    /// <summary>The mean position of its own points.</summary>
    public Vertex Focus { get; }

    /// <summary>The direction in which it is longest, in degrees from -90 to 90.</summary>
    public int Axis { get; }

    /// <summary>How many times longer it is that way than across.</summary>
    public double Elongation { get; }

    /// <summary>The root mean square distance from the centroid.</summary>
    public double Radius { get; }

    public Box Bounds { get; }

    public double Area { get; }

    /// <summary>One of so many spots that are spread over it. The cells are in rows, so even steps through them do that.</summary>
    public Vertex Sample(int number, int count, Raster raster) => raster.CentreOf(Cells[(int)((number + 0.5) * Cells.Length / count)]);
}
