using System.Text.Json;
using System.Text.Json.Nodes;

namespace Worbel.Formats.Tests.Writing;

/// <summary>Opens GeoPackages in QGIS, and finds each word's ink in what it draws.</summary>
internal sealed class QgisStyleTests : FileTests
{
    [TestCase("EPSG:3067", 385_000, 6_672_000)]
    [TestCase("EPSG:2263", 980_000, 200_000)]
    [TestCase("EPSG:4326", 0, 0)]
    [TestCase("none", 0, 0)]
    public void Each_word_fills_its_rectangle_in_its_colour(string crs, double x, double y)
    {
        var set = Words.Set(
            Words.At("HHHHH", x + 50, y + 50, 150, colour: "#ff0000"),
            Words.At("HHHH", x + 800, y + 100, 120, angle: 90, colour: "#00ff00"),
            Words.At("HHHH\nHH", x + 100, y + 500, 140, colour: "#0000ff"),
            Words.At("HH\nHHH", x + 650, y + 600, 110, angle: 90));
        var map = Map(crs == "EPSG:4326" ? "25,60,a\n" : Invariant($"{x},{y},a\n"), crs);
        string path = WriteLabels("a.gpkg", map, set with { Halo = 1 });
        double[] extent = [x, y, x + 1000, y + 1000];

        // Over a web map the canvas has other units than the layer, and another north.
        object[] views = crs == "none" ? [new { path, extent }] : [new { path, extent }, new { path, extent, canvas = "EPSG:3857" }];
        foreach (var inks in Draw(views))
        {
            Assert.That(inks, Has.Count.EqualTo(4));
            set.Words.ToList().ForEach(word => AssertFills(inks[word.Colour.ToString()], word.Box));
        }
    }

    [Test]
    public void A_word_follows_its_rectangle_and_comes_back_locked()
    {
        var map = Map("500,500,a\n", "EPSG:3857");
        PlacedWord moved = Words.At("HHHH", 50, 50, colour: "#ff0000"), other = Words.At("HHH", 600, 50);
        var target = Box.Around(500, 700, 2 * moved.Box.Width, 2 * moved.Box.Height);
        string path = WriteLabels("a.gpkg", map, Words.Set(moved, other));
        var inks = Draw(new { path, extent = new[] { 0, 0, 1000, 1000 }, edit = new { label = 1, box = target.Edges() } })[0];

        AssertFills(inks["#ff0000"], target);
        AssertFills(inks["#000000"], other.Box);
        Assert.That(
            LabelReader.Read(path, map),
            Is.EqualTo(new EarlierLabel[] { new("HHHH", target, true, 5000), new("HHH", other.Box, false, 5000) }));
    }

    [Test]
    public void Each_set_shows_only_in_its_range_of_scales()
    {
        string path = WriteLabels(
            "a.gpkg",
            Map("500,500,a\n", "EPSG:3857"),
            Words.Set(Words.At("HHHH", 50, 50, colour: "#ff0000")) with { VisibleTo = 5000 },
            Words.Set(Words.At("HHHH", 50, 500, colour: "#0000ff")) with { Scale = 10_000, VisibleFrom = 5000 });

        // A metre to the pixel is 1:3,780 at 96 dots per inch, and 1:7,559 at 192.
        int[] extent = [0, 0, 1000, 1000];
        var views = Draw(new { path, extent, dpi = 96 }, new { path, extent, dpi = 192 });
        Assert.That(views.Select(inks => inks.Single().Key), Is.EqualTo(new[] { "#ff0000", "#0000ff" }));
    }

    [Test]
    public void No_name_becomes_part_of_the_style()
    {
        var map = Map("0,0,a\n", "EPSG:3857");
        object? Style(string file, string name) =>
            Fixtures.Sql(WriteLabels(file, map, Words.Set(Words.At(name, 0, 0))), "SELECT styleQML FROM layer_styles ORDER BY id");
        Assert.That(Style("a.gpkg", string.Concat(Words.AwkwardNames)), Is.EqualTo(Style("b.gpkg", "oak")).And.Contains("<labeling"));
    }

    private static void AssertFills(JsonNode? ink, Box box)
    {
        double[] edges = ink.Numbers();
        var found = new Box(edges[0], edges[1], edges[2], edges[3]);
        Assert.That(box.Contains(found), $"{found} should lie in {box}");
        Assert.That(new[] { found.Width / box.Width, found.Height / box.Height }, Is.All.GreaterThan(0.8));
    }

    private JsonObject[] Draw(params object[] views) =>
        [.. Gis.Qgis("render_in_qgis.py", JsonSerializer.Serialize(views), Files["profile"]).AsArray().Select(inks => inks!.AsObject())];
}
