using Microsoft.Data.Sqlite;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary>What the user changes in an output survives <c>--keep</c>, and nothing else changes.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class EditTests : IDisposable
{
    private static readonly string Samples = Path.Combine(Needs.RepositoryRoot, "samples");

    private readonly Scratch _files = new();
    private string[] _job = [Path.Combine(Samples, "europe-towns.csv.gz"), "--field", "country"];
    private int _runs;

    private string Latest => _files[$"{_runs}.geojson"];

    public void Dispose() => _files.Dispose();

    [Test]
    public void Every_kind_of_edit_lasts_and_the_rest_stays_as_it_was([Values("regions", "tiles")] string layout)
    {
        _job = [.. _job, "--layout", layout, "--effort", "1"];
        var first = Run();
        var untouched = first.Where(word => Category(word) is not ("Czechia" or "Poland" or "Ireland" or "France")).Select(Looks).ToList();

        // Two lines of this size fit in the room of one.
        double size = 0.4 * (double)Of(first, "Czechia")["font_size"]!;
        var gone = Of(first, "Poland");
        Edit(features =>
        {
            Set(features, "Czechia", new { text = "Czech\nlands", colour = "#ff0000", font_size = size });
            Set(features, "France", new { bold = true, font_size = 12 });
            Move(Feature(features, "Ireland"), -6, 0);
            Feature(features, "Poland").Remove();
            features.Add(Drawn(-14, 46, new { text = "Atlantic" }));
        });

        string[][] changes = [[], [], ["--keep-only-locked", "--min-font", "8", "--upper-case"], ["--orientation", "horizontal"]];
        foreach (string[] change in changes)
        {
            var words = Run(["--keep", Latest, .. change]);
            var locked = words.FindAll(word => (bool)word["locked"]!);
            var (czechia, france) = (Of(locked, "Czechia"), Of(locked, "France"));
            Assert.That(locked.Select(Category), Is.EquivalentTo(["Czechia", "France", "Ireland", "Atlantic"]));
            Assert.That($"{czechia["text"]} {czechia["colour"]} {czechia["font_size"]}", Is.EqualTo($"Czech\nlands #ff0000 {size}"));
            Assert.That(((bool)france["bold"]!, (double)france["font_size"]!), Is.EqualTo((true, 12.0)));
            Assert.That((string?)Of(locked, "Atlantic")["text"], Is.EqualTo("Atlantic"));
            Assert.That(words.Where(word => Middle(gone).Within(word)), Is.Empty);
            Assert.That(layout == "tiles" || !words.Exists(word => Category(word) == "Poland"));
            if (change is [])
            {
                Assert.That(words.Select(Looks), Is.SupersetOf(untouched));
                Assert.That(layout == "tiles" || words.Count == first.Count);
            }
        }
    }

    [Test]
    public void A_deleted_word_leaves_its_territory_and_every_count_of_the_others()
    {
        Run("--territories", _files["before.geojson"]);
        Edit(features => Feature(features, "Poland").Remove());
        Run("--keep", Latest, "--territories", _files["after.geojson"], "--report", _files["r.json"], "-o", _files["m.svg"]);
        Assert.That(Territories("after.geojson"), Is.EquivalentTo(Territories("before.geojson")));
        var summary = Tool.Json(_files["r.json"])["summary"]!.Values<string>();
        Assert.That(summary, Has.None.Contains("Poland").And.Some.Contains("Deleted words"));
        Assert.That(File.ReadAllText(_files["m.svg"]), Does.Not.Contain(">Poland<").And.Contain("Poland"));

        IEnumerable<string> Territories(string name) => Tool.Json(_files[name])["features"]!
            .Select(area => $"{area["geometry"]} {area["properties"]!["colour"]} {area["properties"]!["points"]}");
    }

    [Test]
    public void A_word_may_be_moved_onto_the_place_of_a_deleted_one()
    {
        Run();
        Edit(features =>
        {
            Feature(features, "Czechia")["geometry"] = Feature(features, "Poland")["geometry"];
            Feature(features, "Poland").Remove();
        });
        Assert.That(Run("--keep", Latest).Select(Category), Does.Contain("Czechia").And.Not.Contain("Poland"));
    }

    [Test]
    public void A_longer_text_shrinks_to_its_rectangle_and_a_greater_size_makes_room()
    {
        var first = Run();
        Edit(features =>
        {
            Set(features, "Spain", new { text = "The Kingdom of Spain" });
            Set(features, "Czechia", new { font_size = 40 });
            Set(features, "Kosovo", new { text = "The Republic of Kosovo" });
        });
        var words = Run("--keep", Latest);
        Assert.That(Of(words, "Spain")["map_box"], Is.EqualTo(Of(first, "Spain")["map_box"]));
        Assert.That((double)Of(words, "Spain")["font_size"]!, Is.LessThan((double)Of(first, "Spain")["font_size"]! / 3));
        Assert.That((double)Of(words, "Kosovo")["font_size"]!, Is.EqualTo(7).Within(1e-9));
        double[] box = Edges(Of(words, "Czechia"));
        Assert.That((box[2] - box[0]) / (double)Of(words, "Czechia")["font_units"]!, Is.InRange(3.5, 4.2));
    }

    [Test]
    public void A_scale_may_have_its_digits_grouped()
    {
        _job = [_files.Trees()];
        Run();
        Edit(features => features.ToList().ForEach(feature => feature["properties"]!["scale"] = "6,500"));
        Assert.That(Run("--keep", Latest).Select(word => (double)word["scale"]!), Has.All.EqualTo(6500));
    }

    [Test]
    public void Unlocking_a_word_gives_up_its_edits()
    {
        _job = [_files.Trees()];
        Run();
        Edit(features => Set(features, "oak", new { text = "Oaks" }));
        Assert.That((string?)Of(Run("--keep", Latest), "oak")["text"], Is.EqualTo("Oaks"));
        Edit(features => Set(features, "oak", new { locked = false }));
        Assert.That((string?)Of(Run("--keep", Latest), "oak")["text"], Is.EqualTo("oak"));
    }

    [Test]
    public void A_new_font_keeps_the_size_of_a_word_that_was_reworded_before()
    {
        _job = [_files.Trees()];
        Run();
        Edit(features => Set(features, "oak", new { text = "Old oaks" }));
        double size = (double)Of(Run("--keep", Latest), "oak")["font_size"]!;
        Edit(features => Set(features, "oak", new { bold = true }));
        Assert.That((double)Of(Run("--keep", Latest), "oak")["font_size"]!, Is.EqualTo(size));
    }

    [Test]
    public void Adding_a_word_in_the_place_of_a_deleted_one_takes_the_deletion_back()
    {
        Run();
        Edit(features => Feature(features, "Poland").Remove());
        Run("--keep", Latest);
        Edit(features => features.Add(Drawn(17, 51.5, new { category = "Poland" })));
        Assert.That(Run("--keep", Latest).Select(Category), Does.Contain("Poland"));
        Assert.That((string?)Tool.Json(Latest)["worbel_record"], Does.Not.Contain("deleted"));
    }

    [Test]
    public void A_deletion_outlasts_a_map_that_hides_its_category()
    {
        _job = [_files.Trees()];
        Run();
        Edit(features => Feature(features, "elm").Remove());
        Run("--keep", Latest, "--category-table", _files.Write("hide.csv", "category,hide\nelm,yes"));
        Assert.That(Run("--keep", Latest, "--keep-only-locked").Select(Category), Is.EqualTo(["oak"]));
    }

    [Test]
    public void With_only_an_added_word_left_the_layout_and_the_deletions_last()
    {
        Run();
        Edit(features => features.ReplaceAll(Drawn(-14, 46, new { text = "Atlantic", made_text = (string?)null })));
        var words = Run("--keep", Latest);
        Assert.That(words.Select(Category), Does.Contain("Atlantic").And.Not.Contain("France"));
        Assert.That(words.Select(word => (string?)word["layout"]), Has.All.EqualTo("regions"));
    }

    [Test]
    public void Another_coordinate_system_is_no_move_and_hides_none([Values("EPSG:3035", "EPSG:3857")] string system)
    {
        Run();
        Edit(features =>
        {
            Move(Feature(features, "Ireland"), -6, 0);
            Feature(features, "Poland").Remove();
        });
        var words = Run("--keep", Latest, "--map-crs", system);
        Assert.That(words.Where(word => (bool)word["locked"]!).Select(Category), Is.EqualTo(["Ireland"]));
        Assert.That(words.Select(Category), Does.Not.Contain("Poland"));
    }

    [Test]
    public void An_inset_follows_the_edits_of_its_words()
    {
        _job = [Path.Combine(Samples, "us-zip-codes.csv.gz"), "--field", "state", "--effort", "0"];
        Run("-o", _files["before.svg"]);
        Edit(features =>
        {
            Set(features, "AK", new { text = "Alaska" });
            Feature(features, "HI").Remove();
        });
        Run("--keep", Latest, "-o", _files["after.svg"]);
        Assert.That(File.ReadAllText(_files["before.svg"]), Does.Contain(">HI<").And.Contain(">AK<"));
        Assert.That(File.ReadAllText(_files["after.svg"]), Does.Contain(">Alaska<").And.Not.Contain(">HI<").And.Not.Contain(">AK<"));
    }

    [TestCase("colour", "greenish", "'colour' is 'greenish'")]
    [TestCase("font_size", "-3", "'font_size' is '-3'")]
    [TestCase("font_size", "large", "'font_size' is 'large'")]
    [TestCase("bold", "very", "'bold' is 'very'")]
    public void An_edit_that_makes_no_sense_is_refused_by_its_place(string field, string value, string cause)
    {
        _job = [_files.Trees()];
        Run();
        Edit(features => features[1]["properties"]![field] = value);
        var run = Tool.Run(["label", .. _job, "--keep", Latest, "-o", _files["m.svg"]]);
        Assert.That((run.ExitCode, run.Error.Contains($"feature 2: {cause}", StringComparison.Ordinal)), Is.EqualTo((2, true)), run.Error);
    }

    [Test]
    public void A_GeoPackage_of_each_version_shows_its_edits([Values("labels-2-editable.gpkg", "labels-3.gpkg")] string name)
    {
        _job = [_files.Trees()];
        File.Copy(Path.Combine(Needs.RepositoryRoot, "tests", "Stored", name), _files["m.gpkg"]);
        using (var database = new SqliteConnection($"Data Source={_files["m.gpkg"]};Pooling=false"))
        {
            database.Open();
            using var command = database.CreateCommand();
            command.CommandText =
                "DELETE FROM worbel_labels WHERE category = 'elm'; UPDATE worbel_labels SET text = 'Oaks', colour = 'navy'";
            command.ExecuteNonQuery();
        }

        var words = Run("--keep", _files["m.gpkg"]);
        Assert.That(words.Select(word => $"{word["text"]} {word["colour"]}"), Has.All.EqualTo("Oaks #000080").And.Not.Empty);
    }

    [Test]
    public void Edits_that_GDAL_saves_are_seen([Values(".gpkg", ".shp", ".geojson")] string extension)
    {
        _job = [_files.Trees()];
        string path = _files["m" + extension];
        Tool.Run(["label", .. _job, "-o", path]).Succeeded();
        string table = extension == ".gpkg" ? "worbel_labels" : "m";
        string[] edits =
            [$"UPDATE {table} SET text = 'Eichen', font_size = 20, colour = '#112233'", $"DELETE FROM {table} WHERE category = 'elm'"];
        Array.ForEach(edits, sql => Command.Run(Needs.Program("ogrinfo"), "-update", path, "-dialect", "sqlite", "-sql", sql).Succeeded());
        var words = Run("--keep", path);
        Assert.That(words.Select(word => $"{word["text"]} {word["font_size"]} {word["colour"]}"), Is.EqualTo(["Eichen 20 #112233"]));
    }

    private static string Category(JToken word) => (string)word["category"]!;

    private static JToken Of(IEnumerable<JToken> words, string category) => words.First(word => Category(word) == category);

    private static JToken Feature(JArray features, string category) => features.First(each => Category(each["properties"]!) == category);

    private static string Looks(JToken word) =>
        $"{word["text"]} {word["map_box"]} {word["angle"]} {(double)word["font_size"]!:F6} {word["colour"]} {word["locked"]}";

    private static double[] Edges(JToken word) => [.. JArray.Parse($"[{word["map_box"]}]").Values<double>()];

    private static Spot Middle(JToken word) => new((Edges(word)[0] + Edges(word)[2]) / 2, (Edges(word)[1] + Edges(word)[3]) / 2);

    private static void Set(JArray features, string category, object values) =>
        ((JObject)Feature(features, category)["properties"]!).Merge(JObject.FromObject(values));

    private static void Move(JToken feature, double east, double north)
    {
        foreach (var corner in feature["geometry"]!["coordinates"]![0]!)
        {
            corner[0] = (double)corner[0]! + east;
            corner[1] = (double)corner[1]! + north;
        }
    }

    private static JObject Drawn(double west, double south, object properties) => JObject.FromObject(new
    {
        type = "Feature",
        properties,
        geometry = new
        {
            type = "Polygon",
            coordinates = new double[][][] { [[west, south], [west + 5, south], [west + 5, south + 1], [west, south + 1], [west, south]] },
        },
    });

    private List<JToken> Run(params string[] options)
    {
        _runs++;
        Assert.That(Tool.Run(["label", .. _job, .. options, "-o", Latest]).Succeeded().Error, Does.Not.Contain("wrong size"));
        return Tool.Labels(Latest);
    }

    private void Edit(Action<JArray> edit)
    {
        var file = Tool.Json(Latest);
        edit((JArray)file["features"]!);
        File.WriteAllText(Latest, file.ToString());
    }

    private sealed record Spot(double X, double Y)
    {
        public bool Within(JToken word) => Edges(word) is [var left, var bottom, var right, var top]
            && X > left && X < right && Y > bottom && Y < top;
    }
}
