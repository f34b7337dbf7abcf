namespace Worbel.Formats.Tests.Reading;

internal sealed class CountTests : FileTests
{
    private const string Votes = "x,y,Red,Light blue,share\n1.5,2,10,0,0.5\n3.5,4,,7,2\n";

    private static readonly ReadOptions Parties = new() { Field = "red, light blue" };

    [Test]
    public void Each_count_above_0_is_a_point_of_that_weight()
    {
        var source = Read(Votes, Parties);
        Assert.That(Show(source), Is.EqualTo("1.5 2 Red|3.5 4 Light blue"));
        Assert.That(Weights(source), Is.EqualTo([10, 7]));
        Assert.That(Warnings(source), Does.Contain("not independent"));
        Assert.That(Weights(Read(Votes, new ReadOptions { Counts = ["Red", "Light blue"], Weight = "share" })), Is.EqualTo([5, 14]));
    }

    [Test]
    public void A_field_with_exactly_that_name_comes_first()
    {
        const string Text = "x,y,A,B,\"A,B\",\"C, D\"\n1.5,2,1,2,oak,3";
        Assert.That(Read(Text, new ReadOptions { Field = "A,B" }).Layer.Categories, Is.EqualTo(["oak"]));
        Assert.That(Read(Text, new ReadOptions { Field = "B,A,C, D" }).Layer.Categories, Is.EqualTo(["B", "A", "C, D"]));
        Assert.That(Read(Text, new ReadOptions { Counts = ["B,A", "C, D"] }).Layer.Categories, Is.EqualTo(["B", "A", "C, D"]));
    }

    [Test]
    public void A_row_with_a_bad_count_is_skipped_whole()
    {
        var source = Read(Votes + "5,6,many,1,1\n5,6,-1,1,1\n5,6,0,0,1", Parties);
        Assert.That(source.Skipped, Is.EqualTo(3));
        Assert.That(Warnings(source), Does.Contain("row 4 ('many' in 'Red' is no number of 0 or more)").And.Contain("row 6 (all are 0)"));
    }

    [Test]
    public void A_shape_shares_its_counts_among_its_points(
        [Values("POLYGON((8 47,9 47,9 48,8 48,8 47))", "MULTIPOINT((8 47),(9 48))")] string shape) =>
        Assert.That(Weights(Read($"wkt,Red,Light blue\n\"{shape}\",30,12", Parties)).Sum(), Is.EqualTo(42).Within(1e-6));

    [Test]
    public void A_refusal_names_the_cause()
    {
        Assert.That(Refusal(() => Read(Votes, new ReadOptions { Field = "Red,Green" })), Does.Contain("no field 'Green' for --field"));
        Assert.That(Refusal(() => Read(Votes, Parties with { FreeText = true })), Does.Contain("--free-text is for a field of names"));
    }

    private static double[] Weights(SourceLayer source) =>
        [.. Enumerable.Range(0, source.Layer.Points.Count).Select(source.Layer.Points.WeightOf)];
}
