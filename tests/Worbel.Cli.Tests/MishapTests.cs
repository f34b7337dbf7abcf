namespace Worbel.Cli.Tests;

/// <summary>What would give a poor map, or a puzzle, is told with its cause.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class MishapTests : IDisposable
{
    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [TestCase("Unassigned", true)]
    [TestCase("no_cluster", true)]
    [TestCase("Unknown", true)]
    [TestCase("noise", true)]
    [TestCase("-1", true)]
    [TestCase("99999", true)]
    [TestCase("9", false)]
    [TestCase("Unst", false)]
    public void A_word_for_no_class_gets_a_warning(string name, bool warns) =>
        Assert.That(WarningsOf(_files.Trees(name)), warns ? Does.Contain($"'{name}' may stand for a missing value") : Is.Empty);

    [TestCase(1, true)]
    [TestCase(3, false)]
    public void A_tag_on_every_row_is_named(int every, bool warns)
    {
        string[] sights = ["pier", "abbey", "mill", "fort"];
        var rows = Enumerable.Range(0, 240).Select(row =>
            $"7.{100 + (row % 20)},46.{100 + (row / 20)},{(row % every == 0 ? "seaton" : "")};{sights[(row + (row / 20)) % 4]}");
        string photos = _files.Write("photos.csv", string.Join('\n', ["lon,lat,tags", .. rows]));
        Assert.That(WarningsOf(photos, "--split", ";"),
            warns ? Does.Contain("'seaton' is at 100% of the places").And.Contain("'hide'") : Does.Not.Contain("of the places"));
    }

    [Test]
    public void A_scale_that_makes_a_huge_page_gets_a_warning() =>
        Assert.That(WarningsOf(_files.Trees(), "--scale", "100"), Does.Match(@"At 1:100 the page is 1\d(\.\d)? metres long"));

    [Test]
    public void The_files_of_a_killed_run_are_mentioned_and_left()
    {
        string left = _files.Write(".worbel-5f3a.tmp", "half a map");
        _files.Write($".worbel-{Environment.ProcessId}-5f3a.tmp", "a map that is being written");
        Assert.That(WarningsOf(_files.Trees()), Does.Contain("has 1 hidden file named .worbel-*.tmp"));
        Assert.That(File.ReadAllText(left), Is.EqualTo("half a map"));
    }

    [TestCase("""{"LONG": 1}""", "is not a setting")]
    [TestCase("""{"layout": "LONG"}""", "must be")]
    [TestCase("""{"LONG": 1, "LONG": 2}""", "not one JSON object")]
    [TestCase("""{"version": "LONG"}""", "Update Worbel")]
    public void The_refusal_of_a_settings_file_is_short(string json, string cause)
    {
        string settings = _files.Write("settings.json", json.Replace("LONG", new string('q', 9000), StringComparison.Ordinal));
        string error = Tool.Run("label", _files.Trees(), "--settings", settings, "-o", _files["a.svg"]).Error;
        Assert.That(error, Does.Contain(cause).And.Length.LessThan(700));
    }

    [Test]
    public void Redo_does_not_enlarge_a_word_whose_rectangle_has_room_to_spare()
    {
        string corner = _files.Write("corner.geojson", """
            {"type":"Polygon","coordinates":[[[11,48],[11.0001,48],[11.0001,48.0001],[11,48.0001],[11,48]]]}
            """);
        string[] job = ["label", _files.Trees(), "--max-font", "20", "--min-side", "30", "--letter-spacing", "1"];
        Tool.Run([.. job, "-o", _files["a.geojson"]]).Succeeded();
        Tool.Run([.. job, "--keep", _files["a.geojson"], "--redo", corner, "-o", _files["b.geojson"]]).Succeeded();
        Assert.That(Type("b.geojson"), Is.Not.Empty.And.EqualTo(Type("a.geojson")));

        string[] Type(string name) => [.. Tool.Labels(_files[name])
            .Select(word => $"{word["category"]} {(double)word["font_size"]!:F3} {(double)word["spacing"]!:F3} {word["locked"]}").Order()];
    }

    private string WarningsOf(params string[] job) => Tool.Run(["label", .. job, "-o", _files["map.svg"]]).Succeeded().Error;
}
