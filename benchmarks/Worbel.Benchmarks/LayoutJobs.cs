using System.Diagnostics;
using System.Text.Json;

namespace Worbel.Benchmarks;

/// <summary>
/// Has the reference data's judges read the regions layout of its layers, times it in turn with another build, and prints Markdown tables.
/// </summary>
internal static class LayoutJobs
{
    private const int Runs = 7;

    private static readonly string[] PureLayers = ["europe", "zip-codes", "neighbourhoods", "districts"];
    private static readonly string[] JudgedLayers =
        ["planted", "half-mixed", "crimes", "amenities", "power-plants", "capacity", "crops", "trees", "europe"];

    private static readonly string[] Readings = ["words", "names", "echoes", "read_right", "in_territory", "level", "pieces"];
    private static readonly string[] Truths =
        ["words", "names", "false", "invented", "confirmed", "unseen", "steady", "recoloured", "size_rank"];

    private static readonly (string Name, string Recipe)[] Generated =
    [
        ("million", "gaussian --points 1000000 --categories 16"),
        ("300-categories", "uniform --points 30000 --categories 300"),
        ("3000-categories", "uniform --points 30000 --categories 3000"),
    ];

    public static void Judge(string program, string data) => WithLayers(data, () =>
    {
        Table(Truths, JudgedLayers, layer => Figures(Truths, Python(Path.Combine(data, "judge_truth.py"), program, layer + ".csv")));
        Table(Readings, PureLayers, layer =>
        {
            WholeJobs.Measure(program, [.. JobFor(layer), "--territories", "areas.geojson"]);
            return Figures(Readings, Python(Path.Combine(data, "read_map.py"), layer + ".csv", "words.geojson", "areas.geojson"));
        });
    });

    public static void Time(string program, string otherProgram, string data) => WithLayers(data, () =>
    {
        foreach (var (name, recipe) in Generated)
        {
            WholeJobs.Measure(program, ["generate", .. recipe.Split(' '), "--seed", "1", "-o", name + ".csv"]);
        }

        var layers = PureLayers.Union(JudgedLayers).Concat(Generated.Select(layer => layer.Name));
        Table(["seconds", "the other's", "MB", "the other's", "seconds without warm-up"], layers, layer =>
        {
            var runs = Enumerable.Range(0, Runs)
                .Select(_ => (
                    Own: WholeJobs.Measure(program, JobFor(layer)),
                    Other: WholeJobs.Measure(otherProgram, JobFor(layer)),
                    Cold: WholeJobs.Measure("env", ["WORBEL_WARM_UP=0", program, .. JobFor(layer)])))
                .ToList();
            return
            [
                Median(runs.Select(run => run.Own.Seconds)),
                Median(runs.Select(run => run.Other.Seconds)),
                Invariant($"{runs.Max(run => run.Own.Megabytes):F0}"),
                Invariant($"{runs.Max(run => run.Other.Megabytes):F0}"),
                Median(runs.Select(run => run.Cold.Seconds)),
            ];
        });
    });

    private static void WithLayers(string data, Action run)
    {
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        Python(Path.Combine(data, "make_plane_maps.py"), folder.FullName);
        Directory.SetCurrentDirectory(folder.FullName);
        run();
        Directory.SetCurrentDirectory(data);
        folder.Delete(recursive: true);
    }

    private static string[] JobFor(string layer)
    {
        string[] columns = File.ReadLines(layer + ".csv").First().Split(',');
        string[] weight = columns.Contains("weight") ? ["--weight", "weight"] : [];
        return ["label", layer + ".csv", "--field", columns[2], .. weight, "--crs", "none", "-o", "words.geojson"];
    }

    private static void Table(string[] columns, IEnumerable<string> layers, Func<string, string[]> cellsOf)
    {
        Console.WriteLine($"\n| layer | {string.Join(" | ", columns)} |");
        Console.WriteLine($"| --- |{string.Concat(Enumerable.Repeat(" ---: |", columns.Length))}");
        foreach (string layer in layers)
        {
            Console.WriteLine($"| {layer} | {string.Join(" | ", cellsOf(layer))} |");
        }
    }

    private static string[] Figures(string[] names, string json)
    {
        using var verdict = JsonDocument.Parse(json);
        return Array.ConvertAll(names, name => verdict.RootElement.GetProperty(name).ToString());
    }

    private static string Median(IEnumerable<double> seconds) => Invariant($"{seconds.Median():F2}");

    private static string Python(params string[] arguments)
    {
        using var process =
            Process.Start(new ProcessStartInfo("/usr/bin/python3", ["-W", "ignore", .. arguments]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{arguments[0]} failed.");
    }
}
