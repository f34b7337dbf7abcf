using ArcGIS.Core;
using ArcGIS.Core.CIM;
using ArcGIS.Desktop.Core;
using ArcGIS.Desktop.Layouts;
using ArcGIS.Desktop.Mapping;
using ArcGIS.Desktop.Mapping.Events;
using Worbel.Cartography;
using Worbel.EsriDouble;

namespace Worbel.ArcProAddIn.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class PaneTests : IDisposable
{
    private readonly PaneHost _host = new();

    public PaneTests()
    {
        var patches = Data.Patches("Oak", "Elm");
        _host.Add("other", Data.Patches("Ash"));
        _host.Add("points", patches with
        {
            Fields = [new("note", "text"), new("kind", "text"), new("mass", "double")],
            Rows = [.. patches.Rows.Select(row => row with { Values = ["-", row.Values[0], 2.0] })],
            ColouredBy = "kind",
        });
    }

    private WordMapViewModel Pane => _host.Pane;

    public void Dispose() => _host.Dispose();

    // The double's projection has 100 km to the degree. The Bay of Biscay begins at about 43.5 degrees north.
    [TestCase("auto", false)]
    [TestCase("none", true)]
    public void Territories_stop_at_the_built_in_coast(string baseMap, bool isAtSea)
    {
        var towns = from x in Enumerable.Range(-7, 5)
                    from y in Enumerable.Range(39, 5)
                    select new Item($"POINT ({x * 100_000} {(y * 100_000) + 38_000})", ["Spain"]);
        string system = $"PROJCS[\"Plate\",{Data.Degrees},PROJECTION[\"Plate_Carree\"],UNIT[\"Meter\",1]]";
        _host.MapScale = 0;
        _host.Label(new Data(system, [new("kind", "text")], [.. towns]), ("base_map", baseMap));
        var bay = new Item("POINT (-400000 4352000)", []).Figure();
        Assert.That(_host.Territories.Rows.Any(territory => territory.Figure().Contains(bay)), Is.EqualTo(isAtSea));
    }

    [Test]
    public void A_refusal_names_the_panes_captions_and_its_button_applies_the_cure()
    {
        _host.Open();
        Pane.Options.Rows.Single(row => row.Caption == "Page").Text = "A6";
        Pane.Options.Scale.Text = "100";
        _host.Click(Pane.Run).FailedWith("Use \"Reference scale\" \\d+ or more, a larger \"Page\"");
        Assert.That(Pane.Status.Cures.Single().Caption, Does.Match(@"^Set Reference scale to \d+$"));
        _host.Click(Pane.Status.Cures[0].Apply);
        Assert.That((_host.Click(Pane.Run).HasFailed, Pane.Status.Cures.Single().Caption), Is.EqualTo((false, "Hide points")));
    }

    [Test]
    public void The_buttons_under_a_message_are_not_left_for_Pro_to_poll()
    {
        _host.Open();
        int polled = Pro.PolledCommands;
        _host.Row("page").Text = "A6";
        Pane.Options.Scale.Text = "100";
        _host.Click(Pane.Run);
        _host.Click(Pane.Status.Cures.Single().Apply);
        _host.Click(Pane.Run);
        Assert.That((Pane.Status.Cures.Single().Caption, Pro.PolledCommands), Is.EqualTo(("Hide points", polled)));
    }

    [Test]
    public void One_click_after_the_ribbons_adds_the_annotation_to_the_map()
    {
        List<string> steps = [];
        _host.Open();
        Pane.Status.PropertyChanged += (_, change) =>
            steps.AddRange(change.PropertyName == nameof(Pane.Status.Step) ? [Pane.Status.Step] : []);
        var outcome = _host.Click(Pane.Run);

        Assert.That(Pane.IsActivated);
        Assert.That(_host.Classes().Keys, Is.EquivalentTo(new[] { "points_words", "points_words_territories" }), outcome.Said);
        Assert.That(_host.Classes()["points_words"].Values("category").Distinct(), Is.EquivalentTo(new[] { "Oak", "Elm" }));
        Assert.That(_host.Map.Layers[0], Is.TypeOf<AnnotationLayer>().With.Property("Name").EqualTo("points_words"));
        Assert.That(
            outcome.Said, Does.Match(@"^Wrote points_words_territories, points_words in .*\n\d+ labels for 400 points at 1:10,000"));
        Assert.That(steps, Is.SupersetOf(new[] { "Reading the layers", "Placing the words", "Writing the annotation" }));
        Assert.That(_host.HasLaidOutOnProsThreads, Is.False);
    }

