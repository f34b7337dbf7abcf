using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>A spot that stands for a share of a lobe.</summary>
internal sealed record Mass(Vertex Spot, double Share);

/// <summary>The shape that a lobe's word is fitted to: its largest connected piece on which words may lie. It is immutable.</summary>
internal sealed class LobeShape
{
    // The shape is summed up in up to so many blocks each way, which are no smaller than a word is tall.
    private const int MostBlocks = 6;

    // A ragged round shape has about so many times the area of the square on its width.
    private const double Raggedness = 1.3;

    private LobeShape(Sheet sheet, Lobe lobe, int[] cells)
    {
        var raster = sheet.Raster;
        var window = BoundsOf(raster, lobe.Cells);
        Bounds = raster.Grid.ToBox(window);
        Cover = new RowSums(raster, window, cell => sheet.Ground[cell] == lobe.Number);
        int heart = cells.MaxBy(cell => sheet.Subdivision.Depths[cell]);
        Heart = raster.CentreOf(heart);
        Slenderness = cells.Length / Math.Pow((2.0 * sheet.Subdivision.Depths[heart] / DistanceTransform.Step) + 1, 2) / Raggedness;
        Masses = MassesOf(sheet, lobe.Category, cells);
        Middle = new Vertex(Masses.Sum(mass => mass.Spot.X * mass.Share), Masses.Sum(mass => mass.Spot.Y * mass.Share));

        // The second moments, in cells.
        double x = 0, y = 0, xx = 0, xy = 0, yy = 0;
        foreach (int cell in cells)
        {
            var (row, column) = Math.DivRem(cell, raster.Columns);
            x += column;
            y += row;
            xx += column * column;
            xy += column * row;
            yy += row * row;
        }

        x /= cells.Length;
        y /= cells.Length;
        xx = (xx / cells.Length) - (x * x);
        xy = (xy / cells.Length) - (x * y);
        yy = (yy / cells.Length) - (y * y);
        double excess = double.Hypot(xx - yy, 2 * xy);
        Axis = (int)Math.Round(Math.Atan2(2 * xy, xx - yy) * 90 / Math.PI);
        Elongation = Math.Sqrt((xx + yy + excess + 1) / (xx + yy - excess + 1));
        Radius = Math.Sqrt(Math.Max(0, xx + yy) + 1) * raster.CellSize;
    }

    /// <summary>The bounds of the whole lobe.</summary>
    public Box Bounds { get; }

    /// <summary>The cells of the whole lobe.</summary>
    public RowSums Cover { get; }

    /// <summary>A few spots that stand for it. Half of their shares go by its land, and half by the points of its category.</summary>
    public Mass[] Masses { get; }

    /// <summary>The centre of those masses.</summary>
    public Vertex Middle { get; }

    /// <summary>The spot that is farthest from its edge.</summary>
    public Vertex Heart { get; }

    /// <summary>The direction in which it is longest, in degrees from -90 to 90.</summary>
    public int Axis { get; }

    /// <summary>How many times longer it is that way than across.</summary>
    public double Elongation { get; }

    /// <summary>How many times longer than wide it would be as a straight strip. That is more where it bends.</summary>
    public double Slenderness { get; }

    /// <summary>The root mean square distance from its centroid.</summary>
    public double Radius { get; }

    /// <summary>The shape of a lobe; null where no word may lie on any of it.</summary>
    public static LobeShape? Of(Sheet sheet, Lobe lobe)
    {
        // A piece without a point of the category cannot hold its word.
        Dictionary<int, int> sizes = [];
        HashSet<int> settled = [];
        foreach (int cell in lobe.Cells)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(sizes, sheet.Pieces[cell], out _)++;
            if (sheet.Survey.Points.WeightIn(cell, lobe.Category) > 0)
            {
                settled.Add(sheet.Pieces[cell]);
            }
        }

        sizes.Remove(-1);
        if (sizes.Count == 0)
        {
            return null;
        }

        int largest = sizes.Keys.MaxBy(piece => settled.Contains(piece) ? sizes[piece] : 0);
        int[] cells = Array.FindAll(lobe.Cells, cell => sheet.Pieces[cell] == largest && sheet.Ground[cell] >= 0);
        return cells.Length == 0 ? null : new LobeShape(sheet, lobe, cells);
    }

    private static CellBox BoundsOf(Raster raster, int[] cells)
    {
        int left = int.MaxValue;
        int right = 0;
        foreach (int cell in cells)
        {
            left = Math.Min(left, cell % raster.Columns);
            right = Math.Max(right, (cell % raster.Columns) + 1);
        }

        return new CellBox(left, cells[0] / raster.Columns, right, (cells[^1] / raster.Columns) + 1);
    }

    private static Mass[] MassesOf(Sheet sheet, int category, int[] cells)
    {
        var raster = sheet.Raster;
        var bounds = BoundsOf(raster, cells);
        double own = cells.Sum(cell => (double)sheet.Survey.Points.WeightIn(cell, category));
        int blocks = Math.Clamp((int)(Math.Max(bounds.Width, bounds.Height) / raster.WordCells), MostBlocks / 2, MostBlocks);
        var sums = new (double Column, double Row, double Share)[blocks * blocks];
        foreach (int cell in cells)
        {
            var (row, column) = Math.DivRem(cell, raster.Columns);
            double ofLand = 1.0 / cells.Length;
            double share = own > 0 ? (ofLand + (sheet.Survey.Points.WeightIn(cell, category) / own)) / 2 : ofLand;
            int block = ((row - bounds.Bottom) * blocks / bounds.Height * blocks) + ((column - bounds.Left) * blocks / bounds.Width);
            sums[block].Column += share * (column + 0.5);
            sums[block].Row += share * (row + 0.5);
            sums[block].Share += share;
        }

        List<Mass> masses = [];
        foreach (var (column, row, share) in sums)
        {
            if (share > 0)
            {
                masses.Add(new Mass(raster.At(column / share, row / share), share));
            }
        }

        return [.. masses];
    }
}
