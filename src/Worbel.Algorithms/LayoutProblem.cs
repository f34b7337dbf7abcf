namespace Worbel.Algorithms;

/// <summary>What is to be labelled: the points, their words, the frame and the rules.</summary>
public sealed class LayoutProblem
{
    /// <summary>How many times its usual share a category needs for a distinctive word.</summary>
    public const double LeastLift = 1.2;

    /// <summary>States a problem. Points outside the frame stay uncovered.</summary>
    /// <param name="points">The points.</param>
    /// <param name="words">The word of each category, by its number.</param>
    /// <param name="frame">The box that labels stay in.</param>
    /// <param name="rules">The limits that labels keep.</param>
    /// <exception cref="ArgumentException">A category has no word, the frame has no area, or a rule is out of range.</exception>
    public LayoutProblem(PointSet points, IEnumerable<Word> words, Box frame, Rules rules)
    {
        (Points, Words, Frame, Rules) = (points, [.. words], frame, rules);
        rules.Validate();
        if (Words.Count < points.CategoryCount)
        {
            throw new ArgumentException(
                $"The points have {points.CategoryCount} categories, but there are {Words.Count} words.", nameof(words));
        }

        if (!(frame.Width > 0 && frame.Height > 0 && double.IsFinite(frame.Width + frame.Height)))
        {
            throw new ArgumentException("The frame needs a finite width and height above 0.", nameof(frame));
        }

        CategoriesByName = [.. Enumerable.Range(0, Words.Count).OrderBy(category => Words[category].Name, StringComparer.Ordinal)];
        Forms = [.. Words.Select(word => WordForm.AllOf(word, rules))];
    }

    /// <summary>The points.</summary>
    public PointSet Points { get; }

    /// <summary>The word of each category, by its number.</summary>
    public IReadOnlyList<Word> Words { get; }

    /// <summary>The box that labels stay in.</summary>
    public Box Frame { get; }

    /// <summary>The limits that labels keep.</summary>
    public Rules Rules { get; }

    /// <summary>The part of the frame where labels may lie; all of it by default.</summary>
    public IPermittedArea? Area { get; init; }

    /// <summary>The ground that territories are cut to; null for none.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ICoast? Coast { get; init; }

    /// <summary>
    /// Each category's share of the whole, for distinctive naming in the regions layout. A word then need not be the commonest in its
    /// rectangle and its territory, but has <see cref="LeastLift"/> times this share in both. Null names the commonest.
    /// </summary>
    /// <exception cref="ArgumentException">There is not one share from 0 to 1 for each word.</exception>
    public IReadOnlyList<double>? UsualShares
    {
        get;
        init => field = value is null || (value.Count == Words.Count && value.All(share => share is >= 0 and <= 1))
            ? value?.ToArray()
            : throw new ArgumentException("Each word needs one usual share, from 0 to 1.", nameof(value));
    }

    /// <summary>Labels to hold in place while the rest is laid out round them.</summary>
    /// <exception cref="ArgumentException">A label's category has no word.</exception>
    public IReadOnlyList<KeptLabel> Kept
    {
        get;
        init => field = value.All(label => label.Category >= 0 && label.Category < Words.Count)
            ? [.. value]
            : throw new ArgumentException("A kept label's category has no word.", nameof(value));
    } = [];

    /// <summary>
    /// Further frames, for groups of points far from the rest. Each is laid out on its own, and none may meet another or the frame.
    /// </summary>
    /// <exception cref="ArgumentException">Two frames meet.</exception>
    public IReadOnlyList<Box> Outposts
    {
        get;
        init => field = value.Select((box, i) => value.Take(i).Append(Frame).Any(box.Meets)).Contains(true)
            ? throw new ArgumentException("An outpost meets another frame.", nameof(value))
            : [.. value];
    } = [];

    /// <summary>The category numbers in an order that does not depend on the order of the rows.</summary>
    internal int[] CategoriesByName { get; }

    /// <summary>The ways in which each category's word can lie in a rectangle.</summary>
    internal WordForm[][] Forms { get; }

    /// <summary>The short side of a typical smallest label; 0 where the rules set no least size.</summary>
    internal double SmallestSide
    {
        get
        {
            // A word that the user adds for a category without points must not change the grid under the others.
            double[] sides = [.. Words.Take(Math.Max(1, Points.CategoryCount))
                .Select((word, i) => word.InUsualFont is { } usual ? WordForm.AllOf(usual, Rules) : Forms[i])
                .Where(forms => forms.Length > 0)
                .Select(forms => forms.Min(form => Math.Min(form.MinWidth, form.MinHeight))).Order()];
            return Rules.SetsMinimumSize && sides.Length > 0 ? sides[sides.Length / 2] : 0;
        }
    }

    internal LayoutProblem WithWrongShare(double share) => With(Rules with { MaxWrongShare = share });

    internal LayoutProblem With(Rules rules) => With(rules, Kept);

    internal LayoutProblem With(Rules rules, IReadOnlyList<KeptLabel> kept) =>
        new(Points, Words, Frame, rules) { Area = Area, Coast = Coast, UsualShares = UsualShares, Kept = kept, Outposts = Outposts };

    /// <summary>The share that a category needs for a distinctive word; 0 where words name the commonest.</summary>
    internal double LeastShare(int category) => LeastLift * (UsualShares?[category] ?? 0);
}
