using Worbel.Algorithms.Checking;
using Worbel.Algorithms.Regions;

namespace Worbel.Algorithms.Tests;

/// <summary>The short cuts for many points give what the long way does.</summary>
internal sealed class CrowdTests
{
    [Test]
    public void A_sure_slack_has_the_sign_of_the_exact_one()
    {
        var points = Fields.Scatter(1, 60_000, (x, _, random) => random.Next(80, 100) < x ? "oak" : "elm", new Box(80, 60, 100, 80));
        var survey = new Staged(points).Survey;
        var counter = new RangeCounter(survey);
        var random = new Random(2);
        int shortCuts = 0;
        for (int i = 0; i < 300; i++)
        {
            var box = Box.Around(80 + (20 * random.NextDouble()), 70, 2 + (12 * random.NextDouble()), 2 + (8 * random.NextDouble()));
            var rectangle = new TurnedBox(box, i % 2 * random.Next(-60, 60));
            var terms = new Terms(random.Next(2), survey.Problem.Rules, 2);
            double exact = counter.Slack(terms, rectangle);
            double sure = counter.SureSlack(terms, rectangle);
            Assert.That(sure, exact < 0 ? Is.EqualTo(exact) : Is.InRange(0, exact));
            shortCuts += sure < exact ? 1 : 0;
        }

        Assert.That(shortCuts, Is.GreaterThan(20));
    }

    [Test]
    public void A_short_time_limit_coarsens_the_cells_of_a_large_page_alone()
    {
        var points = Fields.Chance(1, 6000);
        var poster = Cases.Of(Fields.Usual with { MinFont = 0.4 }, Cases.Frame, points);
        int Cells(LayoutProblem problem, double? seconds) =>
            new Raster(problem, seconds is null ? null : TimeSpan.FromSeconds(seconds.Value)).Count;
        Assert.That(Cells(poster, 1), Is.LessThan(Cells(poster, null) / 3));
        Assert.That(Cells(poster, 5), Is.EqualTo(Cells(poster, null)));
        Assert.That(Cells(Fields.Problem(points), 0.1), Is.EqualTo(Cells(Fields.Problem(points), null)));
    }

    [Test]
    public void Tallies_are_the_same_in_a_table_and_by_key([Values(5, 50_000)] int categories)
    {
        var one = new PlaceTallies(3, categories);
        var other = new PlaceTallies(3, categories);
        one.Add(2, 4, 1, 10);
        other.Add(2, 4, 2, 5);
        other.Add(0, 1, 1, 0);
        one.Add(other);
        Assert.That(
            one.All().Select(tally => (tally.Place, tally.Category, tally.Points, tally.Weight)),
            Is.EquivalentTo([(2, 4, 3, 15L), (0, 1, 1, 0L)]));
    }

    [Test]
    public void Bins_hold_each_point_whether_or_not_its_category_fits_beside_its_number([Values(3, 33_000)] int categories)
    {
        int next = 0;
        var points = Fields.Scatter(1, 70_000, (_, _, _) => $"n{next++ % categories}");
        var survey = new Staged(points).Survey;
        Assert.That(CellSort.CategoryBits(survey.Problem.Points), Is.EqualTo(categories == 3 ? 2 : 0));
        var listed = survey.Points.Sites.SelectMany(cell => survey.Points.PointsIn(cell).ToArray());
        var binned = survey.Points.Sites.SelectMany(cell => survey.Points.BinsIn(cell).ToArray())
            .SelectMany(bin => Enumerable.Repeat(bin.Category, bin.Count));
        Assert.That(listed.Order().SequenceEqual(Enumerable.Range(0, points.Length)));
        Assert.That(listed.Select(point => survey.Problem.Points.Categories[point]).SequenceEqual(binned));
    }
}
