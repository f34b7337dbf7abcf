using System.Reflection;
using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

public class SettingsTests
{
    [Test]
    public void A_file_of_each_version_opens_whole_and_is_written_back_the_same([Range(1, SettingsFile.NewestVersion)] int version)
    {
        string json = Stored(version);
        Assert.That(SettingsFile.ToJson(SettingsFile.Parse(json)).ReplaceLineEndings("\n"), Is.EqualTo(json));
    }

    [Test]
    public void Every_property_has_one_setting_that_changes_it_alone()
    {
        var (all, usual) = (SettingsFile.Parse(Stored(SettingsFile.NewestVersion)), MapSettings.Usual);
        var properties = typeof(MapSettings).GetProperties(BindingFlags.Public | BindingFlags.Instance);
        Assert.That(Setting.All, Has.Count.EqualTo(properties.Length));
        foreach (var setting in Setting.All)
        {
            // A setting that is newer than the stored file is tried with one of a few values.
            var changed = setting.ValuesIn(all).Concat(setting.Choices)
                .Concat(setting.Name == "page-description" ? ["""{"frame": true}"""] : ["true", "1", "2"])
                .Select(value => setting.Apply(usual, [setting.Kind != SettingKind.Switch && value == "true" ? "1" : value]))
                .First(settings => !setting.ValuesIn(settings).SequenceEqual(setting.ValuesIn(usual)));
            Assert.That(
                properties.Where(property => !Equals(property.GetValue(changed), property.GetValue(usual)))
                    .Select(property => property.Name),
                Is.EqualTo([setting.Name.Replace("-", "", StringComparison.Ordinal)]).IgnoreCase);
        }
    }

    [TestCase("{}", LayoutStyle.Tiles)]
    [TestCase("""{"version": 1}""", LayoutStyle.Tiles)]
    [TestCase("""{"version": 1, "layout": "regions"}""", LayoutStyle.Regions)]
    [TestCase("""{"version": 2}""", LayoutStyle.Regions)]
    [TestCase("""{"version": 2, "layout": "tiles", "detail": 2}""", LayoutStyle.Tiles)]
    [TestCase("""{"version": 2, "preset": "paper"}""", LayoutStyle.Tiles)]
    [TestCase("""{"version": 2, "preset": "free", "layout": "regions"}""", LayoutStyle.Regions)]
    [TestCase("""{"version": 2, "solver": "greedy"}""", LayoutStyle.Tiles)]
    [TestCase("""{"version": 2, "candidates": "grid"}""", LayoutStyle.Tiles)]
    public void The_layout_follows_from_the_version_and_survives_being_written(string json, LayoutStyle expected)
    {
        var settings = SettingsFile.Parse(json);
        Assert.That(settings.LayoutFor([]), Is.EqualTo(expected));
        Assert.That(SettingsFile.Parse(SettingsFile.ToJson(settings)), Is.EqualTo(settings));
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

    [TestCase("""{"version": 3}""", "Update Worbel")]
    [TestCase("""{"min-fnot": 2}""", "'min-fnot' is not a setting")]
    [TestCase("""{"min-font": 2, "minFont": 3}""", "set twice")]
    [TestCase("""{"min-font": -1}""", "\"min-font\" must be")]
    [TestCase("""{"scale": "25.000"}""", "without a point")]
    [TestCase("""{"solver": "best"}""", "auto, greedy, maxsat")]
    [TestCase("""{"seed": [1, 2]}""", "takes one value")]
    [TestCase("""{"title": {}}""", "must be text")]
    [TestCase("""{} {}""", "not one JSON object")]
    public void A_bad_file_is_refused_with_the_cause(string json, string expected) =>
        Assert.That(() => SettingsFile.Parse(json), Throws.TypeOf<InputException>().With.Message.Contains(expected));

    private static string Stored(int version) =>
        File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "tests", "Stored", $"settings-{version}.json"));
}
