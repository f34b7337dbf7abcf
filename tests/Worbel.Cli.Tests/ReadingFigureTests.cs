using System.Diagnostics;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary>
/// The default maps of real layers, judged by the independent scripts that come with the reference data.
/// </summary>
[Parallelizable(ParallelScope.Children)]
public sealed class ReadingFigureTests : IDisposable
{
    // Debian's own Python, which has the judge's packages.
    private const string Python = "/usr/bin/python3";

    private readonly Scratch _layers = new();

    public void Dispose() => _layers.Dispose();

    [OneTimeSetUp]
    public void WriteLayers()
    {
        string script = Needs.Shared("make_plane_maps.py");
        Needs.That(File.Exists(Python)
            && Command.Run(Python, "-c", "import PIL, scipy, shapely").ExitCode == 0, "Pillow, SciPy and Shapely");
        Command.Run(new ProcessStartInfo(Python, [script, _layers.Folder]) { WorkingDirectory = Needs.RepositoryRoot }).Succeeded();
    }

    // An "Italy" that covers San Marino would read 0.76, but leave that country without a name.
    [TestCase("europe", 55, 42, 0.74, 0.98)]
    [TestCase("zip-codes", 55, 49, 0.80, 0.97)]
    [TestCase("neighbourhoods", 24, 22, 0.83, 0.985)]
    [TestCase("districts", 12, 8, 0.83, 0.99)]
    public void The_default_map_of_a_pure_layer_reads_well(string layer, int words, int names, double readRight, double inTerritory)
    {
        string points = _layers[layer + ".csv"], labels = _layers[layer + ".geojson"], territories = _layers[layer + "-areas.geojson"];
        Tool.Run("label", points, "--field", "kind", "--crs", "none", "-o", labels, "--territories", territories).Succeeded();
        var figures = Read(points, labels, territories);

        // The judge gives each point to the nearest word, but a callout's leader says that it claims none of them.
        var map = Tool.Json(labels);
        map["features"] = new JArray(map["features"]!.Where(feature => !(bool)feature["properties"]!["callout"]!));
        var ofClaiming = Read(points, _layers.Write(layer + "-claiming.geojson", map.ToString()));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(figures["words"], Is.AtMost(words));
            Assert.That(figures["names"], Is.AtLeast(names));
            Assert.That(figures["echoes"], Is.Zero);
            Assert.That(ofClaiming["read_right"], Is.AtLeast(readRight));
            Assert.That(figures["in_territory"], Is.AtLeast(inTerritory));
            Assert.That(figures["level"], Is.AtLeast(0.7));
            Assert.That(figures["pieces"], Is.AtMost(3 * figures["words"]));
            Assert.That(figures["invalid"] + figures["overlap"], Is.Zero);
        }

        static Dictionary<string, double> Read(params string[] files) =>
            JObject.Parse(Command.Run(Python, [Needs.Shared("read_map.py"), .. files]).Succeeded().Output)
                .ToObject<Dictionary<string, double>>()!;
    }

    [TestCase("planted", 6, 10, 6, 0.85, 0.34)]
    [TestCase("half-mixed", 14, 26, 14, 0.80, 0.65)]
    [TestCase("crimes", 12, 45, 6, 0.78, 0.325)]
    [TestCase("amenities", 6, 30, 5, 0.70, 0.29)]
    [TestCase("capacity", 15, 60, 5, 0.70, 0.52)]
    public void The_default_map_of_a_mixed_layer_holds_on_rows_that_it_has_not_seen(
        string layer, int fewestWords, int mostWords, int names, double confirmed, double unseen)
    {
        var verdict = Command.Run(Python, Needs.Shared("judge_truth.py"), Tool.Executable, _layers[layer + ".csv"]).Succeeded();
        var figures = JObject.Parse(verdict.Output).ToObject<Dictionary<string, double>>()!;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(figures["words"], Is.InRange(fewestWords, mostWords));
            Assert.That(figures["names"], Is.AtLeast(names));
            Assert.That(figures["false"], Is.Zero);
            Assert.That(figures["invented"], Is.AtMost(2));
            Assert.That(figures["confirmed"], Is.AtLeast(confirmed));
            Assert.That(figures["unseen"], Is.AtLeast(unseen));
            Assert.That(figures["steady"], Is.AtLeast(0.8));
        }
    }

    [TestCase("crimes", 8)]
    [TestCase("power-plants", 10)]
    public void Distinctive_words_hold_on_rows_that_the_map_has_not_seen(string layer, int names)
    {
        string[] arguments = [Needs.Shared("judge_truth.py"), Tool.Executable, _layers[layer + ".csv"], "--naming", "distinctive"];
        var figures = JObject.Parse(Command.Run(Python, arguments).Succeeded().Output).ToObject<Dictionary<string, double>>()!;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(figures["names"], Is.AtLeast(names));
            Assert.That(figures["false"], Is.Zero);
            Assert.That(figures["invented"], Is.AtMost(1));
            Assert.That(figures["confirmed"], Is.AtLeast(0.9));
        }
    }

    [TestCase("checklists-at-hotspots.csv", "Wren Robin Heron", null)]
    [TestCase("three-pure-clusters.csv", null, null)]
    [TestCase("mixed-town-centre.csv", null, "italian")]
    [TestCase("stack-of-twenty.csv", null, "Oak")]
    public void A_small_case_gets_its_words(string file, string? names, string? largest)
    {
        string output = _layers[file + ".geojson"];
        Tool.Run("label", Needs.Shared("data/cases/" + file), "-o", output).Succeeded();
        var sizes = Tool.Labels(output).ToLookup(label => (string)label["text"]!, label => (double)label["font_size"]!);
        if (largest is null)
        {
            Assert.That(sizes.Sum(name => name.Count()), Is.EqualTo(3));
            Assert.That(sizes.Select(name => name.Key), Is.SupersetOf(names?.Split(' ') ?? []));
        }
        else
        {
            var others = sizes.Where(name => name.Key != largest).SelectMany(name => name);
            Assert.That(others, Has.All.AtMost(sizes[largest].Max() / 1.3));
        }
    }
}
