namespace Worbel.Cartography;

/// <summary>What a sheet's words and territories leave free of its view. Positions are points from the view's lower left corner.</summary>
internal sealed class FreeRoom
{
    private const int Cells = 250;

    private readonly Page _page;

    // For each corner of a cell, how many cells below it and to its left are taken.
    private readonly int[,] _taken = new int[Cells + 1, Cells + 1];
    private Box? _used;

    public FreeRoom(MapSheet sheet, bool showsPoints)
    {
        var (page, points) = (_page = sheet.Page, sheet.Layout.Problem.Points);
        (Width, Height) = (page.View.Width / page.UnitsPerPoint, page.View.Height / page.UnitsPerPoint);
        Step = Math.Max(Width, Height) / Cells;

        // Outlines are enough: a frame at the edge of the view cannot lie within one without meeting it.
        foreach (var word in sheet.Labels.Words.Where(page.Shows))
        {
            var corners = word.Rectangle.Corners();
            foreach (var ring in (word.Territory?.Shape.Rings ?? []).Append([.. corners, corners[0]]))
            {
                Take(ring);
            }
        }

        for (int i = 0; showsPoints && i < points.Count; i++)
        {
            if (!page.IsFar(points.X[i], points.Y[i]))
            {
                Take(points.X[i], points.Y[i]);
            }
        }

        for (int row = 1; row <= Cells; row++)
        {
            for (int column = 1; column <= Cells; column++)
            {
                _taken[row, column] += _taken[row - 1, column] + _taken[row, column - 1] - _taken[row - 1, column - 1];
            }
        }
    }

    public double Width { get; }

    public double Height { get; }

    /// <summary>The side of a cell.</summary>
    public double Step { get; }

    /// <summary>The bounds of all that is taken.</summary>
    public Box Used => _used ?? new Box(0, 0, Width, Height);

    public bool IsFree(Box box)
    {
        int left = Edge(box.Left), bottom = Edge(box.Bottom), right = Edge(box.Right + Step), top = Edge(box.Top + Step);
        return _taken[top, right] - _taken[top, left] - _taken[bottom, right] + _taken[bottom, left] == 0;
    }

    private int Edge(double position) => (int)Math.Clamp(position / Step, 0, Cells);

    private void Take(IReadOnlyList<Vertex> ring)
    {
        for (int i = 1; i < ring.Count; i++)
        {
            double across = ring[i].X - ring[i - 1].X, up = ring[i].Y - ring[i - 1].Y;
            double steps = Math.Min(4 * Cells, Math.Ceiling(double.Hypot(across, up) / _page.UnitsPerPoint / Step));
            for (int step = 0; step < steps; step++)
            {
                Take(ring[i - 1].X + (across * step / steps), ring[i - 1].Y + (up * step / steps));
            }
        }
    }

    private void Take(double x, double y)
    {
        var spot = Box.At((x - _page.View.Left) / _page.UnitsPerPoint, (y - _page.View.Bottom) / _page.UnitsPerPoint);
        _used = _used?.Union(spot) ?? spot;
        _taken[Math.Min(Cells, Edge(spot.Bottom) + 1), Math.Min(Cells, Edge(spot.Left) + 1)] = 1;
    }
}
