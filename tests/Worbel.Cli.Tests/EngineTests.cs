using System.Globalization;
using System.IO.Compression;
using Worbel.Algorithms;
using Worbel.Algorithms.Messages;
using Worbel.Cartography;
using Worbel.Engine;

namespace Worbel.Cli.Tests;

/// <summary>The job as a library, and what it settles before the layout.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class EngineTests : IDisposable
{
    private static readonly string ZipCodes = Path.Combine(Needs.RepositoryRoot, "samples", "us-zip-codes.csv.gz");

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Test]
    public void A_pale_colour_is_darkened_only_if_it_comes_from_symbols([Values("regions", "tiles")] string layout)
    {
        using var files = new Scratch();
        string table = files.Write("t.csv", "category,colour\noak,#ffff33\nelm,#000080");
        Assert.That(ColoursWith("--category-table"), Is.EqualTo(["#000080", "#ffff33"]));
        string[] darkened = ColoursWith("--symbology");
        Assert.That(darkened[0], Is.EqualTo("#000080"));
        Assert.That(Convert.FromHexString(darkened[1][1..]), Is.EqualTo(new byte[] { 130, 130, 0 }).Within(35));

        string[] ColoursWith(string option)
        {
            Tool.Run("label", files.Trees(), option, table, "--layout", layout, "-o", files["m.geojson"]).Succeeded();
            return [.. Tool.Labels(files["m.geojson"]).Select(word => (string)word["colour"]!).Distinct().Order(StringComparer.Ordinal)];
        }
    }

    [Test]
    public void One_call_gives_the_commands_map()
    {
        var settings = MapSettings.Usual with { Field = "state", Legend = true, Effort = 0 };
        var result = new MapJob(ZipCodes, settings) { Outputs = [_files["a.svg"]] }.Run();
        var run = Tool.Run("label", ZipCodes, "--field", "state", "--legend", "--effort", "0", "-o", _files["b.svg"]).Succeeded();
        Assert.That(File.ReadAllText(_files["a.svg"]), Is.EqualTo(File.ReadAllText(_files["b.svg"])));
        Assert.That(result.Summary.Select(Terminal.Worded), Is.EqualTo(run.Output.ReplaceLineEndings("\n").Split('\n')[..^2]));
        Assert.That(result.Warnings.Select(warning => warning.Code), Does.Contain("far-points-off-page"));
        Assert.That(result.Map.Sheets[0].Insets, Is.Not.Empty);
    }

    [Test]
    public void Hidden_categories_frame_the_page_no_more_than_absent_ones(
        [Values("CT MA RI", "AK", "CA OR HI")] string shown, [Values(FarPoints.Auto, FarPoints.Drop)] FarPoints farPoints)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(ZipCodes), CompressionMode.Decompress));
        string[] lines = text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var rows = lines[1..].ToLookup(line => shown.Contains(line[^2..], StringComparison.Ordinal));
        string table = _files.Write("t.csv", "category,hide\n" + string.Concat(rows[false].Select(row => row[^2..] + ",1\n").Distinct()));
        var settings = MapSettings.Usual with { Field = "state", FarPoints = farPoints, Effort = 0 };

        var hiding = new MapJob(ZipCodes, settings with { CategoryTable = table }).Run();
        var lacking = new MapJob(_files.Write("few.csv", string.Join('\n', rows[true].Prepend(lines[0]))), settings).Run();
        Assert.That(Framing(hiding), Is.EqualTo(Framing(lacking)));

        static object Framing(MapResult result) => (
            result.Map.Sheets[0].Page.View,
            result.Map.Sheets[0].Page.Projection!.Wkt,
            string.Join(' ', result.Warnings.Where(warning => warning.Code.StartsWith("far", StringComparison.Ordinal))
                .SelectMany(warning => warning.Numbers)));
    }

    [TestCase("""{"field": "kind"}""", "", "tiles", true)]
    [TestCase("""{"field": "kind"}""", "regions", "regions", false)]
    [TestCase("""{"layout": "regions"}""", "", "regions", false)]
    [TestCase("""{"version": 1}""", "", "tiles", false)]
    [TestCase("""{"version": 2}""", "", "regions", false)]
    public void A_settings_file_without_a_version_says_which_layout_it_gave(string json, string option, string layout, bool isSaid)
    {
        string[] more = option == "" ? [] : ["--layout", option];
        var run = Tool.Run(["label", _files.Trees(), "--settings", _files.Write("s.json", json), "--report", _files["r.json"], .. more]);
        var report = Tool.Json(_files["r.json"]);
        Assert.That((string?)report["layout"], Is.EqualTo(layout));
        Assert.That(run.Error, isSaid ? Does.Match("names no version.*version 1.*tiles.*--layout regions") : Is.Empty);
        Assert.That(report["messages"]!.Count(), Is.EqualTo(isSaid ? 1 : 0));
    }

    [Test]
    public void Only_what_release_1_0_knows_is_saved_as_version_1()
    {
        var tiles = new MapSettings { Title = "Old", Halo = 1, Orientation = WordOrientation.Horizontal };
        MapSettings[] later =
        [
            tiles with { Theme = Theme.Dark }, tiles with { Cmyk = true }, tiles with { LetterSpacing = 1 }, tiles with { Bleed = 3 },
            tiles with { Symbology = "s.csv" }, tiles with { Redo = "r.csv" }, tiles with { Orientation = WordOrientation.Any },
        ];
        Assert.That(SettingsFile.ToJson(tiles), Does.Contain("\"version\": 1"));
        Assert.That(later.Select(SettingsFile.ToJson), Has.All.Contains("\"version\": 2"));
        Assert.That(later.Select(settings => SettingsFile.Parse(SettingsFile.ToJson(settings)).Layout), Has.All.EqualTo(LayoutStyle.Tiles));
    }

    [Test]
    public void Every_figure_in_a_message_is_there_as_a_number([Values("regions", "tiles")] string layout)
    {
        var settings = Setting.Named("layout").Apply(MapSettings.Usual with { Field = "state", Effort = 0, MaxLabels = 30 }, [layout]);
        var result = new MapJob(ZipCodes, settings) { Outputs = [_files["a.svg"]] }.Run();
        var figures = result.Summary.Concat(result.Warnings).SelectMany(Figures).ToList();
        Assert.That(figures, Has.Count.GreaterThan(10));
        foreach (var (text, number) in figures)
        {
            double printed = double.Parse(text.Split(' ')[0], CultureInfo.InvariantCulture);
            Assert.That(number, Is.EqualTo(printed).Within(0.5), text);
        }

        static IEnumerable<(string Text, double? Number)> Figures(Message message) =>
            message.Values.Zip(message.Numbers).SelectMany(value => value.First switch
            {
                Message inner => Figures(inner),
                string text when text.Any(char.IsAsciiDigit) => [(text, value.Second)],
                _ => [],
            });
    }
}
