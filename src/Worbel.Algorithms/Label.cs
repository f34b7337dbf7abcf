namespace Worbel.Algorithms;

/// <summary>One rectangle of a layout, and how its word sits in it.</summary>
public sealed record Label
{
    internal Label()
    {
    }

    /// <summary>The rectangle, before any <see cref="Slant"/>. It is closed: a point on its edge is covered.</summary>
    public Box Box { get; internal init; }

    /// <summary>By how many degrees the box is turned anticlockwise about its centre; 0 unless the rules allow a slant.</summary>
    public int Slant { get; internal init; }

    /// <summary>The rectangle as it lies on the map.</summary>
    public TurnedBox Rectangle => new(Box, Slant);

    /// <summary>The category's number.</summary>
    public int Category { get; internal init; }

    /// <summary>Which of the word's shapes is used.</summary>
    public int Shape { get; internal init; }

    /// <summary>Whether the word is turned by a right angle.</summary>
    public bool IsUpright { get; internal init; }

    /// <summary>The em size of the word, in the points' units.</summary>
    public double FontSize { get; internal init; }

    /// <summary>The ems of space between its letters; 0 unless the rules allow some.</summary>
    public double Spacing { get; internal init; }

    /// <inheritdoc cref="Band.Bend"/>
    public int Bend { get; internal init; }

    /// <summary>The strip that the word is set in.</summary>
    public Band Band => new(Box, IsUpright ? 90 : Slant, Bend);

    /// <summary>The line to its territory, where the word is a callout and stands beside that; otherwise null.</summary>
    public Leader? Leader { get; internal init; }

    /// <summary>How many points of its own category the band holds. That is the rectangle, unless the word curves.</summary>
    public int Represented { get; internal init; }

    /// <summary>How many points of other categories the band holds.</summary>
    public int Misrepresented { get; internal init; }

    /// <summary>Whether the label was locked to its place, and so is excused from the rules on size, shape and content.</summary>
    public bool IsLocked { get; internal init; }

    /// <summary>Whether it is locked only because it lies outside the part that was laid out again.</summary>
    public bool IsSettled { get; internal init; }

    /// <inheritdoc cref="KeptLabel.IsDeleted"/>
    internal bool IsDeleted { get; init; }

    /// <summary>Whether it stands beside its territory, and so claims no point. A kept one does so before it has its leader.</summary>
    internal bool IsCallout { get; init; }

    /// <summary>The box that the word would fill if it were laid straight.</summary>
    internal Box Straightened => Bend == 0 ? Box : new Box(0, 0, Band.Length, Band.Height);

    /// <summary>Sets a category's word on one line in a band. It stays straight if the band is unsound or its letters are joined.</summary>
    internal static Label In(LayoutProblem problem, Band band, int category, bool isAsMade = false)
    {
        var rectangle = band.Rectangle;
        var form = Array.Find(problem.Forms[category], form => form is { Shape: 0, IsUpright: false, Gaps: > 0 });
        if (band.Bend == 0 || !band.IsSound || form is null)
        {
            return In(problem, rectangle.Box, category, rectangle.Slant, isAsMade);
        }

        var line = new Box(0, 0, band.Length, band.Height);
        double size = isAsMade ? form.SizeThatFills(line) : form.FontSizeIn(line);
        size = Math.Max(form.AdmitsSpaced(line) ? problem.Rules.MinFont : 0, size);
        return new Label
        {
            Box = rectangle.Box,
            Slant = rectangle.Slant,
            Bend = band.Bend,
            Category = category,
            FontSize = size,
            Spacing = form.SpacingIn(line, size, isAsMade),
        };
    }

    /// <summary>Sets a category's word in a rectangle, as large as fits. The verifier adds the counts.</summary>
    /// <remarks>A word that is to stay as it was made may stand upright, and exceed the greatest size, whatever the rules now
    /// say.</remarks>
    internal static Label In(LayoutProblem problem, Box box, int category, int slant = 0, bool isAsMade = false)
    {
        var (form, isAllowed) = WordForm.BestIn(problem, new TurnedBox(box, slant), category, mayStand: isAsMade);
        double size = Math.Max(isAllowed ? problem.Rules.MinFont : 0, isAsMade ? form.SizeThatFills(box) : form.FontSizeIn(box));
        return new Label
        {
            Box = box,
            Slant = slant,
            Category = category,
            Shape = form.Shape,
            IsUpright = form.IsUpright,
            FontSize = size,
            Spacing = form.SpacingIn(box, size),
        };
    }
}

/// <summary>A label of an earlier layout that the new one should keep.</summary>
/// <param name="Box">Its rectangle.</param>
/// <param name="Category">Its category's number.</param>
/// <param name="IsLocked">Whether it stays even where it breaks a rule. Otherwise it stays as long as it keeps them all.</param>
public readonly record struct KeptLabel(Box Box, int Category, bool IsLocked = false)
{
    /// <inheritdoc cref="TurnedBox.Slant"/>
    public int Slant { get; init; }

    /// <inheritdoc cref="Band.Bend"/>
    public int Bend { get; init; }

    /// <summary>Whether it stood beside its territory, on a leader.</summary>
    public bool IsCallout { get; init; }

    /// <summary>Whether it lies outside the part that is laid out again. It then stays as a locked label does, without a warning.</summary>
    public bool IsSettled { get; init; }

    /// <summary>Whether the user deleted it. No new word then takes its place or names its territory, though a kept one may.</summary>
    public bool IsDeleted { get; init; }
}
