using System.Diagnostics;
using Newtonsoft.Json.Linq;
using static System.FormattableString;

namespace Worbel.Cli.Tests;

/// <summary>Far points and poor names, from the file to the map.</summary>
public sealed class DirtyDataTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void The_reference_cases_hold() => Assert.That(
        Command.Run(Needs.Program("python3"), Needs.Shared("check_cases.py"), Tool.Executable).Succeeded().Output,
            Does.Contain("33 of 33"));

    [Test]
    public void The_main_body_fills_the_page_whatever_the_far_share([Values(1, 5, 6, 20)] int percent)
    {
        double alone = (double)Map(Town(400)).Report["scale"]!;
        var (report, labels) = Map(Town(400) + Cloud("isle", 4 * percent * 100 / (100 - percent), 16, 44, 0.004));
        Assert.That((double)report["scale"]!, Is.EqualTo(alone).Within(10).Percent);
        Assert.That(labels.Select(label => (string?)label["text"]), Is.EquivalentTo(["oak", "elm", "isle"]));
        Assert.That(
            File.ReadAllText(_scratch["m.svg"]).Split("id=\"insets\"").Select(part => part.Contains(">isle<")), Is.EqualTo([false, true]));
        Assert.That((int)report["in_territory"]!, Is.GreaterThan(0.97 * (int)report["points"]!));
    }

    [Test]
    public void Far_points_can_be_fitted_or_dropped_and_tiles_fit_them()
    {
        string rows = Town(400) + Cloud("isle", 10, 16, 44, 0.004);
        Assert.That((double)Map(rows, "--far-points", "fit").Report["scale"]!, Is.GreaterThan(1e6));
        Assert.That((double)Map(rows, "--solver", "greedy").Report["scale"]!, Is.GreaterThan(1e6));
        Assert.That((double)Map(rows, "--solver", "greedy", "--far-points", "auto").Report["scale"]!, Is.LessThan(2e4));
        var (report, labels) = Map(rows, "--far-points", "drop");
        Assert.That(((int)report["outside"]!, (int)report["points"]!, labels.Count), Is.EqualTo((10, 400, 2)));
    }

    [Test]
    public void A_stray_gets_no_word_and_is_reported()
    {
        var (report, labels) = Map(Town(60) + "12.5,41.9,oak\n");
        Assert.That((labels.Count, (int)report["uncovered"]! > 0), Is.EqualTo((2, true)));
        Assert.That(report["warnings"]!.Values<string>(), Has.One.Contains("12.5, 41.9 (row 62)"));
    }

    [Test]
    public void A_world_wide_layer_is_left_whole()
    {
        var (report, _) = Map(
            Cloud("a", 300, 10, 30, 60) + Cloud("b", 300, 70, 0, 60) + Cloud("c", 300, -50, 0, 50) + Cloud("d", 20, 175, -45, 4));
        Assert.That(((string?)report["map_crs"], report["warnings"]!.Count()), Is.EqualTo(("Equal Earth at 60", 0)));
    }

    [Test]
    public void Keeping_a_map_with_far_groups_gives_it_again()
    {
        string rows = Town(400) + Cloud("isle", 20, 16, 44, 0.004) + Cloud("rock", 3, 11.03, 48, 0.001);
        var first = Map(rows).Labels;
        File.Copy(_scratch["m.geojson"], _scratch["kept.geojson"], overwrite: true);
        Assert.That(Map(rows, "--keep", _scratch["kept.geojson"]).Labels.Select(label => label.ToString()), Is.EqualTo(
            first.Select(label => label.ToString())));
    }

    [Test]
    public void Underscores_are_drawn_as_spaces_unless_the_user_says_otherwise_or_has_tiles()
    {
        string rows = Town(200).Replace("oak", "red_oak").Replace("elm", "wych_elm");
        var labels = Map(
            rows, "--max-lines", "1", "--category-table", _scratch.Write("t.csv", "category,text\nwych_elm,wych_elm\n")).Labels;
        Assert.That(
            labels.Select(label => $"{label["category"]}={label["text"]}"), Is.EquivalentTo(["red_oak=red oak", "wych_elm=wych_elm"]));
        Assert.That(Map(rows, "--solver", "greedy").Labels.Select(label => (string?)label["text"]), Has.All.Contains("_"));
    }

    [Test]
    public void Names_with_one_text_are_one_category_in_every_output()
    {
        string table = _scratch.Write("t.csv", "category,text,colour\nOak,oak,#123456\n");
        var (report, labels) = Map(
            Town(200) + Cloud("Oak", 100, 11, 48, 0.009), "--category-table", table, "--assignments", _scratch["a.csv"]);
        Assert.That(report["categories"]!.Select(each => $"{each["name"]} {each["points"]}"), Is.EqualTo(["oak 200", "elm 100"]));
        Assert.That((string?)labels[0]["colour"], Is.EqualTo("#123456"));
        Assert.That(
            File.ReadLines(_scratch["a.csv"]).Count(line => line.Contains(",represented,")), Is.EqualTo((int)report["represented"]!));
    }

    [TestCase("<Null>", "'hide' in a --category-table")]
    [TestCase("#N/A", "'#N/A'")]
    [TestCase("oak|elm", "--split '|'")]
    public void A_poor_name_draws_a_warning_on_the_map_and_before_it(string name, string warning)
    {
        Assert.That(Map(Town(100).Replace("elm", name)).Report["warnings"]!.Values<string>(), Has.One.Contains(warning));
        Assert.That(Tool.Run("info", _scratch["p.csv"]).Error, Does.Contain(warning));
    }

    [Test]
    public void No_line_is_long_however_many_categories_there_are()
    {
        string rows = string.Concat(
            Enumerable.Range(0, 600).Select(i => Cloud(new string('n', 80) + i, 1, i % 9 == 0 ? 30 : 11, 48, 0.01 + (i * 1e-5))));
        var report = Map(Town(400) + rows).Report;
        Assert.That(report["warnings"]!.Concat(report["summary"]!).Values<string>(), Has.All.Length.LessThan(400));
    }

    [Test]
    public void Without_GDAL_the_error_names_the_format_and_a_cure()
    {
        var start = new ProcessStartInfo(Tool.Executable, ["info", _scratch.Write("a.fgb", "fgb\u0003fgb\0")]);
        start.Environment["WORBEL_OGR2OGR"] = _scratch["none"];
        Assert.That(Command.Run(start).Error, Does.Contain("is FlatGeobuf").And.Contain("Install GDAL or QGIS"));
    }

    private static string Town(int points) => Cloud("oak", points / 2, 11, 48, 0.01) + Cloud("elm", points / 2, 11.01, 48, 0.01);

    private static string Cloud(string kind, int points, double west, double south, double side)
    {
        var random = new Random(points);
        return string.Concat(Enumerable.Range(0, points)
            .Select(_ => Invariant($"{west + (side * random.NextDouble())},{south + (side * random.NextDouble())},{kind}\n")));
    }

    private (JToken Report, List<JToken> Labels) Map(string rows, params string[] options)
    {
        string points = _scratch.Write("p.csv", "lon,lat,kind\n" + rows);
        Tool.Run(["label", points, "-o", _scratch["m.geojson"], "-o", _scratch["m.svg"], "--report", _scratch["r.json"], .. options])
            .Succeeded();
        return (Tool.Json(_scratch["r.json"]), Tool.Labels(_scratch["m.geojson"]));
    }
}
