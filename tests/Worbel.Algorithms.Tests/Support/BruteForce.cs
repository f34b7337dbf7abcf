using System.Numerics;
using Worbel.Algorithms;

namespace Worbel.Testing;

/// <summary>Checks every rule by looking at every point and every pair of labels. It uses none of the product's own checks.</summary>
internal static class BruteForce
{
    private const double Slack = 1e-6;

    public static Layout Checked(this Layout layout, bool isShareSet = false)
    {
        var (problem, labels) = (layout.Problem, layout.Labels);
        Assert.That(labels, Has.Count.AtMost(problem.Rules.MaxLabels));
        for (int i = 0; i < labels.Count; i++)
        {
            var label = labels[i];
            var inside = label.Bend != 0 ? InArc(problem.Points, new Arc(label))
                : label.Slant == 0 ? Inside(problem.Points, label.Box)
                : Inside(problem.Points, Corners(label));
            int own = inside.Count(point => problem.Points.Categories[point] == label.Category);
            Assert.That((label.Represented, label.Misrepresented), Is.EqualTo((own, inside.Count - own)));
            Assert.That(labels.Take(i).Any(other => Meet(other, label)), Is.False, "Two labels meet.");
            Assert.That(label.IsLocked ? null : FaultOf(problem, label, inside, isShareSet), Is.Null, label.ToString());
            Assert.That(label.Leader is { } leader && labels.Any(other => !ReferenceEquals(other, label) && Crosses(leader, other)),
                Is.False, "A leader crosses a word or a leader.");
        }

        return layout;
    }

    public static bool Meet(Box a, Box b) => a.Left <= b.Right && b.Left <= a.Right && a.Bottom <= b.Top && b.Bottom <= a.Top;

    public static List<int> Inside(PointSet points, Box box) => [.. Enumerable.Range(0, points.Count).Where(i =>
        box.Left <= points.X[i] && points.X[i] <= box.Right && box.Bottom <= points.Y[i] && points.Y[i] <= box.Top)];

    /// <summary>The corners, anticlockwise.</summary>
    public static (double X, double Y)[] Corners(Label label)
    {
        var (box, turn) = (label.Box, Complex.FromPolarCoordinates(1, label.Slant * Math.PI / 180));
        (double X, double Y)[] level = [(box.Left, box.Bottom), (box.Right, box.Bottom), (box.Right, box.Top), (box.Left, box.Top)];
        return label.Slant == 0 ? level : [.. level
            .Select(corner => new Complex(corner.X - box.CentreX, corner.Y - box.CentreY) * turn)
            .Select(offset => (box.CentreX + offset.Real, box.CentreY + offset.Imaginary))];
    }

    private static bool Meet(Label a, Label b) => a is { Slant: 0, Bend: 0 } && b is { Slant: 0, Bend: 0 }
        ? Meet(a.Box, b.Box)
        : Meet(Corners(a), Corners(b)) && PartsOf(a).Any(one => PartsOf(b).Any(other => Meet(one, other)));

    private static bool Meet((double X, double Y)[] one, (double X, double Y)[] other) =>
        !HasAnEdgeThatExcludes(one, other) && !HasAnEdgeThatExcludes(other, one);

    private static IEnumerable<(double X, double Y)[]> PartsOf(Label label) => label.Bend == 0 ? [Corners(label)] : new Arc(label).Slices();

    private static bool Crosses(Leader leader, Label other)
    {
        var line = EndsOf(leader);
        return PartsOf(other).Any(part => Meet(line, part)) || (other.Leader is { } second && Meet(line, EndsOf(second))
            && Meet(Box.Enclosing([leader.Foot, leader.Head]), Box.Enclosing([second.Foot, second.Head])));
    }

    private static (double X, double Y)[] EndsOf(Leader leader) => [(leader.Foot.X, leader.Foot.Y), (leader.Head.X, leader.Head.Y)];

    private static List<int> InArc(PointSet points, Arc arc) =>
        [.. Enumerable.Range(0, points.Count).Where(i => arc.Holds(points.X[i], points.Y[i]))];

    private static bool HasAnEdgeThatExcludes((double X, double Y)[] corners, params (double X, double Y)[] others) =>
        corners.Zip([.. corners[1..], corners[0]]).Any(edge => others.All(other =>
            (edge.Second.X - edge.First.X) * (other.Y - edge.First.Y) < (edge.Second.Y - edge.First.Y) * (other.X - edge.First.X)));

    private static List<int> Inside(PointSet points, (double X, double Y)[] corners) =>
        [.. Enumerable.Range(0, points.Count).Where(i => !HasAnEdgeThatExcludes(corners, (points.X[i], points.Y[i])))];

