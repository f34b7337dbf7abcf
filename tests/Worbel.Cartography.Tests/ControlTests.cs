using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

[Parallelizable(ParallelScope.All)]
public class ControlTests
{
    [Test]
    public void Labels_stay_within_a_boundary_and_off_other_features([Values(Solver.Auto, Solver.Greedy)] Solver solver)
    {
        var boundary = Shape("POLYGON((0 0, 4000 0, 2000 3000, 0 0), (1900 1500, 2100 1500, 2000 1700, 1900 1500))");
        Geometry[] obstacles = [Shape("LINESTRING(0 700, 4000 900)"), Shape("POINT(1000 300)")];
        var input = Maps.Input(Maps.Regions(solver == Solver.Auto ? 3000 : 60)) with { Within = [boundary], Avoid = obstacles };
        var boxes = Maps.Make(input, Maps.Quick with { Solver = solver }).Words()
            .Select(word => boundary.Factory.ToGeometry(new Envelope(word.Box.Left, word.Box.Right, word.Box.Bottom, word.Box.Top)))
            .ToList();
        Assert.That(boxes, Has.Count.GreaterThan(5));
        Assert.That(boxes.Where(box => !boundary.Covers(box) || obstacles.Any(box.Intersects)), Is.Empty);
    }

    [Test]
    public void A_word_may_span_two_polygons_of_the_boundary()
    {
        Geometry[] halves =
        [
            Shape("POLYGON((0 0, 2000 0, 2000 3000, 0 3000, 0 0))"),
            Shape("POLYGON((2000 0, 4000 0, 4000 3000, 2000 3000, 2000 0))"),
        ];
        Assert.That(Maps.Make(Maps.Input(Maps.Regions(side: 1)) with { Within = halves }).Words()[0].Box.Width, Is.GreaterThan(3000));
    }

    [Test]
    public void A_locked_label_stays_even_where_it_breaks_a_rule()
    {
        var place = new Box(3000, 2300, 3900, 2900);
        var map = Maps.Make(Maps.Input(Maps.Regions()) with { Keep = [new("R0", place, IsLocked: true)] });
        Assert.That(
            map.Words().Where(word => word.Box.Meets(place)).Select(word => (word.Category, word.Box, word.IsLocked)),
            Is.EqualTo([("R0", place, true)]));
        Assert.That(map.Warnings, Has.One.Contains("locked label 'R0'"));
    }

    [Test]
    public void A_locked_label_that_suits_none_of_the_scales_is_reported()
    {
        var input = Maps.Input(Maps.Regions()) with { Keep = [new("R0", new Box(0, 0, 900, 600), IsLocked: true, Scale: 50_000)] };
        Assert.That(Maps.Make(input, Maps.Quick with { Scale = [40_000, 80_000] }).Warnings, Has.One.StartWith("1 locked label could not"));
    }

    [Test]
    public void Under_a_limit_each_category_keeps_one_label_before_any_keeps_two()
    {
        EarlierLabel[] keep =
            [new("R0", new Box(0, 0, 700, 450)), new("R0", new Box(0, 500, 700, 950)), new("R8", new Box(3000, 2500, 3400, 2750))];
        var map = Maps.Make(Maps.Input(Maps.Regions()) with { Keep = keep }, Maps.Quick with { MaxLabels = 2, Scale = [40_000] });
        Assert.That(map.Words().Select(word => word.Category), Is.EquivalentTo(["R0", "R8"]));
    }

    [Test]
    public void Locked_labels_that_overlap_are_refused() => Assert.That(
        () => Maps.Make(Maps.Input(Maps.Regions()) with
        {
            Keep = [new("R0", new Box(0, 0, 900, 600), true), new("R1", new Box(0, 500, 900, 1100), true)],
        }),
        Throws.TypeOf<InputException>().With.Message.Contains("overlap"));

    [Test]
    public void With_one_point_in_a_hundred_changed_nine_labels_in_ten_stay([Range(0, 3)] int seed)
    {
        var points = Maps.Regions(6000, side: 5, seed);
        var settings = Maps.Quick with { Page = PageSize.Parse("A5") };
        var before = Maps.Make(Maps.Input(points), settings);
        var others = Maps.Regions(60, side: 5, seed + 100);
        for (int i = 0; i < others.Length; i++)
        {
            points[i] = i % 2 == 0 ? others[i] : points[i] with { Name = others[i].Name };
        }

        EarlierLabel[] keep =
            [.. before.Words().Select(word => new EarlierLabel(word.Category, word.Box, Scale: before.Sheets[0].Page.Scale))];
        var after = Maps.Make(Maps.Input(points) with { Keep = keep }, settings with { Seed = 1 })
            .Words().Select(word => (word.Category, word.Box)).ToHashSet();
        Assert.That(keep.Count(label => after.Contains((label.Category, label.Box))), Is.AtLeast(0.9 * keep.Length).And.AtLeast(25));
    }

    private static Geometry Shape(string wkt) => new WKTReader().Read(wkt);
}
