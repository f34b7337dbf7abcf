using System.Globalization;

namespace Worbel.Benchmarks;

/// <summary>Times large jobs in turn with another build, and beside <c>ogr2ogr</c>, and prints a Markdown table.</summary>
internal static class LargeJobs
{
    private const int Runs = 7;

    public static void Run(string program, string otherProgram, string data)
    {
        var folder = Directory.CreateTempSubdirectory("worbel-bench-");
        Directory.SetCurrentDirectory(folder.FullName);
        Generate(program, 1_000_000, 16, "million.csv");
        Generate(program, 10_000_000, 16, "ten-million.csv");
        Generate(program, 135_000, 250, "poster.csv");
        ToDegrees("million.csv", "million-degrees.csv");
        ToDegrees("ten-million.csv", "ten-million-degrees.csv");

        Console.WriteLine("| job | seconds | the other's | ratio | MB | the other's |\n| --- | ---: | ---: | ---: | ---: | ---: |");
        Time("Vancouver's trees by genus", Path.Combine(data, "data/real/vancouver-trees.csv.gz"), "--field", "genus");
        double million = Time("1 million points in degrees", "million-degrees.csv");
        Time("10 million points in degrees", "ten-million-degrees.csv");
        Time("1 million projected points", "million.csv", "--crs", "EPSG:3857");
        Time("10 million projected points", "ten-million.csv", "--crs", "EPSG:3857");
        Time("the same, as tiles", "ten-million.csv", "--crs", "EPSG:3857", "--layout", "tiles");
        Time("135,000 points, 250 categories, on A0", "poster.csv", "--crs", "EPSG:3857", "--page", "A0");

        string[] converting = ["out.gpkg", "million-degrees.csv", "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat"];
        double peer = Enumerable.Range(0, 3).Select(_ => WholeJobs.Measure("ogr2ogr", converting).Seconds).Median();
        Console.WriteLine(
            Invariant($"\nogr2ogr takes {peer:F1} s for the million in degrees, and the map 1/{peer / million:F0} of that."));
        Directory.SetCurrentDirectory(data);
        folder.Delete(recursive: true);

        double Time(string name, params string[] job)
        {
            string[] arguments = ["label", .. job, "-o", "out.gpkg"];
            var runs = Enumerable.Range(0, Runs)
                .Select(_ => (Own: WholeJobs.Measure(program, arguments), Other: WholeJobs.Measure(otherProgram, arguments)))
                .ToList();
            double own = runs.Select(run => run.Own.Seconds).Median();
            double other = runs.Select(run => run.Other.Seconds).Median();
            Console.WriteLine(Invariant($"| {name} | {own:F2} | {other:F2} | {own / other:F2} | ")
                + Invariant($"{runs.Max(run => run.Own.Megabytes):F0} | {runs.Max(run => run.Other.Megabytes):F0} |"));
            return own;
        }
    }

    private static void Generate(string program, int points, int categories, string path) => WholeJobs.Measure(
        program, Invariant($"generate gaussian --points {points} --categories {categories} --seed 1 -o {path}").Split(' '));

    // They are spread over the middle of the United States, so that the job includes a base map and the shores of the Great Lakes.
    private static void ToDegrees(string plane, string path)
    {
        using var writer = new StreamWriter(path);
        writer.WriteLine("lon,lat,category");
        foreach (string[] cells in File.ReadLines(plane).Skip(1).Select(line => line.Split(',')))
        {
            double longitude = -104 + (double.Parse(cells[0], CultureInfo.InvariantCulture) / 50);
            double latitude = 32 + (double.Parse(cells[1], CultureInfo.InvariantCulture) / 70);
            writer.WriteLine(Invariant($"{longitude:F7},{latitude:F7},{cells[2]}"));
        }
    }
}
