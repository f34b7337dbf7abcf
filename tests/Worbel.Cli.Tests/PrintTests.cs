using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Worbel.Cli.Tests;

/// <summary>Insets, georeferencing and the press, from the command line.</summary>
[Parallelizable(ParallelScope.All)]
public class PrintTests
{
    private static readonly XNamespace Inkscape = "http://www.inkscape.org/namespaces/inkscape";

    [TestCase("us-zipcodes.csv", "state", "AK HI GU MP PW FM MH")]
    [TestCase("us-power-plants.csv", "fuel", "Oil Solar")]
    [TestCase("tokyo-neighbourhoods.csv", "市区町村", "大島町 八丈町 小笠原村 青ヶ島村")]
    public void Far_groups_of_real_layers_are_named_in_insets(string file, string field, string names)
    {
        using var scratch = new Scratch();
        var run = Tool.Run("label", Needs.Shared("data/real/" + file), "--field", field, "-o", scratch["m.svg"]).Succeeded();
        var insets = Part(XDocument.Load(scratch["m.svg"]), "insets").Elements().ToList();
        Assert.That(run.Output, Does.Contain($"in {insets.Count} insets"));
        Assert.That(insets.Descendants().Attributes("data-category").Select(name => name.Value), Is.SupersetOf(names.Split(' ')));
        Assert.That(insets.Select(inset => inset.Elements().Last().Value), Is.All.Match(@"^\d+°[NS] \d+°[EW] · 1:[\d,]+$"));
    }

    [Test]
    public void An_inset_has_north_at_the_top_and_its_own_background()
    {
        // A meridian runs through the island, and far from the main map's own. The other lines would cross the whole page.
        using var scratch = new Scratch();
        string points = WithIsland(scratch), lines = scratch.Write("lines.geojson", """
            {"type":"MultiLineString","coordinates":[[[179.9,50],[179.9,60]],
            [[-150,38],[-60,38]],[[-150,42],[-60,42]],[[-150,40],[-60,40]]]}
            """);
        Tool.Run("label", points, "--background", lines, "-o", scratch["m.svg"], "-o", scratch["m.html"]).Succeeded();
        var svg = XDocument.Load(scratch["m.svg"]);
        var (meridian, frame) = (
            Spots(Part(svg, "insets-inset_1-background-lines").Elements().Single()), Spots(Part(svg, "insets-inset_1-frame")));
        Assert.That(meridian.Max(spot => spot.X) - meridian.Min(spot => spot.X), Is.LessThan(0.5));
        Assert.That(meridian.Max(spot => spot.Y) - meridian.Min(spot => spot.Y), Is.EqualTo(frame[2].Y - frame[0].Y).Within(0.01));
        Assert.That(
            Spots(Part(svg, "background-lines").Elements().Single()).Where(spot => spot.X > frame[0].X + 0.01 && spot.X < frame[2].X - 0.01
            && spot.Y > frame[0].Y + 0.01 && spot.Y < frame[2].Y - 0.01), Is.Empty);
        Assert.That(Regex.Count(File.ReadAllText(scratch["m.html"]), "data-category="), Is.EqualTo(
            svg.Descendants().Attributes("data-category").Count()));
    }

    [TestCase("EPSG:32633", 9e7, 5e6)]
    [TestCase("EPSG:3035", 4e7, 4e7)]
    [TestCase("none", 1e15, 0)]
    [TestCase("none", 1e20, 0)]
    public void A_far_group_that_is_nowhere_on_Earth_gets_no_inset(string system, double x, double y)
    {
        using var scratch = new Scratch();
        var rows = Enumerable.Range(0, 440).Select(i => FormattableString.Invariant(
            $"{(i < 400 ? 5e5 : x) + (100 * (i % 20))},{(i < 400 ? 5e6 : y) + (100 * (i / 20))},{(i < 400 ? "Oak" : "Fir")}"));
        Tool.Run("label", scratch.Write("p.csv", "x,y,kind\n" + string.Join('\n', rows)), "--crs", system, "-o", scratch["m.svg"], "-o",
            scratch["m.pdf"])
            .Succeeded();
        Assert.That(File.ReadAllText(scratch["m.svg"]), Does.Contain("Not shown: 40 points").And.Not.Contain("insets"));
    }

