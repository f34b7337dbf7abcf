using System.Diagnostics;
using System.Xml.Linq;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

[Parallelizable(ParallelScope.All)]
public class LabelTests
{
    [TestCase("tiles", 170)]
    [TestCase("regions", 30)]
    public void One_run_writes_every_format_and_they_agree(string layout, int leastRepresented)
    {
        using var scratch = new Scratch();
        string[] maps = ["m.svg", "m.PNG", "m.pdf", "m.html", "m.geojson", "m.gpkg", "m.shp", "m.dxf"];
        var run = Tool.Run(["label", scratch.Trees(), "--field", "kind", "--report", scratch["r.json"], "--assignments", scratch["a.csv"],
            "--layout", layout, .. maps.SelectMany(name => new[] { "-o", scratch[name] })]).Succeeded();
        var (report, labels) = (Tool.Json(scratch["r.json"]), Tool.Labels(scratch["m.geojson"]));
        int represented = labels.Sum(label => (int)label["represented"]!);
        Assert.That(maps.Select(name => new FileInfo(scratch[name]).Length), Is.All.GreaterThan(100));
        Assert.That(((int)report["labels"]!, (int)report["represented"]!), Is.EqualTo((labels.Count, represented)));
        Assert.That(
            XDocument.Load(scratch["m.svg"]).Descendants().Count(element => element.Name.LocalName == "text"),
            Is.EqualTo(labels.Count));
        Assert.That(
            File.ReadLines(scratch["a.csv"]).Count(row => row.Contains(",represented")),
            Is.EqualTo(represented).And.GreaterThan(leastRepresented));
        Assert.That(run.Output, Does.StartWith($"{labels.Count} labels for 200 points"));
        Assert.That(run.Error, Is.Empty);
    }

