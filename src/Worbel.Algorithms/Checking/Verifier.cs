namespace Worbel.Algorithms.Checking;

/// <summary>A rectangle and its category, before it has been checked.</summary>
internal readonly record struct Placement(Box Box, int Category, bool IsLocked = false, int Slant = 0)
{
    public TurnedBox Rectangle => new(Box, Slant);
}

/// <summary>A label with its true counts, and the first rule that it breaks, if any.</summary>
internal sealed record Verdict(Label Label, string? Fault)
{
    /// <summary>Whether the fault is in what the rectangle holds, and not in its shape or place.</summary>
    public bool IsFaultOfContent { get; init; }
}

/// <summary>Judges rectangles against the rules by counting the points themselves. It shares no table with the search.</summary>
internal static class Verifier
{
    public const string Overlaps = "meets another label";

    public static Verdict[] Judge(LayoutProblem problem, IReadOnlyList<Placement> placements, CancellationToken cancellation)
    {
        var index = new BoxIndex(problem.Frame, placements.Count);
        bool[] overlaps = new bool[placements.Count];
        for (int i = 0; i < placements.Count; i++)
        {
            overlaps[i] = index.Meeting(placements[i].Rectangle) >= 0;
            index.Add(placements[i].Rectangle);
        }

        var contents = Count(problem.Points, placements, index, cancellation);
        return [.. placements.Select((placement, i) => JudgeOne(problem, placement, contents[i], overlaps[i]))];
    }

    private static Contents[] Count(PointSet points, IReadOnlyList<Placement> placements, BoxIndex index, CancellationToken cancellation)
    {
        Contents[] contents = [.. placements.Select(placement => new Contents(placement.Category))];
        ReadOnlySpan<double> x = points.X, y = points.Y;
        var categories = points.Categories;
        for (int i = 0; i < x.Length; i++)
        {
            if ((i & 0xFFFF) == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            int label = index.Holding(x[i], y[i]);
            if (label >= 0)
            {
                contents[label].Add(categories[i], points.WeightOf(i));
            }
        }

        return contents;
    }

    private static Verdict JudgeOne(LayoutProblem problem, Placement placement, Contents contents, bool overlaps)
    {
        var (box, isSlanted) = (placement.Box, placement.Slant != 0);
        var (form, isAllowed) = WordForm.Of(problem, placement);
        var label = new Label
        {
            Box = box,
            Slant = placement.Slant,
            Category = placement.Category,
            Shape = form.Shape,
            IsUpright = form.IsUpright,
            FontSize = isAllowed ? Math.Max(problem.Rules.MinFont, form.FontSizeIn(box)) : form.FontSizeIn(box),
            Represented = contents.OwnCount,
            Misrepresented = contents.WrongCount,
            IsLocked = placement.IsLocked,
        };
        string? faultOfPlace = overlaps ? Overlaps
            : !problem.Frame.Contains(label.Rectangle.Bounds) ? "leaves the frame"
            : (isSlanted ? problem.Area?.Permits(label.Rectangle) : problem.Area?.Permits(box)) == false ? "leaves the permitted area"
            : isSlanted && !problem.Rules.AllowSlant ? "slants"
            : !isAllowed ? "is too small or of the wrong shape for its word"
            : null;
        string? faultOfContent = contents.Own == 0 ? "holds no point of its category"
            : !problem.Rules.Tolerates(contents.Wrong * (1 - 1e-10), contents.Own + contents.Wrong) ? "misrepresents too many points"
            : contents.Rival > contents.Own * (1 + 1e-10) ? "holds more points of another category"
            : null;
        return new Verdict(label, faultOfPlace ?? faultOfContent) { IsFaultOfContent = faultOfPlace is null && faultOfContent is not null };
    }

    private sealed class Contents(int ownCategory)
    {
        private readonly Dictionary<int, double> _others = [];

        public int OwnCount { get; private set; }

        public int WrongCount { get; private set; }

        public double Own { get; private set; }

        public double Wrong { get; private set; }

        /// <summary>The weight of the strongest other category.</summary>
        public double Rival { get; private set; }

        public void Add(int category, double weight)
        {
            if (category == ownCategory)
            {
                (OwnCount, Own) = (OwnCount + 1, Own + weight);
                return;
            }

            (WrongCount, Wrong) = (WrongCount + 1, Wrong + weight);
            Rival = Math.Max(Rival, _others[category] = _others.GetValueOrDefault(category) + weight);
        }
    }
}
