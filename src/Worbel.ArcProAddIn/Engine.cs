using System.Diagnostics;
using System.Text;
using Newtonsoft.Json.Linq;

namespace Worbel.ArcProAddIn;

/// <summary>The worbel program that the add-in carries, for what must not or cannot be loaded into Pro.</summary>
internal sealed record Engine(string Program)
{
    private const string Cure = "Give the map a projected coordinate system, or install the add-in again.";

    /// <summary>The program that WORBEL_ENGINE names, or else the one beside the add-in.</summary>
    public static Engine Installed => new(Environment.GetEnvironmentVariable("WORBEL_ENGINE") is { Length: > 0 } named
        ? named
        : Path.Combine(Path.GetDirectoryName(typeof(Engine).Assembly.Location)!, "engine", "worbel.exe"));

    /// <summary>The WKT of the equal-area system that the command line and the toolbox take for these longitudes and latitudes.</summary>
    public async Task<string> ChooseProjectionAsync(PointSet degrees, string geographicWkt, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("worbel-");
        try
        {
            string points = Path.Combine(folder.FullName, "points.csv"), words = Path.Combine(folder.FullName, "words.anno");
            var rows = Enumerable.Range(0, degrees.Count).Select(i => FormattableString.Invariant($"{degrees.X[i]},{degrees.Y[i]},a"));
            await File.WriteAllLinesAsync(points, rows.Prepend("lon,lat,kind"), cancellation);

            // Only the system is wanted, so the layout is the quickest there is.
            await RunAsync(["label", points, "--field", "kind", "--crs", geographicWkt, "--effort", "0", "-o", words], cancellation);
            return (string)JObject.Parse(await File.ReadAllTextAsync(words, cancellation))["crs"]!;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private async Task RunAsync(string[] arguments, CancellationToken cancellation)
    {
        using var process = new Process();
        process.StartInfo = new ProcessStartInfo(Program, arguments)
        {
            CreateNoWindow = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
        };
        try
        {
            process.Start();
        }
        catch (Win32Exception problem)
        {
            throw new InputException($"{Program}, which chooses a projection, cannot be started. {Cure}", problem);
        }

        using var stop = cancellation.Register(process.Kill);
        string[] printed = await Task.WhenAll(
            process.StandardError.ReadToEndAsync(CancellationToken.None), process.StandardOutput.ReadToEndAsync(CancellationToken.None));
        await process.WaitForExitAsync(CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
        {
            throw new InputException($"No projection could be chosen. {Cure} The engine said: {printed[0].Trim()}");
        }
    }
}
