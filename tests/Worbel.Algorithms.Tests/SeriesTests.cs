namespace Worbel.Algorithms.Tests;

/// <summary>Whether a series stays still where only chance differs, and moves where something was planted.</summary>
[Parallelizable(ParallelScope.All)]
public class SeriesTests
{
    private static readonly string[] Kinds = ["oak", "elm", "ash", "fir", "yew", "willow"];

    [Test]
    public void Random_thirds_give_the_same_map([Values] bool isDistinctive, [Range(0, 2)] int seed)
    {
        var layouts = Solve([.. Enumerable.Range(0, 3).Select(third => Districts((3 * seed) + third))], isDistinctive);
        Assert.That(layouts[0].Labels, Has.Count.AtLeast(8));
        Assert.That(layouts.SelectMany(layout => layout.Changes), Is.Empty);
        Assert.That(layouts.Select(layout => layout.Sizes).Distinct().Count(), Is.EqualTo(1));
        foreach (var other in layouts.Skip(1))
        {
            Assert.That(other.Outline().Intersect(layouts[0].Outline()).Count(), Is.AtLeast(0.9 * layouts[0].Labels.Count));
        }
    }

    [Test]
    public void A_planted_change_shows_there_and_nowhere_else([Values] bool isDistinctive, [Values(12, 30)] int radius)
    {
        var random = new Random(1);
        Tree[] changed = [.. Districts(1).Select(tree =>
            double.Hypot(tree.X - 55, tree.Y - 55) < radius && random.NextDouble() < 0.8 ? tree with { Name = "willow" } : tree)];
        var layouts = Solve([Districts(0), changed, Districts(2)], isDistinctive);
        Assert.That(layouts.Select(layout => layout.Names().Contains("willow")), Is.EqualTo([false, true, false]));
        Assert.That(layouts.Select(layout => layout.Changes.Count), Is.EqualTo([0, 1, 0]));
        var change = layouts[1].Changes[0];
        Assert.That((Kinds[change.Category], layouts[1].NameAt(55, 55)), Is.EqualTo(("willow", "willow")));
        Assert.That(double.Hypot(change.Middle.X - 55, change.Middle.Y - 55), Is.LessThan(radius / 2.0));
        Assert.That(change.Share - change.ShareInOthers, Is.GreaterThan(0.5));

        (string, Box)[] east = [.. layouts[0].Outline().Where(word => word.Item2.Left > 115)];
        Assert.That(east, Is.Not.Empty.And.SubsetOf(layouts[1].Outline()));
    }

    [Test]
    public void A_district_that_turns_ordinary_loses_its_distinctive_word()
    {
        var random = new Random(1);
        Tree[] faded = [.. Districts(1).Select(tree => tree is { X: < 55, Y: < 54 } ? tree with { Name = Kinds[random.Next(5)] } : tree)];
        var layouts = Solve([Districts(0), faded, Districts(2)], isDistinctive: true);
        Assert.That(layouts.Select(layout => layout.NameAt(32, 32)), Is.EqualTo(["oak", null, "oak"]));
        Assert.That(layouts.Select(layout => layout.Changes.Count > 0), Is.EqualTo([false, true, false]));
    }

    [Test]
    public void Land_that_a_period_has_left_is_blank_in_it()
    {
        var layouts = Solve([Districts(0), [.. Districts(1).Where(tree => tree.X < 100)], Districts(2)], isDistinctive: false);
        Assert.That(layouts.Select(layout => layout.NameAt(170, 75) is null), Is.EqualTo([false, true, false]));
        Assert.That(layouts[1].Changes.Select(change => change.Points), Is.EqualTo([0]));
        Assert.That(layouts[1].NameAt(30, 30), Is.EqualTo(layouts[0].NameAt(30, 30)).And.Not.Null);
    }

    [Test]
    public void Two_halves_that_swap_are_seen_though_together_they_are_chance()
    {
        Tree[] Halves(int seed) => Fields.Scatter(seed, 1500, (x, _, _) => x < 100 == (seed == 0) ? "oak" : "elm");
        var layouts = Solve([Halves(0), Halves(1)], isDistinctive: false);
        Assert.That(layouts.Select(layout => (layout.NameAt(40, 75), layout.NameAt(160, 75))),
            Is.EqualTo([("oak", "elm"), ("elm", "oak")]));
    }

    [Test]
    public void Words_shrink_and_grow_with_their_weight_on_one_scale()
    {
        int[] counts = [100, 1000, 1000, 10_000];
        var layouts = Solve([.. counts.Select(count => Fields.Pure("oak", count, new Box(10, 10, 190, 140)))], isDistinctive: false);
        double[] sizes = [.. layouts.Select(layout => layout.Labels.Max(label => label.FontSize))];
        Assert.That(sizes, Is.Ordered);
        Assert.That(sizes[3], Is.GreaterThan(3 * sizes[0]));
    }

    [Test]
    public void Periods_of_any_size_keep_the_rules([Range(0, 11)] int seed)
    {
        var random = new Random(seed);
        Tree[][] periods =
            [.. Enumerable.Range(0, 1 + (seed % 5)).Select(i => Districts(seed + i)[..(int)Math.Pow(3000, random.NextDouble())])];
        var layouts = Solve(periods, isDistinctive: seed % 3 == 0);
        Assert.That(layouts.Select(layout => layout.Problem.Points.Count), Is.EqualTo(periods.Select(period => period.Length)));
        foreach (var layout in layouts)
        {
            Territories.AreSound(layout.Territories);
        }
    }

    /// <summary>Twelve districts, in each of which one kind has half of the trees.</summary>
    private static Tree[] Districts(int seed) => Fields.Scatter(seed, 4000, (x, y, random) =>
        Kinds[random.Next(5) < 2 ? ((int)((x - 10) / 45) + (2 * (int)((y - 10) / 44))) % 5 : random.Next(5)]);

    private static Layout[] Solve(Tree[][] periods, bool isDistinctive)
    {
        Word[] words = Array.ConvertAll(Kinds, Word.Monospace);
        var options = new SearchOptions { Regions = Fields.Regions };
        var layouts = LayoutEngine.SolveSeries(Problem(periods.SelectMany(trees => trees)), [.. periods.Select(Problem)], options);
        return [.. layouts.Select(layout => layout.Checked())];

        LayoutProblem Problem(IEnumerable<Tree> trees)
        {
            var points = new PointSetBuilder();
            foreach (var (x, y, name) in trees)
            {
                points.Add(x, y, Array.IndexOf(Kinds, name));
            }

            var problem = new LayoutProblem(points.Build(), words, Cases.Frame, Fields.Usual);
            return isDistinctive ? problem.Distinctive() : problem;
        }
    }
}
