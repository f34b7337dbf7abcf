using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary>Runs over the reference data. Benchmark layouts are judged by the independent checker that comes with it.</summary>
[Parallelizable(ParallelScope.All)]
public class ReferenceTests
{
    [TestCase("crops_all", "--max-labels 124", 2120, 9, 190)]
    [TestCase("crops_all", "", 2300, 9, 190)]
    [TestCase("crops_m", "--max-labels 37", 735, 15, 200)]
    [TestCase("gaussian-1600-16", "--max-labels 161", 1085, 15, 100)]
    [TestCase("uniform-1600-2", "--max-labels 154", 1130, 15, 1)]
    public void The_paper_preset_reaches_its_figures(string instance, string flags, int represented, double drift, int largest)
    {
        var (figures, report) = Judge(instance, "paper", flags);
        Assert.That((int)figures["represented"]!, Is.AtLeast(represented));
        Assert.That((double)figures["drift"]!, Is.AtMost(drift).And.EqualTo((double)report["metrics"]!["drift"]!).Within(0.01));
        Assert.That((int)figures["largest"]!, Is.AtLeast(largest));
    }

    [TestCase("uniform-100-2", 1208, 31)]
    [TestCase("uniform-300-2", 6860, 73)]
    [TestCase("gaussian-100-3", 9548, 21)]
    [TestCase("gaussian-300-8", 18440, 96)]
    [TestCase("gaussian-200-4", 20043, 52)]
    public void MaxSAT_proves_the_known_optima(string instance, int candidates, int optimum)
    {
        var (figures, report) = Judge(instance, "free", "--solver maxsat");
        Assert.That(((int)report["candidates"]!, (bool)report["optimal"]!), Is.EqualTo((candidates, true)));
        Assert.That(((int)figures["labels"]!, (int)figures["covered"]!), Is.EqualTo((optimum, (int)figures["points"]!)));
    }

    [Test]
    public void Greedy_covers_two_thousand_counties() =>
        Assert.That((int)Judge("crops_all", "paper", "--solver greedy").Figures["covered"]!, Is.AtLeast(2000));

    [Test]
    public void The_ZIP_codes_make_true_and_legible_tiles()
    {
        using var scratch = new Scratch();
        Tool.Run("label", Needs.Shared("data/real/us-zipcodes.csv"), "--field", "state", "--extent", "-130,24,-60,50",
            "--layout", "tiles", "-o", scratch["m.geojson"], "--report", scratch["r.json"]).Succeeded();
        var (report, labels) = (Tool.Json(scratch["r.json"]), Tool.Labels(scratch["m.geojson"]));
        Assert.That((double)report["represented"]! / (double)report["points"]!, Is.AtLeast(0.9));
        Assert.That((double)report["misrepresented"]! / (double)report["points"]!, Is.AtMost(0.05));
        Assert.That(labels.DistinctBy(label => (string?)label["category"]).Count(), Is.AtLeast(47));
        Assert.That(labels.Count(label => (int)label["angle"]! == 0), Is.AtLeast(labels.Count * 2.0 / 3));
    }

    [Test]
    public void The_usual_tiles_of_Europe_hold_the_towns_without_more_repeats_than_that_needs()
    {
        using var scratch = new Scratch();
        Tool.Run("label", Path.Combine(Needs.RepositoryRoot, "samples", "europe-towns.csv.gz"), "--field", "country", "--layout", "tiles",
            "--report", scratch["r.json"]).Succeeded();
        var report = Tool.Json(scratch["r.json"]);
        Assert.That((double)report["represented"]! / (double)report["points"]!, Is.AtLeast(0.91));
        Assert.That((double)report["misrepresented"]! / (double)report["points"]!, Is.AtMost(0.04));
        Assert.That((int)report["labels"]!, Is.AtMost(165));
        Assert.That(report["categories"]!.Max(category => (int)category["labels"]!), Is.AtMost(16));
    }

