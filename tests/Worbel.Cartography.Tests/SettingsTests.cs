using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

public class SettingsTests
{
    private static string Stored => Path.Combine(Needs.RepositoryRoot, "tests", "Stored", "settings-1.json");

    [Test]
    public void A_file_of_version_1_opens_whole_and_is_written_back_the_same()
    {
        string json = File.ReadAllText(Stored);
        Assert.That(SettingsFile.ToJson(SettingsFile.Parse(json)).ReplaceLineEndings("\n"), Is.EqualTo(json));
    }

    [Test]
    public void Every_property_has_one_setting_that_changes_it_alone()
    {
        var (all, usual) = (SettingsFile.Parse(File.ReadAllText(Stored)), new MapSettings());
        var properties = typeof(MapSettings).GetProperties();
        Assert.That(Setting.All, Has.Count.EqualTo(properties.Length));
        foreach (var setting in Setting.All)
        {
            var changed = setting.Apply(usual, setting.ValuesIn(all));
            Assert.That(
                properties.Where(property => !Equals(property.GetValue(changed), property.GetValue(usual)))
                    .Select(property => property.Name),
                Is.EqualTo([setting.Name.Replace("-", "", StringComparison.Ordinal)]).IgnoreCase);
        }
    }

    [Test]
    public void Paths_are_relative_to_the_file()
    {
        using var scratch = new Scratch();
        Assert.That(SettingsFile.Load(scratch.Write("s.json", """{"within": "city.gpkg"}""")).Within, Is.EqualTo(scratch["city.gpkg"]));
    }

    [Test]
    public void An_option_overrides_its_preset() =>
        Assert.That(
            SettingsFile.Parse("""{"max_wrong": "none", "preset": "paper"}""").ToRules(1),
            Is.EqualTo(Rules.Paper with { MaxWrong = double.PositiveInfinity }));

    [TestCase("""{"version": 2}""", "Update Worbel")]
    [TestCase("""{"min-fnot": 2}""", "'min-fnot' is not a setting")]
    [TestCase("""{"min-font": 2, "minFont": 3}""", "set twice")]
    [TestCase("""{"min-font": -1}""", "--min-font must be")]
    [TestCase("""{"scale": "25.000"}""", "without a point")]
    [TestCase("""{"solver": "best"}""", "auto, greedy, maxsat")]
    [TestCase("""{"seed": [1, 2]}""", "takes one value")]
    [TestCase("""{"title": {}}""", "must be text")]
    [TestCase("""{} {}""", "not one JSON object")]
    public void A_bad_file_is_refused_with_the_cause(string json, string expected) =>
        Assert.That(() => SettingsFile.Parse(json), Throws.TypeOf<InputException>().With.Message.Contains(expected));
}