    [Test]
    public void The_double_refuses_calls_from_the_wrong_thread() =>
        Assert.Throws<CalledOnWrongThreadException>(() => ((FeatureLayer)_host.Map.Layers[0]).GetTable());

    [Test]
    public void Without_a_reference_scale_the_views_is_offered()
    {
        (_host.MapScale, MapView.Active.Camera.Scale) = (0, 24_000.4);
        _host.Open();
        Assert.That(_host.Row("scale").Text, Is.EqualTo("24000"));
        MapView.Active.Camera.Scale = 5000;
        _host.Click(Pane.TakeScale);
        Assert.That(_host.Row("scale").Text, Is.EqualTo("5000"));
    }

    [Test]
    public void The_lists_follow_the_map_and_keep_the_users_choices()
    {
        _host.Open();
        (Pane.Data.Field.Selected, Pane.Data.Weight.Selected, Pane.Output.Name) =
            (Pane.Data.Field.Entries[0], Pane.Data.Weight.Entries[1], "mine");
        _host.Add("third", Data.Patches("Yew"));
        _host.Do(() => LayersAddedEvent.Raise(new()));
        Assert.That(Pane.Data.Points.Entries.Select(entry => entry.Name), Is.EqualTo(new[] { "other", "points", "third" }));
        Assert.That((Pane.Data.Field.Value, Pane.Data.Weight.Value, Pane.Output.Name), Is.EqualTo(("note", "mass", "mine")));

        _host.Do(() => Pane.Data.Points.Selected = Pane.Data.Points.Entries[2]);
        Assert.That((Pane.Data.Field.Value, Pane.Data.Weight.Value, Pane.Output.Name), Is.EqualTo(("kind", (string?)null, "third_words")));

        MapView.Active = new MapView { Map = new Map() };
        _host.Do(() => ActiveMapViewChangedEvent.Raise(new()));
        Assert.That(Pane.Run.CanExecute(null), Is.False);
    }

    [Test]
    public void A_layer_of_multipatches_is_explained()
    {
        _host.Map.Layers.Add(new FeatureLayer
        {
            Name = "houses",
            Stored = new Stored { ShapeType = esriGeometryType.esriGeometryMultiPatch },
        });
        _host.Open("houses");
        Assert.That(Pane.Status.Message, Does.Contain("houses holds multipatches"));
    }

    [Test]
    public void A_preview_writes_nothing()
    {
        _host.Open();
        Assert.That(_host.Click(Pane.Preview).Said, Does.Contain("This is a preview"));
        Assert.That(Pane.Runner.Picture!.Sheets[0].Labels.Words.Select(word => word.Text), Is.EquivalentTo(new[] { "Oak", "Elm" }));
        Assert.That((_host.Classes().Count, _host.Map.Layers.Count), Is.EqualTo((0, 2)));
    }

    [Test]
    public void From_a_layout_the_selected_frame_gives_the_layer_the_scale_and_the_extent()
    {
        MapView.Active = null;
        _host.Open();
        Assert.That((Pane.Status.Message, Pane.Run.CanExecute(null)), Is.EqualTo(("Open a map, or a layout that has a map frame.", false)));

        var view = new MapView { Map = _host.Map, Camera = { Scale = 4000 }, Extent = _host.EnvelopeOf(501e3, 54e5, 502e3, 5401e3) };
        LayoutView.Active = new LayoutView { Layout = { Frames = { new MapFrame(), new MapFrame { View = new() { Map = new() } } } } };
        LayoutView.Active.Selected.Add(new MapFrame { Name = "Main", View = view });
        view.Selected.Add(_host.Map.Layers[1]);
        _host.Do(new OpenPaneButton().Click);
        Assert.That(Pane.Data.Points.Value!.Name, Is.EqualTo("points"));
        _host.Click(Pane.Run);
        var words = _host.Classes()["points_words"];
        Assert.That((Pane.Data.Area.Value, words.Scales![0], words.Rows.Single().Text), Is.EqualTo(("The map frame Main", 4000.0, "Elm")));
    }

