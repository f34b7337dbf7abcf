using NetTopologySuite.Geometries;
using Worbel.Algorithms.Checking;

namespace Worbel.Algorithms.Tests;

/// <summary>Curved and spaced words, and callouts.</summary>
[Parallelizable(ParallelScope.All)]
public class AtlasTests
{
    private static readonly Rules Atlas =
        new() { MinFont = 3, AllowSlant = true, AllowCurves = true, UseSizeClasses = true, MaxSpacing = 1 };

    [Test]
    public void Any_atlas_keeps_every_rule_and_is_kept_as_it_was([Range(0, 15)] int seed)
    {
        var random = new Random(seed);
        var rules = Atlas with { MaxWrongShare = Cases.Pick(random, 0.1, 0.5), Padding = Cases.Pick(random, 0, 0.3) };
        var problem = Problem(rules, Rainbow(random).Concat(Specks(random)));
        bool isShareSet = seed % 3 == 0;
        var layout = Solve(problem, isShareSet);
        Assert.That(layout.Labels.Select(label => label.Bend), Has.Some.Not.Zero);
        Assert.That(layout.Labels.Select(label => Math.Round(label.FontSize, 2)).Distinct().Count(), Is.AtMost(6));
        foreach (var (label, territory) in layout.Labels.Zip(layout.Territories).Where(word => word.First.Leader is not null))
        {
            Assert.That(territory.Figure().Intersects(new Point(label.Leader!.Foot.X, label.Leader.Foot.Y)));
        }

        var keeping = new LayoutProblem(problem.Points, problem.Words, problem.Frame, rules)
        {
            Kept = [.. layout.Labels.Select(label => new KeptLabel(label.Box, label.Category)
            {
                Slant = label.Slant,
                Bend = label.Bend,
                IsCallout = label.Leader is not null,
            })],
        };
        Assert.That(Poses(Solve(keeping, isShareSet)), Is.EqualTo(Poses(layout)));
    }

    [Test]
    public void A_word_bends_as_its_strip_does_and_spans_it([Values(-1, 1)] int side)
    {
        var strip = Where((x, y) => Math.Abs(double.Hypot(x - 100, y - 75 - (side * 110)) - 120) < 7 && Math.Abs(x - 100) < 75, "Norway");
        var label = Solve(Problem(Atlas, strip)).Labels.Single();
        Assert.That(side * label.Bend, Is.InRange(20, 80));
        Assert.That(label.Band.Length, Is.InRange(70, 160));
        Assert.That(Solve(Problem(Atlas with { AllowCurves = false }, strip)).Labels.Single().Bend, Is.Zero);
    }

    [Test]
    public void A_round_shape_gets_a_level_straight_word()
    {
        var label = Solve(Problem(Atlas, Where((x, y) => double.Hypot(x - 100, y - 75) < 60, "Poland"))).Labels.Single();
        Assert.That((label.Slant, label.Bend, label.IsUpright), Is.EqualTo((0, 0, false)));
    }

    [Test]
    public void A_word_whose_letters_join_is_neither_spaced_nor_curved()
    {
        var strip = Where((x, y) => Math.Abs(double.Hypot(x - 100, y + 35) - 120) < 7 && Math.Abs(x - 100) < 75, "Joined");
        var label = Solve(Cases.Of(Atlas, Cases.Frame, [.. strip])).Labels.Single();
        Assert.That((label.Bend, label.Spacing), Is.EqualTo((0, 0)));
    }

    [Test]
    public void A_speck_among_others_is_named_on_a_short_leader()
    {
        var land = Where((x, y) => x is > 20 and < 180 && y is > 20 and < 130 && double.Hypot(x - 60, y - 40) > 1.5, "France").ToList();
        var speck = Enumerable.Range(0, 9).Select(i => (59.6 + (0.4 * (i % 3)), 39.6 + (0.4 * (i / 3)), "Liechtenstein"));
        var problem = Problem(new Rules { MinFont = 5 }, land.Concat(speck));
        var callout = Solve(problem).Labels.Single(label => label.Category == 1);
        var (foot, head) = callout.Leader!;
        Assert.That(double.Hypot(foot.X - 60, foot.Y - 40), Is.LessThan(2));
        Assert.That(double.Hypot(head.X - foot.X, head.Y - foot.Y), Is.InRange(1, 20));

        // All the ground in reach holds points of the other category.
        var strict = Solve(Problem(problem.Rules with { MaxWrong = 0 }, land.Concat(speck)));
        Assert.That(strict.Labels.Select(label => label.Misrepresented), Is.All.Zero);
    }

