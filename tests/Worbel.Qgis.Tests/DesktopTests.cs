using System.IO.Compression;
using System.Net;
using System.Net.Sockets;

namespace Worbel.Qgis.Tests;

/// <summary>The plugin in QGIS's own programs: the window, and qgis_process.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class DesktopTests : IDisposable
{
    private static readonly string[] Contacts =
        ["Email=someone@example.org", "Homepage=https://example.org", "Repository=https://example.org/r", "Tracker=https://example.org/t"];

    private readonly Scratch _files = new();

    private string Plugins => _files["profiles/default/python/plugins"];

    private string SmallZip => _files[$"worbel.{InstalledPlugin.Version}.zip"];

    public void Dispose() => _files.Dispose();

    [Test]
    public void The_zip_for_the_repository_is_small_pure_Python_with_the_contacts_that_were_given()
    {
        Directory.CreateDirectory(_files["served"]);
        _files.Write($"served/worbel-{InstalledPlugin.Version}-osx-arm64.tar.gz", "abc");
        Assert.That(PackSmall("Downloads=https://example.org/d/").Output, Does.Contain("Give Downloads, Email"));
        PackSmall(["Downloads=https://example.org/d/", .. Contacts]).Succeeded();

        ZipFile.ExtractToDirectory(SmallZip, Plugins);
        Assert.That(new FileInfo(SmallZip).Length, Is.LessThan(200_000));
        Assert.That(Directory.GetFileSystemEntries(Plugins, "*", SearchOption.AllDirectories),
            Has.All.Match(@"plugins.worbel(.(\w+\.(py|svg)|[\w.]+\.json|metadata\.txt|LICENSE))?$"));
        Assert.That(File.ReadAllLines(Path.Combine(Plugins, "worbel", "metadata.txt")),
            Is.SupersetOf(Contacts.Select(contact => char.ToLowerInvariant(contact[0]) + contact[1..])));
        Assert.That(File.ReadAllText(Path.Combine(Plugins, "worbel", "engines.json")), Does.StartWith(
            $$"""{"osx-arm64": {"url": "https://example.org/d/worbel-{{InstalledPlugin.Version}}-osx-arm64.tar.gz", "sha256": "BA7816BF"""));
    }

    [Test]
    public void The_manuals_steps_work_in_the_real_window_from_the_download_on()
    {
        InstalledPlugin.NeedsCurrentQgis();
        ZipFile.ExtractToDirectory(InstalledPlugin.Zip, _files["whole"]);
        Directory.CreateDirectory(_files["served"]);
        string archive = _files[$"served/worbel-{InstalledPlugin.Version}-{InstalledPlugin.Runtime}.tar.gz"];
        Command.Run("tar", "-cf", archive, "-I", "gzip -1", "-C", _files["whole/worbel/engine"], ".").Succeeded();
        int port = FreePort();
        PackSmall([$"Downloads=http://127.0.0.1:{port}", .. Contacts]).Succeeded();

        var start = InstalledPlugin.Start(
            _files.Folder, isInOldest: false, Needs.Program("xvfb-run"), "--auto-servernum", "--server-args=-screen 0 1500x950x24",
            "timeout", "240", "qgis", "--profiles-path", _files.Folder, "--nologo", "--noversioncheck",
            "--code", Path.Combine(InstalledPlugin.Scripts, "in_window.py"));
        start.Environment.Remove("QT_QPA_PLATFORM");
        (start.Environment["WORBEL_TEST_PORT"], start.Environment["WORBEL_TEST_SCRIPTS"]) = ($"{port}", InstalledPlugin.Scripts);
        Command.Run(start).Succeeded();

        // The manual's screenshot is this picture.
        string pictures = Directory.CreateDirectory(Path.Combine(Needs.RepositoryRoot, "out", "qgis")).FullName;
        Array.ForEach(Directory.GetFiles(_files.Folder, "*.png"), path => File.Copy(path, Path.Combine(pictures, Path.GetFileName(path)), true));
        string outcome = File.ReadAllText(_files["outcome.txt"]);
        TestContext.Out.WriteLine(outcome);
        Assert.That(outcome, Does.StartWith("passed"), outcome);
    }

    [Test]
    public void Qgis_process_makes_a_map()
    {
        InstalledPlugin.NeedsCurrentQgis();
        ZipFile.ExtractToDirectory(InstalledPlugin.Zip, Plugins);
        Process("plugins", "enable", "worbel");
        string countries = Path.Combine(Needs.RepositoryRoot, "samples", "europe-borders.geojson");
        string said = Process(
            "run", "worbel:makewordmap", "--", $"in_features={countries}", "field='Land'", $"out_rectangles={_files["map.gpkg"]}");
        Assert.That(said, Does.Match(@"labels:\s+[1-9]"));
        Assert.That(_files["map.gpkg"], Does.Exist);

        string Process(params string[] arguments) =>
            Command.Run(InstalledPlugin.Start(_files.Folder, isInOldest: false, "qgis_process", arguments)).Succeeded().Output;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private Command PackSmall(params string[] properties) =>
        InstalledPlugin.Build("QgisRepository", [$"Archives={_files["served"]}", $"Dist={_files.Folder}", .. properties]);
}
