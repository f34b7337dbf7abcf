namespace Worbel.Benchmarks;

/// <summary>Times a job with some options and without them, in turn, and prints a Markdown table.</summary>
internal static class OptionCosts
{
    private const int Runs = 7;

    private const string Bare = """--base-map none --page-description {"enlargements":false}""";
    private const string Plate = """--preset atlas --page-description {"subtitle":"Plate","graticule":true,"north-arrow":true}""";

    private static readonly Pair[] Pairs =
    [
        new("Europe, as an atlas page", "samples/europe-towns.csv.gz --field country -o map.pdf", Bare, Plate),
        new("the same, to a PNG", "samples/europe-towns.csv.gz --field country -o map.png", Bare, Plate),
        new("ZIP codes, as an atlas page", "samples/us-zip-codes.csv.gz --field state -o map.pdf", Bare, Plate),
        new("Australia on A3, as an atlas page", "real/australia-polling-places-2016.csv.gz --field division --page A3 -o map.pdf",
            Bare, Plate),
        new("languages, as an atlas page", "real/wals-languages.csv.gz --field family -o map.pdf", Bare, Plate),
    ];

    /// <summary>It is run in the root of a clone, whose samples it reads.</summary>
    public static void Run(string program, string data, string[] only)
    {
        string samples = Path.GetFullPath("samples");
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        Directory.CreateSymbolicLink(Path.Combine(folder.FullName, "samples"), samples);
        Directory.CreateSymbolicLink(Path.Combine(folder.FullName, "real"), Path.Combine(data, "data", "real"));
        Directory.SetCurrentDirectory(folder.FullName);
        Console.WriteLine("| job | seconds without | seconds with | ratio |\n| --- | ---: | ---: | ---: |");
        foreach (var pair in Pairs.Where(pair => only.Length == 0 || only.Any(pair.Name.Contains)))
        {
            var runs = Enumerable.Range(0, Runs).Select(_ => (Without: Time(pair, pair.Without), With: Time(pair, pair.With))).ToList();
            double without = runs.Select(run => run.Without).Order().ElementAt(Runs / 2);
            double with = runs.Select(run => run.With).Order().ElementAt(Runs / 2);
            Console.WriteLine(Invariant($"| {pair.Name} | {without:F2} | {with:F2} | {with / without:F2} |"));
        }

        Directory.SetCurrentDirectory(data);
        folder.Delete(recursive: true);

        double Time(Pair pair, string options) =>
            WholeJobs.Measure(program, ["label", .. $"{pair.Job} {options}".Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Seconds;
    }

    private sealed record Pair(string Name, string Job, string Without, string With);
}
