using Worbel.Algorithms.Messages;

namespace Worbel.Algorithms.Tests;

[Parallelizable(ParallelScope.All)]
public class RuleTests
{
    private static readonly Rules Usual = new() { MinSide = 8 };

    private static IEnumerable<SearchOptions> Methods =>
        [Cases.Quick, new() { Solver = Solver.Greedy }, new() { Solver = Solver.Greedy, Candidates = CandidateSource.Grid }];

    [Test]
    public void Every_method_keeps_every_rule([Range(0, 39)] int seed)
    {
        var random = new Random(seed);
        var points = Cases.Points(random, 40, Cases.Pick(random, 0, 0, 10), isWeighted: seed % 4 == 0);
        var problem = Cases.Weighted(Cases.AnyRules(random), Cases.Frame, points);
        foreach (var method in Methods)
        {
            Assert.That(LayoutEngine.Solve(problem, method).Checked().Labels, Is.Not.Empty);
        }
    }

    [Test]
    public void Crowded_maps_keep_every_rule([Range(0, 7)] int seed)
    {
        var random = new Random(seed);
        var points = Cases.Points(random, 3000, Cases.Pick(random, 0, 2), isWeighted: seed % 2 == 0);
        var rules = Cases.AnyRules(random) with { MinFont = 3, MinSide = 0 };
        Assert.That(LayoutEngine.Solve(Cases.Weighted(rules, Cases.Frame, points), Cases.Quick).Checked().Labels, Is.Not.Empty);
    }

    [TestCaseSource(nameof(Methods))]
    public void Row_order_and_thread_count_do_not_change_the_layout(SearchOptions method)
    {
        var points = Cases.Points(new Random(3), 200, lattice: 2, isWeighted: true);
        var first = LayoutEngine.Solve(Cases.Weighted(Rules.Paper with { MinSide = 5 }, Cases.Frame, points), method with { Threads = 1 });
        new Random(4).Shuffle(points);
        var second = LayoutEngine.Solve(Cases.Weighted(Rules.Paper with { MinSide = 5 }, Cases.Frame, points), method with { Threads = 5 });
        Assert.That(second.Outline(), Is.EqualTo(first.Outline()).And.Not.Empty);
    }

    [Test]
    public void Another_seed_gives_another_layout()
    {
        var problem = Cases.Weighted(Usual, Cases.Frame, Cases.Points(new Random(3), 200));
        Assert.That(
            LayoutEngine.Solve(problem, Cases.Quick with { Seed = 1 }).Outline(),
            Is.Not.EqualTo(LayoutEngine.Solve(problem, Cases.Quick).Outline()));
    }

    [TestCaseSource(nameof(Methods))]
    public void No_points_give_no_labels(SearchOptions method) =>
        Assert.That(LayoutEngine.Solve(Cases.Of(Usual, Cases.Frame), method).Labels, Is.Empty);

    [Test]
    public void Every_point_of_a_degenerate_map_is_represented(
        [ValueSource(nameof(Methods))] SearchOptions method, [Values("one", "spot", "row", "column", "corners")] string shape)
    {
        var points = Enumerable.Range(0, shape == "one" ? 1 : 20).Select(i => shape switch
        {
            "row" => (60.0 + i, 70.0, "oak"),
            "column" => (60.0, 70.0 + i, "oak"),
            "corners" => (i % 2 * 200.0, i / 2 % 2 * 150.0, "oak"),
            _ => (60.0, 70.0, "oak"),
        });
        Assert.That(LayoutEngine.Solve(Cases.Of(Usual, Cases.Frame, [.. points]), method).Checked().Uncovered, Is.Zero);
    }

    [Test]
    public void Points_on_cell_edges_are_counted_once()
    {
        var grid = Cells.Resolution.Choose(Cases.Of(Usual, Cases.Frame, (0, 0, "oak"), (0, 0, "elm")), Cases.Quick.Effort).Grid;
        var random = new Random(1);
        var points = Enumerable.Range(0, 600).Select(i =>
        {
            var cell = grid.ToBox(Cells.CellBox.At(random.Next(grid.Columns), random.Next(grid.Rows), 1, 1));
            return (i % 2 == 0 ? cell.Left : cell.Right, i % 3 == 0 ? cell.Bottom : cell.Top, i % 5 < 2 ? "oak" : "elm");
        });
        Assert.That(
            LayoutEngine.Solve(Cases.Of(Usual with { MaxWrong = 0 }, Cases.Frame, [.. points]), Cases.Quick).Checked().Labels,
            Is.Not.Empty);
    }

    [TestCase(0.3, 0.7)]
    [TestCase(45, 1)]
    public void A_level_word_of_extreme_shape_gets_a_box_of_that_shape(double width, double height)
    {
        var points = Cases.Of(Usual, Cases.Frame, (100, 75, "x")).Points;
        var rules = new Rules { MinFont = 4, AllowUpright = false };
        var box = LayoutEngine.Solve(new LayoutProblem(points, [new Word("x", new WordShape(width, height))], Cases.Frame, rules))
            .Checked().Labels.Single().Box;
        Assert.That(box.Width > box.Height, Is.EqualTo(width > height));
    }

