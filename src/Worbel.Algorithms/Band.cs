namespace Worbel.Algorithms;

/// <summary>
/// The strip that a word is set in. It is the word's rectangle, or for a curved word the part of a ring that just fills that rectangle.
/// An arc of a circle cannot make an S-bend, and the rectangle and the bend are all that a layer has to store.
/// </summary>
public sealed record Band
{
    private readonly Box _box;
    private readonly double _depth;
    private readonly double _radius;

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
        if (bend != 0)
        {
            var (sin, cos) = double.SinCosPi(Math.Abs(bend) / 360.0);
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

        var (sin, cos) = double.SinCosPi(Angle / 180.0);
        return new Vertex(_box.CentreX + (along * cos) - (above * sin), _box.CentreY + (along * sin) + (above * cos));
    }

    /// <summary>The direction of reading so far from the middle, in degrees anticlockwise.</summary>
    public double DirectionAt(double along) => Bend == 0 ? Angle : Angle + (Bend * along / Length);
}
