namespace Worbel.Cli.Tests;

/// <summary>The default layout, from the command line.</summary>
[Parallelizable(ParallelScope.All)]
public class RegionTests
{
    private static string Europe => Path.Combine(Needs.RepositoryRoot, "samples", "europe-towns.csv.gz");

    [Test]
    public void Europe_has_each_country_once_and_the_long_ones_slant()
    {
        using var scratch = new Scratch();
        Tool.Run("label", Europe, "--field", "country", "-o", scratch["m.geojson"]).Succeeded();
        var angles = Tool.Labels(scratch["m.geojson"]).ToLookup(label => (string)label["category"]!, label => (int)label["angle"]!);
        Assert.That(angles.Sum(country => country.Count() - 1), Is.AtMost(2));
        Assert.That(angles["Italy"].First(), Is.InRange(-70, -40));
        Assert.That(angles["Portugal"].Single(), Is.InRange(55, 90));
        Assert.That(new[] { "France", "Germany", "Poland", "Spain" }.Select(name => angles[name].Single()), Has.All.Zero);
    }

    [Test]
    public void Keeping_an_unedited_output_gives_it_again([Values(".geojson", ".gpkg", ".shp")] string extension)
    {
        using var scratch = new Scratch();
        string first = Run("a");
        Assert.That(Run("b", "--keep", scratch["a-kept" + extension]), Is.EqualTo(first));

        string Run(string name, params string[] more)
        {
            Tool.Run(["label", Europe, "--field", "country", "-o", scratch[$"{name}-kept{extension}"], "-o", scratch[name + ".svg"],
                "--territories", scratch[name + ".geojson"], .. more]).Succeeded();
            return File.ReadAllText(scratch[name + ".svg"]) + File.ReadAllText(scratch[name + ".geojson"]);
        }
    }

    [Test]
    public void Redo_changes_the_words_inside_its_polygons_and_no_other()
    {
        using var scratch = new Scratch();
        string iberia = scratch.Write("r.geojson", """{"type":"Polygon","coordinates":[[[-12,35],[3,35],[0,43],[-12,44],[-12,35]]]}""");
        string[] job = ["label", Europe, "--field", "country"];
        Tool.Run([.. job, "-o", scratch["a.geojson"]]).Succeeded();
        File.Copy(scratch["a.geojson"], scratch["b.geojson"]);
        var redone = Tool.Run([.. job, "--keep", scratch["b.geojson"], "--redo", iberia, "--max-font", "9", "--orientation", "horizontal",
            "-o", scratch["b.geojson"]]);
        Assert.That(redone.Succeeded().Error, Does.Not.Contain("locked"));

        var (before, after) = (Words("a.geojson"), Words("b.geojson"));
        Assert.That(after[false].ToList(), Is.EquivalentTo(before[false]).And.Count.GreaterThan(30));
        Assert.That(after[true].Select(word => word.Size), Is.Not.Empty.And.All.AtMost(9));
        Assert.That(before[true].Select(word => word.Size), Has.Some.GreaterThan(9));
        Assert.That(Tool.Run([.. job, "--redo", iberia, "-o", scratch["c.svg"]]).Error, Does.Contain("Name that map's labels with --keep"));

        ILookup<bool, (string? Box, double Size, string Locked)> Words(string name) => Tool.Labels(scratch[name]).ToLookup(
            label => (string?)label["category"] is "Spain" or "Portugal",
            label => ((string?)label["map_box"], Math.Round((double)label["font_size"]!, 3), label["locked"]!.ToString()));
    }

    [Test]
    public void A_second_map_in_a_GeoPackage_is_announced()
    {
        using var scratch = new Scratch();
        string points = scratch.Write("p.csv", "lon,lat,kind\n5,50,oak\n6,51,elm\n");
        string[] job = ["label", points, "--field", "kind", "-o", scratch["m.gpkg"]];
        Assert.That(Tool.Run(job).Succeeded().Error, Does.Not.Contain("replaced"));
        Assert.That(Tool.Run(job).Succeeded().Error, Does.Contain("of 2 words, is replaced"));
    }

