using Newtonsoft.Json.Linq;

namespace Worbel.Cli.Tests;

/// <summary>Greedy and MaxSAT on whole layers.</summary>
public class SolverTests
{
    private static string Europe => Path.Combine(Needs.RepositoryRoot, "samples", "europe-towns.csv.gz");

    [TestCase("greedy", 0.83)]
    [TestCase("maxsat", 0.90)]
    public void Europe_is_represented_truly_and_the_summary_says_where_the_candidates_are_from(string solver, double share)
    {
        var report = Report(Europe, "country", solver);
        Assert.That((double)report["represented"]! / (double)report["points"]!, Is.AtLeast(share));
        Assert.That((double)report["misrepresented"]! / (double)report["points"]!, Is.AtMost(0.06));
        Assert.That(report["summary"]!.Values<string>(), Has.One.Contains("so grid candidates were taken"));
        Assert.That((double?)report["gap"], solver == "greedy" ? Is.Null : Is.InRange(0, 0.2));
    }

    [TestCase("helsinki-amenities.gpkg", "amenity")]
    [TestCase("pacific-towns.csv", "country")]
    [TestCase("russia-cities.csv", "region")]
    [TestCase("vancouver-trees.csv.gz", "genus")]
    public void Both_work_on_a_real_layer_and_MaxSAT_is_not_the_worse(string file, string field)
    {
        string path = Needs.Shared("data/real/" + file);
        Assert.That(Net(Report(path, field, "maxsat")), Is.AtLeast(Net(Report(path, field, "greedy"))).And.Positive);

        static double Net(JToken report) => (double)report["represented"]! - ((double)report["misrepresented"]! / 2);
    }

    [Test]
    public void The_words_of_Europes_regions_are_proved_best()
    {
        var report = Report(Europe, "country", "maxsat", "--layout", "regions");
        Assert.That(((bool)report["optimal"]!, (string?)report["layout"]), Is.EqualTo((true, "regions")));
        Assert.That(report["categories"]!.Count(category => (int)category["labels"]! == 1), Is.AtLeast(39));
    }

    [TestCase("1000", "for their model to fit in memory")]
    [TestCase("0.001", "cannot be written within the --time-limit")]
    public void An_export_that_would_not_fit_or_end_in_time_is_refused_and_leaves_no_file(string seconds, string cause)
    {
        using var scratch = new Scratch();
        var run = Tool.Run("label", Europe, "--field", "country", "--export-wcnf", scratch["m.wcnf"], "--time-limit", seconds);
        Assert.That((run.ExitCode, scratch.Files().Length), Is.EqualTo((2, 0)));
        Assert.That(run.Error, Does.Contain(cause));
    }

    private static JToken Report(string path, string field, string solver, params string[] more)
    {
        using var scratch = new Scratch();
        Tool.Run(["label", path, "--field", field, "--solver", solver, "--report", scratch["r.json"], .. more]).Succeeded();
        return Tool.Json(scratch["r.json"]);
    }
}
