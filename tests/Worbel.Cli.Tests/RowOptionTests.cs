namespace Worbel.Cli.Tests;

/// <summary>Choosing rows, counts and sentences, from the file to the map.</summary>
public sealed class RowOptionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void The_report_counts_the_rows_that_were_not_selected()
    {
        Assert.That(Words(_scratch.Trees(), "--where", "kind != oak"), Is.EqualTo(["elm"]));
        var report = Tool.Json(_scratch["r.json"]);
        Assert.That(((int)report["unselected"]! + (int)report["points"]!, (int)report["skipped"]!), Is.EqualTo((200, 0)));
    }

    [Test]
    public void Sentences_give_their_words() =>
        Assert.That(Words(_scratch.Trees("It is an ELM!"), "--free-text"), Is.EquivalentTo(["oak", "elm"]));

    [Test]
    public void The_votes_of_Queensland_have_their_strongholds() => Assert.That(
        Words(Needs.Shared("data/real/queensland-votes-2010.csv.gz"), "--field", "LNP,Labor,Greens,Family First,Independent,Other"),
        Is.EquivalentTo(["LNP", "Labor", "Independent"]));

    private IEnumerable<string?> Words(params string[] arguments)
    {
        Tool.Run(["label", .. arguments, "-o", _scratch["m.geojson"], "--report", _scratch["r.json"]]).Succeeded();
        return Tool.Labels(_scratch["m.geojson"]).Select(label => (string?)label["category"]).Distinct();
    }
}
