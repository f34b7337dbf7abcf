using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Worbel.Benchmarks;

/// <summary>Times the published program as a whole process, through GNU time, and prints a Markdown table.</summary>
internal static class WholeJobs
{
    private static readonly string Sample = Path.GetFullPath("samples/europe-towns.csv.gz");

    public static void Run(string program, string data, string[] only)
    {
        Job[] jobs = [.. Jobs(data).Where(job => only.Length == 0 || only.Any(job.Name.Contains))];
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        Directory.SetCurrentDirectory(folder.FullName);
        Console.WriteLine(
            "| job | seconds | MB | labels | represented | misrepresented | drift | candidates | weight | bound |\n| --- |"
            + string.Concat(Enumerable.Repeat(" ---: |", 9)));
        foreach (var job in jobs)
        {
            if (job.Generate is { } options && !File.Exists(job.Input))
            {
                Measure(program, ["generate", "gaussian", .. options.Split(' '), "-o", job.Input]);
            }

            // The report's metrics take time of their own, so a short job is timed again without it.
            string[] arguments = ["label", job.Input, .. job.Options.Split(' ')];
            var first = Measure(program, [.. arguments, "--report", "report.json"]);
            int repeats = first.Seconds < 3 ? 7 : first.Seconds < 10 ? 3 : 0;
            var runs = Enumerable.Range(0, repeats).Select(_ => Measure(program, arguments)).DefaultIfEmpty(first).Order().ToList();
            using var report = JsonDocument.Parse(File.ReadAllText("report.json"));
            JsonElement Figure(string name) => report.RootElement.GetProperty(name);
            double drift = report.RootElement.GetProperty("metrics").GetProperty("drift").GetDouble();
            double seconds = runs[runs.Count / 2].Seconds;
            Console.WriteLine(Invariant($"| {job.Name} | {seconds:F2} | {runs.Max(run => run.Megabytes):F0} | ")
                + Invariant($"{Figure("labels")} | {Figure("represented")} | {Figure("misrepresented")} | {drift:F1} | ")
                + $"{Figure("candidates")} | {Figure("weight")} | {Figure("bound")} |");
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

        yield return Instance("uniform-1000-4", "--preset free --solver maxsat --time-limit 240");
        foreach (var (points, categories, seed) in new[] { (300, 8, 3), (600, 16, 2), (300, 8, 2) })
        {
            string name = $"gaussian-{points}-{categories}-seed-{seed}", options =
                "--preset free --solver maxsat --time-limit 60 -o out.geojson";
            yield return new($"proof of {name}", name + ".txt", options, $"--points {points} --categories {categories} --seed {seed}");
        }

        foreach (string solver in new[] { "greedy", "maxsat", "maxsat --time-limit 20", "greedy --layout regions",
            "maxsat --layout regions" })
        {
            yield return new($"Europe, `--solver {solver}`", Sample, $"--field country -o out.gpkg --solver {solver}");
        }

        yield return new("100,000 points, `--solver maxsat`", "many.csv", "--crs none -o out.gpkg --solver maxsat",
            "--points 100000 --categories 16 --seed 1");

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
