using System.Xml.Linq;
using NetTopologySuite.Geometries;
using SkiaSharp;
using Worbel.Algorithms;
using Worbel.Cartography;
using Worbel.Engine;

namespace Worbel.Cli.Tests;

/// <summary>The built-in land, and all that finishes a page.</summary>
[Parallelizable(ParallelScope.All)]
public class PlateTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static string Europe => Path.Combine(Needs.RepositoryRoot, "samples", "europe-towns.csv.gz");

    [Test]
    public void An_atlas_of_Europe_names_every_country_and_tints_neither_sea_nor_Morocco()
    {
        using var scratch = new Scratch();
        string[] job = ["label", Europe, "--field", "country", "--preset", "atlas"];
        Tool.Run([.. job, "-o", scratch["m.geojson"], "-o", scratch["m.svg"], "--territories", scratch["t.geojson"]]).Succeeded();
        var labels = Tool.Labels(scratch["m.geojson"]).ToLookup(label => (string)label["category"]!);
        Assert.That(labels, Has.Count.EqualTo(42));
        Assert.That((bool)labels["San Marino"].Single()["callout"]! && (bool)labels["Italy"].First()["curved"]!);
        Assert.That((int)labels["Italy"].First()["angle"]!, Is.InRange(-70, -35));

        // The Adriatic, the Channel, Morocco and Kaliningrad; then two spots beside a border.
        (double, double)[] spots = [(15, 43), (0, 50.3), (-5.4, 35.2), (21, 54.7), (14.3, 52), (15, 52)];
        Assert.That(TintsAt(scratch["t.geojson"], spots), Is.EqualTo([null, null, null, null, "Germany", "Poland"]));
        Assert.That(Ids(scratch["m.svg"]), Has.Some.Contains("sea"));

        Tool.Run([.. job, "--keep", scratch["m.geojson"], "-o", scratch["kept.svg"]]).Succeeded();
        Assert.That(File.ReadAllText(scratch["kept.svg"]), Is.EqualTo(File.ReadAllText(scratch["m.svg"])));
    }

    [Test]
    public void Earthquakes_stay_at_sea_and_the_base_map_can_be_left_out()
    {
        using var scratch = new Scratch();
        var random = new Random(1);
        var rows = Enumerable.Range(0, 600).Select(_ => (X: 138 + (8 * random.NextDouble()), Y: 34 + (6 * random.NextDouble())))
            .Select(quake => FormattableString.Invariant($"{quake.X},{quake.Y},{(quake.X < 142 ? "deep" : "shallow")}"));
        string[] job = ["label", scratch.Write("q.csv", string.Join('\n', ["lon,lat,depth", .. rows])), "--field", "depth"];
        Tool.Run([.. job, "-o", scratch["a.svg"], "--territories", scratch["t.geojson"]]).Succeeded();
        Tool.Run([.. job, "-o", scratch["b.svg"], "--base-map", "none"]).Succeeded();
        Assert.That(TintsAt(scratch["t.geojson"], [(139, 36.5), (141.4, 35), (144, 37)]), Is.EqualTo(["deep", "deep", "shallow"]));
        Assert.That(Ids(scratch["a.svg"]), Has.Some.Contains("land"));
        Assert.That(Ids(scratch["b.svg"]), Has.None.Contains("land"));
    }

    [Test]
    public void Polygons_get_tints_on_their_own_borders()
    {
        using var scratch = new Scratch();
        string[] shapes =
            ["POLYGON ((0 0, 900 0, 300 500, 1200 1000, 0 1000, 0 0))", "POLYGON ((900 0, 2000 0, 1200 1000, 300 500, 900 0))"];
        string input = scratch.Write("p.csv", $"wkt,name\n\"{shapes[0]}\",West\n\"{shapes[1]}\",East");
        var map = new MapJob(input, MapSettings.Usual with { Field = "name", Crs = "none", Page = PageSize.Parse("A6") }).Run().Map;
        var areas = map.Sheets[0].Labels.Words.GroupBy(word => word.Category)
            .ToDictionary(own => own.Key, own => own.SelectMany(word => word.Territory!.Shape.Rings).Sum(AreaOf));
        var reader = new NetTopologySuite.IO.WKTReader();
        Assert.That(new[] { areas["West"], areas["East"] },
            Is.EqualTo(shapes.Select(shape => reader.Read(shape).Area)).Within(0.01).Percent);

        static double AreaOf(IReadOnlyList<Vertex> ring) =>
            ring.Zip(ring.Skip(1), (from, to) => (from.X * to.Y) - (to.X * from.Y)).Sum() / 2;
    }

    [Test]
    public void Most_of_Australias_divisions_are_drawn_on_A3()
    {
        var settings = MapSettings.Usual with { Field = "division", Page = PageSize.Parse("A3") };
        using var scratch = new Scratch();
        var job = new MapJob(Needs.Shared("data/real/australia-polling-places-2016.csv.gz"), settings) { Outputs = [scratch["m.svg"]] };
        var sheet = job.Run().Map.Sheets[0];
        var drawn = sheet.Insets.SelectMany(inset => inset.Sheet.Labels.Words).Concat(sheet.Labels.Words.Where(sheet.Page.Shows));
        Assert.That(drawn.Select(word => word.Category).Distinct().Count(), Is.AtLeast(125));
    }

    [Test]
    public void The_description_finishes_the_page_and_its_text_stays_text()
    {
        using var scratch = new Scratch();
        string places = scratch.Write("places.csv", "name,lon,lat\n<Old> Gate,11.005,48.005\nPond,11.015,48.005");
        string settings = scratch.Write("page.json", """
            {"version": 2, "title": "Two\nlines", "page-description":
                {"subtitle": "Oaks & <elms>", "margins": [5, 5, 5, 40], "graticule": 0.005, "north-arrow": true}}
            """);
        Tool.Run("label", scratch.Trees(), "--settings", settings, "--background", places, "-o", scratch["m.svg"]).Succeeded();
        var texts = XDocument.Load(scratch["m.svg"]).Descendants(Svg + "text").Select(text => text.Value).ToList();
        Assert.That(texts, Is.SupersetOf(["Two", "lines", "Oaks & <elms>", "<Old> Gate", "Pond", "N"]));
        Assert.That(texts, Has.Some.EndsWith("E").And.Some.StartsWith("48°"));

        // Each place is in the middle of a territory, where its word would otherwise be.
        var described = SettingsFile.Parse(File.ReadAllText(settings)) with { Background = [places] };
        var sheet = new MapJob(scratch.Trees(), described).Run().Map.Sheets[0];
        var gate = sheet.Page.Projection!.FromDegrees(new Vertex(11.005, 48.005));
        Assert.That(sheet.Labels.Words.Select(word => word.Rectangle.Contains(gate.X, gate.Y)), Is.EqualTo([false, false]));
        Assert.That(sheet.Page.ToPage(sheet.Page.View.Left, sheet.Page.View.Top).X, Is.AtLeast(40 * 72 / 25.4));
    }

    [TestCase("""{"fram": true}""", "fram")]
    [TestCase("""{"margins": [1, 2]}""", "margins")]
    [TestCase("""{"margins": 900}""", "margins")]
    [TestCase("""{"graticule": -1}""", "graticule")]
    [TestCase("""{"note": "{cuont} more"}""", "{count}")]
    [TestCase("""{"backgrounds": [{"layer": "roads"}]}""", "roads")]
    [TestCase("frame", "JSON object")]
    public void A_mistake_in_the_description_is_named(string description, string cause)
    {
        using var scratch = new Scratch();
        var run = Tool.Run("label", scratch.Trees(), "--page-description", description, "-o", scratch["m.svg"]);
        Assert.That(run.Error, Does.Contain("error: ").And.Contain(cause));
        Assert.That(scratch.Files(), Is.EqualTo(["trees.csv"]));
    }

    [Test]
    public void A_png_can_be_transparent()
    {
        using var scratch = new Scratch();
        Tool.Run("label", scratch.Trees(), "--page-description", """{"transparent": true}""", "--dpi", "30", "-o", scratch["m.png"])
            .Succeeded();
        using var picture = SKBitmap.Decode(scratch["m.png"]);
        Assert.That(picture.GetPixel(1, 1).Alpha, Is.Zero);
        Assert.That(picture.GetPixel(picture.Width / 3, picture.Height / 3).Alpha, Is.EqualTo(255));
    }

    [Test]
    public void An_image_lies_where_its_georeferencing_says([Values(".png", ".tif")] string extension)
    {
        using var scratch = new Scratch();
        using (var image = new SKBitmap(40, 20))
        {
            // Red in the north-west quarter, and blue elsewhere.
            image.Erase(SKColors.Blue);
            image.Erase(SKColors.Red, new SKRectI(0, 0, 20, 10));
            File.WriteAllBytes(scratch["under.png"], image.Encode(SKEncodedImageFormat.Png, 100).ToArray());
        }

        string[] job = ["label", scratch.Trees(), "--tint", "0", "--max-font", "8", "--dpi", "30", "-o", scratch["m.png"], "--background"];
        Assert.That(Tool.Run([.. job, scratch["under.png"]]).Error, Does.Contain("does not say where it lies"));
        scratch.Write("under.pgw", "0.0005\n0\n0\n-0.0005\n11.00025\n48.00975");
        if (extension == ".tif")
        {
            Command.Run(Needs.Program("gdalwarp"), "-s_srs", "EPSG:4326", "-t_srs", "EPSG:32632",
                "-co", "COMPRESS=DEFLATE", "-co", "TILED=YES",
                scratch["under.png"], scratch["under.tif"]).Succeeded();
        }

        Tool.Run([.. job, scratch["under" + extension]]).Succeeded();
        using var picture = SKBitmap.Decode(scratch["m.png"]);
        (double X, double Y)[] quarters = [(0.4, 0.35), (0.6, 0.35), (0.4, 0.65), (0.6, 0.65)];
        var colours = quarters.Select(at => picture.GetPixel((int)(at.X * picture.Width), (int)(at.Y * picture.Height)));
        Assert.That(colours.Select(colour => Math.Sign(colour.Red - colour.Blue)), Is.EqualTo([1, -1, -1, -1]));
    }

    private static IEnumerable<string> Ids(string svg) => XDocument.Load(svg).Descendants().Attributes("id").Select(id => id.Value);

    private static string?[] TintsAt(string territories, (double X, double Y)[] spots)
    {
        var shells = from feature in Tool.Json(territories)["features"]!
                     from polygon in feature["geometry"]!["coordinates"]!
                     let ring = new LinearRing([.. polygon[0]!.Select(vertex => new Coordinate((double)vertex[0]!, (double)vertex[1]!))])
                     select (Name: (string?)feature["properties"]!["category"], Shape: new Polygon(ring));
        var all = shells.ToList();
        return Array.ConvertAll(spots, spot => all.Find(shell => shell.Shape.Contains(new Point(spot.X, spot.Y))).Name);
    }
}
