using System.Text.Json;
using System.Text.Json.Nodes;

namespace Worbel.Formats.Tests.Writing;

/// <summary>Curved words, spaced words and callouts in layers.</summary>
internal sealed class LetteringTests : FileTests
{
    // The capital H of Liberation Sans at an em of 60: its advance, its side bearing and its height.
    private const double Em = 60, Advance = 43.3, Bearing = 4.9, Height = 41.3;

    private static readonly PlacedWord Arch = Spaced(Box.Around(300, 800, 480, 130), 0, -80, "#ff0000");
    private static readonly PlacedWord Bowl = Spaced(Box.Around(800, 650, 480, 100), -70, 50, "#00ff00");
    private static readonly PlacedWord Straight = Spaced(Box.Around(300, 500, 480, 50), 20, 0, "#0000ff");
    private static readonly PlacedWord Callout = Words.At("HH", 500, 200, Em) with { Leader = new(new(300, 100), new(500, 220)) };

    private static readonly LabelSet Set = Words.Set(Arch, Bowl, Straight, Callout) with { Layout = LayoutStyle.Regions };

    private ProjectedLayer Plane => Map("500,500,a\n", "EPSG:3857");

    [Test]
    public void They_come_back_untouched([Values("a.geojson", "a.gpkg", "a.shp")] string file) => Assert.That(
        LabelReader.Read(WriteLabels(file, Plane, Set), Plane),
        Is.EqualTo(Set.Words.Select(word => new EarlierLabel(word.Category, word.Box, false, 5000)
        {
            Slant = word.Angle,
            Bend = word.Bend,
            IsCallout = word == Callout,
            Layout = LayoutStyle.Regions,
        })));

    [Test]
    public void A_deleted_one_is_still_curved_or_a_callout()
    {
        string path = WriteLabels("a.gpkg", Plane, Set);
        Fixtures.Sql(path, "DELETE FROM worbel_labels WHERE label IN (1, 4)");
        Assert.That(
            LabelReader.Read(path, Plane).Where(label => label.IsDeleted).Select(label => (label.Bend, label.IsCallout)),
            Is.EqualTo([(-80, false), (0, true)]));
    }

    [TestCase(1, 0, 50, 50)]
    [TestCase(1, 60, 50, 50)]
    [TestCase(1, -30, -50, -50)]
    [TestCase(1.5, 0, 30, 36)]
    public void A_moved_word_keeps_its_curve_and_a_stretched_one_its_size(double stretch, int turn, int least, int most)
    {
        var map = Map("500,500,a\n", "none");
        var json = JsonNode.Parse(File.ReadAllText(WriteLabels("a.geojson", map, Set)))!;
        int slant = Bowl.Angle + turn < -89 ? Bowl.Angle + turn + 180 : Bowl.Angle + turn;
        var corners = new TurnedBox(Box.Around(2000, 2000, stretch * Bowl.Box.Width, Bowl.Box.Height), slant).Corners();
        json["features"]![1]!["geometry"]!["coordinates"]![0] =
            JsonSerializer.SerializeToNode(corners.Append(corners[0]).Select(corner => new[] { corner.X, corner.Y }));

        var label = LabelReader.Read(Files.Write("a.geojson", json.ToJsonString()), map)[1];
        Assert.That((label.IsLocked, label.Slant), Is.EqualTo((true, slant)));
        Assert.That(label.Bend, Is.InRange(least, most));
        Assert.That(new Band(label.Box, slant, label.Bend).Height, Is.EqualTo(Bowl.Band.Height).Within(5).Percent);
    }

    [Test]
    public void A_bend_that_no_band_can_have_is_refused()
    {
        string path = WriteLabels("a.gpkg", Plane, Set);
        Fixtures.Sql(path, "UPDATE worbel_labels SET bend = 400 WHERE label = 1");
        Assert.That(Refusal(() => LabelReader.Read(path, Plane)), Does.Contain("'bend' is").And.Contain("400"));
    }

    [Test]
    public void A_point_in_the_hollow_of_an_arch_is_uncovered()
    {
        var (on, under) = (Arch.Band.At(0, 0), Arch.Band.At(0, -Arch.Band.Height));
        using var batch = new OutputBatch();
        var map = Map(Invariant($"{on.X},{on.Y},HHHHH\n{under.X},{under.Y},HHHHH\n"), "none");
        AssignmentWriter.Write(batch, Files["a.csv"], map, [Set], []);
        batch.Commit();
        Assert.That(Arch.Rectangle.Contains(under.X, under.Y));
        Assert.That(File.ReadLines(Files["a.csv"]).Select(row => row.Split(',')[4]), Is.EqualTo(["status", "represented", "uncovered"]));
    }

