using System.Diagnostics;
using Worbel.Formats;

namespace Worbel.Benchmarks;

/// <summary>Times the reading of a million rows with and without an expression that selects them, and prints a Markdown table.</summary>
internal static class SelectionCosts
{
    private const int Rows = 1_000_000, Rounds = 21;

    // A row that is left out saves work, so most of these keep every row.
    private static readonly string?[] Expressions =
    [
        null, "year >= 2015", "year = 2024", "date >= 2015-01-01", "time >= 2015-01-01", "state != removed",
        "state in (good, fair, poor)", "date >= 2022-01-01 and (state = good or height > 20)",
    ];

    public static void Run()
    {
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        string path = Path.Combine(folder.FullName, "million.csv");
        File.WriteAllLines(path, Lines());

        // The expressions take turns, so that a slow spell of the machine hits all alike.
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(Expressions, where => Read(path, where))).ToList();
        Console.WriteLine("| expression | rows kept | ms | added | processor ms | added |\n| --- | ---: | ---: | ---: | ---: | ---: |");
        foreach (var (number, where) in Expressions.Index())
        {
            string Cells(Func<Reading, TimeSpan> time)
            {
                double median = rounds.Select(round => time(round[number]).TotalMilliseconds).Median();
                double ratio = rounds.Select(round => time(round[number]) / time(round[0])).Median();
                return Invariant($"{median:F0} | {100 * (ratio - 1):F0}%");
            }

            Console.WriteLine(Invariant($"| {(where is null ? "none" : $"`{where}`")} | {rounds[0][number].Points:N0} | ")
                + $"{Cells(reading => reading.Elapsed)} | {Cells(reading => reading.Processor)} |");
        }

        folder.Delete(recursive: true);
    }

    private static Reading Read(string path, string? where)
    {
        GC.Collect();
        var used = Environment.CpuUsage.TotalTime;
        long start = Stopwatch.GetTimestamp();
        var source = PointReader.Read(path, new ReadOptions { Field = "kind", Where = where });
        return new Reading(Stopwatch.GetElapsedTime(start), Environment.CpuUsage.TotalTime - used, source.Layer.Points.Count);
    }

    private static IEnumerable<string> Lines()
    {
        string[] states = ["good", "fair", "poor"];
        var random = new Random(1);
        yield return "lon,lat,kind,year,date,time,state,height";
        for (int row = 0; row < Rows; row++)
        {
            var date = new DateTime(2015, 1, 1).AddDays(random.Next(3650));
            yield return Invariant($"{8 + random.NextDouble():F6},{47 + random.NextDouble():F6},kind{random.Next(16)},")
                + Invariant($"{date.Year},{date:yyyy-MM-dd},{date.AddSeconds(row % 86_400):s},")
                + Invariant($"{states[random.Next(3)]},{30 * random.NextDouble():F1}");
        }
    }

    private sealed record Reading(TimeSpan Elapsed, TimeSpan Processor, int Points);
}
