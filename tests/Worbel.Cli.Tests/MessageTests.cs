using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary>Messages as a host program gets them.</summary>
public class MessageTests
{
    [Test]
    public void Each_line_of_the_report_is_there_as_data_whatever_step_it_comes_from()
    {
        using var scratch = new Scratch();
        string points = scratch.Write("p.csv", "x,y,kind\n1,1,oak\n500,900,🌳\n3,,elm\n");
        var run = Tool.Run("label", points, "--font", "No Such", "--layout", "tiles", "--detail", "2", "--aspect-min", "2", "--scale-bar",
            "-o", scratch["m.dxf"], "--report", scratch["r.json"]).Succeeded();
        var report = Tool.Json(scratch["r.json"]);
        Assert.That(report["messages"]!.Select(Worded), Is.EqualTo(report["warnings"]!.Values<string>()));
        Assert.That(report["summary_messages"]!.Select(Worded), Is.EqualTo(report["summary"]!.Values<string>()));
        Assert.That(report["warnings"]!.Values<string>(), Has.All.Matches<string>(warning => run.Error.Contains("warning: " + warning)));
        Assert.That(report["messages"]!.Select(message => (string?)message["code"]), Has.None.EqualTo("text")
            .And.SupersetOf("rows-skipped plane-assumed unknown-unit not-for-tiles font-not-installed narrow-aspects".Split(' ')));

        static string Worded(JToken message) => message["settings"]!.Select(key => ($"{{{key}}}", $"--{key}"))
            .Concat(message["values"]!.Select((value, i) => ($"{{{i}}}", $"{value}")))
            .Aggregate((string)message["template"]!, (text, hole) => text.Replace(hole.Item1, hole.Item2, StringComparison.Ordinal));
    }

    [Test]
    public void The_cure_of_a_refusal_can_be_applied_without_reading_its_English()
    {
        using var scratch = new Scratch();
        string[] job = ["label", scratch.Trees(), "--page", "A6", "-o", scratch["m.svg"], "--progress", "json", "--scale"];
        var error = JToken.Parse(Tool.Run([.. job, "100"]).Error.TrimEnd().Split('\n')[^1])["error"]!;
        Assert.That(((string?)error["code"], (string?)error["cures"]![0]!["setting"]), Is.EqualTo(("map-exceeds-page", "scale")));
        Tool.Run([.. job, (string)error["cures"]![0]!["value"]!]).Succeeded();
    }

    [Test]
    public void A_symbology_fills_what_the_category_table_leaves_open_and_may_list_absent_categories()
    {
        using var scratch = new Scratch();
        var run = Tool.Run("label", scratch.Trees(), "-o", scratch["m.geojson"],
            "--symbology", scratch.Write("s.csv", "category,colour\noak,#111111\nelm,#222222\nash,#333333\n"),
            "--category-table", scratch.Write("t.csv", "category,text,colour\noak,Eiche,\nelm,,navy\n")).Succeeded();
        Assert.That(run.Error, Is.Empty);
        Assert.That(
            Tool.Labels(scratch["m.geojson"]).Select(label => $"{label["text"]} {label["colour"]}"),
            Is.EquivalentTo(["Eiche #111111", "elm #000080"]));
    }

    [Test]
    public void Weights_of_zero_are_named_as_the_cause_of_a_map_without_words()
    {
        using var scratch = new Scratch();
        var run = Tool.Run("label", scratch.Write("p.csv", "lon,lat,kind,w\n10,50,oak,0\n"), "--weight", "w", "-o", scratch["m.svg"]);
        Assert.That(run.Error, Does.Contain("error: Every point has a weight of 0, so none earns a word. Choose another --weight"));
    }
}
