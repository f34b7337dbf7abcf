using Worbel.Algorithms.Regions;

namespace Worbel.Algorithms.Tests;

[Parallelizable(ParallelScope.All)]
public class SurveyTests
{
    [Test]
    public void Every_point_is_counted_in_its_cell_and_lies_on_land([Range(0, 5)] int seed)
    {
        var points = Fields.Chance(seed, 10 + (400 * seed));
        var staged = new Staged(points);
        foreach (var cell in points.CountBy(point => staged.CellAt(point.X, point.Y)))
        {
            Assert.That((staged.Survey.Points.CountIn(cell.Key), staged.Survey.Land[cell.Key]), Is.EqualTo((cell.Value, true)));
        }
    }

    [Test]
    public void The_land_closes_over_chance_gaps_and_leaves_a_strait_open()
    {
        var staged = new Staged(
            [.. Fields.Pure("oak", 900, new Box(10, 30, 80, 120)), .. Fields.Pure("oak", 901, new Box(120, 30, 190, 120))]);
        var (raster, land) = (staged.Survey.Raster, staged.Survey.Land);
        Components.Of(raster, cell => land[cell] ? 0 : -1, out int masses);
        Components.Of(raster, cell => land[cell] ? -1 : 0, out int waters);
        Assert.That((masses, waters), Is.EqualTo((2, 1)));
        Assert.That(Straits.Of(raster, land).Min(strait => strait.Gap) * raster.CellSize, Is.InRange(28, 40));
    }

    [Test]
    public void A_few_places_are_a_roster_and_a_sample_is_not()
    {
        var stacks = Fields.Chance(1, 5).SelectMany(point => Enumerable.Repeat(point, 40));
        Assert.That(new Staged(stacks).Survey.IsRoster, Is.True);
        Assert.That(new Staged(Fields.Chance(1, 200)).Survey.IsRoster, Is.False);
    }

    [Test]
    public void The_distance_transform_is_near_the_true_distance()
    {
        var raster = new Staged(Fields.Chance(1, 50)).Survey.Raster;
        int source = raster.CellNear(70, 50);
        var transform = new DistanceTransform(raster, cell => cell == source);
        for (int cell = 0; cell < raster.Count; cell += 97)
        {
            double cells = double.Hypot(
                (cell % raster.Columns) - (source % raster.Columns), (cell / raster.Columns) - (source / raster.Columns));
            Assert.That((double)transform.Distances[cell] / DistanceTransform.Step, Is.EqualTo(cells).Within(8).Percent);
        }
    }

    [Test]
    public void A_lead_is_the_difference_over_the_root_of_the_sum()
    {
        var points = new Composition([0, 1, 2]);
        points.Add(0, new Amount(40, 40, 40));
        points.Add(1, new Amount(24, 24, 24));
        points.Add(2, new Amount(10, 10, 10));
        Assert.That((points.Leader, points.Lead(0), points.Lead(1)), Is.EqualTo((0, 2.0, -2.0)));
    }
}
