namespace Worbel.Algorithms;

/// <summary>
/// The strip that a word is set in. It is the word's rectangle, or for a curved word the part of a ring that just fills that rectangle.
/// An arc of a circle cannot make an S-bend, and the rectangle and the bend are all that a layer has to store.
/// </summary>
public sealed record Band
{
    // The most degrees through which one box of the chain turns. Fewer fit more closely, and take longer to compare.
    private const int BendPerBox = 8;

    private readonly Box _box;
    private readonly double _depth;
    private readonly double _radius;
    private readonly (double Sin, double Cos) _turn;
    private readonly (double Sin, double Cos) _halfBend;

    /// <summary>The band in a rectangle.</summary>
    /// <param name="box">The rectangle, before any slant.</param>
    /// <param name="angle">The direction of reading in the middle, in degrees anticlockwise. At 90 the box is upright, not turned.</param>
    /// <param name="bend">The degrees through which the word turns from end to end: anticlockwise for a bowl, below 0 for an arch.</param>
    public Band(Box box, int angle, int bend)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs(bend), MostBend);
        _box = box;
        Angle = angle;
        Bend = bend;
        (Length, _depth) = angle == 90 ? (box.Height, box.Width) : (box.Width, box.Height);
        Height = _depth;
        _turn = double.SinCosPi(angle / 180.0);
        if (bend != 0)
        {
            _halfBend = double.SinCosPi(Math.Abs(bend) / 360.0);
            var (sin, cos) = _halfBend;
            double outer = Length / (2 * sin);
            double inner = (outer - _depth) / cos;
            Height = outer - inner;
            _radius = (outer + inner) / 2;
            Length = _radius * double.DegreesToRadians(Math.Abs(bend));
        }
    }

    /// <summary>The most degrees through which a band can turn.</summary>
    public static int MostBend => 120;

    /// <summary>The direction of reading in the middle, in degrees anticlockwise.</summary>
    public int Angle { get; }

    /// <summary>The degrees through which it turns anticlockwise from end to end; 0 where it is straight.</summary>
    public int Bend { get; }

    /// <summary>The length of its middle line.</summary>
    public double Length { get; }

    /// <summary>Its width across that line. It is 0 or less where the rectangle is too flat for the bend.</summary>
    public double Height { get; }

    /// <summary>The rectangle that it fills, as it lies on the map.</summary>
    internal TurnedBox Rectangle => new(_box, Angle % 90);

    /// <summary>Whether its rectangle is neither too flat nor too deep for the bend.</summary>
    internal bool IsSound => Bend == 0 || (Height > 0 && Height < _radius);

    /// <summary>The spot that lies so far along the middle line from its middle, and so far from it towards the letters' tops.</summary>
    public Vertex At(double along, double above)
    {
        if (Bend != 0)
        {
            int side = Math.Sign(Bend);
            double radius = _radius - (side * above);
            double turn = along / _radius;
            along = radius * Math.Sin(turn);
            above = side * (_radius + ((Height - _depth) / 2) - (radius * Math.Cos(turn)));
        }

        var (sin, cos) = _turn;
        return new Vertex(_box.CentreX + (along * cos) - (above * sin), _box.CentreY + (along * sin) + (above * cos));
    }

    /// <summary>The direction of reading so far from the middle, in degrees anticlockwise.</summary>
    public double DirectionAt(double along) => Bend == 0 ? Angle : Angle + (Bend * along / Length);

    /// <summary>Whether the point lies inside or on an edge. These are the points that a word is counted by.</summary>
    public bool Contains(double x, double y) => Bend == 0 ? Rectangle.Contains(x, y) : Beyond(x, y) <= 0;

    /// <summary>A chain of rectangles that closely covers it. A straight band is one rectangle.</summary>
    public TurnedBox[] Boxes()
    {
        if (Bend == 0)
        {
            return [Rectangle];
        }

        var boxes = new TurnedBox[(Math.Abs(Bend) + BendPerBox - 1) / BendPerBox];
        double step = Length / boxes.Length;
        double half = Height / 2;

        // The outer arc stays within the corner at which the tangents at its ends meet.
        double bulge = -Math.Sign(Bend) * (((_radius + half) / Math.Cos(step / 2 / _radius)) - _radius);
        for (int i = 0; i < boxes.Length; i++)
        {
            double start = (i * step) - (Length / 2);
            double middle = start + (step / 2);
            Vertex[] hull = [At(start, -half), At(start, half), At(start + step, -half), At(start + step, half), At(middle, bulge)];
            boxes[i] = TurnedBox.Along(DirectionAt(middle), hull);
        }

        return boxes;
    }

    /// <summary>The band with these measures whose middle line has its middle at a spot.</summary>
    internal static Band Around(Vertex middle, double length, double height, int angle, int bend)
    {
        double width = length;
        double depth = height;
        if (bend != 0)
        {
            var (halfSin, halfCos) = double.SinCosPi(Math.Abs(bend) / 360.0);
            double radius = length / double.DegreesToRadians(Math.Abs(bend));
            width = 2 * (radius + (height / 2)) * halfSin;
            depth = radius + (height / 2) - ((radius - (height / 2)) * halfCos);
        }

        var (sin, cos) = double.SinCosPi(angle / 180.0);
        double rise = Math.Sign(bend) * (depth - height) / 2;
        double x = middle.X - (rise * sin);
        double y = middle.Y + (rise * cos);
        return new Band(angle == 90 ? Box.Around(x, y, depth, width) : Box.Around(x, y, width, depth), angle, bend);
    }

    /// <summary>How far a point lies beyond the nearest side or end, or a little less off a corner. It is below 0 inside.</summary>
    internal double Beyond(double x, double y)
    {
        var (beyondEnd, offLine) = Offsets(x, y);
        return Math.Max(beyondEnd, offLine - (Height / 2));
    }

    /// <summary>About how far a point lies from the middle line.</summary>
    internal double DistanceFromMiddleLine(double x, double y)
    {
        var (beyondEnd, offLine) = Offsets(x, y);
        return beyondEnd <= 0 ? offLine : Math.Sqrt((beyondEnd * beyondEnd) + (offLine * offLine));
    }

    /// <summary>How far a point lies beyond the nearer end, and how far from the middle line if that went on for ever.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double BeyondEnd, double OffLine) Offsets(double x, double y)
    {
        x -= _box.CentreX;
        y -= _box.CentreY;
        double along = Math.Abs((x * _turn.Cos) + (y * _turn.Sin));
        double above = (y * _turn.Cos) - (x * _turn.Sin);
        if (Bend == 0)
        {
            return (along - (Length / 2), Math.Abs(above));
        }

        double outwards = _radius + ((Height - _depth) / 2) - (Math.Sign(Bend) * above);
        double across = Math.Abs(Math.Sqrt((along * along) + (outwards * outwards)) - _radius);
        return ((along * _halfBend.Cos) - (outwards * _halfBend.Sin), across);
    }
}
