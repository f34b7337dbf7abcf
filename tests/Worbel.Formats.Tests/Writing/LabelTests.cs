using System.Text.Json.Nodes;
using Worbel.Formats.Tests.Reading;

namespace Worbel.Formats.Tests.Writing;

internal sealed class LabelTests : FileTests
{
    [Test]
    public void Labels_come_back_exactly([Values("a.geojson", "a.gpkg", "A.SHP")] string file, [Values("4326", "2056", "none")] string crs)
    {
        var map = Map(crs == "2056" ? "2600000,1200000,a\n" : "179.999,-17,a\n", crs);
        double x = map.Layer.Points.X[0], y = map.Layer.Points.Y[0];
        var words = Words.AwkwardNames
            .Select((name, i) => Words.At(name, x + (1.0 / 3), y + (200 * i)) with { IsLocked = i == 1 }).ToList();
        string path = WriteLabels(file, map, Words.Set(words[..3]), Words.Set(words[3..]) with { Scale = 25_000 });
        Assert.That(
            LabelReader.Read(path, map),
            Is.EqualTo(words.Select((word, i) => new EarlierLabel(word.Category, word.Box, i == 1, i < 3 ? 5000 : 25_000))));
    }

    [Test]
    public void A_label_moved_in_GeoJSON_is_read_from_its_geometry()
    {
        var map = Map("8.5,45,a\n", "4326");
        var word = Words.At("oak", 0, 0);
        var json = JsonNode.Parse(File.ReadAllText(WriteLabels("a.geojson", map, Words.Set(word))))!;
        foreach (var corner in json["features"]![0]!["geometry"]!["coordinates"]![0]!.AsArray())
        {
            corner![1] = (double)corner[1]! + 0.01;
        }

        var box = LabelReader.Read(Files.Write("a.geojson", json.ToJsonString()), map).Single().Box;
        Assert.That(box.Edges(), Is.EqualTo(new[] { 0, 1111.3, word.Box.Right, word.Box.Top + 1111.3 }).Within(0.2));
    }

    [Test]
    public void A_layer_that_is_not_of_labels_is_refused()
    {
        string Attempt(string text) => Refusal(() => LabelReader.Read(Files.Write("a.geojson", text), Map("8,47,a\n", "4326")));
        Assert.That(Attempt(GeoJsonTests.Feature("[8,47]", "1")), Does.Contain("not a polygon").And.Contain("--keep"));
        Assert.That(Attempt(GeoJsonTests.Feature("[[[8,47],[9,47],[9,48],[8,47]]]", "1", "Polygon")), Does.Contain("no category"));
    }

    [TestCase("a.shp", "cut to a Shapefile's 254 bytes")]
    [TestCase("a.dxf", "cannot hold emoji")]
    public void What_a_format_cannot_hold_gets_a_warning(string file, string warning)
    {
        using var batch = new OutputBatch();
        var set = Words.Set(Words.At("🌳" + new string('松', 90), 0, 0));
        Assert.That(LabelWriter.Write(batch, Files[file], [set], Map("0,0,a\n", "none")), Has.One.Contains(warning));
    }

    [Test]
    public void Assignments_give_each_point_its_label_and_status()
    {
        var map = Map("1,1,oak\n,,oak\n2,2,elm\n0,0,oak\n500,1,elm\n5000,1,oak\n", "none", extent: new Box(0, 0, 1000, 1000));
        LabelSet[] sets = [Words.Set(Words.At("oak", 0, 0)), Words.Set(Words.At("elm", 490, 0)) with { Scale = 9000 }];
        Assert.That(Assignments(map, [], sets), Is.EqualTo("""
            row,x,y,category,status,label,label_category,scale
            2,1,1,oak,represented,1,oak,5000
            4,2,2,elm,misrepresented,1,oak,5000
            5,0,0,oak,represented,1,oak,5000
            6,500,1,elm,uncovered,,,5000
            7,5000,1,oak,outside,,,5000
            2,1,1,oak,uncovered,,,9000
            4,2,2,elm,uncovered,,,9000
            5,0,0,oak,uncovered,,,9000
            6,500,1,elm,represented,2,elm,9000
            7,5000,1,oak,outside,,,9000
            """.Split('\n')));
    }

    [Test]
    public void Assignments_leave_out_hidden_categories()
    {
        var map = Map("5000,1,elm\n2,2,elm\n500,1,oak\n1,1,oak\n", "none", extent: new Box(0, 0, 1000, 1000));
        Assert.That(
            Assignments(map, [new("elm", IsHidden: true), new("oak", "Oak")], Words.Set(Words.At("oak", 0, 0)))[1..],
            Is.EqualTo(new[] { "4,500,1,oak,uncovered,,,5000", "5,1,1,oak,represented,1,oak,5000" }));
    }

    [TestCase("=1+1", "'=1+1")]
    [TestCase("@SUM(A1)", "'@SUM(A1)")]
    [TestCase("-2+3", "'-2+3")]
    [TestCase("+a;b", "\"'+a;b\"")]
    [TestCase("-5", "-5")]
    public void A_spreadsheet_finds_no_formula_in_the_assignments(string name, string cell) => Assert.That(
        Assignments(Map($"1,1,{name}\n", "none"), [], Words.Set(Words.At(name, 0, 0)))[1],
        Is.EqualTo($"2,1,1,{cell},represented,1,{cell},5000"));

    private string[] Assignments(ProjectedLayer map, CategoryStyle[] styles, params LabelSet[] sets)
    {
        using var batch = new OutputBatch();
        AssignmentWriter.Write(batch, Files["a.csv"], map, sets, styles);
        batch.Commit();
        return File.ReadAllLines(Files["a.csv"]);
    }
}
