using System.Diagnostics;
using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary>
/// The default maps of real layers, judged as a reader sees them by the independent script that comes with the reference data.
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

    [TestCase("europe", 55, 39, 0, 0.76, 0.98, 14)]
    [TestCase("zip-codes", 55, 49, 0, 0.80, 0.97, 28)]
    [TestCase("neighbourhoods", 24, 22, 0, 0.83, 0.985, 22)]
    [TestCase("districts", 12, 8, 0, 0.83, 0.99, 16)]
    [TestCase("power-plants", 150, 12, 5, 0.54, 0.58, 10)]
    [TestCase("trees", 300, 45, 15, 0.31, 0.37, 8)]
    [TestCase("crimes", 70, 13, 3, 0.31, 0.38, 9)]
    public void The_default_map_reads_well(
        string layer, int words, int names, int echoes, double readRight, double inTerritory, double size)
    {
        string points = _layers[layer + ".csv"], labels = _layers[layer + ".geojson"], territories = _layers[layer + "-areas.geojson"];
        Tool.Run("label", points, "--field", "kind", "--crs", "none", "-o", labels, "--territories", territories).Succeeded();
        var figures = JObject.Parse(Command.Run(Python, Needs.Shared("read_map.py"), points, labels, territories).Succeeded().Output)
            .ToObject<Dictionary<string, double>>()!;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(figures["words"], Is.AtMost(words));
            Assert.That(figures["names"], Is.AtLeast(names));
            Assert.That(figures["echoes"], Is.AtMost(echoes));
            Assert.That(figures["read_right"], Is.AtLeast(readRight));
            Assert.That(figures["in_territory"], Is.AtLeast(inTerritory));
            Assert.That(figures["median_size"], Is.AtLeast(size));
            Assert.That(figures["level"], Is.AtLeast(0.7));
            Assert.That(figures["pieces"], Is.AtMost(3 * figures["words"]));
            Assert.That(figures["invalid"] + figures["overlap"], Is.Zero);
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
            Assert.That(sizes[largest].Max(), Is.AtLeast(1.3 * sizes.Where(name => name.Key != largest).Max(name => name.Max())));
        }
    }
}
