using System.Diagnostics;
using System.Text.Json;

namespace Worbel.Benchmarks;

/// <summary>
/// Times the two layouts in turn on real layers, has the reference data's judge read the regions, and prints a Markdown table.
/// </summary>
internal static class LayoutJobs
{
    private const int Runs = 9;

    private static readonly string[] Layers = ["europe", "zip-codes", "neighbourhoods", "districts", "power-plants", "trees", "crimes"];
    private static readonly string[] Figures = ["words", "names", "echoes", "read_right", "in_territory", "median_size", "level", "pieces"];

    public static void Run(string program, string data)
    {
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        Python(Path.Combine(data, "make_plane_maps.py"), folder.FullName);
        Directory.SetCurrentDirectory(folder.FullName);
        Console.WriteLine($"| layer | {string.Join(" | ", Figures)} | seconds (tiles) | MB (tiles) | seconds without warm-up |");
        Console.WriteLine($"| --- |{string.Concat(Enumerable.Repeat(" ---: |", Figures.Length + 3))}");
        foreach (string layer in Layers)
        {
            string[] job = ["label", layer + ".csv", "--field", "kind", "--crs", "none", "-o", "words.geojson"];
            var runs = Enumerable.Range(0, Runs)
                .Select(_ => (
                    Regions: WholeJobs.Measure(program, job),
                    Tiles: WholeJobs.Measure(program, [.. job, "--layout", "tiles"]),
                    Cold: WholeJobs.Measure("env", ["WORBEL_WARM_UP=0", program, .. job])))
                .ToList();
            WholeJobs.Measure(program, [.. job, "--territories", "areas.geojson"]);
            using var verdict =
                JsonDocument.Parse(Python(Path.Combine(data, "read_map.py"), layer + ".csv", "words.geojson", "areas.geojson"));
            Console.WriteLine($"| {layer} | {string.Join(" | ", Figures.Select(name => verdict.RootElement.GetProperty(name)))} | "
                + Invariant($"{Median(runs.Select(run => run.Regions.Seconds)):F2} ({Median(runs.Select(run => run.Tiles.Seconds)):F2}) | ")
                + Invariant($"{runs.Max(run => run.Regions.Megabytes):F0} ({runs.Max(run => run.Tiles.Megabytes):F0}) | ")
                + Invariant($"{Median(runs.Select(run => run.Cold.Seconds)):F2} |"));
        }

        Directory.SetCurrentDirectory(data);
        folder.Delete(recursive: true);
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Runs / 2);

    private static string Python(params string[] arguments)
    {
        using var process =
            Process.Start(new ProcessStartInfo("/usr/bin/python3", ["-W", "ignore", .. arguments]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{arguments[0]} failed.");
    }
}
