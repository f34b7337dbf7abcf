namespace Worbel.Formats.Coordinates;

/// <summary>A box that grows to hold the positions added to it.</summary>
internal struct Bounds()
{
    private double _left = double.MaxValue;
    private double _bottom = double.MaxValue;
    private double _right = double.MinValue;
    private double _top = double.MinValue;

    public readonly bool IsEmpty => _left > _right;

    /// <summary>The origin while empty.</summary>
    public readonly Box Box => IsEmpty ? default : new Box(_left, _bottom, _right, _top);

    public void Add(double x, double y)
    {
        (_left, _right) = (x < _left ? x : _left, x > _right ? x : _right);
        (_bottom, _top) = (y < _bottom ? y : _bottom, y > _top ? y : _top);
    }

    /// <summary>The bounds of those positions that are finite.</summary>
    public static Bounds Of(IEnumerable<Position> positions)
    {
        var bounds = new Bounds();
        foreach (var position in positions.Where(position => position.IsFinite))
        {
            bounds.Add(position.X, position.Y);
        }

        return bounds;
    }

    /// <summary>Positions spread evenly over a box, its edges included.</summary>
    public static IEnumerable<Position> Grid(Box box)
    {
        const int Steps = 64;
        for (int i = 0; i < (Steps + 1) * (Steps + 1); i++)
        {
            var (row, column) = Math.DivRem(i, Steps + 1);
            yield return new Position(box.Left + (box.Width * column / Steps), box.Bottom + (box.Height * row / Steps));
        }
    }

    /// <summary>The closed ring of a rectangle, anticlockwise.</summary>
    public static Position[] Ring(TurnedBox rectangle)
    {
        var corners = Array.ConvertAll(rectangle.Corners(), corner => new Position(corner.X, corner.Y));
        return [.. corners, corners[0]];
    }

    /// <summary>The closed ring of a box, anticlockwise from the bottom left.</summary>
    public static Position[] Ring(Box box) => Ring(new TurnedBox(box));
}
