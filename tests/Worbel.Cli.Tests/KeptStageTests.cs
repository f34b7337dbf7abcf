using System.Globalization;
using Worbel.Algorithms;
using Worbel.Cartography;
using Worbel.Engine;

namespace Worbel.Cli.Tests;

/// <summary>A job that has kept stages gives the same bytes as a fresh one, and redoes no more than it must.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class KeptStageTests : IDisposable
{
    private static readonly string[] Outputs = ["m.svg", "m.geojson", "m.pdf", "t.geojson", "r.json", "a.csv"];

    // Values to try for each setting that does not name a file. Some are refused, as a failed job must not spoil the next.
    private static readonly Dictionary<string, string> Values = new()
    {
        ["field"] = "kind|mix",
        ["layer"] = "any",
        ["x"] = "lon|lat",
        ["y"] = "lat|lon",
        ["crs"] = "EPSG:4326|none",
        ["encoding"] = "utf-8|windows-1252",
        ["weight"] = "size",
        ["split"] = ";",
        ["where"] = "size > 1|kind != oak",
        ["by"] = "mix",
        ["free-text"] = "true|false",
        ["once-per"] = "mix:50m",
        ["counts"] = "size",
        ["page"] = "A6|90x90|A6-portrait",
        ["scale"] = "30000|60000",
        ["map-crs"] = "EPSG:32632|EPSG:3035",
        ["extent"] = "11,48,11.015,48.02",
        ["far-points"] = "auto|fit|drop",
        ["base-map"] = "auto|none",
        ["layout"] = "regions|tiles",
        ["naming"] = "commonest|distinctive",
        ["per-page"] = "1|2",
        ["detail"] = "1|3|5",
        ["tint"] = "0|0.2|1",
        ["font"] = "Liberation Sans|DejaVu Sans|No Such Font",
        ["font-weight"] = "regular|bold",
        ["min-font"] = "7|10",
        ["max-font"] = "12|30",
        ["orientation"] = "any|both|horizontal",
        ["padding"] = "0|2",
        ["max-lines"] = "1|3",
        ["upper-case"] = "true|false",
        ["letter-spacing"] = "0|1",
        ["halo"] = "0|1",
        ["text-metrics"] = "font|monospace",
        ["preset"] = "default|paper|atlas",
        ["aspect-min"] = "0.5|0.9",
        ["aspect-max"] = "1.5|3",
        ["max-wrong"] = "1|20",
        ["max-wrong-share"] = "0.1|0.7",
        ["min-side"] = "0|14",
        ["max-labels"] = "2|5",
        ["keep-only-locked"] = "true|false",
        ["solver"] = "auto|greedy",
        ["candidates"] = "grid",
        ["effort"] = "0|1",
        ["time-limit"] = "1000",
        ["seed"] = "1|2",
        ["threads"] = "1|2",
        ["title"] = "Trees|Other trees|樹木 🌳",
        ["credit"] = "Ours|Theirs",
        ["legend"] = "true|false",
        ["scale-bar"] = "true|false",
        ["page-description"] = """{"north-arrow": true, "subtitle": "Of a park"}|{"graticule": true, "margins": 4}""",
        ["theme"] = "paper|dark|ink",
        ["show-points"] = "true|false",
        ["show-boxes"] = "true|false",
        ["text-outlines"] = "true|false",
        ["dpi"] = "50|70",
        ["world-file"] = "true|false",
        ["cmyk"] = "true|false",
        ["bleed"] = "0|3",
    };

    // What to write into the file of each setting that names one.
    private static readonly Dictionary<string, string[]> Contents = new()
    {
        ["category-table"] =
            ["category,colour\noak,navy", "category,text\noak,Oaks of old", "category,hide\nelm,1", "category,hide\nfir,1"],
        ["symbology"] = ["category,colour\nelm,#aa0000", "category,text\nelm,oak"],
        ["within"] = [Square(11, 48, 11.014), Square(10, 47, 12)],
        ["avoid"] = [Square(11.004, 48.004, 11.008), Square(11.01, 48.001, 11.014)],
        ["background"] = [Square(11.001, 48.001, 11.01), Square(11.002, 48.002, 11.01)],
    };

    private readonly Scratch _files = new();
    private readonly StageCache _stages = new();
    private MapSettings _settings = MapSettings.Usual with { Field = "kind", Page = PageSize.Parse("A6"), Effort = 0, Title = "A" };

    public KeptStageTests() => WritePoints(0);

    private static IEnumerable<string> Changeable => Values.Keys.Concat(Contents.Keys);

    public void Dispose() => _files.Dispose();

    [Test]
    public void Every_setting_is_changed_here_or_is_read_anew_by_each_job() => Assert.That(
        Setting.All.Select(setting => setting.Name).Except(Changeable), Is.EquivalentTo(["keep", "redo", "icc-profile"]));

    [Test]
    public void A_random_sequence_of_changes_gives_the_bytes_of_fresh_jobs([Range(1, 4)] int seed)
    {
        var random = new Random(seed);
        string[] names = [.. Changeable, "points", "points", "keep", "keep"];
        random.Shuffle(names);
        var first = _settings;
        int maps = 0;
        foreach (string name in names.Take(30))
        {
            var before = _settings = random.Next(6) == 0 ? first : _settings;
            Change(name, random.Next());
            bool isMade = AssertAsFresh($"after {name}: {SettingsFile.ToJson(_settings)}");
            _settings = isMade ? _settings : before;
            maps += isMade ? 1 : 0;
        }

        Assert.That(maps, Is.GreaterThan(20));
    }

    [TestCaseSource(nameof(Changeable))]
    public void A_change_is_seen_and_redoes_no_stage_before_the_one_in_the_table(string name)
    {
        // Left unset, this would follow the layout, and so invalidate the reading.
        _settings = _settings with { FarPoints = FarPoints.Auto };
        Change(name, 0);
        var stage = Setting.Named(name).Stage;
        bool wasMade = Outcome(_stages).Count == Outputs.Length;
        Change(name, 1);
        AssertAsFresh(name);
        string[] earlier = stage switch
        {
            _ when !wasMade => [],
            Stage.Reading => [],
            Stage.Projection => ["reading"],
            Stage.Drawing => ["reading", "projection", "layout", "inset"],
            _ => ["reading", "projection"],
        };
        Assert.That(_stages.Made.Intersect(earlier), Is.Empty);
    }

    [TestCase("title", "B", "")]
    [TestCase("tint", "0.8", "")]
    [TestCase("orientation", "horizontal", "layout inset seams")]
    [TestCase("detail", "2", "scale shares patches lobes layout inset seams")]
    public void A_usual_change_redoes_only_these_stages(string name, string value, string stages)
    {
        _settings = _settings with { TimeLimit = 1000 };
        Outcome(_stages);
        _settings = _settings with { Theme = Theme.Dark };
        Outcome(_stages);
        _settings = Setting.Named(name).Apply(_settings, [value]);
        Outcome(_stages);
        Assert.That(_stages.Made.Distinct(), Is.EquivalentTo(stages.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Test]
    public void Another_weight_of_type_letters_the_same_territories()
    {
        _settings = _settings with { Title = null, FarPoints = FarPoints.Drop };
        Outcome(_stages);
        _settings = _settings with { FontWeight = FontWeight.Bold };
        AssertAsFresh("bold");
        Assert.That(_stages.Made, Is.EquivalentTo(["layout", "seams"]));
    }

    [Test]
    public void A_new_colour_lays_nothing_out()
    {
        Outcome(_stages);
        Change("category-table", 0);
        AssertAsFresh("colour");
        Assert.That(_stages.Made, Is.Empty);
    }

    [Test]
    public void A_file_is_read_again_only_if_its_content_has_changed()
    {
        Outcome(_stages);
        WritePoints(0);
        Outcome(_stages);
        Assert.That(_stages.Made, Is.Empty);

        var written = File.GetLastWriteTimeUtc(_files["p.csv"]);
        _files.Write("p.csv", File.ReadAllText(_files["p.csv"]).Replace("oak", "yew", StringComparison.Ordinal));
        File.SetLastWriteTimeUtc(_files["p.csv"], written);
        AssertAsFresh("of the same size and time");
    }

    [Test]
    public void A_cancelled_job_writes_nothing_and_costs_no_stage()
    {
        Outcome(_stages);
        using var stop = new CancellationTokenSource();
        var job = new MapJob(_files["p.csv"], _settings with { Detail = 5 }) { Outputs = [_files["late.svg"]], Stages = _stages };
        Assert.That(() => job.Run(new CancelAt("Placing the words", stop), stop.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(_files["late.svg"], Does.Not.Exist);
        AssertAsFresh("after a cancel");
        Assert.That(_stages.Made, Is.Empty);
    }

    private static string Square(double west, double south, double east) => FormattableString.Invariant(
        $"wkt\n\"POLYGON (({west} {south}, {east} {south}, {east} {south + east - west}, {west} {south + east - west}, {west} {south}))\"");

    /// <summary>A park of oaks and elms, with a far wood of firs.</summary>
    private void WritePoints(int seed)
    {
        var random = new Random(seed);
        var rows = Enumerable.Range(0, 330).Select(i =>
        {
            var (x, y) = (random.NextDouble(), random.NextDouble());
            string kind = i >= 300 ? "fir" : x + y < 0.9 ? "oak" : y < 0.6 ? "elm" : "mountain ash";
            double lon = i >= 300 ? 11.3 + (x / 300) : 11 + (x / 50);
            double lat = 48 + (y / (i >= 300 ? 400 : 100));
            return string.Create(CultureInfo.InvariantCulture, $"{lon:F6},{lat:F6},{kind},{kind};{(y < 0.5 ? "é" : kind)},{1 + (i % 5)}");
        });
        _files.Write("p.csv", string.Join('\n', ["lon,lat,kind,mix,size", .. rows]));
    }

    private void Change(string name, int choice)
    {
        if (name == "points")
        {
            WritePoints(choice);
        }
        else if (name == "keep")
        {
            var plain = MapSettings.Usual with { Field = "kind", Page = _settings.Page };
            new MapJob(_files["p.csv"], plain) { Outputs = [_files["k.geojson"]] }.Run();
            _settings = _settings with { Keep = _files["k.geojson"] };
        }
        else
        {
            string[] values = Contents.GetValueOrDefault(name) ?? Values[name].Split('|');
            string value = values[choice % values.Length];
            _settings = Setting.Named(name).Apply(_settings, [Contents.ContainsKey(name) ? _files.Write(name + ".csv", value) : value]);
        }

        // Greedy over pairs would take most of these tests' time.
        _settings = _settings.Solver == Solver.Greedy ? _settings with { Layout = LayoutStyle.Regions, Candidates = null } : _settings;
    }

    /// <summary>Returns whether the job made a map.</summary>
    private bool AssertAsFresh(string what)
    {
        var fresh = Outcome(StageCache.None);
        Assert.That(Outcome(_stages), Is.EqualTo(fresh), what);
        return fresh.Count == Outputs.Length;
    }

    /// <summary>The content of each output, or else the refusal.</summary>
    private List<string> Outcome(StageCache stages)
    {
        _files.Write(Outputs[3], "");
        try
        {
            bool hasTerritories = _settings.LayoutFor([]) == LayoutStyle.Regions;
            new MapJob(_files["p.csv"], _settings)
            {
                Outputs = [.. Outputs[..3].Select(name => _files[name])],
                Territories = hasTerritories ? _files[Outputs[3]] : null,
                Report = _files[Outputs[4]],
                Assignments = _files[Outputs[5]],
                Stages = stages,
            }.Run();
            return [.. Outputs.Select(name => File.ReadAllText(_files[name], System.Text.Encoding.Latin1))];
        }
        catch (InputException refusal)
        {
            return [refusal.Message];
        }
    }

    private sealed class CancelAt(string step, CancellationTokenSource stop) : IProgress<LayoutProgress>
    {
        public void Report(LayoutProgress value)
        {
            if (value.Step == step)
            {
                stop.Cancel();
            }
        }
    }
}