    [Test]
    public void The_verifier_finds_a_bad_leader_and_a_curve_that_is_not_allowed()
    {
        var problem = Problem(Atlas, Rainbow(new Random(1)).Concat(Specks(new Random(1))));
        var layout = Solve(problem);
        Label[] labels = [.. layout.Labels];
        var straight = new LayoutProblem(problem.Points, problem.Words, problem.Frame, layout.Problem.Rules with { AllowCurves = false });
        Assert.That(Verifier.Judge(straight, labels, default).Select(verdict => verdict.Fault), Has.Some.EqualTo("curves"));
        Assert.That(LeaderCheck.FirstFault(labels, layout.Territories), Is.Null);

        var (own, other) = (labels[0].Band.At(0, 0), labels[1].Band.At(0, 0));
        labels[0] = labels[0] with { Leader = new Leader(own, other) };
        Assert.That(LeaderCheck.FirstFault(labels, layout.Territories)?.Fault, Does.Contain("crosses a word"));
        labels[0] = labels[0] with { Leader = new Leader(other, own) };
        Assert.That(LeaderCheck.FirstFault(labels, layout.Territories)?.Fault, Does.Contain("outside its territory"));
    }

    private static Layout Solve(LayoutProblem problem, bool isShareSet = false) =>
        LayoutEngine.Solve(problem, new SearchOptions { Regions = new RegionOptions { MayRaiseShare = !isShareSet } }).Checked(isShareSet);

    private static LayoutProblem Problem(Rules rules, IEnumerable<(double X, double Y, string Name)> points)
    {
        var plain = Cases.Of(rules, Cases.Frame, [.. points]);
        var words =
            plain.Words.Select(word => new Word(word.Name, new WordShape(0.6 * word.Name.Length, 1) { Gaps = word.Name.Length - 1 }));
        return new LayoutProblem(plain.Points, words, plain.Frame, rules);
    }

    private static IEnumerable<(double X, double Y, string Name)> Where(Func<double, double, bool> isInside, string name) =>
        from column in Enumerable.Range(0, 100)
        from row in Enumerable.Range(0, 75)
        where isInside((2.0 * column) + 1, (2.0 * row) + 1)
        select ((2.0 * column) + 1, (2.0 * row) + 1, name);

    /// <summary>Strips round a random centre, with a few strays.</summary>
    private static List<(double X, double Y, string Name)> Rainbow(Random random)
    {
        string[] names =
            ["Chile", "Norway", "Croatia", "Italy", "Japan", "Portugal", "Mozambique", "Peru", "Togo", "Laos", "Vietnam", "Oman"];
        var (sin, cos) = Math.SinCos(2 * Math.PI * random.NextDouble());
        return [.. Enumerable.Range(0, 2500).Select(_ =>
        {
            double x = 200 * random.NextDouble(), y = 150 * random.NextDouble();
            int strip = (int)(double.Hypot(x - 100 - (110 * cos), y - 75 - (110 * sin)) / 22);
            return (x, y, names[strip + (random.Next(30) == 0 ? 1 : 0)]);
        })];
    }

    private static List<(double X, double Y, string Name)> Specks(Random random) => [.. Enumerable.Range(0, 6).SelectMany(speck =>
    {
        double x = 20 + (160 * random.NextDouble()), y = 20 + (110 * random.NextDouble());
        return Enumerable.Range(0, 12).Select(_ => (x + random.NextDouble(), y + random.NextDouble(), $"San Marino {speck}"));
    })];

    private static (Box, int, int, Leader?)[] Poses(Layout layout) =>
        [.. layout.Labels.Select(label => (label.Box, label.Slant, label.Bend, label.Leader))];
}
