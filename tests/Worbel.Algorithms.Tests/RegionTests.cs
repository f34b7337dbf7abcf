using NetTopologySuite.Geometries;
using Worbel.Algorithms.Checking;
using Worbel.Cartography;

namespace Worbel.Algorithms.Tests;

[Parallelizable(ParallelScope.All)]
public class RegionTests
{
    private static readonly SearchOptions Regions = new() { Regions = new RegionOptions { MayRaiseShare = true } };
    private static readonly Rules Usual = new() { MinFont = 3, AllowSlant = true };

    [Test]
    public void Any_layout_keeps_every_rule_and_has_sound_territories([Range(0, 79)] int seed)
    {
        var (problem, options) = AnyJob(seed);
        var layout = LayoutEngine.Solve(problem, options).Checked(isShareSet: !options.Regions!.MayRaiseShare);
        Assert.That(layout.Territories, Has.Count.EqualTo(layout.Labels.Count));
        Assert.That(layout.Problem.Rules with { MaxWrongShare = problem.Rules.MaxWrongShare }, Is.EqualTo(problem.Rules));
        Assert.That(options.Regions.MayRaiseShare || layout.Problem.Rules == problem.Rules, "A share that was set has been loosened.");
        Territories.AreSound(layout.Territories);

        Geometry[] figures = [.. layout.Territories.Select(Territories.Figure)];
        var (random, index) = (new Random(seed), new TerritoryIndex(layout.Territories, 10_000));
        for (int i = 0; i < 300; i++)
        {
            var spot = new Point(200 * random.NextDouble(), 150 * random.NextDouble());
            Assert.That(index.Holding(spot.X, spot.Y), Is.EqualTo(Array.FindIndex(figures, figure => figure.Intersects(spot))));
        }
    }

    [Test]
    public void Keeping_a_layout_gives_it_again([Range(0, 39)] int seed)
    {
        var (problem, options) = AnyJob(seed);
        var first = LayoutEngine.Solve(problem, options);
        var keeping = new LayoutProblem(problem.Points, problem.Words, problem.Frame, problem.Rules)
        {
            Kept = [.. first.Labels.Reverse().Select(label => new KeptLabel(label.Box, label.Category) { Slant = label.Slant })],
        };
        Assert.That(Whole(LayoutEngine.Solve(keeping, options)), Is.EqualTo(Whole(first)));
    }

    [Test]
    public void Neither_the_order_of_the_rows_nor_the_threads_change_the_map([Range(0, 11)] int seed)
    {
        var points = Cases.Points(new Random(seed), 900, lattice: seed % 3 * 4, isWeighted: seed % 2 == 0);
        var first = LayoutEngine.Solve(Cases.Weighted(Usual, Cases.Frame, points), Regions with { Threads = 1 });
        new Random(seed).Shuffle(points);
        var second = LayoutEngine.Solve(Cases.Weighted(Usual, Cases.Frame, points), Regions with { Threads = 3 });
        Assert.That(Whole(second), Is.EqualTo(Whole(first)).And.Not.Empty);
    }

    [Test]
    public void A_square_is_named_once_level_and_in_its_middle()
    {
        var label = Solve(Usual, Patch("Germany", 100, 75, 120, 120, 0)).Labels.Single();
        Assert.That((label.Slant, label.IsUpright), Is.EqualTo((0, false)));
        Assert.That(new[] { label.Box.CentreX, label.Box.CentreY, label.Box.Width }, Is.EqualTo(new[] { 100, 75, 120 }).Within(12));
    }

    [Test]
    public void A_word_runs_along_a_strip([Values(-60, -30, 25, 45, 70)] int slant)
    {
        var strip = Patch("Chile", 100, 75, 130, 20, slant);
        Assert.That(Solve(Usual, strip).Labels.Single().Slant, Is.EqualTo(slant).Within(6));
        Assert.That(Solve(Usual with { AllowSlant = false }, strip).Labels.Single().Slant, Is.Zero);
    }

    [Test]
    public void A_far_island_gets_a_second_word_and_a_near_one_only_a_piece()
    {
        var mainland = Patch("oak", 40, 75, 50, 50, 0).Concat(Patch("elm", 100, 75, 66, 120, 0));
        Assert.That(Solve(Usual, mainland.Concat(Patch("oak", 170, 75, 30, 30, 0))).Labels, Has.Count.EqualTo(3));
        var near = Solve(Usual, mainland.Concat(Patch("oak", 40, 118, 6, 6, 0)));
        Assert.That(near.Territories.Select(territory => territory.Pieces.Count), Is.EquivalentTo(new[] { 1, 2 }));
    }

    [Test]
    public void A_stack_has_a_larger_word_than_a_lone_point_with_more_room()
    {
        var layout = Solve(Usual, [.. Enumerable.Repeat((40.0, 40.0, "spruce"), 20), (130, 90, "ash"), (50, 120, "elm")]);
        Assert.That(layout.Labels.Select(label => label.Represented), Is.EqualTo(new[] { 20, 1, 1 }));
        Assert.That(layout.Labels[0].FontSize, Is.GreaterThan(1.3 * layout.Labels.Skip(1).Max(label => label.FontSize)));
    }

