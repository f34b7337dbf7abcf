namespace Worbel.Algorithms.Regions;

/// <summary>One way to set a word: its form, the centre of its rectangle, its em size and its slant.</summary>
internal readonly record struct Pose(WordForm Form, double X, double Y, double Size, int Slant)
{
    public TurnedBox Rectangle
    {
        get
        {
            var (width, height) = Form.SizeAt(Size);
            return new TurnedBox(Box.Around(X, Y, width, height), Slant);
        }
    }

    /// <summary>The direction of reading, in degrees from level.</summary>
    public int Angle => Form.IsUpright ? 90 : Slant;

    /// <summary>The pose moved along its baseline and across it.</summary>
    public Pose Moved(double along, double across)
    {
        var (sin, cos) = Form.IsUpright ? (1, 0) : new TurnedBox(default, Slant).Turn;
        return this with { X = X + (along * cos) - (across * sin), Y = Y + (along * sin) + (across * cos) };
    }
}

/// <summary>A pose and its <see cref="PoseScore"/>.</summary>
internal sealed record Fit(Pose Pose, double Score);
