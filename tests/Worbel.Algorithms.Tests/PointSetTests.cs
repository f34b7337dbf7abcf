using Worbel.Algorithms.Regions;

namespace Worbel.Algorithms.Tests;

[Parallelizable(ParallelScope.All)]
public class PointSetTests
{
    [Test]
    public void Renumbering_keeps_or_drops_each_category()
    {
        var points = Three().Build();
        Assert.That(points.Renumbered([0, 1, 2]), Is.SameAs(points));
        Assert.That(Show(points.Renumbered([1, 0, 1])), Is.EqualTo("1 0 1 of 2, from 1 to 3"));
        Assert.That(Show(points.Renumbered([-1, 4, 0])), Is.EqualTo("4 0 of 5, from 2 to 3"));
        Assert.That(points.Renumbered([-1, 4, 0]).WeightOf(1), Is.EqualTo(7));
    }

    [Test]
    public void A_builder_that_is_renumbered_leaves_its_earlier_sets_alone()
    {
        var builder = Three();
        var before = builder.Build();
        builder.Renumber([1, 0, 0]);
        Assert.That((Show(before), Show(builder.Build())), Is.EqualTo(("0 1 2 of 3, from 1 to 3", "1 0 0 of 2, from 1 to 3")));
        Assert.Throws<ArgumentException>(() => builder.Renumber([0]));
        Assert.Throws<ArgumentException>(() => builder.Renumber([0, -1]));
    }

    [Test]
    public void Points_enough_to_share_give_one_true_map_on_any_threads()
    {
        var points = Cases.Points(new Random(3), 200_003, isWeighted: true);
        var rules = new Rules { MinFont = 12, AllowSlant = true };
        Layout On(int threads) => LayoutEngine.Solve(
            Cases.Weighted(rules, Cases.Frame, points), new SearchOptions { Regions = new RegionOptions(), Effort = 1, Threads = threads });
        var first = On(3).Checked();
        new Random(4).Shuffle(points);
        Assert.That(On(1).Outline(), Is.EqualTo(first.Outline()).And.Not.Empty);
    }

    [Test]
    public void The_range_counter_weighs_what_a_rectangle_holds([Range(0, 5)] int seed)
    {
        var random = new Random(seed);
        var rules = new Rules { MinFont = 20, MaxWrongShare = seed < 3 ? 0.9 : 0.3 };
        var problem = Cases.Weighted(rules, Cases.Frame, Cases.Points(random, 5000, lattice: seed % 3 * 10, isWeighted: seed % 2 == 0));
        var survey = new Survey(problem, new RegionOptions(), new SearchRun(new SearchOptions(), null, default));
        var (points, bins, counter) = (problem.Points, survey.Points, new RangeCounter(survey));
        for (int i = 0; i < 100; i++)
        {
            var rectangle = new TurnedBox(
                Box.Around(random.Next(200), random.Next(150), random.Next(1, 60), random.Next(1, 30)), i % 2 * random.Next(-89, 90));
            var (inside, category) = (bins.NewWeights(), random.Next(points.CategoryCount));
            foreach (int point in Enumerable.Range(0, points.Count).Where(point => rectangle.Contains(points.X[point], points.Y[point])))
            {
                inside.Add(points.Categories[point], 1, bins.UnitsOf(point));
            }

            bool isAllowed = inside[category] > 0 && inside[category] >= inside.RivalOf(category)
                && inside.Total - inside[category] <= rules.MaxWrongShare * inside.Total * (1 + 1e-12);
            Assert.That(counter.Weigh(rectangle).Total, Is.EqualTo(inside.Total));
            Assert.That(counter.Slack(new Terms(category, rules, 0), rectangle) >= 0, Is.EqualTo(isAllowed));
        }
    }

    private static PointSetBuilder Three()
    {
        var builder = new PointSetBuilder();
        builder.Add(1, 0, 0);
        builder.Add(2, 0, 1);
        builder.Add(3, 0, 2, weight: 7);
        return builder;
    }

    private static string Show(PointSet points) =>
        $"{string.Join(' ', points.Categories.ToArray())} of {points.CategoryCount}, from {points.Bounds.Left} to {points.Bounds.Right}";
}
