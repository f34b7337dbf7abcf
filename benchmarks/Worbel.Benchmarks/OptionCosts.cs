using System.IO.Compression;

namespace Worbel.Benchmarks;

/// <summary>Times a job with some options and without them, in turn, and prints a Markdown table.</summary>
internal static class OptionCosts
{
    private const int Runs = 7;

    private const string Distinctive = "--naming distinctive";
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
        new("crimes, distinctive", "crimes.csv --field kind -o map.pdf", "", Distinctive),
        new("power plants, distinctive", "real/us-power-plants.csv --field fuel -o map.pdf", "", Distinctive),
        new("trees, distinctive", "real/vancouver-trees.csv.gz --field genus -o map.pdf", "", Distinctive),
        new("crimes, a series of twelve", "crimes.csv --field kind -o map.pdf", "", "--by Month"),
        new("the same series, to a PNG", "crimes.csv --field kind -o map.png", "", "--by Month"),
        new("Europe, a series of twelve", "europe.csv --field country -o map.pdf", "", "--by twelfth"),
        new("trees, a series of twelve", "trees.csv --field genus -o map.pdf", "", "--by twelfth"),
        new("the same series, to a GeoPackage", "trees.csv --field genus -o map.gpkg", "", "--by twelfth"),
    ];

    /// <summary>It is run in the root of a clone, whose samples it reads.</summary>
    public static void Run(string program, string data, string[] only)
    {
        string samples = Path.GetFullPath("samples");
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        Directory.CreateSymbolicLink(Path.Combine(folder.FullName, "samples"), samples);
        Directory.CreateSymbolicLink(Path.Combine(folder.FullName, "real"), Path.Combine(data, "data", "real"));
        Directory.SetCurrentDirectory(folder.FullName);
        Copy("real/city-of-london-crimes-2019.csv.gz", "crimes.csv");
        Copy("real/vancouver-trees.csv.gz", "trees.csv");
        Copy("samples/europe-towns.csv.gz", "europe.csv");
        Console.WriteLine("| job | seconds without | seconds with | ratio |\n| --- | ---: | ---: | ---: |");
        foreach (var pair in Pairs.Where(pair => only.Length == 0 || only.Any(pair.Name.Contains)))
        {
            var runs = Enumerable.Range(0, Runs).Select(_ => (Without: Time(pair, pair.Without), With: Time(pair, pair.With))).ToList();
            double without = runs.Select(run => run.Without).Median();
            double with = runs.Select(run => run.With).Median();
            Console.WriteLine(Invariant($"| {pair.Name} | {without:F2} | {with:F2} | {with / without:F2} |"));
        }

        Directory.SetCurrentDirectory(data);
        folder.Delete(recursive: true);

        double Time(Pair pair, string options) =>
            WholeJobs.Measure(program, ["label", .. $"{pair.Job} {options}".Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Seconds;
    }

    // The copy has a column that parts the rows at random, and no space in the name of its field.
    private static void Copy(string from, string to)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(from), CompressionMode.Decompress));
        string[] lines = text.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var random = new Random(1);
        var rows = lines.Skip(1).Select(line => Invariant($"{line},{1 + random.Next(12)}"));
        File.WriteAllLines(to, rows.Prepend(lines[0].Replace("Crime type", "kind") + ",twelfth"));
    }

    private sealed record Pair(string Name, string Job, string Without, string With);
}
