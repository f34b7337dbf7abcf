namespace Worbel.Algorithms.Regions;

/// <summary>Goes row by row through the cells that a rectangle may touch. It errs towards more.</summary>
internal struct RowsUnder(Raster raster, TurnedBox rectangle)
{
    private readonly CellBox _touched = raster.Grid.Touched(rectangle.Bounds);
    private int _done;

    public CellBox Current { get; private set; }

    public bool MoveNext()
    {
        int row = _touched.Bottom + _done++, left = _touched.Left, right = _touched.Right;
        if (rectangle.Slant != 0 && row < _touched.Top)
        {
            // The rectangle is where two strips cross. Within the row, each of them spans a range of x.
            var (box, (sin, cos)) = (rectangle.Box, rectangle.Turn);
            double half = (0.5 + raster.Grid.Rounding) * raster.Grid.CellHeight, y = raster.At(0, row + 0.5).Y - box.CentreY;
            double along = ((box.Width / 2) + (half * Math.Abs(sin))) / cos, across = ((box.Height / 2) + (half * cos)) / Math.Abs(sin);
            double first = box.CentreX - (y * sin / cos), second = box.CentreX + (y * cos / sin);
            double slack = raster.Grid.Rounding * raster.CellSize;
            left = Math.Max(left, raster.Grid.ColumnOf(Math.Max(first - along, second - across) - slack));
            right = Math.Max(left, Math.Min(right, raster.Grid.ColumnOf(Math.Min(first + along, second + across) + slack) + 1));
        }

        Current = new CellBox(left, row, right, row + 1);
        return row < _touched.Top;
    }
}
