using System.Text.Json;
using Worbel.Formats;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>The pane and the tool give the same classes for the same input, when they measure with the same font.</summary>
internal sealed class AgreementTests
{
    [Test]
    public void They_agree_on_real_data()
    {
        var source = PointReader.Read(Needs.Shared("data/real/us-power-plants.csv"), new ReadOptions { Field = "fuel" });
        var layer = ProjectedLayer.From(source, null, new Algorithms.Box(-130, 24, -60, 50)).Layer;
        var points = layer.Points;
        var rows = Enumerable.Range(0, points.Count).Select(i =>
            new Item(FormattableString.Invariant($"POINT ({points.X[i]} {points.Y[i]})"), [layer.Categories[points.Categories[i]]]));
        Compare(new Data(Data.Metres, [new("kind", "text")], [.. rows]), 30, ("scale", new[] { 20_000_000 }));
    }

    [Test]
    public void They_agree_with_many_options() => Compare(
        Data.Patches("Zelkova", "A & <B>", "Western Red Cedar", "Jägerweg") with { System = Data.Feet },
        8,
        ("scale", new[] { 4000, 9000 }), ("font_weight", "bold"), ("halo", 0.5), ("upper_case", true), ("max_font", 40), ("seed", -3),
        ("effort", 1));

    [Test]
    public void They_agree_with_the_exact_solver()
    {
        var patches = Data.Patches("Oak", "Elm");
        string said =
            Compare(patches with { Rows = [.. patches.Rows.Where((_, i) => i % 67 == 0)] }, 2, ("solver", "maxsat"), ("max_wrong", 0));
        Assert.That(said, Does.Match(@"maxsat over \S+ pair candidates, proved optimal"));
    }

    [Test]
    public void Both_take_a_layer_that_is_too_large_for_pairs([Values("greedy", "maxsat")] string solver)
    {
        using Host pane = new PaneHost(), tool = new ToolHost();
        var points = Data.Patches("Oak", "Elm");
        points = points with { Rows = [.. Enumerable.Repeat(points.Rows, 13).SelectMany(rows => rows)] };
        Assert.That(
            Array.ConvertAll([pane, tool], host => host.Label(points, ("solver", solver), ("time_limit", 4)).Said),
            Has.All.Contains($"Method: {solver} over").And.All.Contains("so grid candidates were taken"));
    }

    [TestCase("regions", null, false)]
    [TestCase("tiles", null, false)]
    [TestCase("regions", "fit", false)]
    [TestCase("regions", null, true)]
    public void They_choose_the_same_projection_and_skip_the_same_rows(string layout, string? farPoints, bool isFarHidden)
    {
        var near = Enumerable.Range(0, 200).Select(i => (X: 10.01 + (i % 20 * 0.31), Y: 50.01 + (i / 20 * 0.33), Kind: "near"));
        var far = Enumerable.Range(0, 40).Select(i => (X: -20.01 - (i % 8 * 0.1), Y: 30.01 + (i / 8 * 0.1), Kind: "far"));
        var rows = near.Concat(far).Concat(Enumerable.Repeat((X: 0.0, Y: 0.0, Kind: "near"), 3))
            .Select(point => new Item(FormattableString.Invariant($"POINT ({point.X} {point.Y})"), [point.Kind]));
        var points = new Data(Data.Degrees, [new("kind", "text")], [.. rows, new(null, ["near"])])
        {
            ColouredBy = "kind",
            Colours = new() { ["near"] = [0, 0, 90], ["far"] = [90, 0, 0] },
            Unticked = isFarHidden ? ["far"] : [],
        };
        (string, object)[] options = farPoints is null ? [("layout", layout)] : [("layout", layout), ("far_points", farPoints)];
        using Host pane = new PaneHost { MapScale = 2e7 }, tool = new ToolHost { MapScale = 2e7 };
        string[][] skipped = Array.ConvertAll([pane, tool], host =>
            host.Label(points, options).Said.Split('\n', StringSplitOptions.TrimEntries)
                .Where(line => line.StartsWith("Skipped", StringComparison.Ordinal)).ToArray());
        Assert.That(pane.Words.System, Is.EqualTo(tool.Words.System));
        Assert.That(skipped[0], Is.EqualTo(skipped[1]).And.Length.EqualTo(layout == "tiles" || farPoints == "fit" ? 1 : 2));
    }

    private static string Compare(Data points, int leastLabels, params (string, object)[] options)
    {
        using var pane = new PaneHost();
        using var tool = new ToolHost();
        string said = pane.Label(points, options).Said;
        tool.Label(points, options);
        Assert.That(pane.Boxes.Rows, Has.Length.AtLeast(leastLabels));
        Assert.That(Lines(tool), Is.EqualTo(Lines(pane)));
        Assert.That(pane.Boxes.Values("layout").Contains("tiles") ? null : pane.Tints(), Is.Null.Or.EqualTo(tool.Tints()));
        return said;
    }

    private static List<string> Lines(Host host) => [.. host.Classes().Where(entry => entry.Value.Rows.Length > 0)
        .OrderBy(entry => entry.Key).SelectMany(entry => entry.Value.Rows
        .Select(row => JsonSerializer.Serialize(new
        {
            Shape = row.Text is null ? row.Figure().Normalized().Coordinates.Select(at => $"{at}") : [row.Figure().AsText()],
            row.Values,
            row.Text,
            row.Height,
            Symbol = row.Symbol?.OrderBy(member => member.Key),
        }))
        .Prepend(JsonSerializer.Serialize(new { entry.Key, entry.Value.System, entry.Value.Scales, entry.Value.Fields })))];
}