    [Test]
    public void A_name_that_the_insets_lose_is_reported()
    {
        using var scratch = new Scratch();
        string zips = Path.Combine(Needs.RepositoryRoot, "samples", "us-zip-codes.csv.gz");
        string said = Tool.Run("label", zips, "--field", "state", "--page", "A5", "-o", scratch["m.svg"], "-o", scratch["m.geojson"])
            .Succeeded().Output;
        var drawn = XDocument.Load(scratch["m.svg"]).Descendants().Attributes("data-category").Select(name => name.Value);
        var lost = Tool.Labels(scratch["m.geojson"]).Select(label => (string)label["category"]!).Except(drawn);
        Assert.That(lost, Is.Not.Empty.And.All.Matches<string>(name => Regex.IsMatch(said, $@"(no room for|Not shown).*\b{name}\b")));
    }

    [Test]
    public void Layers_groups_and_words_are_named_and_no_id_repeats()
    {
        using var scratch = new Scratch();
        Tool.Run("label", WithIsland(scratch), "--title", "T", "--legend", "--scale-bar", "--show-points", "-o", scratch["m.svg"], "-o",
            scratch["m.pdf"])
            .Succeeded();
        var svg = XDocument.Load(scratch["m.svg"]);
        IEnumerable<string?> Labels(string id) => Part(svg, id).Elements().Select(part => (string?)part.Attribute(Inkscape + "label"));
        Assert.That(svg.Descendants().Attributes("id").Select(id => id.Value), Is.Unique.And.All.Match(@"^[\w.-]+$"));
        Assert.That(Labels("marginalia"), Is.EqualTo(["title", "legend", "scale bar", "notes"]));
        Assert.That(Labels("insets-inset_1"), Is.EqualTo(
            ["paper", "base map", "territories", "points", "words", "frame", "scale"]));
        Assert.That(Labels("words"), Is.EquivalentTo(["Oak & ash", "Elm"]).And.EquivalentTo(Labels("territories-tints")));
        Assert.That(
            Command.Run(Needs.Program("gdalinfo"), "-mdd", "LAYERS", scratch["m.pdf"]).Succeeded().Output,
            Does.Contain("=marginalia.legend").And.Contain("=insets.inset_1").And.Contain("=territories.borders").And.Contain("=words"));
    }

