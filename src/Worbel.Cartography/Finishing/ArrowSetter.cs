namespace Worbel.Cartography;

/// <summary>
/// Finds a place for the north arrow: clear of all that is written, away from the points if it can be, and near a corner.
/// </summary>
internal sealed class ArrowSetter
{
    // In ems of the small text.
    private const double Diameter = 4.2;
    private const double Clearance = 0.7;

    // The places tried along each side, and the rings of them that count as the edge.
    private const int Steps = 40;
    private const int EdgeRings = 2;

    private readonly Page _page;
    private readonly double _side;
    private readonly bool[,] _hasPoints = new bool[Steps, Steps];

    public ArrowSetter(Page page, PointSet points)
    {
        _page = page;
        _side = Math.Min((Diameter + (2 * Clearance)) * page.Marginalia.TextSize, Math.Min(page.Window.Width, page.Window.Height) / 2);
        for (int i = 0; i < points.Count; i++)
        {
            if (page.View.Contains(points.X[i], points.Y[i]))
            {
                var (x, y) = page.ToPage(points.X[i], points.Y[i]);
                _hasPoints[ColumnOf(x), RowOf(y)] = true;
            }
        }
    }

    /// <summary>The room that the words must leave it; null where an edge of the map is empty anyway.</summary>
    public Box? RoomToKeep => Places().Any(place => place.IsAtEdge && IsAwayFromPoints(place.Room)) ? null : Places().First().Room;

    /// <summary>One unit towards true north at the middle of the view; null at a pole, or off the Earth. A plain plane has it up.</summary>
    public static Vertex? NorthOn(Page page)
    {
        const double Step = 1e-4;
        if (page.Projection is not { } projection)
        {
            return new Vertex(0, -1);
        }

        var middle = projection.ToDegrees(new Vertex(page.View.CentreX, page.View.CentreY));
        var south = projection.FromDegrees(middle with { Y = middle.Y - Step });
        var north = projection.FromDegrees(middle with { Y = middle.Y + Step });
        double length = double.Hypot(north.X - south.X, north.Y - south.Y);

        // Round a pole, north is another way at every spot of the map.
        var pole = projection.FromDegrees(middle with { Y = Math.CopySign(90, middle.Y) });
        bool isPolar = Box.Around(page.View.CentreX, page.View.CentreY, page.View.Width / 2, page.View.Height / 2).Contains(pole.X, pole.Y)
            && Math.Abs(middle.Y) > 60;
        return isPolar || !(length > 0 && double.IsFinite(length)) ? null
            : new Vertex((north.X - south.X) / length, (south.Y - north.Y) / length);
    }

    /// <summary>Places the arrow, and adds it to the room that is taken; null where there is none.</summary>
    public NorthArrow? Place(Vertex north, TakenRoom taken)
    {
        var places = Places().OrderBy(place => !place.IsAtEdge ? 2 : IsAwayFromPoints(place.Room) ? 0 : 1).Select(place => place.Room);

        // The words were kept off the whole room, and may touch it.
        foreach (var room in places.Where(room => taken.IsFree(room.Grown(-0.01))))
        {
            taken.Add(room);
            return new NorthArrow(new Vertex(room.CentreX, room.CentreY), _side * Diameter / (Diameter + (2 * Clearance)), north);
        }

        return null;
    }

    /// <summary>Every place, by its distance from a corner. Of equals, the upper right comes first.</summary>
    private IEnumerable<(Box Room, bool IsAtEdge)> Places()
    {
        var middles = _page.Window.Grown(-_side / 2);
        return from row in Enumerable.Range(0, Steps + 1)
               from column in Enumerable.Range(0, Steps + 1)
               let across = Math.Min(column, Steps - column)
               let down = Math.Min(row, Steps - row)
               orderby across + down
               let x = middles.Right - (middles.Width * column / Steps)
               let y = middles.Bottom + (middles.Height * row / Steps)
               select (Box.Around(x, y, _side, _side), Math.Min(across, down) < EdgeRings);
    }

    private bool IsAwayFromPoints(Box room)
    {
        var near = room.Grown(_side / 2);
        for (int row = RowOf(near.Bottom); row <= RowOf(near.Top); row++)
        {
            for (int column = ColumnOf(near.Left); column <= ColumnOf(near.Right); column++)
            {
                if (_hasPoints[column, row])
                {
                    return false;
                }
            }
        }

        return true;
    }

    private int ColumnOf(double x) => (int)Math.Clamp((x - _page.Window.Left) / _page.Window.Width * Steps, 0, Steps - 1);

    private int RowOf(double y) => (int)Math.Clamp((y - _page.Window.Bottom) / _page.Window.Height * Steps, 0, Steps - 1);
}
