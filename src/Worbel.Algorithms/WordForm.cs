namespace Worbel.Algorithms;

/// <summary>One shape of a word, level or upright, and the rectangles that the rules allow for it. Sizes are along x and y.</summary>
internal sealed class WordForm
{
    /// <summary>The relative error in a size or ratio that rounding may cause.</summary>
    public const double Rounding = 1e-7;

    // Each gives up coverage for legibility: what an upright word and each further line keep, and what a box left empty loses.
    private const double UprightPreference = 0.75;
    private const double PreferencePerShape = 0.97;
    private const double EmptyRoomCost = 0.45;

    // In ems. Less space between the letters would look like a fault of the font.
    private const double LeastSpacing = 0.05;

    private readonly Rules _rules;

    private WordForm(WordShape shape, int shapeIndex, bool isUpright, Rules rules)
    {
        (_rules, Shape, IsUpright, Gaps) = (rules, shapeIndex, isUpright, shape.Gaps);
        (EmWidth, EmHeight) = isUpright ? (shape.Height, shape.Width) : (shape.Width, shape.Height);
        Ratio = isUpright ? 1 / shape.Ratio : shape.Ratio;

        // The word's long side runs along the rectangle's, so a range of aspects ends at the square. A square word suits both sides of it.
        double aspect = Math.Min(Ratio, 1 / Ratio);
        double flattest = rules.AspectMin * aspect, squarest = Math.Min(1, rules.AspectMax * aspect);
        bool spansSquare = Ratio == 1 && squarest == 1;
        (MinRatio, MaxRatio) = spansSquare ? (flattest, 1 / flattest) : Ratio >= 1 ? (1 / squarest, 1 / flattest) : (flattest, squarest);

        double leastFont = rules.MinFont, edges = 2 * rules.Padding;
        double width = Math.Max(rules.MinSide, (leastFont * EmWidth) + edges);
        double height = Math.Max(rules.MinSide, (leastFont * EmHeight) + edges);
        (MinWidth, MinHeight) = (Math.Max(width, height * MinRatio), Math.Max(height, width / MaxRatio));
        (FullWidth, FullHeight) = ((rules.MaxFont * EmWidth) + edges, (rules.MaxFont * EmHeight) + edges);
        Preference = Math.Pow(PreferencePerShape, shapeIndex) * (isUpright && rules.FavourLegibility ? UprightPreference : 1);
        EmptinessCost = rules.FavourLegibility ? EmptyRoomCost : 0;
    }

    public int Shape { get; }

    public bool IsUpright { get; }

    /// <inheritdoc cref="WordShape.Gaps"/>
    public int Gaps { get; }

    /// <summary>
    /// Whether it may be set on a slant. Its rectangle must be clearly longer than tall, or the slant could not be read back.
    /// </summary>
    public bool MaySlant => _rules.AllowSlant && !IsUpright && Ratio > 1 && EmWidth > 1.2 * EmHeight;

    public double EmWidth { get; }

    public double EmHeight { get; }

    /// <summary>The width over height of a rectangle that has the word's own aspect.</summary>
    public double Ratio { get; }

    public double MinRatio { get; }

    public double MaxRatio { get; }

    public double MinWidth { get; }

    public double MinHeight { get; }

    /// <summary>The width at which the word reaches its greatest size.</summary>
    public double FullWidth { get; }

    /// <summary>The height at which the word reaches its greatest size.</summary>
    public double FullHeight { get; }

    /// <summary>What a label in this form is worth, against the same label level and on one line.</summary>
    public double Preference { get; }

    /// <summary>The share of its worth that a label loses for each share of its rectangle that the word leaves empty.</summary>
    public double EmptinessCost { get; }

