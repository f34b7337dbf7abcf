using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary><c>worbel serve</c>, as a process of its own.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class ServeTests : IDisposable
{
    private readonly Scratch _files = new();
    private readonly Process _server = Process.Start(
        new ProcessStartInfo(Tool.Executable, "serve") { RedirectStandardInput = true, RedirectStandardOutput = true })!;

    public void Dispose()
    {
        _server.Kill();
        _server.WaitForExit();
        _server.Dispose();
        _files.Dispose();
    }

    [Test]
    public void A_second_request_keeps_the_stages_and_gives_the_commands_bytes()
    {
        string trees = _files.Trees("Ülme");
        var first = Ask(new { input = trees, outputs = new[] { _files["a.svg"] }, settings = new { title = "One" } })["done"]!;
        var second = Ask(new { input = trees, outputs = new[] { _files["a.svg"] }, settings = new { title = "Два", tint = 0.9 } })["done"]!;
        Tool.Run("label", trees, "--title", "Два", "--tint", "0.9", "-o", _files["b.svg"]).Succeeded();
        Assert.That(File.ReadAllText(_files["a.svg"]), Is.EqualTo(File.ReadAllText(_files["b.svg"])));
        Assert.That(first["made"]!.Values<string>(), Is.SupersetOf(["reading", "layout"]));
        Assert.That((second["made"]!.Count(), (int)second["labels"]!), Is.EqualTo((0, 2)));
    }

    [Test]
    public void A_bad_request_gets_an_error_and_the_next_an_answer()
    {
        (string Line, string Cause)[] requests =
        [
            ("nonsense", "one JSON object"), ("[]", "one JSON object"), ("{}", "input"), ("""{"input": 1}""", "input"),
            ("""{"input": "a", "ouputs": []}""", "outputs"), ("""{"input": "a", "outputs": [1]}""", "a list of files"),
            ("""{"input": "a", "settings": {"detial": 1}}""", "detail"), ("""{"input": "a\u0000"}""", "file name"),
        ];
        foreach (var (line, cause) in requests)
        {
            _server.StandardInput.WriteLine(line);
            Assert.That(Answer()["error"]!.ToString(), Does.Contain(cause).And.Not.Contain("fault"), line);
        }

        Assert.That((int)Ask(new { input = _files.Trees() })["done"]!["labels"]!, Is.EqualTo(2));
    }

    [Test]
    public void The_request_overrides_the_file_and_the_file_the_defaults()
    {
        string file = _files.Write("s.json", """{"version": 2, /* mine */ "upper-case": true, "minFont": 9, "halo": 1, "title": "x"}""");
        var done = Ask(new
        {
            input = _files.Trees(),
            settings_file = file,
            gis = true,
            settings = new { upper_case = false, halo = 2 },
            defaults = new { min_font = 5, max_font = 40 },
        })["done"]!;
        Assert.That(done["settings"]!.ToString(Formatting.None), Is.EqualTo("""{"version":2,"min-font":9,"max-font":40,"halo":2}"""));
        Assert.That(done["messages"]![0]!["values"]!.Values<string>(), Is.EqualTo([file, "title"]));
    }

    [Test]
    public void A_map_is_copied_with_its_edits_into_a_file_that_has_another_system()
    {
        var (first, second) = (_files["a.gpkg"], _files["b.gpkg"]);
        Tool.Run("label", _files.Trees(), "-o", first).Succeeded();
        Tool.Run("label", _files.Write("far.csv", "lon,lat,kind\n-70,-30,fir\n-71,-31,yew"), "-o", second).Succeeded();
        using (var database = new SqliteConnection($"Data Source={first};Pooling=false"))
        {
            database.Open();
            using var command = database.CreateCommand();
            command.CommandText = "DELETE FROM worbel_labels WHERE category = 'elm'; UPDATE worbel_labels SET text = 'Oaks'";
            command.ExecuteNonQuery();
        }

        Assert.That(Ask(new { input = second, only_edits = true })["done"]!["edits"]!.Count(), Is.Zero);
        Assert.That(Ask(new { input = first, copy_to = second })["done"], Is.Not.Null);
        Assert.That(Ask(new { input = second, only_edits = true })["done"]!["edits"]!.Count(), Is.EqualTo(2));
        Tool.Run("label", _files["trees.csv"], "--keep", first, "-o", _files["a.geojson"]).Succeeded();
        Tool.Run("label", _files["trees.csv"], "--keep", second, "-o", _files["b.geojson"]).Succeeded();
        Assert.That(File.ReadAllText(_files["b.geojson"]), Is.EqualTo(File.ReadAllText(_files["a.geojson"])));
    }

    [Test]
    public void A_copy_that_cannot_be_made_is_refused_and_changes_nothing()
    {
        var (map, text) = (_files["a.gpkg"], _files.Write("notes.gpkg", "Not a database"));
        Tool.Run("label", _files.Trees(), "-o", map).Succeeded();
        (string, string)[] pairs = [(map, text), (text, map), (map, map), (_files["none.gpkg"], map), (map, _files["no/b.gpkg"])];
        foreach (var (input, copy) in pairs)
        {
            Assert.That((string?)Ask(new { input, copy_to = copy })["error"]!["code"], Is.Not.EqualTo("fault"), $"{input} to {copy}");
        }

        Assert.That(_files.Files(), Is.EquivalentTo(["a.gpkg", "notes.gpkg", "trees.csv"]));
        Assert.That(File.ReadAllText(text), Is.EqualTo("Not a database"));
    }

    [Test]
    public void Cancel_stops_the_job_and_not_the_next()
    {
        StartLongJob();
        _server.StandardInput.WriteLine("cancel");
        Assert.That((bool?)Answer()["cancelled"], Is.True);
        Assert.That(_files.Files(), Is.EqualTo(["p.csv"]));
        Assert.That(Ask(new { input = _files.Trees() })["done"], Is.Not.Null);
    }

    [Test]
    public void It_ends_with_its_input_even_in_a_job()
    {
        StartLongJob();
        _server.StandardInput.Close();
        Assert.That(_server.WaitForExit(TimeSpan.FromMinutes(1)), Is.True);
        Assert.That(_server.ExitCode, Is.Zero);
        Assert.That(_files.Files(), Is.EqualTo(["p.csv"]));
    }

    private void StartLongJob()
    {
        Tool.Run("generate", "uniform", "--points", "50000", "-o", _files["p.csv"]).Succeeded();
        var settings = new { layout = "tiles", effort = 9, page = "A0" };
        Send(new { input = _files["p.csv"], outputs = new[] { _files["a.svg"] }, settings });
        while ((double)JObject.Parse(_server.StandardOutput.ReadLine()!)["progress"]!["fraction"]! < 0.1)
        {
            // It is still reading.
        }
    }

    private void Send(object request) => _server.StandardInput.WriteLine(
        JsonConvert.SerializeObject(request, new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeNonAscii }));

    private JObject Ask(object request)
    {
        Send(request);
        return Answer();
    }

    private JObject Answer()
    {
        var line = JObject.Parse(_server.StandardOutput.ReadLine()!);
        return line.ContainsKey("progress") ? Answer() : line;
    }
}