    [Test]
    public void The_territories_the_assignments_and_the_report_agree()
    {
        using var scratch = new Scratch();
        Tool.Run("label", Europe, "--field", "country", "--territories", scratch["t.geojson"], "--assignments", scratch["a.csv"],
            "--report", scratch["r.json"]).Succeeded();
        string[][] rows = [.. File.ReadLines(scratch["a.csv"]).Select(row => row.Split(','))];
        var report = Tool.Json(scratch["r.json"]);
        Assert.That(rows[0][^2..], Is.EqualTo(["territory", "territory_category"]));
        Assert.That((int)report["in_territory"]!, Is.EqualTo(rows.Count(row => row[3] == row[^1])).And.GreaterThan(0.98 * rows.Length));
        Assert.That(((string?)report["layout"], (double)report["max_wrong_share"]!), Is.EqualTo(("regions", 0.5)));
        Assert.That(
            Tool.Labels(scratch["t.geojson"]).Select(area => $"{area["label"]} {area["category"]} {area["points"]}"),
            Is.EquivalentTo(
                rows.Skip(1).Where(row => row[^1] != "").CountBy(row => $"{row[^2]} {row[^1]}").Select(c => $"{c.Key} {c.Value}")));
    }

    [TestCase("t.shp")]
    [TestCase("t.geojson")]
    [TestCase("t.gpkg")]
    [TestCase("m.gpkg")]
    public void GDAL_reads_one_valid_territory_for_each_word(string file)
    {
        using var scratch = new Scratch();
        Tool.Run(["label", Europe, "--field", "country", "-o", scratch["m.gpkg"], "--report", scratch["r.json"],
            .. file == "m.gpkg" ? [] : new[] { "--territories", scratch[file] }]).Succeeded();
        var (layer, geometry) = file.EndsWith(".gpkg", StringComparison.Ordinal) ? ("worbel_territories", "geom") : ("t", "geometry");
        string query =
            $"SELECT count(*) || ' of ' || sum(ST_IsValid({geometry}) AND points > 0 AND share > 0 AND colour LIKE '#%') FROM {layer}";
        int labels = (int)Tool.Json(scratch["r.json"])["labels"]!;
        Assert.That(
            Command.Run(Needs.Program("ogrinfo"), "-q", "-dialect", "sqlite", "-sql", query, scratch[file]).Succeeded().Output,
            Does.Contain($"= {labels} of {labels}"));
    }

    [Test]
    public void Territories_that_reach_a_pole_are_valid_in_degrees([Values("EPSG:8857", "ESRI:54009", "ESRI:54030")] string system)
    {
        using var scratch = new Scratch();
        var rows = from lon in Enumerable.Range(-29, 59)
                   from lat in Enumerable.Range(-11, 23)
                   select FormattableString.Invariant($"{6 * lon},{8 * lat},{(lat < 0 ? "Elm" : "Oak")}{(lon + 29) / 20}");
        string points = scratch.Write("p.csv", string.Join('\n', rows.Prepend("lon,lat,kind")));
        Tool.Run("label", points, "--map-crs", system, "--base-map", "none", "--territories", scratch["t.geojson"]).Succeeded();
        const string Query = "SELECT count(*) || ' of ' || sum(ST_IsValid(geometry) AND NOT EXISTS "
            + "(SELECT 1 FROM t u WHERE u.label < t.label AND ST_Area(ST_Intersection(u.geometry, t.geometry)) > 0.01)) FROM t";
        Assert.That(
            Command.Run(Needs.Program("ogrinfo"), "-q", "-dialect", "sqlite", "-sql", Query, scratch["t.geojson"]).Succeeded().Output,
            Does.Contain("= 6 of 6"));
    }

    [Test]
    public void A_name_is_no_expression_in_the_legend_of_QGIS()
    {
        using var scratch = new Scratch();
        string points = scratch.Write("p.csv", "lon,lat,kind\n5,50,[%2*3%]\n6,51,elm\n");
        Tool.Run("label", points, "-o", scratch["m.gpkg"]).Succeeded();
        const string Query = "SELECT styleQML FROM layer_styles WHERE f_table_name = 'worbel_territories'";
        string style = Command.Run(Needs.Program("ogrinfo"), "-q", "-sql", Query, scratch["m.gpkg"]).Succeeded().Output;
        Assert.That(style, Does.Match(@"value=""\[%2\*3%]"" label=""\[\u2060%2\*3%]"""));
    }

