using System.Diagnostics;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>The release files: those in the folder that WORBEL_DIST names, or else ones built for the tests.</summary>
internal static class Release
{
    private static readonly string? Dist = Environment.GetEnvironmentVariable("WORBEL_DIST") is { Length: > 0 } folder
        ? Path.GetFullPath(folder, Needs.RepositoryRoot)
        : null;

    /// <summary>The worbel program for this system.</summary>
    public static string Engine => OperatingSystem.IsWindows() ? EngineIn("win-x64", "worbel.exe")
        : EngineIn(OperatingSystem.IsLinux() ? "linux-x64" : null, "worbel");

    public static string ToolboxZip(Scratch scratch)
    {
        if (Dist is null)
        {
            // Compiling ahead of time, and analysing the code once more, would only make the test slow.
            Pack("Toolbox", $"Dist={scratch["dist"]}", "PublishOptions=-p:PublishReadyToRun=false -p:RunAnalyzers=false").Succeeded();
        }

        return Directory.GetFiles(Dist ?? scratch["dist"], "worbel-toolbox*.zip").Single();
    }

    public static Command Pack(string project, params string[] properties) =>
        Dotnet(["msbuild", $"packaging/{project}", .. properties.Select(property => "-p:" + property)]);

    public static Command Dotnet(params string[] arguments)
    {
        var start = new ProcessStartInfo(Needs.Program("dotnet"), arguments) { WorkingDirectory = Needs.RepositoryRoot };

        // A reused build node would inherit the output pipes, and hold them open after the build.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        return Command.Run(start);
    }

    private static string EngineIn(string? platform, string program) =>
        Path.Combine(Dist is null || platform is null ? AppContext.BaseDirectory : Path.Combine(Dist, "engines", platform), program);
}
