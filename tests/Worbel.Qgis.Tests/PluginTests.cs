using System.Collections.Concurrent;
using System.Text.Json;

namespace Worbel.Qgis.Tests;

/// <summary>Makes a test of each function named test_ in Scripts/check_*.py. QGIS is slow to start, so a script is run only once.</summary>
internal sealed class PluginTests
{
    private static readonly ConcurrentDictionary<(string, bool), Lazy<Dictionary<string, string>>> Outcomes = new();

    [TestCaseSource(nameof(Checks), new object[] { "check_drawing" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_inputs" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_failures" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_workflows" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_editing" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_legend" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_session" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_rows" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_series" })]
    public void In_QGIS(string script, string check) => AssertPasses(script, check);

    [TestCaseSource(nameof(Checks), new object[] { "check_editing" })]
    [TestCaseSource(nameof(Checks), new object[] { "check_legend" })]
    public void In_the_systems_QGIS(string script, string check) => AssertPasses(script, check, isInOldest: true);

    [TestCaseSource(nameof(Checks), new object[] { "check_reference_data" })]
    public void On_reference_data(string script, string check)
    {
        Needs.Shared("data/real");
        AssertPasses(script, check);
    }

    private static void AssertPasses(string script, string check, bool isInOldest = false)
    {
        var outcomes = Outcomes.GetOrAdd(
            (script, isInOldest),
            _ => new(() => JsonSerializer.Deserialize<Dictionary<string, string>>(InstalledPlugin.RunChecks(script, isInOldest))!));
        string outcome = outcomes.Value[check];
        Assert.That(outcome, Is.EqualTo("passed"), outcome);
    }

    private static IEnumerable<TestCaseData> Checks(string script) =>
        InstalledPlugin.ChecksIn(script).Select(check => new TestCaseData(script, check));
}