    public static WordForm[] AllOf(Word word, Rules rules)
    {
        var forms = new List<WordForm>();
        for (int shape = 0; shape < word.Shapes.Count; shape++)
        {
            forms.Add(new WordForm(word.Shapes[shape], shape, isUpright: false, rules));
            if (rules.AllowUpright && word.Shapes[shape].Ratio != 1)
            {
                forms.Add(new WordForm(word.Shapes[shape], shape, isUpright: true, rules));
            }
        }

        return [.. forms.Where(form => form.MinRatio <= form.MaxRatio)];
    }

    /// <summary>The form in which the word reads best in its rectangle: one that the rules allow there, if there is any.</summary>
    public static (WordForm Form, bool IsAllowed) BestIn(LayoutProblem problem, TurnedBox rectangle, int category, bool mayStand = false)
    {
        var box = rectangle.Box;
        if (Best(problem.Forms[category].Where(form => form.AdmitsSpaced(box))) is { } allowed)
        {
            return (allowed, true);
        }

        var anyAspect = problem.Rules with { AspectMin = 0, AspectMax = double.PositiveInfinity };
        anyAspect = mayStand ? anyAspect with { AllowUpright = true } : anyAspect;
        return (Best(AllOf(problem.Words[category], anyAspect))!, false);

        WordForm? Best(IEnumerable<WordForm> forms) =>
            forms.Where(form => rectangle.Slant == 0 || !form.IsUpright)
            .MaxBy(form => mayStand ? form.SizeThatFills(box) * form.Preference : form.Merit(box));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(double width, double height) =>
        width >= MinWidth * (1 - Rounding) && height >= MinHeight * (1 - Rounding)
        && width >= height * MinRatio * (1 - Rounding) && height >= width / MaxRatio * (1 - Rounding)
        && (width > 0 || height > 0 || _rules.AspectMin == 0);

    /// <summary>Whether the box is admitted, less the length that space between the letters may fill.</summary>
    public bool AdmitsSpaced(Box box)
    {
        double spare = _rules.MaxSpacing * Gaps * FontSizeIn(box);
        return spare == 0 ? Admits(box.Width, box.Height)
            : IsUpright ? Admits(box.Width, Math.Clamp(box.Width / MinRatio, box.Height - spare, box.Height))
            : Admits(Math.Clamp(box.Height * MaxRatio, box.Width - spare, box.Width), box.Height);
    }

    /// <summary>The ems between the letters with which a word of this size fills the length of the box, as far as it may.</summary>
    public double SpacingIn(Box box, double size, bool isUnlimited = false)
    {
        double spare = (((IsUpright ? box.Height : box.Width) - (2 * _rules.Padding)) / size) - (IsUpright ? EmHeight : EmWidth);
        double most = isUnlimited ? double.MaxValue : _rules.MaxSpacing;
        return Gaps > 0 && size > 0 && spare / Gaps >= LeastSpacing ? Math.Min(spare / Gaps, most) : 0;
    }

    /// <summary>The least size that this form admits and that covers the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Width, double Height) LeastSizeOver(double width, double height)
    {
        (width, height) = (width > MinWidth ? width : MinWidth, height > MinHeight ? height : MinHeight);
        return width < height * MinRatio
            ? (height * MinRatio, height)
            : height < width / MaxRatio ? (width, width / MaxRatio)
            : (width, height);
    }

    /// <summary>The least size that this form admits for a word of the given em size.</summary>
    public (double Width, double Height) SizeAt(double fontSize) =>
        LeastSizeOver((fontSize * EmWidth) + (2 * _rules.Padding), (fontSize * EmHeight) + (2 * _rules.Padding));

    /// <summary>The largest em size at which the word fits the box.</summary>
    public double FontSizeIn(Box box) => Math.Min(SizeThatFills(box), _rules.MaxFont);

    public double SizeThatFills(Box box)
    {
        double edges = 2 * _rules.Padding;
        return Math.Max(0, Math.Min((box.Width - edges) / EmWidth, (box.Height - edges) / EmHeight));
    }

    private double Merit(Box box) => FontSizeIn(box) * Preference;
}