    // The last two have corners off the globe, and a page too large for PDF's usual unit.
    [TestCase(-100, 40, 20, "")]
    [TestCase(-100, 40, 20, "--bleed 3 --cmyk --title Trees")]
    [TestCase(179, -17, 6, "")]
    [TestCase(-2, 53, 1, "--map-crs EPSG:27700")]
    [TestCase(-74, 40.7, 0.2, "--map-crs EPSG:2263")]
    [TestCase(2, 47, 0.1, "--map-crs EPSG:27572")]
    [TestCase(-6, 33, 1, "--map-crs EPSG:26191")]
    [TestCase(16, 49, 1, "--map-crs EPSG:5513")]
    [TestCase(10, 60, 5, "--map-crs EPSG:3857")]
    [TestCase(0, 0, 340, "")]
    [TestCase(10, 50, 5, "--scale 60000 --min-font 100")]
    public void GDAL_puts_a_known_point_within_half_a_millimetre(double longitude, double latitude, double size, string options)
    {
        using var scratch = new Scratch();
        var known = (X: Math.IEEERemainder(longitude + (0.45 * size), 360), Y: latitude + (0.22 * size));
        var rows = Grid(longitude, latitude, size, "Oak").Append(FormattableString.Invariant($"{known.X},{known.Y},Known"));
        string points = scratch.Write("p.csv", string.Join('\n', rows.Prepend("lon,lat,kind")));
        Tool.Run(["label", points, "--show-points", "--world-file", "--dpi", "30", "-o", scratch["m.svg"], "-o", scratch["m.pdf"], "-o",
            scratch["m.png"],
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Succeeded();
        var dot = Part(XDocument.Load(scratch["m.svg"]), "points-Known");
        double step = Number(dot.Attribute("transform")!.Value[6..^1]);
        var drawn = Spots(dot).Select(spot => (X: step * spot.X * 25.4 / 72, Y: step * spot.Y * 25.4 / 72)).First();

        scratch.Write("known", FormattableString.Invariant($"{known.X} {known.Y}\n"));
        foreach (var (file, bleed) in new[] { ("m.pdf", options.Contains("bleed") ? 3 : 0), ("m.png", 0) })
        {
            double pixels = Number(
                Regex.Match(Command.Run(Needs.Program("gdalinfo"), scratch[file]).Output, @"Size is (\d+)").Groups[1].Value);
            double dpi = file == "m.png" ? 30 : 25.4 * pixels / (Number(dot.Document!.Root!.Attribute("width")!.Value[..^2]) + (2 * bleed));
            string[] pixel = Command.Run(
                "sh", "-c", "\"$0\" -i -t_srs OGC:CRS84 \"$1\" < \"$2\"", Needs.Program("gdaltransform"), scratch[file], scratch["known"])
                .Succeeded().Output.Split(' ');
            double x = (Number(pixel[0]) * 25.4 / dpi) - bleed, y = (Number(pixel[1]) * 25.4 / dpi) - bleed;
            Assert.That(double.Hypot(x - drawn.X, y - drawn.Y), Is.LessThan(0.5), file);
        }
    }

    [Test]
    public void A_plain_plane_has_a_world_file_and_no_system()
    {
        using var scratch = new Scratch();
        Tool.Run("label", WithIsland(scratch), "--crs", "none", "--world-file", "-o", scratch["m.png"], "-o", scratch["m.pdf"]).Succeeded();
        Assert.That(scratch.Files(), Is.EquivalentTo(["p.csv", "m.png", "m.pgw", "m.png.aux.xml", "m.pdf"]));
        Assert.That(XDocument.Load(scratch["m.png.aux.xml"]).Root!.Elements(), Is.Empty);
        Assert.That(Tool.Run("label", scratch["p.csv"], "-o", scratch["m.png"]).Error, Does.Contain("m.pgw is from an earlier picture"));
        Assert.That(File.ReadAllText(scratch["m.pdf"]), Does.Not.Contain("/VP"));
    }

    [Test]
    public void An_unfit_profile_is_refused_and_a_wish_for_another_format_gets_a_warning()
    {
        using var scratch = new Scratch();
        string points = WithIsland(scratch);
        var refused = Tool.Run("label", points, "--icc-profile", points, "-o", scratch["m.pdf"]);
        Assert.That(refused.Error, Does.Contain("--icc-profile").And.Contain("is not an ICC profile"));
        Assert.That(scratch.Files(), Is.EqualTo(["p.csv"]));
        Assert.That(Tool.Run("label", points, "--cmyk", "-o", scratch["m.svg"]).Succeeded().Error, Does.Contain("--cmyk has no effect"));
    }

    private static string WithIsland(Scratch scratch) => scratch.Write("p.csv", string.Join('\n',
        ["lon,lat,kind", .. Grid(-105, 40, 10, "Oak & ash"), .. Grid(-95, 40, 10, "Elm"), .. Grid(179.9, 55, 3, "Fir").Where(
            (_, i) => i % 7 == 0)]));

    private static IEnumerable<string> Grid(double longitude, double latitude, double size, string name) =>
        from i in Enumerable.Range(0, 400)
        let x = Math.IEEERemainder(longitude + (size * ((i % 20) - 9.5) / 19), 360)
        select FormattableString.Invariant($"{x:0.####},{latitude + (size * ((i / 20) - 9.5) / 39):0.####},{name}");

    private static XElement Part(XDocument svg, string id) => svg.Descendants().Single(part => (string?)part.Attribute("id") == id);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<(double X, double Y)> Spots(XElement path) =>
        [.. Regex.Matches(path.Attribute("d")!.Value, @"(-?[\d.]+) (-?[\d.]+)")
        .Select(match => (Number(match.Groups[1].Value), Number(match.Groups[2].Value)))];
}