    private static string? FaultOf(LayoutProblem problem, Label label, List<int> inside, bool isShareSet)
    {
        var (rules, frame, box, points) = (problem.Rules, problem.Frame, label.Box, problem.Points);
        var weights = inside.GroupBy(i => points.Categories[i]).ToDictionary(group => group.Key, group => group.Sum(points.WeightOf));
        double own = weights.GetValueOrDefault(label.Category), total = weights.Values.Sum();
        var shape = problem.Words[label.Category].Shapes[label.Shape];
        var (along, across) = label.Bend != 0 ? new Arc(label).Size : label.IsUpright ? (box.Height, box.Width) : (box.Width, box.Height);
        double shortSide = Math.Min(along, across), longSide = Math.Max(along, across);
        double aspect = (longSide == 0 ? 0 : shortSide / longSide) / Math.Min(shape.Ratio, 1 / shape.Ratio);

        // A callout claims no point, and a spaced word has the aspect of its spaced letters.
        bool claims = label.Leader is null;
        double leastAspect = label.Spacing > 0 ? 0 : rules.AspectMin;
        double mostWrong = claims || isShareSet ? Math.Min(rules.MaxWrong, rules.MaxWrongShare * total) : rules.MaxWrong;
        double fitting = Math.Max(0, Math.Min((along - (2 * rules.Padding)) / shape.Width, (across - (2 * rules.Padding)) / shape.Height));
        return claims && own == 0 ? "no point of its own"
            : claims && problem.UsualShares is null && weights.Values.Max() > own * (1 + 1e-9) ? "outnumbered"
            : claims && own < 1.2 * problem.UsualShares?[label.Category] * total ? "not distinctive"
            : total - own > mostWrong + (1e-9 * total) ? "too many wrong"
            : aspect < leastAspect * (1 - Slack) || aspect > rules.AspectMax * (1 + Slack) ? "aspect"
            : shortSide < rules.MinSide * (1 - Slack) ? "short side"
            : label.FontSize < rules.MinFont || label.FontSize > rules.MaxFont ? "font size"
            : label.FontSize > fitting * (1 + Slack) ? "word too large"
            : label.FontSize < Math.Min(fitting, rules.MaxFont) * (1 - Slack) ? "word smaller than fits"
            : label.IsUpright && !rules.AllowUpright ? "upright"
            : label.Slant != 0 && (label.IsUpright || !rules.AllowSlant) ? "slant"
            : label.Bend != 0 && !(rules.AllowCurves && rules.AllowSlant) ? "curve"
            : Math.Abs(label.Slant) + (Math.Abs(label.Bend) / 2.0) > 90 ? "upside down"
            : label.Spacing > rules.MaxSpacing * (1 + Slack) ? "spacing"
            : PartsOf(label).SelectMany(part => part).Any(corner => !frame.Contains(corner.X, corner.Y)) ? "frame"
            : null;
    }

    /// <summary>The part of a ring that fills a curved word's rectangle, worked out in polar coordinates.</summary>
    private sealed class Arc
    {
        private const int SliceCount = 24;

        private readonly Complex _centre;
        private readonly Complex _outwards;
        private readonly double _half;
        private readonly double _outer;
        private readonly double _inner;

        public Arc(Label label)
        {
            _half = Math.Abs(label.Bend) * Math.PI / 360;
            _outer = label.Box.Width / 2 / Math.Sin(_half);
            _inner = (_outer - label.Box.Height) / Math.Cos(_half);
            _outwards = Complex.FromPolarCoordinates(1, (label.Slant - (90 * Math.Sign(label.Bend))) * Math.PI / 180);
            _centre = new Complex(label.Box.CentreX, label.Box.CentreY) - (_outwards * (_outer - (label.Box.Height / 2)));
        }

        public (double Along, double Across) Size => ((_outer + _inner) * _half, _outer - _inner);

        public bool Holds(double x, double y)
        {
            var spot = (new Complex(x, y) - _centre) / _outwards;
            return Math.Abs(spot.Phase) <= _half && spot.Magnitude >= _inner && spot.Magnitude <= _outer;
        }

        public IEnumerable<(double X, double Y)[]> Slices() => Enumerable.Range(0, SliceCount)
            .Select(slice => new[] { At(slice, _inner), At(slice, _outer), At(slice + 1, _outer), At(slice + 1, _inner) });

        private (double X, double Y) At(int slice, double radius)
        {
            var spot = _centre + (_outwards * Complex.FromPolarCoordinates(radius, _half * ((2.0 * slice / SliceCount) - 1)));
            return (spot.Real, spot.Imaginary);
        }
    }
}
