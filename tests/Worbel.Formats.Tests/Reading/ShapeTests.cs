namespace Worbel.Formats.Tests.Reading;

/// <summary>Layers of polygons and lines.</summary>
internal sealed class ShapeTests : FileTests
{
    private const string Ring = "\"POLYGON((0 0,30 0,30 30,0 30,0 0),(10 10,20 10,20 20,10 20,10 10))\",ring,6\n";
    private const string Square = "\"POLYGON((40 0,50 0,50 10,40 10,40 0))\",square,2\n";
    private const string Speck = "\"POLYGON((60 0,60.01 0,60.01 0.01,60 0.01,60 0))\",speck,1\n";

    [Test]
    public void Polygons_count_by_area_however_small_and_holes_stay_empty()
    {
        var source = Layer(Ring + Square + Speck);
        double[] weights = Weights(source);
        Assert.That(weights.Select(weight => 100 * weight / weights[1]), Is.EqualTo([800, 100, 1e-4]).Within(3).Percent);
        var points = source.Layer.Points;
        Assert.That(
            Enumerable.Range(0, points.Count).Count(i => new Box(10.01, 10.01, 19.99, 19.99).Contains(points.X[i], points.Y[i])), Is.Zero);
        Assert.That((source.RowOf(points.Count - 1), Warnings(source)), Is.EqualTo(
            (4L, "The polygons count by area, as points spread evenly over them.")));
    }

    [Test]
    public void The_order_of_the_features_changes_no_point() =>
        Assert.That(
            Show(Layer(Speck + Square + Ring)).Split('|').Order(), Is.EqualTo(Show(Layer(Ring + Square + Speck)).Split('|').Order()));

    [Test]
    public void A_weight_is_shared_among_a_polygons_points() =>
        Assert.That(Weights(Layer(Ring + Square + Speck, weight: "w")), Is.EqualTo([6, 2, 1]).Within(1e-9));

    [Test]
    public void In_degrees_the_area_is_that_on_the_ground()
    {
        double[] weights = Weights(
            Layer("\"POLYGON((0 0,2 0,2 1,0 1,0 0))\",a,1\n\"POLYGON((0 59.5,2 59.5,2 60.5,0 60.5,0 59.5))\",b,1\n", "4326"));
        Assert.That(weights[1] / weights[0], Is.EqualTo(0.5).Within(0.02));
    }

    [Test]
    public void Lines_count_by_length()
    {
        double[] weights = Weights(Layer("\"LINESTRING(0 0,3 4)\",a,1\n\"MULTILINESTRING((0 0,10 0),(5 5,5 10))\",b,1\n"));
        Assert.That(weights[1] / weights[0], Is.EqualTo(3).Within(0.01));
    }

    [Test]
    public void Of_lines_and_polygons_the_commoner_kind_is_spread()
    {
        const string Line = "\"LINESTRING(0 0,0 40)\",line,1\n";
        var roads = Layer(Square + Line + Line);
        Assert.That((Weights(roads)[0], Weights(roads)[1] > 10_000, roads.Layer.Areas.Count), Is.EqualTo((1.0, true, 0)));
        Assert.That(Warnings(roads), Does.Contain("count by length").And.Contain("also has 1 polygon, counted as one point."));
        Assert.That(Warnings(Layer(Square + Ring + Line + Line)), Does.Contain("count by area").And.Contain("2 lines, counted as one"));
    }

    [Test]
    public void A_hole_that_runs_far_out_of_its_polygon_costs_no_more_than_any_other() => Assert.That(
        Layer(Square + "\"POLYGON((11 48,12 48,2 49,11 48),(11.6 1e15,11.9 48.4,11.9 48.1,11.6 48.1))\",odd,1\n").Layer.Points.Count,
        Is.InRange(10_000, 30_000));

    [TestCase(
        "010700000003000000010100000000000000000026400000000000004840010500000002000000010200000002000000000000000000264000000000"
        + "0000484000000000000028400000000000804840010200000002000000000000000000f03f0000000000000040000000000000084000000000000010"
        + "400103000000010000000400000000000000000000000000000000000000000000000000f03f0000002d393000000000000000000000f03f00000000"
        + "0000f03f00000000000000000000000000000000",
        TestName = "A_polygon_of_minute_area_has_a_finite_weight")]
    [TestCase(
        "01060000000200000001030000000200000004000000ff00000000002640000000000000484000000000000028400000000000004840000000000000"
        + "2840000000000080484000000000000026400000000000004840040000003333333333332740cdcccccccc0c4840cdcccccccccc2740333333333333"
        + "4840cdcccccccccc2740cdcccccccc0c48403333333333332740cdcccccccc0c48400103000000010000000400000000000000efbfbf002a40000000"
        + "00000048400000000000002c4000000000000048400000000000002c4000000000008048400000000000002a400000000000004840",
        TestName = "A_polygon_whose_repair_overflows_has_a_finite_weight")]
    public void Extreme_numbers_give_points(string wkb) =>
        Assert.That(Weights(Layer(wkb + ",odd,1\n")).Single(), Is.Positive.And.LessThan(double.MaxValue));

    [Test]
    public void Among_points_a_shape_is_one_point_inside_it() =>
        Assert.That(Show(Layer(Ring + "POINT(1 2),a,1\n")), Is.EqualTo("5 15 ring|1 2 a"));

    private static double[] Weights(SourceLayer source) => [.. source.Layer.Categories.Select((_, category) =>
        Enumerable.Range(0, source.Layer.Points.Count).Where(i => source.Layer.Points.Categories[i] == category).Sum(
            source.Layer.Points.WeightOf))];

    private SourceLayer Layer(string rows, string crs = "none", string? weight = null) =>
        Read("wkt,kind,w\n" + rows, Kind with { Crs = crs, Weight = weight });
}
