using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>What a second run of the pane or the tool makes of the user's edits.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class EditingTests<T> : IDisposable
    where T : Host, new()
{
    private readonly T _host = new();

    [SetUp]
    public void MakeFirstMap()
    {
        _host.Label(Data.Patches("Oak", "Elm", "Ash"));
        _host.Replaces = true;
    }

    public void Dispose() => _host.Dispose();

    [TestCase(0, 1)]
    [TestCase(30, 1)]
    [TestCase(0, 0.5)]
    public void A_word_that_was_moved_turned_or_resized_stays_so_through_two_runs(int degrees, double zoom)
    {
        var (made, middle) = (Word("Oak"), Word("Oak").Figure().Centroid);
        var change = AffineTransformation.TranslationInstance(-middle.X, -middle.Y).Rotate(double.DegreesToRadians(degrees))
            .Scale(zoom, zoom).Translate(middle.X + 40, middle.Y + 500);
        var wanted = change.Transform(made.Figure());
        _host.EditWords(row => row.Text == "Oak" ? row with { Shape = wanted.AsText(), Height = zoom * row.Height } : row);
        for (int run = 0; run < 2; run++)
        {
            Assert.That(_host.Run().Said, Does.Contain("Edited or locked words kept: 1."));
            Assert.That(_host.Words.Rows.Where(row => row.Text == "Oak" && row.Figure().EqualsExact(wanted, wanted.Length / 50))
                .Select(row => row.Height), Is.EqualTo(new[] { zoom * made.Height }).Within(2).Percent);
        }
    }

    [Test]
    public void A_word_on_any_shape_but_a_straight_line_is_locked_in_its_rectangle()
    {
        var before = _host.Words.Rows;
        _host.EditWords(row => row with { Shape = Reshaped(row).AsText() });
        string said = _host.Run(("orientation", "horizontal")).Said;
        Assert.That(said,
            Does.Contain("Edited or locked words kept: 3.").And.Match("cannot be kept, so these are locked without it: .*Elm"));
        Assert.That(_host.Words.Rows.Select(row => row.Shape), Is.EquivalentTo(before.Select(row => row.Shape)));

        // To the test doubles, a line of many vertices is a true curve.
        static Geometry Reshaped(Item line) => line.Text switch
        {
            "Oak" => Bent(line.Figure().Coordinates, steps: 30),
            "Elm" => Bent(line.Figure().Coordinates, steps: 2),
            _ => new GeometryCollection([line.Figure()]),
        };

        static LineString Bent(Coordinate[] ends, int steps) => new([.. Enumerable.Range(0, steps + 1).Select(step =>
            new LineSegment(ends[0], ends[1]).PointAlongOffset((double)step / steps, 20 * Math.Sin(Math.PI * step / steps)))]);
    }

    [Test]
    public void A_new_text_size_font_and_colour_last_through_a_change_of_setting()
    {
        var (oak, elm) = (Word("Oak"), Word("Elm"));
        Dictionary<string, string> red = new(oak.Symbol!) { ["Symbol"] = "255,0,0" };
        Dictionary<string, string> bold = new(elm.Symbol!) { ["FontFamilyName"] = "Liberation Sans", ["FontStyleName"] = "Bold" };
        _host.EditWords(row => row.Text switch
        {
            "Oak" => row with { Text = "Old oaks & <yews>", Symbol = red },
            "Elm" => row with { Height = 0.75 * row.Height, Symbol = bold },
            _ => row,
        });
        foreach (bool isUpperCase in new[] { false, true, false })
        {
            Assert.That(_host.Run(("upper_case", isUpperCase)).Said, Does.Contain("Edited or locked words kept: 2."));
            var retyped = _host.Words.Rows.Single(row => row.Text!.Contains("Old oaks &amp; &lt;yews>", StringComparison.Ordinal));
            var resized = Word(isUpperCase ? "ELM" : "Elm");
            Assert.That((retyped.Symbol!["Symbol"], retyped.Symbol["FontStyleName"]), Is.EqualTo(("255,0,0", "Regular")));
            Assert.That((resized.Symbol!["Symbol"], resized.Symbol["FontStyleName"]), Is.EqualTo((elm.Symbol!["Symbol"], "Bold")));
            Assert.That(new[] { retyped.Height, resized.Height }, Is.EqualTo([oak.Height, 0.75 * elm.Height]).Within(1e-6));
        }
    }

    [Test]
    public void A_deleted_word_stays_deleted_an_added_one_stays_and_nothing_else_changes()
    {
        var (before, territories) = (_host.Words, _host.Territories.Values("points").ToList());
        var note = Word("Oak") with
        {
            Text = "Pond",
            Height = 9,
            Shape = "LINESTRING (500100 5400800, 500200 5400800)",
            Values = new object?[before.Fields.Length],
        };
        _host.ReplaceWords([.. before.Rows.Where(row => row.Text != "Elm"), note]);
        foreach (int detail in new[] { 3, 3, 4 })
        {
            Assert.That(_host.Run(("detail", detail)).Said, Does.Contain("Deleted words left out: 1."));
            Assert.That(_host.Words.Rows.Select(row => row.Text), Is.EquivalentTo(["Oak", "Ash", "Pond"]));
            Assert.That((Word("Pond").Height, Word("Pond").Figure().Distance(note.Figure()) < 20), Is.EqualTo((9.0, true)));
            Assert.That(_host.Territories.Values("points"), Is.SupersetOf(territories));
            if (detail == 3)
            {
                var ash = before.Rows.Single(row => row.Text == "Ash");
                Assert.That((Word("Ash").Shape, Word("Ash").Height), Is.EqualTo((ash.Shape, ash.Height)));
                Assert.That(Word("Ash").Symbol, Is.EqualTo(ash.Symbol));
            }
        }
    }

    [Test]
    public void The_rectangles_hand_on_the_edits_and_the_deletions()
    {
        _host.ReplaceWords([.. _host.Words.Rows.Where(row => row.Text != "Elm").Select(row => row with { Text = row.Text + "s" })]);
        _host.Run();
        _host.Add("earlier", _host.Boxes);
        Assert.That(_host.Run(("keep", "earlier"), ("out_annotation", "second")).HasFailed, Is.False);
        Assert.That(_host.Classes()["second"].Rows.Select(row => row.Text), Is.EquivalentTo(["Oaks", "Ashs"]));
    }

    [Test]
    public void A_text_that_is_changed_in_the_rectangles_is_kept()
    {
        var boxes = _host.Boxes;
        int text = Array.FindIndex(boxes.Fields, field => field.Name == "text");
        Item Retyped(Item row) => row with { Values = [.. row.Values.Select((old, i) => i == text && old is "Oak" ? "Yew" : old)] };
        _host.Add("earlier", boxes with { Rows = [.. boxes.Rows.Select(Retyped)] });
        Assert.That(_host.Run(("keep", "earlier"), ("out_annotation", "second")).HasFailed, Is.False);
        Assert.That(_host.Classes()["second"].Rows.Select(row => row.Text), Is.EquivalentTo(["Yew", "Elm", "Ash"]));
    }

    [Test]
    public void Edits_follow_their_scale_when_the_list_of_scales_changes()
    {
        _host.Run(("scale", new[] { 10_000, 20_000 }));
        _host.EditWords(row => row.Text == "Oak" ? row with { Text = "Yew" } : row);
        _host.Run(("scale", new[] { 20_000, 10_000 }));
        _host.Run(("scale", new[] { 10_000 }));
        Assert.That(_host.Words.Rows.Select(row => row.Text), Does.Contain("Yew"));
    }

    [Test]
    public void A_locked_word_stays_and_the_others_follow_the_new_settings()
    {
        var (oak, locked) = (Word("Oak"), Array.FindIndex(_host.Words.Fields, field => field.Name == "locked"));
        _host.EditWords(row => row.Text == "Oak" ? row with { Values = [.. row.Values.Select((old, i) => i == locked ? 1 : old)] } : row);
        Assert.That(_host.Run(("orientation", "horizontal")).HasFailed, Is.False);
        Assert.That(Word("Oak").Shape, Is.EqualTo(oak.Shape));
        Assert.That(Word("Elm").Figure().EnvelopeInternal.Height, Is.Zero);
    }

    [Test]
    public void Only_the_words_of_the_given_territory_are_laid_out_again()
    {
        var (areas, before) = (_host.Territories, _host.Words);
        _host.Add("earlier", _host.Boxes);
        _host.Add("areas", areas with { Selected = [areas.Values("category").ToList().IndexOf("Elm")] });
        var outcome = _host.Run(("keep", "earlier"), ("redo", "areas"), ("orientation", "horizontal"));
        Assert.That(outcome.Said, Does.Not.Contain("locked"));
        Assert.That(Word("Elm").Figure().EnvelopeInternal.Height, Is.Zero);
        Assert.That(Others(_host.Words), Is.EquivalentTo(Others(before)));
        Assert.That(_host.Boxes.Values("locked"), Has.All.Zero);

        static string?[] Others(Data words) => [.. words.Rows.Where(row => row.Text != "Elm").Select(row => row.Shape)];
    }

    private Item Word(string text) => _host.Words.Rows.First(row => row.Text == text);
}

internal sealed class PaneEditingTests : EditingTests<PaneHost>;

[Parallelizable(ParallelScope.All)]
internal sealed class ToolEditingTests : EditingTests<ToolHost>;
