using System.IO.Compression;

namespace Worbel.Qgis.Tests;

/// <summary>The zip for the official repository, and the plugin in qgis_process.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class DesktopTests : IDisposable
{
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
        PackSmall(["Downloads=https://example.org/d/", .. InstalledPlugin.Contacts]).Succeeded();

        ZipFile.ExtractToDirectory(SmallZip, Plugins);
        Assert.That(new FileInfo(SmallZip).Length, Is.LessThan(200_000));
        Assert.That(Directory.GetFileSystemEntries(Plugins, "*", SearchOption.AllDirectories),
            Has.All.Match(@"plugins.worbel(.(\w+\.(py|svg)|[\w.]+\.json|metadata\.txt|LICENSE))?$"));
        Assert.That(File.ReadAllLines(Path.Combine(Plugins, "worbel", "metadata.txt")),
            Is.SupersetOf(InstalledPlugin.Contacts.Select(contact => char.ToLowerInvariant(contact[0]) + contact[1..])));
        Assert.That(File.ReadAllText(Path.Combine(Plugins, "worbel", "metadata.txt")).ReplaceLineEndings(" "), Does.Contain(
            $"[engine osx-arm64] url=https://example.org/d/worbel-{InstalledPlugin.Version}-osx-arm64.tar.gz sha256=BA7816BF"));

        // The repository's scan takes a long number for a secret, unless it is in the metadata.
        var scanned = Directory.GetFiles(Path.Combine(Plugins, "worbel")).Where(path => Path.GetFileName(path) != "metadata.txt");
        Assert.That(scanned.Select(File.ReadAllText), Has.None.Match("[0-9A-Fa-f]{24}"));
    }

    [Test]
    public void Bandit_finds_nothing_that_the_repository_would_block()
    {
        // The repository does not mind the import of subprocess.
        string[] folders = [Path.Combine(Needs.RepositoryRoot, "src", "qgis"), Path.Combine(Needs.RepositoryRoot, "src", "hosts")];
        var scan = Command.Run(Needs.Program("bandit"), ["--recursive", "--skip", "B404", .. folders]);
        Assert.That(scan.Output, Does.Contain("No issues identified"), scan.Output);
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

    private Command PackSmall(params string[] properties) => InstalledPlugin.PackSmall(_files, properties);
}
