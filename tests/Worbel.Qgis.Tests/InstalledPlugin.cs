using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace Worbel.Qgis.Tests;

/// <summary>This platform's zip and a QGIS profile to install it in, made once for all tests.</summary>
[SetUpFixture]
internal sealed class InstalledPlugin
{
    private static readonly Scratch Files = new();
    private static readonly Lazy<string> Built = new(BuildZip);

    // A conda environment with the QGIS to test in. Without it, the one on the search path is used.
    private static readonly string? Conda = Environment.GetEnvironmentVariable("WORBEL_QGIS") is { Length: > 0 } prefix ? prefix : null;

    public static string Version { get; } =
        typeof(InstalledPlugin).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    public static string Runtime => RuntimeInformation.RuntimeIdentifier;

    public static string Scripts => Path.Combine(Needs.RepositoryRoot, "tests", "Worbel.Qgis.Tests", "Scripts");

    public static string Zip => Built.Value;

    public static string[] Contacts { get; } =
        ["Email=someone@example.org", "Homepage=https://example.org", "Repository=https://example.org/r", "Tracker=https://example.org/t"];

    /// <summary>Packs the plugin without an engine into a folder, for the archives in its subfolder "served".</summary>
    public static Command PackSmall(Scratch files, params string[] properties)
    {
        // Each packing writes the metadata to one place.
        lock (Contacts)
        {
            return Build("QgisRepository", [$"Archives={files["served"]}", $"Dist={files.Folder}", .. properties]);
        }
    }

    /// <summary>The name of each function named test_ in a script.</summary>
    public static IEnumerable<string> ChecksIn(string script) =>
        File.ReadLines(Path.Combine(Scripts, script + ".py")).Where(line => line.StartsWith("def test_", StringComparison.Ordinal))
            .Select(line => line["def ".Length..line.IndexOf('(', StringComparison.Ordinal)]);

    public static Command Pack(params string[] properties) => Build("Qgis", properties);

    public static Command Build(string project, params string[] properties) => Command.Run(
        "dotnet",
        [
            "msbuild", Path.Combine(Needs.RepositoryRoot, "packaging", project), "-nodeReuse:false",
            .. properties.Select(property => "-p:" + property),
        ]);

    /// <summary>Runs the checks of one script in a QGIS with an empty profile, and returns the JSON of their outcomes.</summary>
    public static string RunChecks(string script, bool isInOldest)
    {
        string folder = Directory.CreateDirectory(Files[$"{script}-{isInOldest}"]).FullName;
        Command.Run(Start(folder, isInOldest, "python3", "-B", Path.Combine(Scripts, "run_checks.py"), script, Zip, folder)).Succeeded();
        return File.ReadAllText(Path.Combine(folder, "outcomes.json"));
    }

    /// <summary>One of QGIS's programs, off the screen and off the network, with its profiles in a folder.</summary>
    public static ProcessStartInfo Start(string folder, bool isInOldest, string program, params string[] arguments)
    {
        ProcessStartInfo start;
        if (isInOldest || Conda is null)
        {
            // The bindings belong to the Python that was installed with QGIS, which need not be the first on the search path.
            string programs = Path.GetDirectoryName(Needs.Program("qgis"))!, python = Path.Combine(programs, "python3");
            Needs.That(
                OperatingSystem.IsLinux() && File.Exists(python) && Command.Run(python, "-c", "import qgis, numpy").ExitCode == 0,
                "QGIS for Linux, with its Python bindings");
            start = new(Path.Combine(programs, program), arguments);
        }
        else
        {
            start = new(Needs.Program("micromamba"), ["run", "--prefix", Conda, "env", "PROJ_NETWORK=OFF", program, .. arguments]);
        }

        (start.WorkingDirectory, start.Environment["QT_QPA_PLATFORM"]) = (folder, "offscreen");
        start.Environment["QGIS_CUSTOM_CONFIG_PATH"] = start.Environment["XDG_CONFIG_HOME"] = start.Environment["TMPDIR"] = folder;
        start.Environment["QGIS_GLOBAL_SETTINGS_FILE"] = Path.Combine(Scripts, "offline.ini");
        start.Environment["PYTHONDONTWRITEBYTECODE"] = "1";
        start.Environment.Remove("WORBEL_ENGINE");
        return start;
    }

    public static void NeedsCurrentQgis() => Needs.That(Conda is not null, "a current QGIS, in the conda environment that WORBEL_QGIS names");

    [OneTimeTearDown]
    public void Remove() => Files.Dispose();

    private static string BuildZip()
    {
        string name = $"worbel-qgis-{Version}-{Runtime}.zip";
        string? release = Environment.GetEnvironmentVariable("WORBEL_DIST") is { Length: > 0 } folder
            ? Path.GetFullPath(folder, Needs.RepositoryRoot) : null;
        if (release is not null && File.Exists(Path.Combine(release, name)))
        {
            return Path.Combine(release, name);
        }

        // Without a release this compiles the engine, which only those who can run the plugin should wait for.
        if (release is null && Conda is null)
        {
            Needs.Program("qgis");
        }

        string engine = release is null
            ? "PublishOptions=--disable-build-servers -p:RunAnalyzers=false" : $"Engine={Path.Combine(release, "engines", Runtime)}";
        Pack($"Platform={Runtime}", $"Dist={Files.Folder}", engine).Succeeded();
        return Files[name];
    }
}
