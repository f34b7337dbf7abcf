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

    public bool IsSame(in Pose other) => X == other.X && Y == other.Y && Size == other.Size && Slant == other.Slant && Form == other.Form;

    /// <summary>The pose moved along its baseline and across it.</summary>
    public Pose Moved(double along, double across)
    {
        var (sin, cos) = Form.IsUpright ? (1, 0) : new TurnedBox(default, Slant).Turn;
        return this with { X = X + (along * cos) - (across * sin), Y = Y + (along * sin) + (across * cos) };
    }
}

/// <summary>A word on the map. All of it follows from its rectangle, so a kept word acts just as it did when it was new.</summary>
internal sealed class MapWord
{
    public MapWord(Label label, LayoutProblem problem, Landscape landscape)
    {
        (Label, Rectangle, Category) = (label, label.Rectangle, label.Category);
        var form = WordForm.BestIn(problem, Rectangle, Category).Form;
        Pose = new Pose(form, label.Box.CentreX, label.Box.CentreY, form.FontSizeIn(label.Box), label.Slant);
        Bounds = Rectangle.Bounds;
        Patches = [.. landscape.HomeCells(Rectangle, Category).Select(cell => landscape.Patches.At(cell)!).Distinct()];
        Weight = Patches.Sum(patch => patch.Own);
    }

    public Label Label { get; }

    /// <summary>Whether it comes from an earlier layout, and so stays as it is.</summary>
    public bool IsKept { get; init; }

    public TurnedBox Rectangle { get; }

    public Box Bounds { get; }

    public int Category { get; }

    public Pose Pose { get; }

    /// <summary>The patches of its category that it lies on, and so names.</summary>
    public List<Patch> Patches { get; }

    /// <summary>The weight of its category in those patches.</summary>
    public long Weight { get; }
}