    [Test]
    public void Zooming_after_a_run_changes_neither_its_area_nor_its_scale()
    {
        (_host.MapScale, MapView.Active.Camera.Scale, _host.Extent) = (0, 5000, [501e3, 54e5, 502e3, 5401e3]);
        _host.Run();
        string?[] first = [.. _host.Words.Rows.Select(row => row.Shape)];
        (MapView.Active.Extent, MapView.Active.Camera.Scale) = (_host.EnvelopeOf(5e5, 54e5, 500_100, 5_400_100), 500);
        Pane.Output.Replaces = true;
        foreach (bool isReopened in new[] { false, true })
        {
            if (isReopened)
            {
                _host.Open("words");
            }

            Assert.That(_host.Click(Pane.Run).HasFailed, Is.False, Pane.Status.Message);
            Assert.That(_host.Words.Rows.Select(row => row.Shape), Is.EqualTo(first));
        }
    }

    [Test]
    public void The_time_range_and_floor_filters_are_honoured()
    {
        var view = MapView.Active;
        (view.Time, view.Range, view.FloorFilter) = (new() { Hidden = [0] }, new() { Hidden = [1, 2] }, new() { Hidden = [3, 4, 5, 6] });
        Assert.That(_host.Run().Said, Does.Contain("Points read: 393."));
    }

    [Test]
    public void Hiding_the_points_and_projecting_the_map_are_offered()
    {
        _host.MapSystem = Data.Degrees;
        _host.Run();
        Assert.That(
            (Pane.Status.Cures.Count, _host.Map.Layers[^1].IsVisible, _host.Map.SpatialReference.IsProjected),
            Is.EqualTo((2, true, false)));
        Pane.Status.Cures.ToList().ForEach(offer => _host.Click(offer.Apply));
        Assert.That(
            (Pane.Status.Cures.Count, _host.Map.Layers[^1].IsVisible, _host.Map.SpatialReference.IsProjected),
            Is.EqualTo((0, false, true)));
    }

    [TestCase("words")]
    [TestCase("words_30000")]
    public void An_earlier_output_fills_the_pane(string layer)
    {
        _host.Run(("min_font", 9), ("field", "note"), ("scale", new[] { 12_000, 30_000 }));
        File.Delete(_host.MemoryFile);
        _host.Open(layer);
        Assert.That(
            (Pane.Data.Points.Value!.Name, Pane.Data.Field.Value, _host.Row("min_font").Text, _host.Row("scale").Text, Pane.Output.Name),
            Is.EqualTo(("points", "note", "9", "12000; 30000", "words")));
        Assert.That(_host.Click(Pane.Run).HasFailed, Is.False);
    }

    [Test]
    public void Only_the_selected_words_are_laid_out_again()
    {
        _host.Run();
        _host.Click(Pane.RedoSelected).FailedWith("No word of words is selected");
        var before = _host.Words.Rows;
        ((AnnotationLayer)_host.Map.Layers[0]).Selected = [Array.FindIndex(before, row => row.Text == "Elm")];
        _host.Row("orientation").Text = "horizontal";
        Assert.That(_host.Click(Pane.RedoSelected).HasFailed, Is.False, Pane.Status.Message);
        var after = _host.Words.Rows.ToLookup(row => row.Text);
        Assert.That(after["Oak"].Single().Shape, Is.EqualTo(before.Single(row => row.Text == "Oak").Shape));
        Assert.That(after["Elm"].Select(row => row.Figure().EnvelopeInternal.Height), Is.Not.Empty.And.All.Zero);
    }

    [Test]
    public void Settings_are_remembered_but_not_the_scale()
    {
        _host.Run(("min_font", 9), ("weight", "mass"), ("upper_case", true), ("scale", 12_000));
        _host.Open();
        Assert.That(
            (_host.Row("min_font").Text, Pane.Data.Weight.Value, _host.Row("upper_case").IsOn, _host.Row("scale").Text),
            Is.EqualTo(("9", "mass", true, "10000")));
    }

