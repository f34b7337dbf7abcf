using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Worbel.Benchmarks;

/// <summary>Times the published program as a whole process, through GNU time, and prints a Markdown table.</summary>
internal static class WholeJobs
{
    public static void Run(string program, string data, string[] only)
    {
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        Directory.SetCurrentDirectory(folder.FullName);
        Console.WriteLine(
            "| job | seconds | MB | labels | represented | drift | optimal |\n| --- | ---: | ---: | ---: | ---: | ---: | --- |");
        foreach (var job in Jobs(data).Where(job => only.Length == 0 || only.Any(job.Name.Contains)))
        {
            if (job.Generate is { } options && !File.Exists(job.Input))
            {
                Measure(program, ["generate", "gaussian", .. options.Split(' '), "--seed", "1", "-o", job.Input]);
            }

            // The report's metrics take time of their own, so a short job is timed again without it.
            string[] arguments = ["label", job.Input, .. job.Options.Split(' ')];
            var first = Measure(program, [.. arguments, "--report", "report.json"]);
            int repeats = first.Seconds < 3 ? 7 : job.Generate is not null || first.Seconds < 8 ? 3 : 0;
            var runs = Enumerable.Range(0, repeats).Select(_ => Measure(program, arguments)).DefaultIfEmpty(first).Order().ToList();
            using var report = JsonDocument.Parse(File.ReadAllText("report.json"));
            double Figure(string name) => report.RootElement.GetProperty(name).GetDouble();
            double drift = report.RootElement.GetProperty("metrics").GetProperty("drift").GetDouble();
            Console.WriteLine(Invariant($"| {job.Name} | {runs[runs.Count / 2].Seconds:F2} | {runs.Max(run => run.Megabytes):F0} | ")
                + Invariant($"{Figure("labels"):N0} | {Figure("represented"):N0} | {drift:F1} | ")
                + Invariant($"{report.RootElement.GetProperty("optimal")} |"));
            if (job.Name == "1 million points, tiles")
            {
                var (seconds, megabytes) =
                    Measure("ogr2ogr", ["copy.gpkg", job.Input, "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y"]);
                Console.WriteLine(Invariant($"| `ogr2ogr` converting that CSV | {seconds:F2} | {megabytes:F0} | | | | |"));
            }
        }

        Directory.SetCurrentDirectory(data);
        folder.Delete(recursive: true);
    }

    private static IEnumerable<Job> Jobs(string data)
    {
        yield return Instance("crops_all", "--preset paper --max-labels 124");
        yield return Instance("crops_all", "--preset paper");
        yield return Instance("crops_m", "--preset paper --max-labels 37");
        yield return Instance("gaussian-1600-16", "--preset paper --max-labels 161");
        yield return Instance("uniform-1600-2", "--preset paper --max-labels 154");
        yield return Instance("crops_all", "--preset paper --max-labels 124 --effort 9");
        yield return Instance("crops_all", "--preset paper --solver greedy");
        foreach (string name in new[] { "uniform-100-2", "uniform-300-2", "gaussian-100-3", "gaussian-300-8", "gaussian-200-4" })
        {
            yield return Instance(name, "--preset free --solver maxsat");
        }

        foreach (string layout in new[] { "regions", "tiles" })
        {
            string table = $"--field category --crs EPSG:3857 -o out.gpkg --layout {layout}";
            string trees = Path.Combine(data, "data/real/vancouver-trees.csv.gz");
            yield return new($"Vancouver's trees by genus, {layout}", trees, $"--field genus -o out.gpkg --layout {layout}");
            yield return new($"1 million points, {layout}", "million.csv", table, "--points 1000000 --categories 16");
            yield return new($"10 million points, {layout}", "ten-million.csv", table, "--points 10000000 --categories 16");
            yield return new($"250 categories on A0, {layout}", "poster.csv", table + " --page A0", "--points 135000 --categories 250");
        }

        Job Instance(string name, string options) =>
            new($"{name} `{options}`", Path.Combine(data, "bench", name + ".txt"), options + " -o out.geojson");
    }

    public static (double Seconds, double Megabytes) Measure(string program, string[] arguments)
    {
        File.Delete("out.gpkg");
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%e %M", "-o", "time.txt", program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 && File.ReadAllText("time.txt").Split(' ') is [var seconds, var kilobytes]
            ? (double.Parse(seconds, CultureInfo.InvariantCulture), double.Parse(kilobytes, CultureInfo.InvariantCulture) / 1024)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {errors}");
    }

    private sealed record Job(string Name, string Input, string Options, string? Generate = null);
}
