using System.Diagnostics;
using System.IO.Compression;
using System.Reflection;
using System.Reflection.Emit;

namespace Worbel.ArcProAddIn.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class PackageTests : IDisposable
{
    private static readonly string[] ToolboxFiles =
    [
        "Worbel.pyt", "Worbel.MakeWordMap.pyt.xml", "self_check.py", "worbel_annotation.py", "worbel_engine.py", "worbel_job.py",
        "worbel_kept.py", "worbel_layers.py", "worbel_options.py", "worbel_outputs.py", "worbel_rows.py", "worbel_symbology.py",
        "worbel_columns.py", "worbel_datums.py", "worbel_settings.schema.json",
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // Esri's SDK is not at hand, so empty files stand in for the built add-in.
    [Test]
    public void The_add_in_has_Esris_layout_and_only_its_own_libraries()
    {
        string[] libraries =
        [
            "Worbel.ArcProAddIn.dll", "Worbel.ArcGis.dll", "Worbel.Cartography.dll", "Worbel.MaxSat.Wcnf.dll", "Worbel.Algorithms.dll",
            "NetTopologySuite.dll",
        ];
        string addIn = Folder("built", [.. libraries, "ArcGIS.Core.dll", "Newtonsoft.Json.dll"]);
        Release.Pack("AddIn", $"AddIn={addIn}", $"Engine={Folder("engine", "worbel.exe", "fonts/a.ttf")}", $"Dist={_scratch["dist"]}")
            .Succeeded();

        string[] expected =
        [
            "Config.daml", "LICENSE", "Images/Worbel16.png", "Images/Worbel32.png", "DarkImages/Worbel16.png", "DarkImages/Worbel32.png",
            "Install/engine/worbel.exe", "Install/engine/fonts/a.ttf",
            .. libraries.Select(name => "Install/" + name), .. ToolboxFiles.Select(name => "Toolboxes/toolboxes/" + name),
        ];
        Assert.That(Entries(Directory.GetFileSystemEntries(_scratch["dist"], "*").Single()), Is.EquivalentTo(expected));
        Assert.That(_scratch["dist/Worbel.esriAddinX"], Does.Exist);
        Assert.That(
            Directory.GetFiles(ConfigTests.WindowsBuild, "*.dll").Select(Path.GetFileName),
            Is.EquivalentTo(libraries.Append("Newtonsoft.Json.dll").Append("Worbel.EsriDouble.dll")),
            "The add-in needs a library that is not packaged.");
    }

    [TestCase("EsriVersion=", "3.3.0")]
    [TestCase("EsriVersion=3.5.0.57366", "3.5.0")]
    [TestCase("ProFramework=net10.0-windows", "3.7.0")]
    [TestCase("EsriSdk=installed", "3.6.0")]
    public void The_add_in_names_the_release_that_it_was_built_for(string property, string version)
    {
        string addIn = Folder("built", [.. Directory.GetFiles(ConfigTests.WindowsBuild, "*.dll").Select(path => Path.GetFileName(path))]);
        string engine = Folder("engine", "worbel.exe");
        Release.Pack("AddIn", $"AddIn={addIn}", $"Engine={engine}", $"Dist={_scratch["dist"]}", $"ProFolder={InstalledPro()}", property)
            .Succeeded();
        ZipFile.ExtractToDirectory(_scratch["dist/Worbel.esriAddinX"], _scratch["unzipped"]);
        Assert.That(File.ReadAllText(_scratch["unzipped/Config.daml"]), Does.Contain($"desktopVersion=\"{version}\""));
    }

    [Test]
    public void The_double_is_never_packaged()
    {
        string engine = $"Engine={Folder("engine", "worbel.exe")}";
        Refused("AddIn", "built against the test double", $"AddIn={ConfigTests.WindowsBuild}", engine);
        Refused("AddIn", "A release is built against Esri's SDK", "EsriSdk=double", engine);
    }

    [Test]
    public void An_engine_that_is_not_for_Windows_or_needs_a_runtime_is_refused()
    {
        Refused("Toolbox", "There is no worbel.exe", $"Engine={Folder("linux", "worbel")}");
        Refused("Toolbox", "would need .NET to be installed", $"Engine={Folder("bare", "worbel.exe", "worbel.runtimeconfig.json")}");
    }

    [Test]
    [Platform("Linux", Reason = "It runs the Windows engine under Wine.")]
    public void The_unzipped_toolbox_runs_its_Windows_engine_with_non_Latin_names_and_paths()
    {
        string wine = Needs.Program("wine"), server = Needs.Program("wineserver"), zip = Release.ToolboxZip(_scratch);
        Assert.That(Entries(zip).Where(name => !name.StartsWith("engine/", StringComparison.Ordinal)),
            Is.EquivalentTo(ToolboxFiles.Append("LICENSE")));
        Assert.That(Entries(zip), Is.SupersetOf(new[] { "engine/worbel.exe", "engine/coreclr.dll" }).And.None.EndWith(".pdb"));

        using var host = new ToolHost { Toolbox = _scratch["Инструменты 道具"] };
        ZipFile.ExtractToDirectory(zip, host.Toolbox);

        // The toolbox finds this script where it would find worbel.exe on Windows. Like any unzipped file, it is not executable.
        File.WriteAllText(Path.Combine(host.Toolbox, "engine", "worbel"), $"#!/bin/sh\nexec {wine} \"$0.exe\" \"$@\"\n");
        (host.Environment["WORBEL_ENGINE"], host.Environment["LC_ALL"]) = ("", "C.UTF-8");
        (host.Environment["WINEPREFIX"], host.Environment["WINEDEBUG"]) = (_scratch["wine"], "-all");

        // With write-xor-execute pages, the .NET 10 runtime dies under Wine 8 when it frees generated code.
        host.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        try
        {
            string[] names = ["Москва", "東京", "القاهرة", "Ωμέγα"];
            host.Add("styles", new Data(null, [new("category", "text"), new("text", "text")], [new(null, ["大阪", "x"])]));
            var outcome = host.Label(Data.Patches([.. names]), ("category_table", "styles"));
            Assert.That(host.Words.Rows.Select(row => row.Text), Is.SupersetOf(names));
            Assert.That(outcome.Said, Does.Contain("do not have: 大阪"));
        }
        finally
        {
            Command.Run(new ProcessStartInfo(server, "--kill") { Environment = { ["WINEPREFIX"] = _scratch["wine"] } });
        }
    }

    private static string[] Entries(string zip)
    {
        using var archive = ZipFile.OpenRead(zip);
        return [.. archive.Entries.Select(entry => entry.FullName)];
    }

    private string Folder(string name, params string[] files)
    {
        foreach (string file in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_scratch[$"{name}/{file}"])!);
            _scratch.Write($"{name}/{file}", "");
        }

        return _scratch[name];
    }

    /// <summary>A folder with an empty assembly that has the name and the version of Pro 3.6's.</summary>
    private string InstalledPro()
    {
        var core = new PersistedAssemblyBuilder(new AssemblyName("ArcGIS.Core, Version=13.6.0.0"), typeof(object).Assembly);
        core.DefineDynamicModule("ArcGIS.Core");
        core.Save(Path.Combine(Directory.CreateDirectory(_scratch["Pro/bin"]).FullName, "ArcGIS.Core.dll"));
        return _scratch["Pro"];
    }

    private void Refused(string project, string message, params string[] properties)
    {
        var build = Release.Pack(project, [.. properties, $"Dist={_scratch["dist"]}"]);
        Assert.That(build.ExitCode, Is.Not.Zero);
        Assert.That(build.Output, Does.Contain(message));
        Assert.That(_scratch["dist"], Does.Not.Exist);
    }
}
