using System.Text.Json.Nodes;

namespace Worbel.Formats.Tests.Writing;

/// <summary>Every output, as GDAL reads it.</summary>
internal sealed class ReadBackTests : FileTests
{
    private static readonly LabelSet Awkward = Words.Set(
    [
        .. Words.AwkwardNames.Select((name, i) => Words.At(name, 385_000, 6_672_000 + (200 * i), colour: "#1b7837")),
        Words.At("two\nlines", 384_000, 6_672_000, angle: 90) with { IsLocked = true },
    ]);

    private ProjectedLayer Helsinki => Map("385000,6672000,a\n", "EPSG:3067");

    [TestCase("a.geojson", "a", "4326", "represented")]
    [TestCase("a.gpkg", "worbel_labels", "3067", "represented")]
    [TestCase("a.shp", "a", "3067", "represent")]
    public void Rectangles_keep_their_place_names_and_sizes(string file, string layer, string code, string represented)
    {
        var found = Gis.Layers(WriteLabels(file, Helsinki, Awkward), "EPSG:3067")[layer]!;
        Assert.That((string?)found["code"], Is.EqualTo(code));
        Assert.That(Features(found), Has.Length.EqualTo(Awkward.Words.Count));
        foreach (var (word, feature) in Awkward.Words.Zip(Features(found)))
        {
            string[] fields = ["category", "text", "colour", "font", "type", "valid"];
            Assert.That(
                fields.Select(name => feature[name]!.ToString()),
                Is.EqualTo(new[] { word.Category, word.Text, word.Colour.ToString(), "Liberation Sans", "POLYGON", "true" }));
            fields = ["font_size", "font_units", "angle", "scale", represented];
            Assert.That(fields.Select(name => (double)feature[name]!), Is.EqualTo(new[] { 50, 100, word.Angle, 5000, 7 }));
            Assert.That(feature["locked"]!.ToString() is "true" or "1", Is.EqualTo(word.IsLocked));
            Assert.That(feature["bounds"].Numbers(), Is.EqualTo(word.Box.Edges()).Within(0.01));
        }
    }

    [Test]
    public void A_GeoPackage_has_an_anchor_and_a_DXF_a_text_for_each_line()
    {
        var lines = Awkward.Words.SelectMany(word => word.Lines).ToList();
        var anchors = Features(Gis.Layers(WriteLabels("a.gpkg", Helsinki, Awkward))["worbel_anchors"]!);
        var entities = Features(Gis.Layers(WriteLabels("a.dxf", Helsinki, Awkward))["entities"]!)
            .ToLookup(entity => (string?)entity["Layer"]);

        Assert.That(anchors.Select(anchor => (string?)anchor["text"]), Is.EqualTo(lines.Select(line => line.Text)));
        Assert.That(entities["WORDS"].Select(text => (string?)text["Text"]), Is.EqualTo(lines.Select(line => line.Text)));
        Assert.That(
            anchors.Select(anchor => anchor["bounds"].Numbers()[..2]),
            Is.EqualTo(lines.Select(line => new[] { line.StartX, line.StartY })));
        Assert.That(entities["BOXES"].Select(box => box["bounds"].Numbers()), Is.EqualTo(Awkward.Words.Select(word => word.Box.Edges())));
        Assert.That((string?)entities["WORDS"].First()["style"], Does.Contain("c:#1b7837"));
        Assert.That((string?)entities["WORDS"].Last()["style"], Does.Contain("a:90").And.Contain("s:70g").And.Contain("p:8"));

        // The middle of the top of the capitals, which for upright text lies to the left of the baseline.
        double[] top = [lines[^1].StartX - 70, (lines[^1].StartY + lines[^1].EndY) / 2];
        Assert.That(entities["WORDS"].Last()["bounds"].Numbers()[..2], Is.EqualTo(top).Within(1e-6));
    }

    [Test]
    public void A_long_name_is_whole_in_DXF()
    {
        string name = string.Concat(Enumerable.Repeat("松 a", 100));
        var entities = Features(Gis.Layers(WriteLabels("a.dxf", Helsinki, Words.Set(Words.At(name, 0, 0))))["entities"]!);
        Assert.That((string?)entities[0]["Text"], Is.EqualTo(name));
    }

    [TestCase("EPSG:3067")]
    [TestCase("EPSG:4326")]
    [TestCase("none")]
    public void A_GeoPackage_meets_the_specification_full_or_empty(string crs)
    {
        var map = Map("25,60,a\n", crs);
        Assert.That(Gis.Validate(WriteLabels("full.gpkg", map, Awkward)).Succeeded().Output, Is.Empty);
        Assert.That(Gis.Validate(WriteLabels("empty.gpkg", map, Words.Set())).Succeeded().Output, Is.Empty);
    }

    [Test]
    public void The_validator_can_fail()
    {
        Fixtures.Sql(WriteLabels("a.gpkg", Helsinki, Awkward), "UPDATE worbel_labels SET geom = x'00'");
        Assert.That(Gis.Validate(Files["a.gpkg"]).ExitCode, Is.Not.Zero);
    }

    [Test]
    public void Writing_twice_into_a_GeoPackage_of_GDAL_keeps_its_layers_and_its_validity()
    {
        Gis.Convert(Files["a.gpkg"], Files.Write("trees.csv", "WKT,kind\nPOINT(1 2),松\n"), "-a_srs", "EPSG:3857");
        WriteLabels("a.gpkg", Helsinki, Awkward);
        Command.Run(Needs.Program("ogrinfo"), Files["a.gpkg"], "-sql", "SELECT CreateSpatialIndex('worbel_labels', 'geom')").Succeeded();
        var layers = Gis.Layers(WriteLabels("a.gpkg", Map("25,60,a\n", "4326"), Words.Set(Words.At("new", 0, 0))));

        Assert.That((string?)Features(layers["trees"]!).Single()["kind"], Is.EqualTo("松"));
        Assert.That((string?)Features(layers["worbel_labels"]!).Single()["text"], Is.EqualTo("new"));
        Assert.That(Features(layers["layer_styles"]!), Has.Length.EqualTo(2));
        Gis.Validate(Files["a.gpkg"]).Succeeded();
    }

    [Test]
    public void A_Shapefile_carries_a_system_that_has_no_code()
    {
        var map = Map("25,60,a\n", "4326");
        var set = Words.Set(Words.At("H", map.Layer.Points.X[0], map.Layer.Points.Y[0], em: 0.01));
        var feature = Features(Gis.Layers(WriteLabels("a.shp", map, set), "EPSG:4326")["a"]!).Single();
        Assert.That(feature["bounds"].Numbers()[..2], Is.EqualTo(new[] { 25.0, 60 }).Within(1e-6));
    }

    [Test]
    public void Assignments_keep_names_in_any_script()
    {
        var map = Map("1,2,Москва\n3,4,\"千代田区, \"\"east\"\"\"\n", "none");
        using var batch = new OutputBatch();
        AssignmentWriter.Write(batch, Files["a.csv"], map, [Words.Set()], []);
        batch.Commit();
        var names = Features(Gis.Layers(Files["a.csv"])["a"]!).Select(row => (string?)row["category"]);
        Assert.That(names, Is.EqualTo(new[] { "Москва", "千代田区, \"east\"" }));
    }

    private static JsonNode[] Features(JsonNode layer) => [.. layer["features"]!.AsArray().Select(feature => feature!)];
}