    [TestCase("label|missing.csv|-o|m.svg", "missing.csv")]
    [TestCase("label|trees.csv|--field|species|-o|m.svg", "'kind'")]
    [TestCase("label|trees.csv|--field|kind", "-o map.svg")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|-o|m.jpg", ".svg, .png")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|-o|no/m.png", "no")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--assignments|trees.csv", "input")]
    [TestCase("label|--feild|kind|trees.csv|-o|m.svg", "'--feild' is not an option of worbel label. Did you mean --field?")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--solver|best", "auto, greedy, maxsat")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--max-wrong-share|1", "below 1")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--min-font|20|--max-font|10", "--min-font (20) is above")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--page|A11", "A0")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--page|A6|--scale|10", "does not fit")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--seed", "--seed")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--title|Two|words", "'words' is one argument too many")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--settings|none.json", "none.json")]
    [TestCase("label|trees.csv|--field|kind|-o|m.svg|--progress|dots", "bar, lines, none")]
    [TestCase("label|-o|m.svg", "INPUT is missing")]
    [TestCase("lable", "label, info, generate, solve")]
    [TestCase("generate|poisson|-o|p.txt", "uniform or gaussian")]
    [TestCase("generate|uniform|--points|-3|-o|p.txt", "--points must be")]
    [TestCase("solve|trees.csv", "Line 1")]
    public void Bad_input_exits_2_with_one_message_and_no_output(string arguments, string expected)
    {
        using var scratch = new Scratch();
        string before = File.ReadAllText(scratch.Trees());
        var run = Tool.Run([.. arguments.Split('|').Select(word => word.Contains('.') ? scratch[word] : word)]);
        Assert.That(run.ExitCode, Is.EqualTo(2), run.Error);
        Assert.That(run.Error.TrimEnd(), Does.StartWith("error: ").And.Contains(expected).And.Not.Contains("\n"));
        Assert.That(scratch.Files(), Is.EqualTo(["trees.csv"]));
        Assert.That(File.ReadAllText(scratch["trees.csv"]), Is.EqualTo(before));
    }

    [Test]
    public void The_command_line_overrides_a_settings_file()
    {
        using var scratch = new Scratch();
        string settings = scratch.Write("s.json", """{"field": "kind", "max-labels": 1, "upper-case": true}""");
        Tool.Run("label", scratch.Trees(), "--settings", settings, "--max-labels", "2", "-o", scratch["m.geojson"]).Succeeded();
        Assert.That(Tool.Labels(scratch["m.geojson"]).Select(label => (string?)label["text"]), Is.EquivalentTo(["OAK", "ELM"]));
    }

    [Test]
    public void A_value_that_looks_like_an_option_or_a_response_file_stays_text()
    {
        using var scratch = new Scratch();
        Tool.Run("label", "--legend", scratch.Trees(), "--field", "kind", "--title", "@home", "--credit", "-o-", "--extent", "-5,40,12,50",
            "-o", scratch["m.svg"]).Succeeded();
        Assert.That(File.ReadAllText(scratch["m.svg"]), Does.Contain(">@home<").And.Contain(">-o-<"));
    }

    [Test]
    public void No_name_reaches_the_terminal_as_a_control_code()
    {
        using var scratch = new Scratch();
        string trees = scratch.Trees(other: "\u001b[2Jelm\u009b");
        var runs = new[]
        {
            Tool.Run("info", trees, "--field", "kind"),
            Tool.Run("label", trees, "--field", "kind", "--max-labels", "1", "-o", scratch["m.svg"]),
        };
        Assert.That(
            string.Concat(runs.Select(run => run.Succeeded().Output + run.Error)),
            Does.Contain("[2Jelm").And.Not.Match("[\u001b\u009b]"));
    }

    [Test]
    public void Composed_and_decomposed_spellings_are_one_category_in_the_built_program()
    {
        using var scratch = new Scratch();
        string table = scratch.Write("t.csv", "lon,lat,kind\n1,1,che\u0302ne\n2,2,ch\u00eane\n");
        var info = JObject.Parse(Command.Run(Tool.Executable, "info", table, "--field", "kind", "--json").Succeeded().Output);
        Assert.That(
            info["categories"]!.Select(category => ((string?)category["name"], (int)category["points"]!)),
            Is.EqualTo([("chêne", 2)]));
    }

    [Test]
    public void Each_scale_gets_a_drawing_and_all_share_one_layer()
    {
        using var scratch = new Scratch();
        Tool.Run(
            "label", scratch.Trees(), "--field", "kind", "--scale", "10000", "--scale", "1:40,000",
            "-o", scratch["m.svg"], "-o", scratch["m.geojson"]).Succeeded();
        Assert.That(scratch.Files(), Is.EquivalentTo(["trees.csv", "m.svg", "m-40000.svg", "m.geojson"]));
        Assert.That(Tool.Labels(scratch["m.geojson"]).Select(label => (double)label["scale"]!).Distinct(), Is.EqualTo([10_000, 40_000]));
    }

    [Test]
    public void Labels_kept_from_any_layer_format_stay([Values("k.geojson", "k.gpkg", "k.shp")] string kept)
    {
        using var scratch = new Scratch();
        string[] job = ["label", scratch.Trees(), "--field", "kind"];
        Tool.Run([.. job, "-o", scratch[kept], "-o", scratch["a.geojson"]]).Succeeded();
        Tool.Run([.. job, "--keep", scratch[kept], "--seed", "5", "-o", scratch["b.geojson"]]).Succeeded();
        Assert.That(Shapes("a.geojson"), Is.SubsetOf(Shapes("b.geojson")).And.Not.Empty);

        string[] Shapes(string name) => [.. Tool.Json(scratch[name])["features"]!.Select(feature => feature["geometry"]!.ToString())];
    }

    [Test]
    public void Progress_is_a_bar_on_a_terminal_and_lines_for_a_host()
    {
        using var scratch = new Scratch();
        string[] job = ["label", scratch.Trees(), "--field", "kind", "-o", scratch["m.geojson"]];
        Assert.That(Tool.Run(job, isInteractive: true).Error, Does.Match(@"\[#+\.+\] +\d+% Fitting").And.Match(" \r$"));
        string[] lines = Tool.Run([.. job, "--progress", "lines"]).Error.TrimEnd().Split(Environment.NewLine);
        Assert.That(lines, Is.All.Match(@"^progress [01]\.\d\d \w"));
        Assert.That(lines.Select(line => line[..13]), Is.Ordered.And.Contains("progress 1.00"));
    }

    [Test]
    public void A_signal_exits_130_and_leaves_the_old_output([Values("tiles", "regions")] string layout)
    {
        using var scratch = new Scratch();
        string shell = Needs.Program("sh"), old = scratch.Write("m.geojson", "old");
        string towns = Path.Combine(Needs.RepositoryRoot, "samples", "europe-towns.csv.gz");
        string[] job = ["label", towns, "--field", "country", "--layout", layout, "--effort", "9", "--progress", "lines", "-o", old];
        using var process = Process.Start(new ProcessStartInfo(Tool.Executable, job) { RedirectStandardError = true })!;
        while (process.StandardError.ReadLine()?.Contains(layout == "tiles" ? "Improving" : "Placing") == false)
        {
            // The search has not begun yet.
        }

        Command.Run(shell, "-c", $"kill -TERM {process.Id}");
        Assert.That(process.StandardError.ReadToEnd(), Does.Contain("Interrupted"));
        process.WaitForExit();
        Assert.That((process.ExitCode, File.ReadAllText(old), scratch.Files().Length), Is.EqualTo((130, "old", 1)));
    }

    [Test]
    public void Worbel_solve_as_the_solver_command_proves_what_the_built_in_solver_does()
    {
        using var scratch = new Scratch();
        Tool.Run("generate", "uniform", "--points", "60", "--categories", "3", "--seed", "2", "-o", scratch["p.txt"]).Succeeded();
        string[] job = ["label", scratch["p.txt"], "--preset", "free", "--solver", "maxsat"];
        Tool.Run([.. job, "--report", scratch["a.json"], "--export-wcnf", scratch["m.wcnf"]]).Succeeded();
        Tool.Run([.. job, "--report", scratch["b.json"], "--maxsat-command", $"\"{Tool.Executable}\" solve"]).Succeeded();
        Assert.That((bool)Tool.Json(scratch["a.json"])["optimal"]!, Is.True);
        Assert.That(File.ReadAllText(scratch["b.json"]), Is.EqualTo(File.ReadAllText(scratch["a.json"])));
        Assert.That(Tool.Run("solve", scratch["m.wcnf"]).Succeeded().Output, Does.Contain("s OPTIMUM FOUND"));
    }
}
