using System.Text.Json;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries.Utilities;
using Worbel.Rendering;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>What the pane and the tool both write, and what they leave when they cannot.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class WritingTests<T> : IDisposable
    where T : Host, new()
{
    private readonly T _host = new();

    private string Snapshot => JsonSerializer.Serialize(
        _host.Classes().OrderBy(entry => entry.Key).Select(entry => (object[])[entry.Key, entry.Value with { Metadata = null }]));

    public void Dispose() => _host.Dispose();

    [TestCase(Data.Metres, 35.278)]
    [TestCase(Data.Feet, 115.741)]
    [TestCase(Data.SurveyFeet, 115.7405)]
    public void Ten_points_at_one_to_ten_thousand_are_35_278_metres(string system, double em)
    {
        _host.MapSystem = system;
        _host.Label(Data.Patches("Walnut"), ("min_font", 10), ("max_font", 10), ("font", "Liberation Sans"));
        using var font = Typesetter.Load();
        var words = _host.Words;
        Assert.That((words.System, words.Scales![0]), Is.EqualTo((system, 10_000)));
        Assert.That(words.Rows.Select(row => row.Height).Distinct(), Is.EqualTo(new[] { 10 }).Within(1e-9));
        Assert.That(words.Rows.Select(row => row.Figure().Length / font.Measure("Walnut").Advance), Has.All.EqualTo(em).Within(0.0005));
    }

    [Test]
    public void Each_baseline_lies_in_its_rectangle_and_runs_east_or_north()
    {
        _host.Label(Data.Patches("Western Red Cedar", "Maple"));
        var (words, boxes) = (_host.Words, _host.Boxes);
        var rectangles = boxes.Values("label").Zip(boxes.Rows).ToDictionary(pair => pair.First!, pair => pair.Second.Figure());
        Assert.That(words.Values("label").Zip(words.Rows, (label, row) => rectangles[label!].Covers(row.Figure())), Has.All.True);
        Assert.That(
            words.Rows.Select(row => row.Figure().Coordinates)
                .Select(ends => (Math.Sign(ends[1].X - ends[0].X), Math.Sign(ends[1].Y - ends[0].Y)))
                .Distinct(),
            Is.EquivalentTo(new[] { (1, 0), (0, 1) }));
        Assert.That(words.Rows.Select(row => (row.Symbol!["HorizontalAlignment"], row.Symbol["VerticalAlignment"])),
            Has.All.EqualTo(("Center", "Baseline")));
    }

    [Test]
    public void A_slanted_word_has_a_slanted_baseline_in_its_rectangle_and_is_kept_exactly()
    {
        var (level, turn) = (Data.Patches("Portugal"), AffineTransformation.RotationInstance(0.7, 500_000, 5_400_000));
        _host.Label(level with { Rows = [.. level.Rows.Select(row => row with { Shape = turn.Transform(row.Figure()).AsText() })] });
        var (boxes, baseline) = (_host.Boxes, _host.Words.Rows.Single().Figure());
        Assert.That(AngleUtility.Angle(baseline.Coordinates[0], baseline.Coordinates[1]), Is.EqualTo(0.7).Within(0.05));
        Assert.That(boxes.Rows.Single().Figure().Covers(baseline));
        Assert.That(boxes.Rows.Single().Figure().Length, Is.LessThan(3 * baseline.Length));

        string before = Snapshot;
        _host.Add("kept", boxes);
        _host.Replaces = true;
        Assert.That(_host.Run(("keep", "kept"), ("effort", 5)).HasFailed, Is.False);
        Assert.That(Snapshot, Is.EqualTo(before));
    }

    [Test]
    public void Each_word_lies_on_its_territory_which_is_tinted_by_category()
    {
        _host.Label(Data.Patches("Oak", "Elm"));
        var areas = _host.Territories;
        Assert.That(areas.Values("label"), Is.EqualTo(_host.Boxes.Values("label")));
        Assert.That(areas.Rows.Zip(_host.Boxes.Rows, (area, box) => area.Figure().Covers(box.Figure().Centroid)), Has.All.True);
        Assert.That((areas.Values("points").Sum(count => (int)count!), areas.Values("share").Min()), Is.EqualTo((400, 1.0)));
        Assert.That(_host.Tints().Keys, Is.EqualTo(new[] { "Elm", "Oak" }));
        Assert.That(_host.Tints().Values, Is.Unique.And.None.EqualTo("255,255,255"));
    }

    [Test]
    public void The_territories_have_the_command_lines_fields()
    {
        _host.Label(Data.Patches("Oak", "Elm"), ("scale", new[] { 10_000, 40_000 }));
        var areas = _host.Territories;
        Assert.That(areas.Fields.Select(field => field.Name), Is.SupersetOf(
            "label category points share colour scale scale_from scale_to weight runner_up runner_up_share".Split(' ')));
        Assert.That(areas.Values("scale").Zip(areas.Values("scale_from"), areas.Values("scale_to")),
            Has.All.EqualTo((10_000.0, 0.0, 20_000.0)));
        var colours = areas.Values("colour").Select(hex => string.Join(',', Convert.FromHexString(((string)hex!)[1..])));
        Assert.That(colours, Is.EquivalentTo(_host.Tints().Values));
    }

    [Test]
    public void The_tint_sets_how_strongly_the_territories_are_filled()
    {
        _host.Replaces = true;
        Assert.That(Lightness(TintAt(1)), Is.LessThan(Lightness(TintAt(0.2))));
        Assert.That(TintAt(0), Is.EqualTo("none"));

        static int Lightness(string rgb) => rgb.Split(',').Sum(int.Parse);

        string TintAt(double tint)
        {
            _host.Label(Data.Patches("Oak", "Elm"), ("tint", tint));
            return _host.Tints()["Oak"];
        }
    }

    [Test]
    public void The_metadata_holds_the_source_and_settings_that_can_be_loaded()
    {
        _host.Label(Data.Patches("Oak"), ("min_font", 9), ("split", "<&>"));
        var lineage = System.Xml.Linq.XDocument.Parse(_host.Words.Metadata!).Descendants("dataLineage").Single();
        var settings = Cartography.SettingsFile.Parse(lineage.Element("statement")!.Value);
        Assert.That((lineage.Element("dataSource")!.Value, settings.Field, settings.MinFont, settings.Split, settings.Scale[0]),
            Is.EqualTo(("points", "kind", 9.0, "<&>", 10_000.0)));
    }

    [Test]
    public void A_word_on_several_lines_is_counted_once()
    {
        var square = Data.Patches("Western Red Cedar");
        _host.Label(square with { Rows = square.Rows[..50] });
        Assert.That(_host.Words.Rows, Has.Length.GreaterThan(_host.Boxes.Rows.Length));
        Assert.That(_host.Words.Values("represented").Sum(count => (int?)count),
            Is.EqualTo(_host.Boxes.Values("represented").Sum(count => (int?)count)));
    }

    [Test]
    public void Names_stay_literal()
    {
        const string Tag = "<FNT name=\"Liberation Sans\" style=\"Regular\">";
        Dictionary<string, string> expected = new()
        {
            ["A & B"] = "A & B",
            ["<BOL>x</BOL>"] = Tag + "&lt;BOL>x&lt;/BOL></FNT>",
            ["R&amp;D"] = Tag + "R&amp;amp;D</FNT>",
            ["1.0"] = "1.0",
            ["=\"a\",\\b"] = "=\"a\",\\b",
            ["Москва"] = "Москва",
        };
        _host.Label(Data.Patches([.. expected.Keys]), ("max_lines", 1), ("font", "Liberation Sans"));
        var written = _host.Words.Values("category").Zip(_host.Words.Rows, (name, row) => KeyValuePair.Create((string)name!, row.Text!));
        Assert.That(written.Distinct(), Is.EquivalentTo(expected));
    }

    [Test]
    public void A_line_that_is_too_long_for_annotation_is_refused()
    {
        _host.Add("points", Data.Patches(new string('i', 256)));
        _host.Run(("min_font", 1)).FailedWith("Annotation holds 255 characters in a line.*\"Category table\"");
        Assert.That(_host.Classes(), Is.Empty);
    }

    [Test]
    public void Each_scale_gets_a_class_with_its_visible_range()
    {
        _host.Label(Data.Patches("Oak", "Elm"), ("scale", new[] { 10_000, 40_000 }));
        var classes = _host.Classes();
        Assert.That(classes.Keys, Is.EquivalentTo(new[] { "words", "words_40000", "words_boxes", "words_territories" }));
        Assert.That(classes.Values.Select(written => written.Alias), Is.EqualTo(classes.Keys));
        Assert.That(classes["words"].Scales, Is.EqualTo(new[] { 10_000, 0, 20_000 }));
        Assert.That(classes["words_40000"].Scales, Is.EqualTo(new[] { 40_000, 20_000, 0 }));
        Assert.That(classes["words_boxes"].Values("scale").Distinct(), Is.EqualTo(new[] { 10_000, 40_000 }));
    }

    [Test]
    public void With_room_for_no_word_regions_fail_and_tiles_give_an_empty_class_and_both_say_what_would_help()
    {
        _host.Add("points", Data.Patches("Oak"));
        _host.Run(("min_font", 5000)).FailedWith("a smaller \"Minimum font size\"");
        Assert.That(_host.Classes(), Is.Empty);
        var outcome = _host.Label(Data.Patches("Oak"), ("min_font", 5000), ("layout", "tiles"));
        Assert.That(_host.Words.Rows, Is.Empty);
        Assert.That(outcome.Said, Does.Contain("a smaller \"Minimum font size\""));
    }

    [Test]
    public void An_earlier_output_is_replaced_only_when_asked()
    {
        _host.Label(Data.Patches("Oak"));
        string before = Snapshot;
        _host.Add("points", Data.Patches("Elm"));
        _host.Run().FailedWith("words already exists");
        Assert.That(Snapshot, Is.EqualTo(before));

        _host.Replaces = true;
        _host.Label(Data.Patches("Elm"));
        Assert.That(_host.Classes().Keys, Is.EquivalentTo(new[] { "words", "words_boxes", "words_territories" }));
        Assert.That(_host.Words.Values("category").Distinct(), Is.EqualTo(new[] { "Elm" }));
    }

    [Test]
    public void Other_data_is_never_replaced()
    {
        _host.Add("points", Data.Patches("Oak"));
        _host.Add("words", Data.Patches("Precious"), isBesideOutput: true);
        _host.Replaces = true;
        string before = Snapshot;
        _host.Run().FailedWith("not made by Worbel");
        Assert.That(Snapshot, Is.EqualTo(before));
    }

    [TestCase("read", "connection was lost")]
    [TestCase("create", "Cannot acquire a lock")]
    [TestCase("insert", "disk is full")]
    [TestCase("rename words", "Cannot acquire a lock")]
    [TestCase("rename words_territories", "Cannot acquire a lock")]
    [TestCase("rename words_boxes", "Cannot acquire a lock")]
    public void A_failure_leaves_the_earlier_output_and_nothing_else(string step, string cause)
    {
        string before = PrepareSecondRun();
        _host.FailAt = step;
        _host.Run().FailedWith(cause);
        Assert.That(Snapshot, Is.EqualTo(before));
    }

    [TestCase("read")]
    [TestCase("layout")]
    [TestCase("insert")]
    public void Cancelling_leaves_the_earlier_output_and_nothing_else(string step)
    {
        string before = PrepareSecondRun();
        _host.CancelAt = step;
        Assert.That(_host.Run().Said, Does.EndWith("Cancelled. Nothing was written."));
        Assert.That(Snapshot, Is.EqualTo(before));
    }

    [Test]
    public void An_earlier_output_that_cannot_be_deleted_is_named()
    {
        PrepareSecondRun();
        _host.FailAt = "delete";
        var outcome = _host.Run();
        Assert.That(outcome.Said,
            Does.Contain(_host.Classes().Keys.Single(name => name.StartsWith("worbel_old", StringComparison.Ordinal))));
        Assert.That(_host.Words.Values("category").Distinct(), Is.EqualTo(new[] { "Elm" }));
    }

    [TestCase("1words")]
    [TestCase("my words")]
    public void An_impossible_name_is_refused(string name)
    {
        _host.Add("points", Data.Patches("Oak"));
        _host.Run(("out_annotation", name)).FailedWith("cannot name a feature class. Start with a letter");
    }

    private string PrepareSecondRun()
    {
        _host.Label(Data.Patches("Oak"));
        _host.Add("points", Data.Patches("Elm"));
        _host.Replaces = true;
        return Snapshot;
    }
}

internal sealed class PaneWritingTests : WritingTests<PaneHost>;

[Parallelizable(ParallelScope.All)]
internal sealed class ToolWritingTests : WritingTests<ToolHost>;