    [Test]
    public void Huge_and_tiny_coordinates_give_as_good_a_map(
        [ValueSource(nameof(Methods))] SearchOptions method, [Values(1e-30, 1e30)] double unit)
    {
        var points = Cases.Points(new Random(2), 60);
        int usual = LayoutEngine.Solve(Cases.Weighted(Rules.Paper, Cases.Frame, points), method).Represented;
        var frame = new Box(1e4 * unit, 0, (1e4 + 200) * unit, 150 * unit);
        var scaled = Cases.Of(
            Rules.Paper with { MinSide = 16 * unit }, frame, [.. points.Select(p => ((1e4 + p.X) * unit, p.Y * unit, p.Name))]);
        Assert.That(LayoutEngine.Solve(scaled, method).Checked().Represented, Is.EqualTo(usual).Within(4));
    }

    [TestCaseSource(nameof(Methods))]
    public void Weight_decides_which_category_a_spot_shows(SearchOptions method)
    {
        var problem = Cases.Weighted(Usual, Cases.Frame, (50, 50, "oak", 1), (50, 50, "oak", 1), (50, 50, "elm", 2.5));
        Assert.That(LayoutEngine.Solve(problem, method).Checked().Outline().Single().Item1, Is.EqualTo("elm"));
    }

    [Test]
    public void A_small_category_gets_its_word_before_a_large_one_gets_a_second()
    {
        var oaks = Enumerable.Range(0, 400).Select(i => ((i % 2 * 150.0) + 10 + (i % 37), 20.0 + (i % 13), "oak"));
        var problem = Cases.Of(Usual with { MaxLabels = 2 }, Cases.Frame, [.. oaks, (100, 120, "elm")]);
        Assert.That(LayoutEngine.Solve(problem, Cases.Quick).Outline().Select(label => label.Item1), Is.EquivalentTo(["oak", "elm"]));
    }

    [Test]
    public void Words_far_smaller_than_a_cell_still_have_grid_candidates()
    {
        var problem = Cases.Of(new Rules { MinFont = 0.01, MaxFont = 0.02 }, Cases.Frame, (20, 20, "oak"), (90, 70, "oak"));
        Assert.That(LayoutEngine.Solve(problem, Methods.Last()).Checked().Represented, Is.EqualTo(2));
    }

    [Test]
    public void Legible_rules_without_a_least_size_stay_with_the_score() =>
        Assert.That(LayoutEngine.Solve(Cases.Of(new Rules(), Cases.Frame, (20, 20, "oak"))).Solver, Is.EqualTo(Solver.Auto));

    [TestCaseSource(nameof(Methods))]
    public void A_time_limit_that_has_passed_still_gives_a_valid_layout(SearchOptions method)
    {
        var problem = Cases.Weighted(Usual, Cases.Frame, Cases.Points(new Random(5), 150));
        Assert.That(LayoutEngine.Solve(problem, method with { TimeLimit = TimeSpan.FromTicks(1) }).Checked().Labels, Is.Not.Empty);
    }

    [TestCaseSource(nameof(Methods))]
    public void Progress_rises_to_one_and_every_step_can_be_cancelled(SearchOptions method)
    {
        var problem = Cases.Weighted(Rules.Paper, Cases.Frame, Cases.Points(new Random(5), 60));
        List<LayoutProgress> steps = [];
        LayoutEngine.Solve(problem, method, new Listener(steps.Add));
        Assert.That(steps.Select(step => step.Fraction), Is.Ordered.And.Contains(1.0));
        foreach (string name in steps.Select(step => step.Step).Distinct().SkipLast(1))
        {
            using var stop = new CancellationTokenSource();
            var listener = new Listener(step => (step.Step == name ? stop : null)?.Cancel());
            Assert.Catch<OperationCanceledException>(() => LayoutEngine.Solve(problem, method, listener, stop.Token));
        }
    }

    [Test]
    public void A_job_too_large_for_pairs_takes_the_grid_unless_pairs_were_asked_for()
    {
        var problem = Cases.Of(
            Rules.Free, Cases.Frame, [.. Cases.Points(new Random(1), 20_000).Select(point => (point.X, point.Y, "oak"))]);
        var greedy = new SearchOptions { Solver = Solver.Greedy };
        Assert.That(LayoutEngine.Solve(problem, greedy).Checked().CandidateSource, Is.EqualTo(CandidateSource.Grid));
        var refusal = Assert.Throws<InputException>(() =>
            LayoutEngine.Solve(problem, greedy with { Candidates = CandidateSource.Pairs }))!.Refusal;
        Assert.That(refusal.Cures, Is.EqualTo([("candidates", "grid")]));
        Assert.That(LayoutEngine.Solve(problem, Cases.Quick).CandidateSource, Is.EqualTo(CandidateSource.Grid));
    }

    [Test]
    public void An_aspect_range_without_width_is_explained_and_the_cure_meets_it()
    {
        var problem = Cases.Weighted(Usual with { AspectMin = 1, AspectMax = 1 }, Cases.Frame, Cases.Points(new Random(1), 50));
        var warning = LayoutEngine.Solve(problem, Cases.Quick).Checked().Warnings.AsMessages().Single();
        Assert.That((warning.Code, warning.Cures.Single()), Is.EqualTo(("narrow-aspects", ("candidates", "pairs"))));
        var cured = LayoutEngine.Solve(problem, new() { Candidates = CandidateSource.Pairs }).Checked();
        Assert.That(cured.Warnings, Is.Empty);
        Assert.That(cured.Represented, Is.GreaterThan(25));
    }

    private sealed class Listener(Action<LayoutProgress> hear) : IProgress<LayoutProgress>
    {
        public void Report(LayoutProgress value) => hear(value);
    }
}
