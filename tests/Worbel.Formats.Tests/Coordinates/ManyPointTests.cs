namespace Worbel.Formats.Tests.Coordinates;

/// <summary>Large layers are projected by vectors, on several threads, and perhaps in place.</summary>
internal sealed class ManyPointTests : FileTests
{
    private const int Count = 200_003;

    private static readonly ReadOptions Degrees = Kind with { Crs = "EPSG:4326" };

    [TestCase("EPSG:3035", -100, 120)]
    [TestCase("EPSG:6931", -180, 180)]
    [TestCase("EPSG:8857", -180, 180)]
    public void They_land_where_a_few_do_in_any_order(string system, int west, int east)
    {
        string[] rows = Rows(west, east);
        var many = Projected(rows, system);
        var few = Projected(rows[..2000], system);
        var backwards = Projected([.. Enumerable.Reverse(rows)], system);
        Assert.That(many.X[..2000].ToArray(), Is.EqualTo(few.X.ToArray()).Within(1e-4));
        Assert.That(many.Y[..2000].ToArray(), Is.EqualTo(few.Y.ToArray()).Within(1e-4));
        Assert.That(Enumerable.Reverse(backwards.X.ToArray()).SequenceEqual(many.X.ToArray()));
        Assert.That(Enumerable.Reverse(backwards.Y.ToArray()).SequenceEqual(many.Y.ToArray()));
        Assert.That((many.Bounds.Left, many.Bounds.Top), Is.EqualTo((many.X.ToArray().Min(), many.Y.ToArray().Max())));
    }

    [Test]
    public void An_expendable_layer_gives_the_same_map_and_then_no_wrong_position()
    {
        string text = string.Join('\n', ["x,y,kind", .. Rows(5, 9, south: 45, north: 48)[..3000], "100,-30,far"]);
        var kept = Read(text, Degrees);
        var spent = Read(text, Degrees with { IsExpendable = true });
        var one = ProjectedLayer.Framing(kept, null, null, FarPoints.Auto, default);
        var other = ProjectedLayer.Framing(spent, null, null, FarPoints.Auto, default);
        Assert.That((Show(other.Layer), other.MainBody), Is.EqualTo((Show(one.Layer), one.MainBody)));
        Assert.That(other.Warnings, Is.EqualTo(one.Warnings).And.Some.Contains("100, -30"));
        Assert.That(kept.Layer.Points.X[^1], Is.EqualTo(100));
        Assert.That(() => spent.Layer.Points.X[0], Throws.InstanceOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void The_first_point_beyond_the_map_is_named_by_its_row([Values] bool hasExtent)
    {
        var source = Read("x,y,kind\n-10,40,a\n15,40,a\n105,0,a\n-75,0,a\n", Degrees with { IsExpendable = true });
        Box? extent = hasExtent ? new Box(0, -90, 120, 90) : null;
        Assert.That(Refusal(() => ProjectedLayer.From(source, "EPSG:32633", extent)), Does.Contain("105, 0 (row 4)"));
    }

    private static string[] Rows(int west, int east, int south = -30, int north = 89)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, Count).Select(_ =>
            Invariant($"{west + ((east - west) * random.NextDouble()):F6},{south + ((north - south) * random.NextDouble()):F6},a"))];
    }

    private PointSet Projected(string[] rows, string system) =>
        ProjectedLayer.From(Read("x,y,kind\n" + string.Join('\n', rows), Degrees), system, null).Layer.Points;
}
