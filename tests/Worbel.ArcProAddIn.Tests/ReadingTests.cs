using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>What the pane and the tool both make of their layers.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal abstract class ReadingTests<T> : IDisposable
    where T : Host, new()
{
    private readonly T _host = new();

    private IEnumerable<object?> Categories => _host.Boxes.Values("category").Distinct();

    public void Dispose() => _host.Dispose();

    [Test]
    public void Only_rows_that_are_selected_and_pass_the_definition_query_are_read()
    {
        var outcome = _host.Label(Data.Patches("Oak", "Elm", "Ash") with { Selected = Ids(0, 400), Hidden = Ids(0, 200) });
        Assert.That(Categories, Is.EqualTo(new[] { "Elm" }));
        Assert.That(outcome.Said, Does.Contain("Points read: 200, from the selection only."));
    }

    [Test]
    public void Multipoints_count_point_by_point_and_unusable_rows_are_reported()
    {
        var patch = Data.Patches("Oak");
        string many = new MultiPoint([.. patch.Rows.Select(row => (Point)row.Figure())]).AsText();
        const string One = "MULTIPOINT ((500010 5400010))";
        Item[] rows =
        [
            new(many, ["Oak", 2.0]), new(null, ["Oak", 1.0]), new("MULTIPOINT EMPTY", ["Oak", 1.0]), new(One, [null, 1.0]),
            new(One, ["  ", 1.0]), new(One, ["", 1.0]), new(One, ["Elm", null]), new(One, ["Elm", -1.0]), new(One, [" Oak ", 0.0]),
        ];
        var outcome = _host.Label(new Data(Data.Metres, [patch.Fields[0], new("mass", "double")], rows), ("weight", "mass"));
        Assert.That(outcome.Said, Does.Contain("Points read: 201.").And.Contain("Skipped 2 features without a position: feature ")
            .And.Contain("Skipped 3 features without a category")
            .And.Contain("Skipped 2 features without a weight of 0 or more"));
        Assert.That(Categories, Is.EqualTo(new[] { "Oak" }));
    }

    [TestCase("POLYGON (({0} 0, {0} 600, {1} 600, {1} 0, {0} 0))", "polygons count by area")]
    [TestCase("LINESTRING ({0} 0, {1} 600)", "lines count by length")]
    public void Polygons_and_lines_are_mapped(string form, string note)
    {
        Item Of(string kind, int left, int right) =>
            new(string.Format(System.Globalization.CultureInfo.InvariantCulture, form, left, right), [kind]);
        var outcome = _host.Label(new Data(Data.Metres, [new("kind", "text")], [Of("Rye", 0, 1500), Of("Oats", 1500, 2000)]));
        Assert.That(Categories, Is.EquivalentTo(["Rye", "Oats"]));
        Assert.That(outcome.Said, Does.Contain(note));
    }

    [Test]
    public void A_far_group_keeps_its_word_and_does_not_set_the_scale()
    {
        var points = Data.Patches("Oak", "Elm");
        _host.MapScale = 0;
        _host.Label(points with
        {
            Rows =
            [.. points.Rows, .. Enumerable.Range(0, 9).Select(i => new Item($"POINT ({900_000 + (40 * i)} 5000000)", ["Yew"]))]
        });
        Assert.That(Categories, Is.EquivalentTo(["Oak", "Elm", "Yew"]));
        Assert.That(_host.Words.Scales![0], Is.LessThan(20_000));
    }

    [Test]
    public void A_value_can_be_split()
    {
        _host.Label(Data.Patches("Red oak", "Red oak; Red oak;", "Elm"), ("split", ";"));
        Assert.That(Categories, Is.EquivalentTo(["Red oak", "Elm"]));
    }

    [Test]
    public void Weight_decides_between_categories_on_the_same_spots()
    {
        var patch = Data.Patches("Oak");
        object[][] onEachSpot = [["Oak", 1], ["Oak", 1], ["Elm", 9]];
        Item[] rows = [.. patch.Rows.SelectMany(row => onEachSpot.Select(values => row with { Values = values }))];
        _host.Label(new Data(Data.Metres, [patch.Fields[0], new("mass", "long")], rows), ("weight", "mass"));
        Assert.That(Categories, Is.EqualTo(new[] { "Elm" }));
    }

    [Test]
    public void Codes_take_the_description_in_their_subtypes_domain_else_in_their_fields()
    {
        var patches = Data.Patches(1, 1, 1, 8);
        int?[] subtypes = [10, 20, null, 10];
        Column kind = new("kind", "long") { Codes = new() { [1] = "Tree" }, SubtypeCodes = new() { [10] = new() { [1] = "Oak" } } };
        _host.Label(patches with
        {
            Fields = [kind, new("zone", "long")],
            Rows = [.. patches.Rows.Select((row, i) => row with { Values = [row.Values[0], subtypes[i / 200]] })],
            SubtypeField = "zone",
            Subtypes = new() { [10] = "Park", [20] = "Street" },
        });
        Assert.That(Categories, Is.EquivalentTo(new[] { "Oak", "Tree", "8" }));
    }

    [Test]
    public void The_subtype_field_takes_the_subtypes_names()
    {
        _host.Label(Data.Patches(10, 20) with { SubtypeField = "KIND", Subtypes = new() { [10] = "Park", [20] = "Street" } });
        Assert.That(Categories, Is.EquivalentTo(new[] { "Park", "Street" }));
    }

    [Test]
    public void A_shapefile_gives_its_values_as_they_are()
    {
        _host.Label(Data.Patches(10, 20) with { SubtypeField = null });
        Assert.That(Categories, Is.EquivalentTo(new[] { "10", "20" }));
    }

    [TestCase("KIND", true)]
    [TestCase("other", false)]
    public void Colours_come_from_a_unique_value_renderer_on_the_category_field(string colouredBy, bool areUsed)
    {
        var outcome = _host.Label(Data.Patches(1, 2) with
        {
            Fields = [new("kind", "long") { Codes = new() { [1] = "Oak", [2] = "Elm" } }],
            ColouredBy = colouredBy,
            Colours = new() { ["1"] = [1, 2, 3], ["2"] = [120, 40, 0], ["9"] = [9, 9, 9] },
        });
        Assert.That(ColoursOf("Oak").Single() == "1,2,3", Is.EqualTo(areUsed));
        Assert.That(ColoursOf("Elm").Single() == "120,40,0", Is.EqualTo(areUsed));
        Assert.That(outcome.Said, Does.Not.Contain("do not have"));
    }

    [TestCase(true, new[] { "Red oak", "Elm", "Yew" })]
    [TestCase(false, new[] { "Red oak", "Elm" })]
    public void The_words_are_the_legends_and_what_the_layer_does_not_draw_is_left_out(bool drawsOthers, string[] words)
    {
        var points = Data.Patches("QURU", "Elm", "Ash", "Yew") with
        {
            ColouredBy = "kind",
            Colours = new() { ["QURU"] = [1, 2, 3], ["Elm"] = [4, 5, 6], ["Ash"] = [7, 8, 9] },
            Legend = new() { ["QURU"] = "Red oak" },
            Unticked = ["Ash"],
            DrawsOthers = drawsOthers,
        };
        _host.Label(points, ("max_lines", 1));
        Assert.That(_host.Words.Rows.Select(row => row.Text).Distinct(), Is.EquivalentTo(words));
    }

    [Test]
    public void Only_the_extent_is_mapped_and_the_words_stay_in_it()
    {
        (_host.MapSystem, _host.Extent) = (Data.Metres, [501_000, 5_400_100, 502_000, 5_400_700]);
        _host.Label(Data.Patches("Oak", "Elm", "Ash"));
        Assert.That(Categories, Is.EqualTo(new[] { "Elm" }));
        Assert.That(_host.Boxes.Rows.Select(row => row.Figure().EnvelopeInternal),
            Has.All.Matches<Envelope>(new Envelope(501_000, 502_000, 5_400_100, 5_400_700).Covers));
    }

    [TestCase(Data.OnOsgb, Data.OnWgs, null, -1)]
    [TestCase(Data.OnWgs, Data.OnOsgb, 2, 2)]
    public void Every_layer_takes_the_maps_datum_transformation_or_else_the_first_suggested(string own, string map, int? chosen, int steps)
    {
        var shift = AffineTransformation.TranslationInstance(10_000 * steps, 5000 * steps);
        var boundary = Data.Shapes("POLYGON ((499900 5399900, 502000 5399900, 502000 5400600, 499900 5400600, 499900 5399900))");
        var road = Data.Shapes("LINESTRING (500400 5399000, 500400 5402000)");
        Item pinned = new("POLYGON ((500600 5400400, 500600 5400500, 500900 5400500, 500900 5400400, 500600 5400400))", ["Oak", 1]);
        _host.Add("boundary", boundary with { System = own });
        _host.Add("road", road with { System = own });
        _host.Add("pinned", new Data(own, [new("category", "text"), new("locked", "long")], [pinned]));
        (_host.MapSystem, _host.MapTransformation) = (map, chosen);
        _host.Extent = [.. shift.Transform(new LineString([new(499_000, 5_399_000), new(502_500, 5_402_000)])).Coordinates
            .SelectMany(corner => new[] { corner.X, corner.Y })];

        var points = Data.Patches("Oak", "Elm") with { System = own };
        _host.Label(points, ("within", "boundary"), ("avoid", new[] { "road" }), ("keep", "pinned"));

        Geometry[] boxes = [.. _host.Boxes.Rows.Select(row => shift.GetInverse().Transform(row.Figure()))];
        Assert.That(Categories, Is.EquivalentTo(["Oak", "Elm"]));
        Assert.That(boxes, Has.One.Matches<Geometry>(pinned.Figure().EqualsTopologically));
        Assert.That(boxes, Has.All.Matches<Geometry>(boundary.Rows[0].Figure().Buffer(0.001).Covers));
        Assert.That(boxes, Has.None.Matches<Geometry>(box => box!.Buffer(-0.001).Intersects(road.Rows[0].Figure())));
    }

    [Test]
    public void A_category_table_renames_colours_and_hides()
    {
        _host.Add("styles", new Data(
            null,
            [new("Category", "text"), new("Text", "text"), new("Color", "text"), new("Hide", "long")],
            [
                new(null, ["Oak", "Chêne, \"rouvre\"", null, null]),
                new(null, ["Elm", null, "#102030", 0]),
                new(null, ["Ash", null, null, 1]),
            ]));
        var points = Data.Patches("Oak", "Elm", "Ash") with
        {
            ColouredBy = "kind",
            Colours = new() { ["Oak"] = [1, 2, 3], ["Elm"] = [4, 5, 6] }
        };
        _host.Label(points, ("category_table", "styles"), ("max_lines", 1));
        Assert.That(
            _host.Words.Rows.Select(row => (row.Text, row.Symbol!["Symbol"])).Distinct(),
            Is.EquivalentTo(new[] { ("Chêne, \"rouvre\"", "1,2,3"), ("Elm", "16,32,48") }));
    }

    [Test]
    public void Labels_stay_within_a_boundary_and_off_other_features_in_any_unit()
    {
        var boundary = Data.Shapes("POLYGON ((499900 5399900, 502000 5399900, 502000 5400600, 499900 5400600, 499900 5399900))");
        var road = Data.Shapes("LINESTRING (500400 5399000, 500400 5402000)");
        var pond = Data.Shapes(new Point(501_600, 5_400_300).Buffer(20).AsText());
        _host.Add("boundary", boundary);
        _host.Add("road", road);
        _host.Add("pond", pond);
        _host.MapSystem = Data.Feet;
        _host.Label(Data.Patches("Oak", "Elm"), ("within", "boundary"), ("avoid", new[] { "road", "pond" }));

        var toMetres = AffineTransformation.ScaleInstance(0.3048, 0.3048);
        Assert.That(Categories, Is.EquivalentTo(new[] { "Oak", "Elm" }));
        Assert.That(_host.Boxes.Rows.Select(row => toMetres.Transform(row.Figure())), Has.All.Matches<Geometry>(box =>
            boundary.Rows[0].Figure().Buffer(0.001).Covers(box) && box!.Disjoint(road.Rows[0].Figure())
                && box.Disjoint(pond.Rows[0].Figure())));
    }

    [Test]
    public void A_moved_and_locked_label_stays_and_so_do_the_others_exactly()
    {
        _host.Label(Data.Patches("Oak", "Elm", "Ash"), ("effort", 1), ("padding", 3));
        var earlier = _host.Boxes;
        const string Moved = "POLYGON ((500000 5400700, 500000 5400850, 500400 5400850, 500400 5400700, 500000 5400700))";
        object?[] locked = [.. earlier.Rows[0].Values.Select((value, i) => earlier.Fields[i].Name == "locked" ? 1 : value)];
        _host.Add("earlier", earlier with { Rows = [new(Moved, locked), .. earlier.Rows.Skip(1)], Selected = [0] });
        _host.Replaces = true;

        var outcome = _host.Run(("keep", "earlier"), ("padding", 3));

        Assert.That(outcome.HasFailed, Is.False, outcome.Said);
        Assert.That(_host.Boxes.Values("map_box"),
            Is.SupersetOf(earlier.Values("map_box").Skip(1).Append("500000,5400700,500400,5400850")));
        Assert.That(_host.Boxes.Values("locked"), Has.One.EqualTo(1));
    }

    [Test]
    public void Longitudes_and_latitudes_get_an_equal_area_system_and_the_user_is_told()
    {
        var patches = Data.Patches("Oak", "Elm");
        var toDegrees = AffineTransformation.ScaleInstance(1e-5, 1e-5);
        Item[] rows = [.. patches.Rows.Select(row => row with { Shape = toDegrees.Transform(row.Figure()).AsText() })];
        var outcome = _host.Label(new Data(Data.Degrees, patches.Fields, rows));
        Assert.That(_host.Words.System, Does.StartWith("PROJCS[\"Lambert azimuthal equal-area at 5, 55\""));
        Assert.That(outcome.Said, Does.Contain("stored in Lambert azimuthal equal-area at 5, 55"));
        Assert.That(Categories, Is.EquivalentTo(new[] { "Oak", "Elm" }));
    }

    [Test]
    public void A_projected_layer_on_a_geographic_map_keeps_its_own_system()
    {
        _host.MapSystem = Data.Degrees;
        var outcome = _host.Label(Data.Patches("Oak"));
        Assert.That(_host.Words.System, Is.EqualTo(Data.Metres));
        Assert.That(outcome.Said, Does.Contain("projected"));
    }

    [Test]
    public void Data_that_cannot_be_used_is_refused_with_a_cure()
    {
        _host.Add("points", Data.Patches("Oak") with { System = "" });
        _host.Run().FailedWith("no coordinate system.*Define Projection");
        _host.Add("points", Data.Patches("Oak") with { Hidden = Ids(0, 200) });
        _host.Run().FailedWith("no usable point. Check its selection");
        _host.Add("points", Data.Patches("Oak"));
        _host.Add("nothing", Data.Shapes());
        _host.Run(("within", "nothing")).FailedWith("has no polygon.* Check its selection");
        _host.Run(("keep", "nothing")).FailedWith("needs a field named category");
        _host.Run(("min_font", 9), ("page", "A77")).FailedWith("\"Page\" ");
        Assert.That(_host.Classes(), Is.Empty);
    }

    private static long[] Ids(int first, int count) => [.. Enumerable.Range(first, count).Select(id => (long)id)];

    private IEnumerable<string> ColoursOf(string text) =>
        _host.Words.Rows.Where(row => row.Text == text).Select(row => row.Symbol!["Symbol"]).Distinct();
}

internal sealed class PaneReadingTests : ReadingTests<PaneHost>;

[Parallelizable(ParallelScope.All)]
internal sealed class ToolReadingTests : ReadingTests<ToolHost>;
