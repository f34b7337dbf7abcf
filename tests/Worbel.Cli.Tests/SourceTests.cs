using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Worbel.Cartography;
using Worbel.Generator;

namespace Worbel.Cli.Tests;

/// <summary>What keeps each setting described once, and each project to its job.</summary>
public class SourceTests
{
    private static IEnumerable<string> Generated => GeneratedFiles.All.Select(file => file.Path);

    [TestCaseSource(nameof(Generated))]
    public void A_generated_file_is_not_stale(string path)
    {
        string text = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, path)).ReplaceLineEndings("\n");
        Assert.That(
            text,
            Is.EqualTo(GeneratedFiles.All.Single(file => file.Path == path).Update(text).ReplaceLineEndings("\n")),
            "Run: dotnet run --project tools/Worbel.Generator");
    }

    [Test]
    public void The_places_of_the_GIS_parameters_are_each_taken_once()
    {
        int[] places = [.. Setting.All.Select(setting => setting.Position).OfType<int>().Append(Schema.Position).Order()];
        Assert.That(places, Is.EqualTo(Enumerable.Range(1, places.Length)));
    }

    [TestCase("""{"$schema": "x", "version": 2, "scale": 5000, "effort": "max", "extent": [0, 0, 1, 1]}""", true)]
    [TestCase("""{"max-font": "none", "max-labels": 5, "avoid": "roads.gpkg", "max-wrong-share": 0.99}""", true)]
    [TestCase("settings-1.json", true)]
    [TestCase("settings-2.json", true)]
    [TestCase("""{"min-fnot": 7}""", false)]
    [TestCase("""{"detail": 6}""", false)]
    [TestCase("""{"detail": 1.5}""", false)]
    [TestCase("""{"max-wrong-share": 1}""", false)]
    [TestCase("""{"solver": "best"}""", false)]
    [TestCase("""{"scale": [0]}""", false)]
    [TestCase("""{"version": 3}""", false)]
    public void The_schema_and_the_program_agree_on_a_settings_file(string json, bool isValid)
    {
        using var scratch = new Scratch();
        string path = json[0] == '{' ? scratch.Write("s.json", json) : Path.Combine(Needs.RepositoryRoot, "tests", "Stored", json);
        Assert.That(() => SettingsFile.Load(path), isValid ? Throws.Nothing : Throws.TypeOf<Algorithms.InputException>());
        var verdict = Command.Run(Needs.Program("jsonschema"), "-i", path, scratch.Write("schema.json", Schema.Json()));
        Assert.That(verdict.ExitCode, Is.EqualTo(isValid ? 0 : 1), verdict.Error);
    }

    [Test]
    public void Only_the_command_spells_a_flag() => Assert.That(
        Sources("*.cs").Concat(Sources("*.py*")).Where(path => Regex.IsMatch(File.ReadAllText(path), @"[\s""'`(]--[a-z]{2}"))
            .Where(path => !path.Contains("Worbel.Cli")).Select(Path.GetFileName),
        Is.Empty);

    [Test]
    public void Every_setting_that_a_message_names_exists_and_takes_the_value_that_it_offers()
    {
        // Brackets in an interpolated string, outside its holes.
        var named = Sources("*.cs").SelectMany(path => Regex.Matches(File.ReadAllText(path), @"\$""(\{[^{}]*\}|\\.|[^""\\{\n])*"""))
            .SelectMany(text => Regex.Matches(Regex.Replace(text.Value, @"\{[^{}]*\}", ""), @"\[([a-z-]+)(?:=([^\]]*))?\]")).ToList();
        Assert.That(named, Has.Count.GreaterThan(100));
        Assert.That(named.Select(name => name.Groups[1].Value).Distinct(), Is.SubsetOf(Setting.All.Select(setting => setting.Name)));
        Assert.That(() => named.FindAll(name => name.Groups[2].Length > 0)
            .ForEach(name => Setting.Named(name.Groups[1].Value).Apply(new(), [name.Groups[2].Value])), Throws.Nothing);
    }

    [TestCase(typeof(Algorithms.Box))]
    [TestCase(typeof(WordMapper))]
    public void A_library_opens_its_internals_to_no_other_part_of_the_product(Type library) => Assert.That(
        library.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName),
        Has.All.Match(@"\.(Tests|Benchmarks|Generator)$"));

    private static IEnumerable<string> Sources(string pattern) =>
        Directory.EnumerateFiles(Path.Combine(Needs.RepositoryRoot, "src"), pattern, SearchOption.AllDirectories)
            .Where(path => !Regex.IsMatch(path, @"[/\\](obj|bin|__pycache__)[/\\]"));
}
