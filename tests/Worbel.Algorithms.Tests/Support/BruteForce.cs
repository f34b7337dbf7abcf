using Worbel.Algorithms;

namespace Worbel.Testing;

/// <summary>Checks every rule by looking at every point and every pair of labels. It uses none of the product's own checks.</summary>
internal static class BruteForce
{
    private const double Slack = 1e-6;

    public static Layout Checked(this Layout layout)
    {
        var (problem, labels) = (layout.Problem, layout.Labels);
        Assert.That(labels, Has.Count.AtMost(problem.Rules.MaxLabels));
        for (int i = 0; i < labels.Count; i++)
        {
            var label = labels[i];
            var inside = label.Slant == 0 ? Inside(problem.Points, label.Box) : Inside(problem.Points, Corners(label));
            int own = inside.Count(point => problem.Points.Categories[point] == label.Category);
            Assert.That((label.Represented, label.Misrepresented), Is.EqualTo((own, inside.Count - own)));
            Assert.That(labels.Take(i).Any(other => Meet(other, label)), Is.False, "Two labels meet.");
            Assert.That(label.IsLocked ? null : FaultOf(problem, label, inside), Is.Null, label.ToString());
        }

        return layout;
    }

    public static bool Meet(Box a, Box b) => a.Left <= b.Right && b.Left <= a.Right && a.Bottom <= b.Top && b.Bottom <= a.Top;

    public static List<int> Inside(PointSet points, Box box) => [.. Enumerable.Range(0, points.Count).Where(i =>
        box.Left <= points.X[i] && points.X[i] <= box.Right && box.Bottom <= points.Y[i] && points.Y[i] <= box.Top)];

    /// <summary>The corners, anticlockwise.</summary>
    public static (double X, double Y)[] Corners(Label label)
    {
        var (box, turn) = (label.Box, System.Numerics.Complex.FromPolarCoordinates(1, label.Slant * Math.PI / 180));
        (double X, double Y)[] level = [(box.Left, box.Bottom), (box.Right, box.Bottom), (box.Right, box.Top), (box.Left, box.Top)];
        return label.Slant == 0 ? level : [.. level
            .Select(corner => new System.Numerics.Complex(corner.X - box.CentreX, corner.Y - box.CentreY) * turn)
            .Select(offset => (box.CentreX + offset.Real, box.CentreY + offset.Imaginary))];
    }

    private static bool Meet(Label a, Label b) => a.Slant == 0 && b.Slant == 0
        ? Meet(a.Box, b.Box)
        : !HasAnEdgeThatExcludes(Corners(a), Corners(b)) && !HasAnEdgeThatExcludes(Corners(b), Corners(a));

    private static bool HasAnEdgeThatExcludes((double X, double Y)[] corners, params (double X, double Y)[] others) =>
        corners.Zip([.. corners[1..], corners[0]]).Any(edge => others.All(other =>
            (edge.Second.X - edge.First.X) * (other.Y - edge.First.Y) < (edge.Second.Y - edge.First.Y) * (other.X - edge.First.X)));

    private static List<int> Inside(PointSet points, (double X, double Y)[] corners) =>
        [.. Enumerable.Range(0, points.Count).Where(i => !HasAnEdgeThatExcludes(corners, (points.X[i], points.Y[i])))];

    private static string? FaultOf(LayoutProblem problem, Label label, List<int> inside)
    {
        var (rules, frame, box, points) = (problem.Rules, problem.Frame, label.Box, problem.Points);
        var weights = inside.GroupBy(i => points.Categories[i]).ToDictionary(group => group.Key, group => group.Sum(points.WeightOf));
        double own = weights.GetValueOrDefault(label.Category), total = weights.Values.Sum();
        var shape = problem.Words[label.Category].Shapes[label.Shape];
        double shortSide = Math.Min(box.Width, box.Height), longSide = Math.Max(box.Width, box.Height);
        double aspect = (longSide == 0 ? 0 : shortSide / longSide) / Math.Min(shape.Ratio, 1 / shape.Ratio);
        var (along, across) = label.IsUpright ? (box.Height, box.Width) : (box.Width, box.Height);
        double fitting = Math.Max(0, Math.Min((along - (2 * rules.Padding)) / shape.Width, (across - (2 * rules.Padding)) / shape.Height));
        return own == 0 ? "no point of its own"
            : weights.Values.Max() > own * (1 + 1e-9) ? "outnumbered"
            : total - own > Math.Min(rules.MaxWrong, rules.MaxWrongShare * total) + (1e-9 * total) ? "too many wrong"
            : aspect < rules.AspectMin * (1 - Slack) || aspect > rules.AspectMax * (1 + Slack) ? "aspect"
            : shortSide < rules.MinSide * (1 - Slack) ? "short side"
            : label.FontSize < rules.MinFont || label.FontSize > rules.MaxFont ? "font size"
            : label.FontSize > fitting * (1 + Slack) ? "word too large"
            : label.FontSize < Math.Min(fitting, rules.MaxFont) * (1 - Slack) ? "word smaller than fits"
            : label.IsUpright && !rules.AllowUpright ? "upright"
            : label.Slant != 0 && (label.IsUpright || !rules.AllowSlant) ? "slant"
            : Corners(label).Any(c => c.X < frame.Left || c.X > frame.Right || c.Y < frame.Bottom || c.Y > frame.Top) ? "frame"
            : null;
    }
}