    [Test]
    public void A_damaged_memory_gives_the_defaults()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_host.MemoryFile)!);
        File.WriteAllText(_host.MemoryFile, "{");
        _host.Open();
        Assert.That(_host.Row("effort").Text, Is.EqualTo("3"));
        _host.Row("effort").Text = "0";
        Assert.That(_host.Click(Pane.Run).HasFailed, Is.False);
        Assert.That(SettingsFile.Load(_host.MemoryFile).Field, Is.EqualTo("kind"));
    }

    [Test]
    public void A_second_preview_keeps_the_stages_that_the_change_leaves_valid()
    {
        _host.Label(Data.Patches("Oak", "Elm"));
        _host.Click(Pane.Preview);
        Assert.That(Pane.Runner.Stages.Made, Is.Empty);
        _host.Row("orientation").Text = "horizontal";
        _host.Click(Pane.Preview);
        Assert.That(Pane.Runner.Stages.Made, Does.Contain("layout").And.Not.Contain("survey").And.Not.Contain("patches"));
        Assert.That(Pane.Runner.Picture!.Sheets[0].Labels.Words.Select(word => word.Angle), Has.All.Zero);

        _host.Label(Data.Patches("Oak", "Ash"), ("out_annotation", "other"));
        Pane.Data.Points.Value!.Stored.Rows.RemoveRange(200, 200);
        _host.Click(Pane.Preview);
        Assert.That(Pane.Runner.Picture!.Sheets[0].Labels.Words.Select(word => word.Category), Is.EqualTo(["Oak"]));
    }

    [Test]
    public void A_settings_file_survives_loading_and_saving()
    {
        const string Json = """
            { "field": "note", "scale": [5000, 20000], "font": "A; B", "max-font": "none", "title": "Trees", "solver": "greedy" }
            """;
        _host.Open();
        _host.Answer = _host.Scratch.Write("in.json", Json);
        Assert.That(_host.Click(Pane.Load).Said, Does.Match(@"not used here: title\.\s+The settings file .* names no version"));
        _host.Answer = _host.Scratch["out.json"];
        _host.Click(Pane.Save);
        Assert.That(File.ReadAllText(_host.Answer), Is.EqualTo(SettingsFile.ToJson(SettingsFile.Parse(Json))));
    }

    [Test]
    public void Bad_settings_and_files_are_refused_by_their_captions()
    {
        _host.Run(("max_wrong_share", "0,5")).FailedWith("\"Tolerance\" must be a number from 0 to below 1");
        _host.Open();
        _host.Answer = _host.Scratch.Write("bad.json", """{ "colour": 1 }""");
        _host.Click(Pane.Load).FailedWith("'colour' is not a setting");
        _host.Answer = Path.Combine(_host.Answer, "below a file.json");
        _host.Click(Pane.Save).FailedWith("cannot be saved.*Choose another folder");
        _host.Answer = _host.Scratch.Folder;
        _host.Click(Pane.Browse);
        _host.Click(Pane.Run).FailedWith("is not a file geodatabase");
    }

    [Test]
    public void Only_unsaved_edits_in_the_output_geodatabase_stop_the_run()
    {
        Pro.EditedGeodatabase = _host.Scratch["another.gdb"];
        Assert.That(_host.Run().HasFailed, Is.False);
        Pro.EditedGeodatabase = _host.Geodatabase;
        _host.Run().FailedWith("unsaved edits. Save or discard them");
    }

    [TestCase(null)]
    [TestCase("rename words")]
    public void A_second_run_leaves_each_layer_in_its_place_in_every_map(string? failAt)
    {
        _host.Run();
        var (words, inset) = (_host.Map.Layers[0], new Map());
        inset.Layers.Add(words.Copy());
        Project.Current.Maps.Add(inset);
        (words.Name, words.IsVisible) = ("Tree names", false);
        _host.Map.Layers.Reverse(0, 4);
        (_host.Replaces, _host.FailAt) = (true, failAt);
        Assert.That(_host.Run(("keep", "words_boxes")).HasFailed, Is.EqualTo(failAt is not null));
        Assert.That(_host.Map.Layers.Select(layer => layer.Name),
            Is.EqualTo(new[] { "other", "words_territories", "words_boxes", "Tree names", "points" }));
        Assert.That(_host.Map.Layers[3].IsVisible, Is.False);
        Assert.That(new[] { _host.Map.Layers[3].Stored, inset.Layers.Single().Stored }, Has.All.SameAs(
            Pro.Geodatabases[_host.Geodatabase]["words"]));
        Assert.That(Pane.Data.Keep.Value, Is.SameAs(_host.Map.Layers[2]));
        var outline = (CIMPolygonSymbol)((CIMSimpleRenderer)((FeatureLayer)_host.Map.Layers[2]).Renderer).Symbol.Symbol;
        Assert.That(outline.SymbolLayers.Single(), Is.TypeOf<CIMSolidStroke>());
    }

    [Test]
    public void A_layer_that_is_put_back_draws_at_the_scales_of_the_new_class()
    {
        _host.Run();
        _host.Map.Layers[0].Name = "Tree names";
        _host.Replaces = true;
        _host.Run(("scale", new[] { 10_000, 40_000 }));
        Assert.That(
            _host.Map.Layers.OfType<AnnotationLayer>().Select(layer => (layer.Name, layer.SubLayers.Single().Range)),
            Is.EqualTo(new[] { ("words_40000", (20_000.0, 0.0)), ("Tree names", (0.0, 20_000.0)) }));
        Assert.That(_host.Map.Layers[0].Stored.Annotation.Labels.Single().ID, Is.Zero, "Pro numbers its own first class 0.");
    }

    [Test]
    public void A_faulty_layer_does_not_stop_a_second_run()
    {
        _host.Run();
        _host.Map.Layers.Single(layer => layer.Name == "other").Stored.IsFaulty = true;
        _host.Replaces = true;
        Assert.That(_host.Run().Said, Does.StartWith("Wrote").And.Not.Contain("Catalog pane"));
    }

    [Test]
    public void An_output_that_has_a_join_is_replaced()
    {
        _host.Run();
        ((FeatureLayer)_host.Map.Layers.Single(layer => layer.Name == "words_territories")).IsJoined = true;
        _host.Replaces = true;
        Assert.That(_host.Run().Said, Does.StartWith("Wrote"));
        Assert.That(_host.Map.Layers.Select(layer => layer.Name), Is.Unique);
    }

    [Test]
    public void A_unit_that_annotation_does_not_know_is_refused()
    {
        _host.MapSystem = "PROJCS[\"Trinidad\",UNIT[\"Link_Clarke\",0.201166195164]]";
        _host.Run().FailedWith("cannot be stored in the unit of Trinidad. Give the map a coordinate system in metres or feet");
        Assert.That(_host.Classes(), Is.Empty);
    }

    [Test]
    public void Annotation_is_kept_with_its_edits_under_a_new_name()
    {
        _host.Run();
        _host.EditWords(row => row.Text == "Oak" ? row with { Text = "Oaks" } : row);
        Assert.That(_host.Run(("keep", "words"), ("out_annotation", "second")).Said, Does.Contain("Edited or locked words kept: 1."));
        Assert.That(_host.Classes()["second"].Rows.Select(row => row.Text), Is.EquivalentTo(["Oaks", "Elm"]));
    }

    [Test]
    public void A_curve_in_degrees_is_straightened_no_finer_than_one_in_metres()
    {
        string circle = new NetTopologySuite.Geometries.Point(5, 54).Buffer(0.01).AsText();
        _host.Label(new Data(Data.Degrees, [new("kind", "text")], [new(circle, ["Lake"])]));
        Assert.That(_host.Words.Rows.Single().Text, Is.EqualTo("Lake"));
    }

    [Test]
    public void A_dataset_without_a_definition_is_read()
    {
        _host.Map.Layers.Single(layer => layer.Name == "points").Stored.HasDefinition = false;
        Assert.That(_host.Run().Said, Does.Contain("Points read: 400."));
    }

    [Test]
    public void Without_its_engine_the_pane_does_all_but_what_needs_it()
    {
        _host.Engine = new Engine(_host.Scratch["gone"]);
        Assert.That(_host.Run().HasFailed, Is.False);
        _host.Replaces = true;
        _host.Add("points", Data.Patches("Oak") with { Selected = [0, 50, 100] });
        _host.Run(("solver", "maxsat")).FailedWith("cannot be started");
        _host.Add("points", new Data(Data.Degrees, [new("kind", "text")], [new("POINT (5 54)", ["Oak"])]));
        _host.Run().FailedWith("Give the map a projected coordinate system");
    }

    [TestCase("Street trees (2024)", "Street_trees__2024_words")]
    [TestCase("2024", "words_2024")]
    [TestCase("東京", "東京_words")]
    [TestCase("?", "words")]
    public void The_output_is_named_after_the_layer(string layer, string name) => Assert.That(Output.NameFor(layer), Is.EqualTo(name));
}