    [Test]
    public void GDAL_reads_the_fields_and_the_letters_and_leader_of_a_DXF()
    {
        var labels = Gis.Layers(WriteLabels("a.gpkg", Plane, Set))["worbel_labels"]!["features"]!.AsArray();
        Assert.That(
            labels.Select(label => $"{label!["curved"]} {label["callout"]} {label["bend"]} {label["foot_x"]}".Trim()),
            Is.EqualTo(["true false -80", "true false 50", "false false 0", "false true 0 300.0"]));

        var entities = Gis.Layers(WriteLabels("a.dxf", Plane, Set))["entities"]!["features"]!.AsArray()
            .ToLookup(entity => (string?)entity!["Layer"]);
        var tops = Set.Words.SelectMany(word => word.Letters.Select(letter => InLetter(word, letter.Middle, 0, 0.7 * Em)));
        Assert.That(string.Join(' ', entities["WORDS"].Select(text => text!["Text"])), Is.EqualTo("H H H H H H H H H H H H H H H HH"));
        Assert.That(
            entities["WORDS"].SkipLast(1).Select(text => text!["bounds"].Numbers()[..2]),
            Is.EqualTo(tops.Select(top => new[] { top.X, top.Y })).Within(1e-6));
        Assert.That(entities["LEADERS"].First()!["bounds"].Numbers(), Is.EqualTo(new[] { 300, 100, 500, 220 }));
    }

    [Test]
    public void QGIS_sets_the_letters_where_a_drawing_does_and_a_leader_follows_its_word()
    {
        string path = WriteLabels("a.gpkg", Map("385000,6672000,a\n", "EPSG:3067"), Set);
        int[] extent = [0, 0, 1000, 1000];
        var moved = Box.Around(600, 25, 86.6, 47.3);
        object[] views =
        [
            new { path, extent, sharp = true },
            new { path, extent, canvas = "EPSG:3857" },
            new { path, extent = new[] { 400, 0, 700, 300 }, sharp = true, edit = new { label = 4, box = moved.Edges() } },
        ];
        var drawn = Gis.Qgis("render_in_qgis.py", JsonSerializer.Serialize(views), Files["profile"]).AsArray();
        foreach (var (inks, word) in drawn.Take(2).SelectMany(inks => new[] { (inks, Arch), (inks, Bowl), (inks, Straight) }))
        {
            var corners = word.Letters.SelectMany(letter => new[] { -1, 1 }.SelectMany(side =>
                new[] { 0, Height }.Select(above => InLetter(word, letter.Middle, side * ((Advance / 2) - Bearing), above))));
            Assert.That(inks![word.Colour.ToString()].Numbers(), Is.EqualTo(Box.Enclosing([.. corners]).Edges()).Within(0.1 * Em));
        }

        // The dot is at the foot. In the last view, the line comes in at the left edge on its way to the rectangle's corner.
        Assert.That(drawn[0]!["#000000"].Numbers()[..2], Is.EqualTo(new[] { 300, 100 }).Within(3));
        Assert.That(drawn[2]!["#000000"].Numbers()[0], Is.EqualTo(400).Within(3));
        Assert.That(drawn[2]!["#000000"].Numbers()[3], Is.EqualTo(80).Within(3));
    }

    private static Vertex InLetter(PlacedWord word, double middle, double along, double above)
    {
        var baseline = word.BaselineOf(word.Lines[0], Words.UnitsPerPoint);
        var foot = baseline.At(middle);
        var (sin, cos) = double.SinCosPi(baseline.DirectionAt(middle) / 180);
        return new Vertex(foot.X + (along * cos) - (above * sin), foot.Y + (along * sin) + (above * cos));
    }

    /// <summary>Five letters that span the band of a rectangle.</summary>
    private static PlacedWord Spaced(Box box, int angle, int bend, string colour)
    {
        var straight = new Band(box, angle, 0);
        var (start, end) = (straight.At(-2.5 * Advance, -Height / 2), straight.At(2.5 * Advance, -Height / 2));
        var word = Words.At("HHHHH", 0, 0, Em, colour: colour) with
        {
            Box = box,
            Angle = angle,
            Bend = bend,
            Spacing = (new Band(box, angle, bend).Length - (5 * Advance)) / (4 * Em),
            Lines = [new TextLine("HHHHH", start.X, start.Y, end.X, end.Y)],
        };
        double width = Advance / word.BaselineOf(word.Lines[0], Words.UnitsPerPoint).Length;
        return word with { Letters = [.. Enumerable.Range(0, 5).Select(i => ("H", (width / 2) + (i * (1 - width) / 4)))] };
    }
}
