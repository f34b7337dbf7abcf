using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary>Distinctive naming and series, from a file to the outputs.</summary>
[Parallelizable(ParallelScope.All)]
public class AnalysisTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Test]
    public void A_dominated_map_offers_distinctive_naming_which_says_what_it_means()
    {
        using var scratch = new Scratch();
        string[] job = ["label", Trees(scratch), "--field", "kind"];
        Assert.That(Tool.Run([.. job, "-o", scratch["a.svg"]]).Succeeded().Error,
            Does.Match("oak dominates this map.*--naming distinctive"));

        var run = Tool.Run(
            [.. job, "--naming", "distinctive", "--legend", "-o", scratch["m.svg"], "-o", scratch["m.geojson"], "-o", scratch["m.html"],
                "--territories", scratch["t.geojson"]]).Succeeded();
        Assert.That(run.Error, Does.Not.Contain("dominates"));
        Assert.That(run.Output, Does.Contain("times its usual share"));
        Assert.That(Texts(scratch["m.svg"]), Has.Exactly(2).Contains("times its usual share").And.Some.EqualTo("3×"));
        Assert.That(File.ReadAllText(scratch["m.html"]), Does.Match(@"""meaning"":""[\d.]+ times its usual share"""));
        var elm = Tool.Labels(scratch["t.geojson"]).Single(territory => (string?)territory["category"] == "elm");
        double usual = File.ReadLines(scratch["trees.csv"]).Count(row => row.Contains(",elm,")) / 6000.0;
        Assert.That((double)elm["lift"]!, Is.EqualTo((double)elm["share"]! / usual).Within(1e-9));
        Assert.That(Tool.Labels(scratch["m.geojson"]).Select(label => (string?)label["meaning"]),
            Has.Some.EqualTo((string?)elm["meaning"]));
    }

    [Test]
    public void Distinctive_naming_of_chance_is_refused_with_its_cause()
    {
        using var scratch = new Scratch();
        var run = Tool.Run("label", Trees(scratch), "--field", "day", "--naming", "distinctive", "-o", scratch["m.svg"]);
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("No category is over-represented anywhere"));
    }

    [Test]
    public void A_series_is_one_page_of_small_multiples_with_one_key_and_says_what_changed()
    {
        using var scratch = new Scratch();
        var run = Tool.Run(
            "label", Trees(scratch), "--field", "kind", "--by", "day:year", "--legend", "-o", scratch["m.svg"], "-o", scratch["m.geojson"],
            "--report", scratch["r.json"], "--assignments", scratch["a.csv"]).Succeeded();
        Assert.That(run.Output,
            Does.Match("2022: ash takes the place of oak in the north-east").And.Contain("chance in 2020, 2021."));
        Assert.That(run.Output, Does.Match(@"Over the whole map, ash has from [\d.]+% in 202[01] to [\d.]+% in 2022"));
        Assert.That(run.Output, Does.Not.Contain("Over the whole map, elm"));
        var texts = Texts(scratch["m.svg"]);
        Assert.That(texts, Is.SupersetOf(["2020", "2021", "2022", "2,000 points"]).And.Exactly(1).StartsWith("Size:"));

        var labels = Tool.Labels(scratch["m.geojson"]);
        var elms = labels.FindAll(label => (string?)label["category"] == "elm");
        Assert.That(elms.Select(label => (string?)label["series"]), Is.EqualTo(["2020", "2021", "2022"]));
        Assert.That(elms.Select(label => $"{label["map_box"]} {label["colour"]} {label["scale"]}").Distinct().Count(), Is.EqualTo(1));
        Assert.That(File.ReadAllText(scratch["m.geojson"]), Does.Contain("""
            "series":"2021","series_no":2,"date_from":"2021-01-01","date_to":"2022-01-01"
            """));
        var series = Tool.Json(scratch["r.json"])["series"]!;
        Assert.That(series.Select(period => period["changes"]!.Count()), Is.EqualTo([0, 0, 1]));
        var years = File.ReadLines(scratch["a.csv"]).Skip(1).Select(row => row.Split(',')).ToList();
        Assert.That(years, Has.Count.EqualTo(6000).And.All.Matches<string[]>(row => RowOf(row!) % 3 == (YearOf(row!) - 2018) % 3));

        static int RowOf(string[] cells) => int.Parse(cells[0], CultureInfo.InvariantCulture);

        static int YearOf(string[] cells) => int.Parse(cells[^1], CultureInfo.InvariantCulture);
    }

    [Test]
    public void A_page_each_names_the_files_by_their_periods_and_keeps_them_in_their_folder()
    {
        using var scratch = new Scratch();
        string input =
            scratch.Write("t.csv", File.ReadAllText(Trees(scratch)).Replace("2020-06-01", "../up").Replace("2021-06-01", "/._up"));
        Tool.Run("label", input, "--field", "kind", "--by", "day", "--per-page", "1", "-o", scratch["m.svg"], "-o", scratch["m.pdf"])
            .Succeeded();
        Assert.That(scratch.Files(), Is.EquivalentTo(["trees.csv", "t.csv", "m.pdf", "m-2022-06-01.svg", "m-___up.svg", "m-___up_.svg"]));
        Assert.That(File.ReadAllText(scratch["m.pdf"]), Does.Contain("/Count 3"));
    }

    [Test]
    public void An_edit_belongs_to_its_period()
    {
        using var scratch = new Scratch();
        string[] job = ["label", Trees(scratch), "--field", "kind", "--by", "day:year"];
        Tool.Run([.. job, "-o", scratch["m.geojson"]]).Succeeded();
        var map = Tool.Json(scratch["m.geojson"]);
        JToken ElmOf(string year) => map["features"]!.Single(word =>
            (string?)word["properties"]!["category"] == "elm" && (string?)word["properties"]!["series"] == year);
        ElmOf("2020")["properties"]!["text"] = "Elms";
        ElmOf("2021").Remove();
        string edited = scratch.Write("edited.geojson", map.ToString());
        Tool.Run([.. job, "--keep", edited, "-o", scratch["n.geojson"]]).Succeeded();
        var elms = Tool.Labels(scratch["n.geojson"]).Where(label => (string?)label["category"] == "elm");
        Assert.That(elms.Select(label => $"{label["series"]} {label["text"]}"), Is.EqualTo(["2020 Elms", "2022 elm"]));
        Assert.That(Tool.Run([.. job[..4], "--keep", edited, "-o", scratch["o.geojson"]]).Error, Does.Contain("Add the same --by"));
    }

    [Test]
    public void A_map_of_another_file_keeps_the_colours_of_a_kept_one()
    {
        using var scratch = new Scratch();
        Dictionary<string, string> ColoursOf(string name, string[] crops, params string[] options)
        {
            var rows = Enumerable.Range(0, 400).Select(i => FormattableString.Invariant($"{i % 20},{i / 20},{crops[i / 100]}"));
            string input = scratch.Write(name + ".csv", string.Join('\n', ["x,y,crop", .. rows]));
            Tool.Run(["label", input, "--crs", "none", "-o", scratch[name + ".geojson"], .. options]).Succeeded();
            return Tool.Labels(scratch[name + ".geojson"]).ToDictionary(word => (string)word["category"]!, word => (string)word["colour"]!);
        }

        var first = ColoursOf("a", ["Wheat", "Beet", "Oats", "Barley"]);
        string[] later = ["Soya", "Barley", "Wheat", "Oats"];
        var shared = first.Where(crop => crop.Key != "Beet");
        Assert.That(ColoursOf("b", later), Is.Not.SupersetOf(shared));
        var second = ColoursOf("c", later, "--keep", scratch["a.geojson"], "--keep-only-locked");
        Assert.That(second, Is.SupersetOf(shared));
        Assert.That(second.Values, Is.Unique);
    }

    [Test]
    public void GDAL_reads_the_periods_as_dates([Values("m.gpkg", "m.shp", "m.geojson")] string file)
    {
        string ogrinfo = Needs.Program("ogrinfo");
        using var scratch = new Scratch();
        Tool.Run("label", Trees(scratch), "--field", "kind", "--by", "day:year", "-o", scratch[file]).Succeeded();
        Assert.That(Command.Run(ogrinfo, "-al", "-geom=NO", scratch[file]).Succeeded().Output, Does.Contain("date_to (Date) = 2023/01/01"));
    }

    [TestCase("--layout", "tiles")]
    [TestCase("--preset", "atlas")]
    [TestCase("--naming", "distinctive")]
    [TestCase("--page-description", """{"graticule": true, "north-arrow": true}""")]
    public void A_series_goes_with_other_options(string option, string value)
    {
        using var scratch = new Scratch();
        string[] outputs = ["-o", scratch["m.geojson"], "-o", scratch["m.html"], "-o", scratch["m.dxf"]];
        Tool.Run(["label", Trees(scratch), "--field", "kind", "--by", "day", "--effort", "0", option, value, .. outputs]).Succeeded();
        var periods =
            Tool.Labels(scratch["m.geojson"]).Where(label => (string?)label["category"] == "elm").Select(label => label["series_no"]);
        Assert.That(periods.Select(number => (int)number!).Distinct(), Is.EqualTo([1, 2, 3]));
        Assert.That(File.ReadAllText(scratch["m.dxf"]), Does.Contain("WORDS_3"));
    }

    [Test]
    public void One_web_page_holds_a_series_at_all_its_scales()
    {
        using var scratch = new Scratch();
        string[] scales = ["--scale", "20000", "--scale", "10000"];
        Tool.Run(["label", Trees(scratch), "--field", "kind", "--by", "day", "--effort", "0", .. scales, "-o", scratch["m.html"]])
            .Succeeded();
        Assert.That(scratch.Files(), Is.EquivalentTo(["trees.csv", "m.html"]));
        Assert.That(Regex.Count(File.ReadAllText(scratch["m.html"]), @"<g id=""words\d_\d"""), Is.EqualTo(2 * 3));
    }

    [TestCase("--page", "40x40", "no room for 3 maps")]
    [TestCase("--export-wcnf", "m.wcnf", "is for one map")]
    public void What_a_series_cannot_do_is_refused(string option, string value, string cause)
    {
        using var scratch = new Scratch();
        value = option == "--page" ? value : scratch[value];
        var run = Tool.Run("label", Trees(scratch), "--field", "kind", "--by", "day", option, value, "-o", scratch["m.svg"]);
        Assert.That(run.Error, Does.Contain(cause));
        Assert.That(scratch.Files(), Is.EqualTo(["trees.csv"]));
    }

    private static List<string> Texts(string svg) => [.. XDocument.Load(svg).Descendants(Svg + "text").Select(text => text.Value)];

    /// <summary>Oaks with some ashes and firs, a corner of elms, and in the last of three years a corner of ashes.</summary>
    private static string Trees(Scratch scratch)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 6000).Select(i =>
        {
            var (x, y, lot) = (random.NextDouble(), random.NextDouble(), random.Next(10));
            string kind = x < 0.3 && y < 0.3 && lot > 1 ? "elm"
                : lot == 0 || (i % 3 == 2 && x > 0.7 && y > 0.7) ? "ash"
                : lot < 4 ? "fir"
                : "oak";
            return string.Create(CultureInfo.InvariantCulture, $"{11 + (x / 50):F6},{48 + (y / 100):F6},{kind},{2020 + (i % 3)}-06-01");
        });
        return scratch.Write("trees.csv", string.Join('\n', ["lon,lat,kind,day", .. rows]));
    }
}
