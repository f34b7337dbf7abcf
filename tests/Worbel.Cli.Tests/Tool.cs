using System.Globalization;
using Newtonsoft.Json.Linq;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace Worbel.Cli.Tests;

/// <summary>Runs the command, and reads what it wrote.</summary>
internal static class Tool
{
    /// <summary>The built program, for tests that need a process of its own.</summary>
    public static string Executable => Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "worbel.exe" : "worbel");

    public static Command Run(params string[] arguments) => Run(arguments, isInteractive: false);

    public static Command Run(string[] arguments, bool isInteractive)
    {
        using StringWriter output = new(), error = new();
        return new Command(
            CommandLine.Run(arguments, new Terminal(output, error, isInteractive), default), output.ToString(), error.ToString());
    }

    public static JToken Json(string path) => JToken.Parse(File.ReadAllText(path));

    public static List<JToken> Labels(string geoJson) => [.. Json(geoJson)["features"]!.Select(feature => feature["properties"]!)];

    /// <summary>Writes 200 trees in a park, oaks to the west and the other kind to the east.</summary>
    public static string Trees(this Scratch scratch, string other = "elm")
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 200).Select(_ => (X: random.NextDouble(), Y: random.NextDouble())).Select(tree => string.Create(
            CultureInfo.InvariantCulture, $"{11 + (tree.X / 50):F6},{48 + (tree.Y / 100):F6},{(tree.X < 0.5 ? "oak" : other)}"));
        return scratch.Write("trees.csv", string.Join('\n', ["lon,lat,kind", .. rows]));
    }

    public static string[] Files(this Scratch scratch) =>
        [.. Directory.GetFileSystemEntries(scratch.Folder).Select(path => Path.GetFileName(path))];
}
