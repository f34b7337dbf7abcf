using System.Diagnostics;
using System.Text.Json;

namespace Worbel.Benchmarks;

/// <summary>Times <c>worbel serve</c> after each kind of change, in turn with a whole run of the same job, and prints a table.</summary>
internal static class Redraws
{
    // No value follows itself, so each is a change.
    private static readonly (string Setting, string[] Values)[] Changes =
    [
        ("tint", ["0.3", "0.7", "0.5"]),
        ("category-table", ["red.csv", "green.csv", "blue.csv"]),
        ("title", ["Second title", "Third title", "First title"]),
        ("font", ["Liberation Serif", "DejaVu Sans", "Liberation Sans"]),
        ("orientation", ["horizontal", "both", "any"]),
        ("detail", ["2", "4", "3"]),
    ];

    public static void Run(string program, string data, string[] formats)
    {
        (string Name, string Input, string Field, string Category)[] layers =
        [
            ("Europe's towns", Path.GetFullPath("samples/europe-towns.csv.gz"), "country", "France"),
            ("US ZIP codes", Path.GetFullPath("samples/us-zip-codes.csv.gz"), "state", "TX"),
            ("US power plants", Path.Combine(data, "data", "real", "us-power-plants.csv"), "fuel", "Solar"),
            ("Vancouver's trees", Path.Combine(data, "data", "real", "vancouver-trees.csv.gz"), "genus", "Acer"),
            ("1 million points", "million.csv", "category", ""),
        ];
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        Directory.SetCurrentDirectory(folder.FullName);
        WholeJobs.Measure(program, ["generate", "gaussian", "--points", "1000000", "--categories", "16", "-o", "million.csv"]);
        Console.WriteLine("| layer | to | whole run | tint | colour | title | font | orientation | detail |");
        Console.WriteLine($"| --- | --- |{string.Concat(Enumerable.Repeat(" ---: |", 7))}");
        foreach (var (name, input, field, known) in layers)
        {
            string category = known != "" ? known : File.ReadLines(input).Skip(1).First().Split(',')[2];
            Array.ForEach(Changes[1].Values, table => File.WriteAllText(table, $"category,colour\n{category},{table[..^4]}"));
            foreach (string format in formats)
            {
                Console.WriteLine($"| {name} | {format} | {string.Join(" | ", Row(program, input, field, "map." + format))} |");
            }
        }

        Directory.SetCurrentDirectory(data);
        folder.Delete(recursive: true);
    }

    private static List<string> Row(string program, string input, string field, string output)
    {
        using var server =
            Process.Start(new ProcessStartInfo(program, "serve") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        Dictionary<string, string> settings = new() { ["field"] = field, ["title"] = "First title" };
        List<string> cells = [];
        List<double> wholes = [];
        Ask();
        foreach (var (setting, values) in Changes)
        {
            List<double> seconds = [];
            List<double> shares = [];
            foreach (string value in values.Concat(values))
            {
                settings[setting] = value;
                seconds.Add(Ask());
                string[] options = [.. settings.SelectMany(each => new[] { "--" + each.Key, each.Value })];
                wholes.Add(WholeJobs.Measure(program, ["label", input, .. options, "-o", output]).Seconds);
                shares.Add(seconds[^1] / wholes[^1]);
            }

            cells.Add(Invariant($"{seconds.Median():F2} ({100 * shares.Median():F0}%)"));
            settings = settings.Where(each => each.Key is "field" or "title").ToDictionary();
            Ask();
        }

        server.StandardInput.Close();
        server.WaitForExit();
        return [Invariant($"{wholes.Median():F2}"), .. cells];

        double Ask()
        {
            var clock = Stopwatch.StartNew();
            server.StandardInput.WriteLine(JsonSerializer.Serialize(new { input, settings, outputs = new[] { output } }));
            string line;
            do
            {
                line = server.StandardOutput.ReadLine()!;
            }
            while (line.StartsWith("{\"progress\"", StringComparison.Ordinal));
            return line.StartsWith("{\"done\"", StringComparison.Ordinal) ? clock.Elapsed.TotalSeconds
                : throw new InvalidOperationException(line);
        }
    }
}
