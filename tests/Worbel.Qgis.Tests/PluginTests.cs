using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Worbel.Qgis.Tests;

/// <summary>Makes a test of each function named test_ in Scripts/check_*.py. QGIS is slow to start, so a script is run only once.</summary>
internal sealed partial class PluginTests
{
    private static readonly ConcurrentDictionary<string, Lazy<Dictionary<string, string>>> Outcomes = new();

    [TestCaseSource(nameof(Checks), new object[] { "check_drawing" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_inputs" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_failures" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_workflows" })]
    public void In_QGIS(string script, string check) => AssertPasses(script, check);

    [TestCaseSource(nameof(Checks), new object[] { "check_reference_data" })]
    public void On_reference_data(string script, string check)
    {
        Needs.Shared("data/real");
        AssertPasses(script, check);
    }

    private static void AssertPasses(string script, string check)
    {
        var outcomes = Outcomes.GetOrAdd(
            script, _ => new(() => JsonSerializer.Deserialize<Dictionary<string, string>>(InstalledPlugin.RunChecks(script))!));
        string outcome = outcomes.Value[check];
        Assert.That(outcome, Is.EqualTo("passed"), outcome);
    }

    private static IEnumerable<TestCaseData> Checks(string script) =>
        CheckName().Matches(File.ReadAllText(Path.Combine(InstalledPlugin.Scripts, script + ".py")))
            .Select(match => new TestCaseData(script, match.Groups[1].Value));

    [GeneratedRegex(@"^def (test_\w+)", RegexOptions.Multiline)]
    private static partial Regex CheckName();
}