    [Test]
    public void A_thorough_mixture_is_named_by_its_commonest_category_unless_a_share_was_set()
    {
        string[] list = ["wren", "wren", "wren", "coot", "coot", "rook", "rook", "swan", "swan", "tern"];
        var problem = Cases.Of(Usual, Cases.Frame, [.. list.Select(name => (100.0, 75.0, name))]);
        var raised = LayoutEngine.Solve(problem, Regions).Checked();
        Assert.That((raised.Labels.Single().Category, raised.Problem.Rules.MaxWrongShare), Is.EqualTo((0, 0.7)));
        Assert.That(LayoutEngine.Solve(problem, new SearchOptions { Regions = new RegionOptions() }).Labels, Is.Empty);
    }

    [Test]
    public void More_detail_gives_more_words()
    {
        var random = new Random(3);
        string[] names = ["oak", "elm", "ash", "fir"];
        var problem = Cases.Of(Usual, Cases.Frame, [.. Enumerable.Range(0, 8000)
            .Select(_ => (X: 200 * random.NextDouble(), Y: 150 * random.NextDouble()))
            .Select(p => (
                p.X, p.Y, names[random.Next(2) == 0 ? random.Next(4) : (int)(4 + (2 * Math.Sin(p.X / 9) * Math.Cos(p.Y / 7))) % 4]))]);
        int[] counts = [.. new[] { 1, 3, 5 }.Select(detail =>
            LayoutEngine.Solve(problem, new SearchOptions { Regions = Regions.Regions! with { Detail = detail } }).Checked().Labels.Count)];
        Assert.That(counts, Is.Ordered.And.Unique);
    }

    [TestCase(0, 45, null)]
    [TestCase(0, -45, "holds no point of its category")]
    [TestCase(8, 45, Verifier.Overlaps)]
    [TestCase(15, 45, null)]
    public void The_verifier_goes_by_the_turned_rectangle(double neighbourAbove, int slant, string? fault)
    {
        var problem = Cases.Of(Usual, Cases.Frame, (110, 85, "oak"));
        Label[] neighbour = neighbourAbove > 0 ? [Label.In(problem, Box.Around(100, 75 + neighbourAbove, 30, 10), 0, 45)] : [];
        var verdicts = Verifier.Judge(problem, [.. neighbour, Label.In(problem, Box.Around(100, 75, 30, 10), 0, slant)], default);
        Assert.That(verdicts[^1].Fault, Is.EqualTo(fault));
    }

    [Test]
    public void A_rectangle_is_read_back_from_its_corners([Range(-89, 89, 11)] int slant)
    {
        var found = TurnedBox.Enclosing(new TurnedBox(Box.Around(5e6, -3e5, 900, 200), slant).Corners());
        Assert.That(
            new[] { found.Slant, found.Box.CentreX, found.Box.CentreY, found.Box.Width, found.Box.Height },
            Is.EqualTo(new[] { slant, 5e6, -3e5, 900, 200 }).Within(1e-6));
    }

    [Test]
    public void Progress_never_falls_and_each_step_can_be_cancelled()
    {
        var problem = Cases.Weighted(Usual, Cases.Frame, Cases.Points(new Random(5), 2000));
        List<LayoutProgress> steps = [];
        LayoutEngine.Solve(problem, Regions, new Listener(steps.Add));
        Assert.That(steps.Select(step => step.Fraction), Is.Ordered.And.Contains(1));
        foreach (string step in steps.Select(step => step.Step).Distinct().SkipLast(1))
        {
            using var stop = new CancellationTokenSource();
            var canceller = new Listener(progress => (progress.Step == step ? stop : null)?.Cancel());
            Assert.Throws<OperationCanceledException>(() => LayoutEngine.Solve(problem, Regions, canceller, stop.Token), step);
        }
    }

    private static (LayoutProblem Problem, SearchOptions Options) AnyJob(int seed)
    {
        var random = new Random(seed);
        var points = Cases.Points(random, (int)Cases.Pick(random, 1, 7, 60, 500, 2000), Cases.Pick(random, 0, 0, 10), random.Next(3) == 0);
        var regions =
            new RegionOptions { Detail = random.Next(1, 6), MayRaiseShare = random.Next(2) == 0, HasOutline = random.Next(5) == 0 };
        var rules = Cases.AnyRules(random) with { AllowSlant = random.Next(4) > 0 };
        return (Cases.Weighted(rules, Cases.Frame, points), new SearchOptions { Regions = regions, Effort = random.Next(4) });
    }

    private static Layout Solve(Rules rules, IEnumerable<(double X, double Y, string Name)> points) =>
        LayoutEngine.Solve(Cases.Of(rules, Cases.Frame, [.. points]), Regions).Checked();

    /// <summary>Points two units apart that fill a turned rectangle.</summary>
    private static IEnumerable<(double X, double Y, string Name)> Patch(string name, double x, double y, int length, int width, int slant)
    {
        var (sin, cos) = Math.SinCos(slant * Math.PI / 180);
        return from i in Enumerable.Range(0, (length / 2) + 1)
               from j in Enumerable.Range(0, (width / 2) + 1)
               let along = (2.0 * i) - (length / 2)
               let across = (2.0 * j) - (width / 2)
               select (x + (along * cos) - (across * sin), y + (along * sin) + (across * cos), name);
    }

    private static string[] Whole(Layout layout) => [.. layout.Labels.Zip(layout.Territories, (label, territory) =>
        $"{layout.Problem.Words[label.Category].Name} {label.Box} {label.Slant} {label.FontSize} {territory.Figure()}")];

    private sealed class Listener(Action<LayoutProgress> hear) : IProgress<LayoutProgress>
    {
        public void Report(LayoutProgress value) => hear(value);
    }
}
