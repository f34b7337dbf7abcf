using System.Globalization;
using System.Text.RegularExpressions;

namespace Worbel.Cli.Tests;

/// <summary>A short, seeded run of the fuzzer for each parser. CONTRIBUTING.md says how to run it for longer.</summary>
[Parallelizable(ParallelScope.All)]
public class FuzzTests
{
    [Test]
    public void A_damaged_input_gives_a_result_or_a_refusal(
        [Values("text", "json", "xml", "shapefile", "wkt", "wkb", "crs", "icc", "settings", "where")] string parser)
    {
        var run = Command.Run("dotnet", Path.Combine(AppContext.BaseDirectory, "Worbel.Fuzzer.dll"), parser, "200");
        Assert.That(run.ExitCode, Is.Zero, run.Output + run.Error);

        // A run in which nothing or everything is read would test little.
        int read = int.Parse(Regex.Match(run.Output, @"(\d+) read").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.That(read, Is.InRange(5, 195), run.Output);
    }
}
