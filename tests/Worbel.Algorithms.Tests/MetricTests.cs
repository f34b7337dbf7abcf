namespace Worbel.Algorithms.Tests;

public class MetricTests
{
    // Eight points whose bounds are 80 by 60, so the diagonal is 100. "ab" fills 20 by 10 in the middle of its 20 by 20 box, and "cdef"
    // all of its 40 by 10 box. The last three points are uncovered, and "gh" has no label.
    private static LayoutMetrics Example
    {
        get
        {
            var plain = Cases.Of(
                Rules.Free with { MaxLabels = 2 },
                Cases.Frame,
                [
                    (10, 10, "ab"), (0, 0, "ab"), (5, 18, "ab"), (50, 55, "cdef"), (80, 60, "cdef"),
                    (23, 24, "ab"), (60, 40, "cdef"), (70, 5, "gh"),
                ]);
            var problem = new LayoutProblem(plain.Points, plain.Words, plain.Frame, plain.Rules)
            {
                Kept = [new(new Box(0, 0, 20, 20), 0, IsLocked: true), new(new Box(40, 50, 80, 60), 1, IsLocked: true)],
            };
            return LayoutMetrics.Of(LayoutEngine.Solve(problem));
        }
    }

    [Test]
    public void Size_is_labels_per_point() => Assert.That(Example.Size, Is.EqualTo(2 / 8.0));

    [Test]
    public void Miss_counts_the_uncovered_points_and_their_way_to_a_label() =>
        Assert.That((Example.MissCount, Example.MissDistance), Is.EqualTo((3 / 8.0, (5 + 10 + 100) / 100.0)).Within(1e-12));

    [Test]
    public void Text_counts_the_covered_points_beside_the_word_and_their_way_to_it() =>
        Assert.That((Example.TextCount, Example.TextDistance), Is.EqualTo((2 / 8.0, (5 + 3) / 100.0)).Within(1e-12));

    // Each box is 0.04 of the diagonal squared, so the densities are 9.375 and 6.25.
    [Test]
    public void Density_is_the_variance_of_points_per_area() => Assert.That(Example.Density, Is.EqualTo(1.5625 * 1.5625).Within(1e-9));

    // The mean distance to the centre of a unit square is (√2 + asinh 1) / 6.
    [Test]
    public void Drift_is_the_mean_distance_from_labelled_area_to_a_point()
    {
        var plain = Cases.Of(Rules.Free, Cases.Frame, (50, 50, "a"));
        var problem = new LayoutProblem(plain.Points, plain.Words, plain.Frame, plain.Rules) { Kept = [new(new Box(0, 0, 100, 100), 0)] };
        Assert.That(
            LayoutMetrics.Of(LayoutEngine.Solve(problem)).Drift,
            Is.EqualTo(100 * (Math.Sqrt(2) + Math.Asinh(1)) / 6).Within(1).Percent);
    }

    [Test]
    public void Synthetic_points_are_repeatable_and_in_their_frame([Values] PointModel model)
    {
        var (points, names) = SyntheticPoints.Generate(model, 2000, 16, 7);
        Assert.That(points.Count, Is.EqualTo(2000));
        Assert.That(SyntheticPoints.Frame.Contains(points.Bounds), Is.True);
        Assert.That(names, Is.Unique.And.All.Match("^[a-z]{3,10}$"));
        Assert.That(SyntheticPoints.Generate(model, 2000, 16, 7).Points.X.ToArray(), Is.EqualTo(points.X.ToArray()));
        int largest = points.Categories.ToArray().CountBy(category => category).Max(entry => entry.Value);
        Assert.That(largest, model == PointModel.Uniform ? Is.LessThan(170) : Is.GreaterThan(200));
    }
}
