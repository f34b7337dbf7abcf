using System.Diagnostics;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Worbel.MaxSat;

namespace Worbel.ArcProAddIn;

/// <summary>The worbel program that the add-in carries, for what must not or cannot be loaded into Pro.</summary>
internal sealed class Engine(string program)
{
    private const string Cure = "Give the map a projected coordinate system, or install the add-in again.";

    /// <summary>The program that WORBEL_ENGINE names, or else the one beside the add-in.</summary>
    public static Engine Installed => new(Environment.GetEnvironmentVariable("WORBEL_ENGINE") is { Length: > 0 } named
        ? named
        : Path.Combine(Path.GetDirectoryName(typeof(Engine).Assembly.Location)!, "engine", "worbel.exe"));

    public ExternalSolver Solver { get; } = new(program, "solve");

    /// <summary>The WKT of the equal-area system that the command line and the toolbox take for these longitudes and latitudes.</summary>
    /// <param name="degrees">The points that are not hidden.</param>
    /// <param name="framing">Their system, any extent, and what becomes of far points.</param>
    /// <param name="cancellation">Stops the work.</param>
    public async Task<string> ChooseSystemAsync(PointSet degrees, MapSettings framing, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("worbel-");
        try
        {
            string points = Path.Combine(folder.FullName, "points.csv");
            var rows = Enumerable.Range(0, degrees.Count).Select(i => FormattableString.Invariant($"{degrees.X[i]},{degrees.Y[i]},a"));
            await File.WriteAllLinesAsync(points, rows.Prepend("lon,lat,kind"), cancellation);
            var settings = JObject.Parse(SettingsFile.ToJson(framing));
            settings.Remove("version");
            var answer = await AskAsync(new JObject { ["input"] = points, ["settings"] = settings, ["only_system"] = true }, cancellation);
            return (string?)answer["done"]?["system"]
                ?? throw new InputException("no-projection", $"No projection could be chosen. {Cure} The engine said: {TextOf(answer)}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string TextOf(JObject answer) => (answer["error"] ?? answer).ToString(Formatting.None);

    private async Task<JObject> AskAsync(JObject request, CancellationToken cancellation)
    {
        using var process = new Process();
        process.StartInfo = new ProcessStartInfo(program, ["serve"])
        {
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
        };
        try
        {
            process.Start();
        }
        catch (Win32Exception problem)
        {
            throw new InputException("engine-not-started", $"{program}, which chooses a projection, cannot be started. {Cure}", problem);
        }

        try
        {
            await process.StandardInput.WriteLineAsync(request.ToString(Formatting.None));
            return JObject.Parse(await process.StandardOutput.ReadLineAsync(cancellation) ?? "{}");
        }
        catch (Exception problem) when (problem is IOException or JsonException)
        {
            return new JObject { ["error"] = problem.Message };
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync(CancellationToken.None);
        }
    }
}