    [TestCase("vancouver-trees.csv.gz", "genus", 0.3)]
    [TestCase("vancouver-trees.csv.gz", "neighbourhood", 0.9)]
    [TestCase("us-zipcodes.csv", "state", 0.7)]
    [TestCase("us-power-plants.csv", "fuel", 0.4)]
    [TestCase("russia-cities.csv", "region", 0.3)]
    [TestCase("pacific-towns.csv", "country", 0.8)]
    [TestCase("austin-assaults.xlsx", "location_type", 0.6)]
    [TestCase("tokyo-neighbourhoods.csv", "市区町村", 0.12)]
    [TestCase("helsinki-amenities.gpkg", "amenity", 0.4, 0.3)]
    public void Every_real_file_makes_a_map_with_only_its_field_named(string file, string field, double share, double? ofRegions = null)
    {
        using var scratch = new Scratch();

        // In Helsinki, any map names only about 0.3 of the rows that it has not seen. Far more than that is fitted to chance.
        Assert.That(Share("in_territory"), Is.AtLeast(ofRegions ?? share));
        Assert.That(Share("represented", "--layout", "tiles"), Is.AtLeast(share));

        double Share(string count, params string[] more)
        {
            string[] outputs = ["-o", scratch["m.svg"], "--report", scratch["r.json"]];
            Tool.Run(["label", Needs.Shared("data/real/" + file), "--field", field, .. outputs, .. more]).Succeeded();
            var report = Tool.Json(scratch["r.json"]);
            return (double)report[count]! / (double)report["points"]!;
        }
    }

    [TestCase("us-zipcodes.csv", "state", "--extent -130,24,-60,50")]
    [TestCase("us-power-plants.csv", "fuel", "--extent -130,24,-60,50")]
    [TestCase("vancouver-trees.csv.gz", "genus", "")]
    [TestCase("us-zipcodes.csv", "state", "--extent -130,24,-60,50 --layout tiles")]
    [TestCase("us-power-plants.csv", "fuel", "--extent -130,24,-60,50 --layout tiles")]
    [TestCase("vancouver-trees.csv.gz", "genus", "--layout tiles")]
    public void Nine_labels_in_ten_stay_when_one_point_in_a_hundred_takes_another_category(string file, string field, string flags)
    {
        using var scratch = new Scratch();
        using var stream = File.OpenRead(Needs.Shared("data/real/" + file));
        using var reader = new StreamReader(file.EndsWith(".gz", StringComparison.Ordinal)
            ? new System.IO.Compression.GZipStream(stream, default(System.IO.Compression.CompressionMode))
            : stream);
        string[][] rows = [.. reader.ReadToEnd().TrimEnd().Split('\n').Select(line => line.TrimEnd().Split(',')[..3])];
        string[] before = Run("a.geojson");
        var random = new Random(1);
        for (int i = 0; i < rows.Length / 100; i++)
        {
            rows[random.Next(1, rows.Length)][2] = rows[random.Next(1, rows.Length)][2];
        }

        Assert.That(before.Intersect(Run("b.geojson", "--keep", scratch["a.geojson"])).Count(), Is.AtLeast(0.9 * before.Length));

        string[] Run(string output, params string[] more)
        {
            string table = scratch.Write("t.csv", string.Join('\n', rows.Select(row => string.Join(',', row))));
            Tool.Run(["label", table, "--field", field, "-o", scratch[output], .. Words(flags), .. more]).Succeeded();
            return [.. Tool.Json(scratch[output])["features"]!
                .Select(feature => $"{feature["properties"]!["category"]} {feature["geometry"]}")];
        }
    }

    private static string[] Words(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static (JObject Figures, JToken Report) Judge(string instance, string preset, string flags)
    {
        using var scratch = new Scratch();
        string points = Needs.Shared($"bench/{instance}.txt"), python = Needs.Program("python3");
        Tool.Run(["label", points, "--preset", preset, .. Words(flags), "-o", scratch["m.geojson"], "--report", scratch["r.json"]])
            .Succeeded();
        var verdict = Command.Run(python, Needs.Shared("check_layout.py"), points, scratch["m.geojson"], "--preset", preset).Succeeded();
        return (JObject.Parse(verdict.Output), Tool.Json(scratch["r.json"]));
    }
}
