using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Checking;

/// <summary>A label with its true counts, the first rule that it breaks, and whether that is about what it holds.</summary>
internal sealed record Verdict(Label Label, string? Fault, bool IsFaultOfContent);

/// <summary>Judges rectangles against the rules by counting the points themselves. It shares no table with the search.</summary>
internal static class Verifier
{
    public const string Overlaps = "meets another label";

    public static Verdict[] Judge(
        LayoutProblem problem, IReadOnlyList<Label> labels, CancellationToken cancellation, int threads = 1, bool isShareSet = true)
    {
        // Many points repay small buckets, most of which are then empty or lie within one label.
        var index = new BoxIndex(problem.Frame, Math.Max(labels.Count, Math.Min(256, problem.Points.Count / 1000)));
        bool[] overlaps = new bool[labels.Count];
        for (int i = 0; i < labels.Count; i++)
        {
            overlaps[i] = index.Meeting(labels[i].Band) >= 0;
            index.Add(labels[i].Band);
        }

        var contents = Count(problem.Points, labels, index, threads, cancellation);
        return [.. labels.Select((label, i) => JudgeOne(problem, label, contents[i], overlaps[i], isShareSet))];
    }

    /// <summary>The rule that a word breaks in its territory, as the <see cref="Census"/> counted it; null where it keeps both.</summary>
    public static string? FaultInTerritory(LayoutProblem problem, Label label, MakeUp territory, SizeScale sizes)
    {
        if (IsFalse(problem, label, territory))
        {
            return problem.UsualShares is null ? "does not lead in its territory" : "is not distinctive of its territory";
        }

        double earned = sizes.SizeOf(territory.WeightOf(label.Category));
        return label.FontSize > earned * (1 + (10 * WordForm.Rounding)) ? "is larger than its weight earns" : null;
    }

    /// <summary>Whether a word's category is outweighed in its territory, or under distinctive naming has too little of it.</summary>
    public static bool IsFalse(LayoutProblem problem, Label label, MakeUp territory)
    {
        double own = territory.WeightOf(label.Category);
        return own == 0
            || own < (problem.UsualShares is null ? territory.Parts[0].Weight : problem.LeastShare(label.Category) * territory.Weight);
    }

    private static Contents[] Count(
        PointSet points, IReadOnlyList<Label> labels, BoxIndex index, int threads, CancellationToken cancellation)
    {
        var shares = PointShares.Tally<Contents[]>(points, threads, _ => [.. labels.Select(label => new Contents(label.Category))],
            (contents, first, end) => Count(points, first, end, index, contents), cancellation);

        foreach (var share in shares[1..])
        {
            for (int label = 0; label < share.Length; label++)
            {
                shares[0][label].Add(share[label]);
            }
        }

        return shares[0];
    }

    private static void Count(PointSet points, int first, int end, BoxIndex index, Contents[] contents)
    {
        ReadOnlySpan<double> x = points.X[first..end], y = points.Y[first..end];
        var categories = points.Categories[first..end];
        Span<int> near = stackalloc int[x.Length];
        foreach (int i in near[..index.Sift(x, y, near)])
        {
            if (index.Holding(x[i], y[i]) is >= 0 and int label)
            {
                contents[label].Add(categories[i], points.WeightOf(first + i));
            }
        }
    }

    private static Verdict JudgeOne(LayoutProblem problem, Label label, Contents contents, bool overlaps, bool isShareSet)
    {
        string? faultOfPlace = overlaps ? Overlaps : FaultOfPlace(problem, label);
        string? faultOfContent = FaultOfContent(problem, label, contents, isShareSet);
        var counted = label with { Represented = contents.OwnCount, Misrepresented = contents.WrongCount };
        return new Verdict(counted, faultOfPlace ?? faultOfContent, faultOfPlace is null && faultOfContent is not null);
    }

    private static string? FaultOfPlace(LayoutProblem problem, Label label)
    {
        var rules = problem.Rules;
        var line = label.Straightened;
        var boxes = label.Band.Boxes();
        var form = Array.Find(problem.Forms[label.Category], form => form.Shape == label.Shape && form.IsUpright == label.IsUpright);
        return !problem.Outposts.Prepend(problem.Frame).Any(HoldsAll) ? "leaves the frame"
            : !Array.TrueForAll(boxes, IsPermitted) ? "leaves the permitted area"
            : label.Slant != 0 && (!rules.AllowSlant || label.IsUpright) ? "slants"
            : label.Bend != 0 && !(rules.AllowCurves && rules.AllowSlant && form?.Gaps > 0) ? "curves"
            : (2 * Math.Abs(label.Slant)) + Math.Abs(label.Bend) > 180 ? "has a letter upside down"
            : form?.AdmitsSpaced(line) != true ? "is too small or of the wrong shape for its word"
            : label.FontSize < rules.MinFont || label.FontSize > Math.Max(rules.MinFont, form.FontSizeIn(line))
                ? "has its word at the wrong size"
            : null;

        bool HoldsAll(Box frame) => Array.TrueForAll(boxes, box => frame.Contains(box.Bounds));

        bool IsPermitted(TurnedBox box) => (box.Slant == 0 ? problem.Area?.Permits(box.Box) : problem.Area?.Permits(box)) != false;
    }

    private static string? FaultOfContent(LayoutProblem problem, Label label, Contents contents, bool isShareSet)
    {
        var rules = problem.Rules;
        double total = contents.Own + contents.Wrong;
        double leastOwn = problem.UsualShares is null ? contents.Rival : problem.LeastShare(label.Category) * total;
        double wrong = contents.Wrong * (1 - 1e-10);
        bool isTolerated = label.IsCallout && !isShareSet ? wrong <= rules.MaxWrong : rules.Tolerates(wrong, total);
        return contents.Own == 0 && !label.IsCallout ? "holds no point of its category"
            : !isTolerated ? "misrepresents too many points"
            : leastOwn <= contents.Own * (1 + 1e-10) || label.IsCallout ? null
            : problem.UsualShares is null ? "holds more points of another category"
            : "holds too little of its category to be distinctive";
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
            AddOther(category, weight);
        }

        public void Add(Contents more)
        {
            (OwnCount, Own) = (OwnCount + more.OwnCount, Own + more.Own);
            (WrongCount, Wrong) = (WrongCount + more.WrongCount, Wrong + more.Wrong);
            foreach (var (category, weight) in more._others)
            {
                AddOther(category, weight);
            }
        }

        private void AddOther(int category, double weight) =>
            Rival = Math.Max(Rival, CollectionsMarshal.GetValueRefOrAddDefault(_others, category, out _) += weight);
    }
}
