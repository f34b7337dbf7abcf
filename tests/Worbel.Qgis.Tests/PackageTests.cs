using System.IO.Compression;

namespace Worbel.Qgis.Tests;

internal sealed class PackageTests
{
    [Test]
    public void The_zip_is_one_plugin_folder_with_its_version_and_its_own_runtime()
    {
        using var zip = ZipFile.OpenRead(InstalledPlugin.Zip);
        string[] names = [.. zip.Entries.Select(entry => entry.FullName)];
        using var metadata = new StreamReader(zip.GetEntry("worbel/metadata.txt")!.Open());

        Assert.That(names, Is.All.StartWith("worbel/").And.None.EndsWith(".pyc"));
        Assert.That(names, Has.Member("worbel/LICENSE").And.Member("worbel/icon.svg").And.Some.Contains("hostfxr"));
        Assert.That(metadata.ReadToEnd().Split('\r', '\n'), Has.Member($"version={InstalledPlugin.Version}"));
    }

    [Test]
    public void A_given_engine_is_packed_for_its_platform()
    {
        using var files = new Scratch();
        Pack(files, "win-x64", "worbel.exe hostfxr.dll").Succeeded();

        using var zip = ZipFile.OpenRead(files[$"dist/worbel-qgis-{InstalledPlugin.Version}-win-x64.zip"]);
        Assert.That(zip.GetEntry("worbel/engine/worbel.exe"), Is.Not.Null);
        Assert.That(Directory.GetFileSystemEntries(files["dist"]), Has.Length.EqualTo(1));
    }

    [TestCase("", "worbel.exe hostfxr.dll", "An engine is for one platform")]
    [TestCase("win-x64", "worbel libhostfxr.so", "There is no worbel.exe")]
    [TestCase("win-x64", "worbel.exe", "would need .NET")]
    [TestCase("osx-arm64", "worbel libhostfxr.so", "is not for osx-arm64")]
    public void An_engine_that_would_not_run_is_refused(string runtime, string engineFiles, string message)
    {
        using var files = new Scratch();
        var command = Pack(files, runtime, engineFiles);

        Assert.That(command.ExitCode, Is.Not.Zero);
        Assert.That(command.Output, Does.Contain(message));
        Assert.That(files["dist"], Does.Not.Exist);
    }

    private static Command Pack(Scratch files, string runtime, string engineFiles)
    {
        Directory.CreateDirectory(files["engine"]);
        foreach (string name in (string[])[.. engineFiles.Split(' '), "worbel.runtimeconfig.json", "worbel.deps.json"])
        {
            files.Write($"engine/{name}", """{ "runtimeTarget": { "name": ".NETCoreApp,Version=v10.0/win-x64" } }""");
        }

        return InstalledPlugin.Pack($"Platform={runtime}", $"Engine={files["engine"]}", $"Dist={files["dist"]}");
    }
}