    [Test]
    public void Slanted_words_lie_in_their_rectangles_in_DXF()
    {
        using var scratch = new Scratch();
        Tool.Run("label", Europe, "--field", "country", "--max-lines", "1", "-o", scratch["m.dxf"], "-o", scratch["m.geojson"]).Succeeded();
        const string Query = "SELECT w.Text, OGR_STYLE FROM entities w WHERE Layer = 'WORDS' AND EXISTS "
            + "(SELECT 1 FROM entities b WHERE b.Layer = 'BOXES' AND ST_Distance(ST_MakePolygon(b.geometry), w.geometry) = 0)";
        string found = Command.Run(Needs.Program("ogrinfo"), "-q", "-dialect", "sqlite", "-sql", Query, scratch["m.dxf"]).Succeeded()
            .Output;
        var slanted = Tool.Labels(scratch["m.geojson"]).FindAll(label => (int)label["angle"]! % 90 != 0);
        Assert.That(slanted, Is.Not.Empty);
        slanted.ForEach(label => Assert.That(found, Does.Match($"t:\"{label["text"]}\",a:{label["angle"]}[,.]")));
    }

    [TestCase("", "regions")]
    [TestCase("--layout tiles", "tiles")]
    [TestCase("--preset paper", "tiles")]
    [TestCase("--preset paper --layout regions", "regions")]
    [TestCase("--solver greedy --candidates grid", "tiles")]
    [TestCase("--settings first.json", "tiles")]
    [TestCase("--settings first.json --layout regions", "regions")]
    [TestCase("--keep labels-1.gpkg", "tiles")]
    [TestCase("--keep labels-1.geojson --layout regions", "regions")]
    [TestCase("--keep labels-2.gpkg", "regions")]
    public void What_gave_tiles_in_the_first_release_still_does(string flags, string layout)
    {
        using var scratch = new Scratch();
        scratch.Write("first.json", """{ "version": 1 }""");
        var more = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "first.json" ? scratch[word]
            : word.StartsWith("labels", StringComparison.Ordinal) ? Path.Combine(Needs.RepositoryRoot, "tests", "Stored", word) : word);
        Tool.Run(["label", scratch.Trees(), "--field", "kind", "--effort", "0", "--report", scratch["r.json"], .. more]).Succeeded();
        Assert.That((string?)Tool.Json(scratch["r.json"])["layout"], Is.EqualTo(layout));
    }

    [TestCase("both", new[] { 0, 90 })]
    [TestCase("horizontal", new[] { 0 })]
    public void An_orientation_that_is_given_never_slants(string orientation, int[] angles)
    {
        using var scratch = new Scratch();
        Tool.Run("label", Europe, "--field", "country", "--orientation", orientation, "-o", scratch["m.geojson"]).Succeeded();
        Assert.That(Tool.Labels(scratch["m.geojson"]).Select(label => (int)label["angle"]!).Distinct(), Is.EquivalentTo(angles));
    }

    [Test]
    public void A_raised_share_is_told_and_a_given_one_is_never_raised()
    {
        using var scratch = new Scratch();
        string[] job = ["label", scratch.Write("b.csv", "lon,lat,bird\n5,50,wren\n5,50,wren\n5,50,coot\n5,50,rook\n5,50,swan\n"),
            "--report", scratch["r.json"]];
        Assert.That(Tool.Run([.. job, "--max-wrong-share", "0.5"]),
            Has.Property("ExitCode").EqualTo(2).And.Property("Error").Contains("--max-wrong-share"));
        Assert.That(Tool.Run(job).Succeeded().Output, Does.Contain("up to 60% of its points are of others"));
        Assert.That((double)Tool.Json(scratch["r.json"])["max_wrong_share"]!, Is.EqualTo(0.6));
    }

    [TestCase("--max-font", "1000")]
    [TestCase("--avoid", "iceland.csv")]
    [TestCase("--keep", "a.geojson")]
    public void A_limit_that_hardly_binds_does_not_litter_tiles(string option, string value)
    {
        using var scratch = new Scratch();
        scratch.Write("iceland.csv", "lon,lat\n-19,65\n");
        Assert.That(Count("a.geojson"), Is.AtLeast(0.93 * Count("b.geojson", option, value.Contains('.') ? scratch[value] : value)));

        int Count(string output, params string[] more)
        {
            Tool.Run(["label", Europe, "--field", "country", "--layout", "tiles", "-o", scratch[output], .. more]).Succeeded();
            return Tool.Labels(scratch[output]).Count;
        }
    }
}
