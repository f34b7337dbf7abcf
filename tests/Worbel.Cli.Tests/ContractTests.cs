using Newtonsoft.Json.Linq;
using Worbel.Generator;

namespace Worbel.Cli.Tests;

/// <summary>What scripts rely on. A release may add to the files in tests/Stored, but must take nothing out of them.</summary>
public class ContractTests
{
    [Test]
    public void The_options_are_those_on_record() => Assert.That(Manual.Options, Is.EquivalentTo(Stored("options.txt")));

    [Test]
    public void The_manual_explains_every_option()
    {
        string manual = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "options.md"));
        Assert.That(
            Manual.Options.Select(option => option.Split(' ')[1])
                .Where(name => !manual.Contains($"`{name}`") && !manual.Contains($"`{name} ")),
            Is.Empty);
    }

    [Test]
    public void The_report_and_the_description_have_the_members_on_record()
    {
        using var scratch = new Scratch();
        Tool.Run("generate", "gaussian", "--points", "12", "-o", scratch["p.txt"]).Succeeded();
        Tool.Run("label", scratch["p.txt"], "--preset", "free", "--report", scratch["r.json"]).Succeeded();
        var description = JObject.Parse(Tool.Run("info", scratch.Trees(), "--field", "kind", "--json").Succeeded().Output);
        Assert.That(
            Members("report", (JObject)Tool.Json(scratch["r.json"])).Concat(Members("info", description)),
            Is.EquivalentTo(Stored("members.txt")));
    }

    [Test]
    public void Labels_of_each_version_can_be_kept([Values(1, 2, 3)] int version, [Values(".geojson", ".gpkg")] string extension)
    {
        string name = $"labels-{version}{extension}";
        using var scratch = new Scratch();
        Tool.Run("label", scratch.Trees(), "--field", "kind", "--keep", PathOf(name), "--max-labels", "4", "-o", scratch["m.geojson"])
            .Succeeded();
        Assert.That(Corners(scratch["m.geojson"]), Is.EqualTo(Corners(PathOf($"labels-{version}.geojson"))).Within(1e-7));

        static double[] Corners(string path) =>
            [.. Tool.Json(path).SelectTokens("features[*].geometry.coordinates[0][*][*]").Select(token => (double)token)];
    }

    private static IEnumerable<string> Members(string prefix, JObject json) => json.Descendants().OfType<JProperty>()
        .Where(property => !property.Path.Contains('[') || property.Path.Contains("[0]"))
        .Select(property => $"{prefix} {property.Path} {property.Value.Type}");

    private static string PathOf(string name) => Path.Combine(Needs.RepositoryRoot, "tests", "Stored", name);

    private static string[] Stored(string name) => File.ReadAllLines(PathOf(name));
}
