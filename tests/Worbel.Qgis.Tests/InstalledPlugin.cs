using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Worbel.Qgis.Tests;

/// <summary>This platform's zip and a QGIS profile to install it in, made once for all tests.</summary>
[SetUpFixture]
internal sealed class InstalledPlugin
{
    private static readonly Scratch Files = new();
    private static readonly Lazy<string> Built = new(Build);
    private static readonly Lazy<bool> HasQgis = new(() => Command.Run(Python, "-c", "import qgis, numpy").ExitCode == 0);

    public static string Version { get; } =
        typeof(InstalledPlugin).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    public static string Runtime => RuntimeInformation.RuntimeIdentifier;

    public static string Scripts => Path.Combine(Needs.RepositoryRoot, "tests", "Worbel.Qgis.Tests", "Scripts");

    public static string Zip => Built.Value;

    // The bindings belong to the Python that was installed with QGIS, which need not be the first on the search path.
    private static string Python => Path.Combine(Path.GetDirectoryName(Needs.Program("qgis"))!, "python3");

    public static Command Pack(params string[] properties) => Command.Run(
        "dotnet",
        [
            "msbuild", Path.Combine(Needs.RepositoryRoot, "packaging", "Qgis"), "-nodeReuse:false",
            .. properties.Select(property => "-p:" + property),
        ]);

    /// <summary>Runs the checks of one script in a QGIS with an empty profile, and returns the JSON of their outcomes.</summary>
    public static string RunChecks(string script)
    {
        Needs.That(OperatingSystem.IsLinux() && File.Exists(Python) && HasQgis.Value, "QGIS for Linux, with its Python bindings");
        string folder = Directory.CreateDirectory(Files[script]).FullName;
        var start = new ProcessStartInfo(Python, ["-B", Path.Combine(Scripts, "run_checks.py"), script, Zip, folder]);
        start.Environment["QT_QPA_PLATFORM"] = "offscreen";
        start.Environment["QGIS_CUSTOM_CONFIG_PATH"] = start.Environment["XDG_CONFIG_HOME"] = start.Environment["TMPDIR"] = folder;
        start.Environment.Remove("WORBEL_ENGINE");
        Command.Run(start).Succeeded();
        return File.ReadAllText(Path.Combine(folder, "outcomes.json"));
    }

    [OneTimeTearDown]
    public void Remove() => Files.Dispose();

    private static string Build()
    {
        string name = $"worbel-qgis-{Version}-{Runtime}.zip";
        string? release = Environment.GetEnvironmentVariable("WORBEL_DIST") is { Length: > 0 } folder
            ? Path.GetFullPath(folder, Needs.RepositoryRoot) : null;
        if (release is not null && File.Exists(Path.Combine(release, name)))
        {
            return Path.Combine(release, name);
        }

        string engine = release is null
            ? "PublishOptions=--disable-build-servers -p:RunAnalyzers=false" : $"Engine={Path.Combine(release, "engines", Runtime)}";
        Pack($"Platform={Runtime}", $"Dist={Files.Folder}", engine).Succeeded();
        return Files[name];
    }
}
