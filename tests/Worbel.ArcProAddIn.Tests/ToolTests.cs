using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Worbel.Cartography;

namespace Worbel.ArcProAddIn.Tests;

[Parallelizable(ParallelScope.All)]
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ToolTests : IDisposable
{
    private readonly ToolHost _host = new();

    public ToolTests() => _host.Add("points", Data.Patches("Oak", "Elm"));

    public void Dispose() => _host.Dispose();

    [Test]
    public void The_tool_offers_the_panes_options_under_the_command_lines_names()
    {
        var inputs = _host.Parameters().Where(parameter => (string?)parameter!["direction"] == "Input")
            .ToDictionary(parameter => ((string)parameter!["name"]!).Replace('_', '-'), parameter => parameter!);
        OptionRow[] rows = [.. new PaneOptions([]).Rows];
        string[] data = ["field", "weight", "within", "avoid", "keep", "redo", "category-table"];
        Assert.That(inputs.Keys,
            Is.EquivalentTo(rows.Select(row => row.Setting.Name).Concat(data).Append("in-features").Append("settings")));
        Assert.That(rows.Select(row => (string?)inputs[row.Setting.Name]["displayName"]), Is.EqualTo(rows.Select(row => row.Caption)));
        foreach (var setting in rows.Select(row => row.Setting))
        {
            string[] filter = [.. inputs[setting.Name]["filter"]!.AsArray().Select(value => value!.ToString())];
            Assert.That(filter, Is.SupersetOf(setting.Choices), setting.Name);
            Assert.DoesNotThrow(() => Array.ForEach(filter, value => setting.Apply(new MapSettings(), [value])), setting.Name);
            Assert.That((bool)inputs[setting.Name]["multiValue"]!, Is.EqualTo(setting.IsRepeatable), setting.Name);
        }
    }

    [Test]
    public void The_help_file_describes_each_parameter_as_the_shared_list_does()
    {
        var help = XDocument.Load(Path.Combine(ToolHost.Sources, "Worbel.MakeWordMap.pyt.xml")).Descendants("param")
            .ToDictionary(entry => (string)entry.Attribute("name")!, entry => Regex.Replace(entry.Value, @"\s+", " ").Trim());
        var shown = _host.Parameters().Where(parameter => (string?)parameter!["parameterType"] != "Derived");
        Assert.That(help.Keys, Is.EqualTo(shown.Select(parameter => (string?)parameter!["name"])));

        const string Script = "import json, worbel_options as o; print(json.dumps({x.name: x.help for x in o.OPTIONS}))";
        var shared = JsonNode.Parse(_host.Python("-c", Script).Succeeded().Output)!.AsObject();
        Assert.That(help, Is.SupersetOf(shared.ToDictionary(entry => entry.Key, entry => (string)entry.Value!)));
    }

    [Test]
    public void The_parameters_of_the_first_release_keep_their_places() => Assert.That(
        string.Join(' ', _host.Parameters().Select(parameter => (string?)parameter!["name"])),
        Does.StartWith("in_features field out_annotation out_rectangles weight scale font min_font max_wrong_share solver font_weight "
            + "max_font orientation padding max_lines upper_case halo category_table within avoid keep page preset aspect_min aspect_max "
            + "max_wrong min_side max_labels text_metrics candidates effort time_limit seed threads settings labels represented "
            + "misrepresented uncovered out_other_scales out_territories detail layout far_points split redo tint"));

    [Test]
    public void A_model_gets_an_annotation_output_and_the_counts()
    {
        var output = _host.Parameters().Single(parameter => (string?)parameter!["name"] == "out_annotation")!;
        Assert.That(((string?)output["parameterType"], (string?)output["schema"]!["featureType"]), Is.EqualTo(("Required", "Annotation")));

        _host.Run(("scale", new[] { 10_000, 30_000 }));
        var derived = _host.Result["derived"]!;
        Assert.That((int)derived["labels"]!, Is.EqualTo(_host.Words.Values("label").Distinct().Count()));
        Assert.That((int)derived["represented"]!, Is.EqualTo(_host.Words.Values("represented").Sum(count => (int?)count)).And.Positive);
        Assert.That((int)derived["represented"]! + (int)derived["misrepresented"]! + (int)derived["uncovered"]!, Is.EqualTo(400));
        Assert.That((string?)derived["out_other_scales"], Is.EqualTo($"'{Path.Combine(_host.Geodatabase, "words_30000")}'"));
        Assert.That((int)_host.SymbologyOf("out_rectangles")["symbol"]!["color"]![3]!, Is.Zero, "The rectangles are hollow.");
        Assert.That(_host.Result["messages"]!.ToJsonString(), Does.Contain("[\"step\",\"Placing the words\"]"));
    }

    [Test]
    public void Parameters_come_before_the_settings_file_and_that_before_the_environment()
    {
        string file = _host.Scratch.Write("настройки.json", """{ "scale": 8000, "max-font": 9, "halo": 1, "crs": "EPSG:4326" }""");
        var outcome = _host.Run(("settings", file), ("max_font", 12));
        Assert.That(outcome.Said, Does.Contain("not used here: crs."));
        var words = _host.Words;
        Assert.That((words.Scales![0], words.Rows[0].Symbol!["HaloSize"]), Is.EqualTo((8000, "1")));
        Assert.That(words.Rows.Max(row => row.Height), Is.EqualTo(12).Within(1e-9));
    }

    [TestCase("out_annotation", "/data/words.shp", "out_annotation: .*not in a geodatabase")]
    [TestCase("out_rectangles", "words", "cannot both be")]
    [TestCase("out_annotation", "/gone.gdb/words", "gone.gdb does not exist")]
    [TestCase("font", "No Such Family", "is not installed")]
    [TestCase("font", "Fancy.TTF", "only installed fonts")]
    [TestCase("settings", "gone.json", "Cannot use the settings file")]
    [TestCase("scale", new[] { 0 }, "scale: A scale is a denominator above 0")]
    public void A_bad_parameter_is_refused(string name, object value, string message)
    {
        _host.Run((name, value)).FailedWith(message);
        Assert.That(_host.Classes(), Is.Empty);
    }

    [Test]
    public void Limits_that_cross_are_refused_in_the_dialog() =>
        _host.Run(("min_font", 9), ("max_font", 8)).FailedWith("max_font: This is below \"Minimum font size\"");

    [Test]
    public void The_labels_to_keep_cannot_be_the_output_too()
    {
        _host.Run();
        _host.Replaces = true;
        _host.Run(("keep", Path.Combine(_host.Geodatabase, "words_boxes"))).FailedWith("These are the labels to keep");
    }

    [Test]
    public void The_labels_to_keep_may_be_annotation_but_not_points()
    {
        _host.Run(("keep", "points")).FailedWith("keep: Choose the annotation of an earlier run, or its rectangles");
        _host.Run();
        _host.EditWords(row => row.Text == "Oak" ? row with { Text = "Oaks" } : row);
        _host.Replaces = true;
        var outcome = _host.Run(("keep", Path.Combine(_host.Geodatabase, "words")), ("out_annotation", "second"));
        Assert.That(outcome.Said, Does.Contain("Edited or locked words kept: 1.").And.Not.Contain("may delete"));
        Assert.That(_host.Classes()["second"].Rows.Select(row => row.Text), Is.EquivalentTo(["Oaks", "Elm"]));
    }

    [Test]
    public void The_dialog_warns_that_Pro_may_delete_an_earlier_output_with_its_edits()
    {
        (_host.Replaces, _host.Environment["FAKE_DELETES_FIRST"]) = (true, "yes");
        Assert.That(_host.Run().Said, Does.Not.Contain("may delete"));
        Assert.That(_host.Run().Said, Does.Match("out_annotation: Pro may delete .* edits.* \"Keep labels\""));
    }

    [Test]
    public void The_environments_transformation_comes_before_the_maps_and_moves_the_extent_too()
    {
        (_host.MapSystem, _host.MapTransformation, _host.Transformations) = (Data.OnOsgb, 1, "NAD_To_WGS_5; OSGB_To_WGS_2");
        (_host.Extent, _host.ExtentSystem) = ([499_000, 5_399_000, 501_200, 5_402_000], Data.OnWgs);
        var outcome = _host.Label(Data.Patches("Oak", "Elm") with { System = Data.OnWgs });
        Assert.That(_host.Words.Rows.Select(row => row.Figure().Centroid.X), Has.Exactly(1).Items.And.All.InRange(520_000, 521_000));
        Assert.That(outcome.Said, Does.Contain("From WGS to OSGB, the transformation is ~OSGB_To_WGS_2."));
    }

    [Test]
    public void Datums_that_no_transformation_joins_are_warned_of()
    {
        _host.MapSystem = Data.OnOsgb;
        Assert.That(_host.Run().Said, Does.Contain("ArcGIS has no transformation from GCS_WGS_1984 to OSGB"));
    }

    [Test]
    public void Pro_3_3_is_told_to_use_the_pane()
    {
        _host.IsPro33 = true;
        _host.Run().FailedWith("needs ArcGIS Pro 3.4.*Word Map pane");
    }

    [Test]
    public void Outside_Pro_the_tool_needs_Pros_blank_project()
    {
        (_host.Environment["FAKE_INSIDE_PRO"], _host.Environment["FAKE_INSTALL"]) = ("", _host.Scratch.Folder);
        _host.Run().FailedWith("Run the tool inside ArcGIS Pro");
        var folder = Directory.CreateDirectory(_host.Scratch["Resources/ArcToolBox/Services/routingservices/data"]);
        File.WriteAllText(Path.Combine(folder.FullName, "Blank.aprx"), "");
        Assert.That(_host.Run().HasFailed, Is.False);
    }

    [TestCase("open only")]
    [TestCase("others only")]
    public void Inside_Pro_either_project_will_do(string usable)
    {
        (_host.Environment["FAKE_INSIDE_PRO"], _host.Environment["FAKE_INSTALL"]) = (usable, _host.Scratch.Folder);
        var folder = Directory.CreateDirectory(_host.Scratch["Resources/ArcToolBox/Services/routingservices/data"]);
        File.WriteAllText(Path.Combine(folder.FullName, "Blank.aprx"), "");
        Assert.That(_host.Run().HasFailed, Is.False);
    }

    [Test]
    public void Other_data_is_safe_even_if_Pro_deletes_outputs_before_the_tool_starts()
    {
        _host.Add("words", Data.Patches("Precious"), isBesideOutput: true);
        (_host.Replaces, _host.Environment["FAKE_DELETES_FIRST"]) = (true, "yes");
        _host.Run().FailedWith("not made by Worbel");
        Assert.That(_host.Words.Rows, Has.Length.EqualTo(200));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "A link stands in for the engine.")]
    public void The_add_ins_toolbox_finds_the_engine_where_Pro_unpacks_it()
    {
        File.CreateSymbolicLink(Path.Combine(Unpack(), "worbel"), Release.Engine);
        _host.Environment["WORBEL_ENGINE"] = "";
        var outcome = _host.Run();
        Assert.That(outcome.HasFailed, Is.False, outcome.Said);
    }

    [TestCase("1", 0)]
    [TestCase("1.3", 5)]
    public void The_self_check_notices_text_that_is_drawn_too_large(string oversize, int failures)
    {
        Unpack();
        _host.Environment["FAKE_OVERSIZE"] = oversize;
        var check = _host.Python(Path.Combine(ToolHost.Sources, "self_check.py"));
        string report = File.ReadAllText(_host.Scratch["worbel-self-check.txt"]);
        int Count(string verdict) => Regex.Count(report, $"^{verdict} ", RegexOptions.Multiline);
        Assert.That((Count("PASS"), Count("FAIL"), check.ExitCode), Is.EqualTo((15 - failures, failures, Math.Sign(failures))),
            check.Output + check.Error);
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Shell scripts stand in for the engine.")]
    public void The_shared_modules_pass_their_own_tests() =>
        Assert.That(_host.Python("-m", "unittest", "test_hosts").Succeeded().Error, Does.Match(@"Ran [1-9]\d* tests"));

    /// <summary>Makes the two folders that Pro unpacks the add-in into, and returns the engine's.</summary>
    private string Unpack()
    {
        string id = (string)ConfigTests.Daml.Descendants().Single(element => element.Name.LocalName == "AddInInfo").Attribute("id")!;
        _host.Environment["LOCALAPPDATA"] = _host.Scratch.Folder;
        Directory.CreateDirectory(_host.Scratch[$"ESRI/ArcGISPro/Toolboxes/{id}/toolboxes"]);
        return Directory.CreateDirectory(_host.Scratch[$"ESRI/ArcGISPro/AssemblyCache/{id}/engine"]).FullName;
    }
}
