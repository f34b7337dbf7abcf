using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Worbel.Qgis.Tests;

/// <summary>Makes a test of each function named test_ in Scripts/window_*.py. All run in one real window of QGIS.</summary>
internal sealed class WindowTests
{
    private static readonly Lazy<(Dictionary<string, string> Outcomes, string Log)> Window = new(RunAll);

    private static IEnumerable<string> Checks => Directory.GetFiles(InstalledPlugin.Scripts, "window_*.py").Order(StringComparer.Ordinal)
        .SelectMany(path => InstalledPlugin.ChecksIn(Path.GetFileNameWithoutExtension(path)));

    [TestCaseSource(nameof(Checks))]
    public void In_the_real_window(string check)
    {
        InstalledPlugin.NeedsCurrentQgis();
        string outcome = Window.Value.Outcomes.GetValueOrDefault(check, Window.Value.Log);
        Assert.That(outcome, Is.EqualTo("passed"), outcome);
    }

    private static (Dictionary<string, string>, string) RunAll()
    {
        using var files = new Scratch();
        ZipFile.ExtractToDirectory(InstalledPlugin.Zip, files["whole"]);
        Directory.CreateDirectory(files["served"]);
        string archive = files[$"served/worbel-{InstalledPlugin.Version}-{InstalledPlugin.Runtime}.tar.gz"];
        Command.Run("tar", "-cf", archive, "-I", "gzip -1", "-C", files["whole/worbel/engine"], ".").Succeeded();
        int port = FreePort();
        InstalledPlugin.PackSmall(files, [$"Downloads=http://127.0.0.1:{port}", .. InstalledPlugin.Contacts]).Succeeded();

        var start = InstalledPlugin.Start(
            files.Folder, isInOldest: false, Needs.Program("xvfb-run"), "--auto-servernum", "--server-args=-screen 0 1500x950x24",
            "timeout", "290", "qgis", "--profiles-path", files.Folder, "--nologo", "--noversioncheck",
            "--code", Path.Combine(InstalledPlugin.Scripts, "in_window.py"));
        start.Environment.Remove("QT_QPA_PLATFORM");
        start.Environment["WORBEL_TEST_PORT"] = $"{port}";
        start.Environment["WORBEL_TEST_SCRIPTS"] = InstalledPlugin.Scripts;
        var run = Command.Run(start);

        // The manual's screenshots are among these pictures.
        string pictures = Directory.CreateDirectory(Path.Combine(Needs.RepositoryRoot, "out", "qgis")).FullName;
        foreach (string path in Directory.GetFiles(files.Folder, "*.png"))
        {
            File.Copy(path, Path.Combine(pictures, Path.GetFileName(path)), overwrite: true);
        }

        return (JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText(files["outcomes.json"]))!, run.Output + run.Error);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
