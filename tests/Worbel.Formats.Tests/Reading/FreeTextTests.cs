namespace Worbel.Formats.Tests.Reading;

/// <summary>Sentences, lists in cells, and counting each person once.</summary>
internal sealed class FreeTextTests : FileTests
{
    [TestCase("The view of the Tower, and the TOWER's bridge!", "view|tower|bridge")]
    [TestCase("<b>Sunset</b> &amp; #beach by @ann: https://example.org/a 2019", "sunset|beach")]
    [TestCase("Vue de l'église et de la gare dans les Alpes", "vue|église|gare|alpes")]
    [TestCase("Der Dom und die Brücke mit dem Turm", "dom|brücke|turm")]
    [TestCase("The war and the die of a king", "war|die|king")]
    [TestCase("東京タワーの夜景", "東京|タワー|夜景")]
    [TestCase("[\"Hair dryer\", \"#Wifi\"]", "hair dryer|wifi")]
    public void Free_text_gives_its_words(string cell, string expected) =>
        Assert.That(string.Join('|', ReadCells(Kind with { FreeText = true }, cell).Layer.Categories), Is.EqualTo(expected));

    [TestCase("[\"a, b\", \"caf\\u00e9\", null]", "a, b|café")]
    [TestCase("['Oak', \"Bird's\", 'Oak']", "Oak|Bird's")]
    [TestCase("{TV,\"Cable TV\"}", "TV|Cable TV")]
    [TestCase("[unknown]", "[unknown]")]
    [TestCase("[0, 10]", "[0, 10]")]
    [TestCase("{6f0b7c1e-52d4-4b0a-9c57-3e8a1d94b2f6}", "{6f0b7c1e-52d4-4b0a-9c57-3e8a1d94b2f6}")]
    public void A_written_list_gives_its_items(string cell, string expected)
    {
        var layer = ReadCells(Kind, cell).Layer;
        Assert.That((string.Join('|', layer.Categories), layer.Points.Count), Is.EqualTo((expected, layer.Categories.Count)));
    }

    [Test]
    public void A_row_of_only_small_words_is_skipped()
    {
        var source = ReadCells(Kind with { FreeText = true }, "in the park", "and so on", "?!");
        Assert.That((Show(source), source.Skipped), Is.EqualTo(("1.5 2.5 park", 2)));
        Assert.That(Warnings(source), Does.Contain("small words of English"));
    }

    [TestCase("user", 6)]
    [TestCase("user:1m", 7)]
    [TestCase("user:500km", 5)]
    public void A_person_counts_once_for_a_tag_in_a_place(string oncePer, int expected)
    {
        const string Rows = "lon,lat,kind,user\n8.1,47.1,dog,ann\n8.1001,47.1,dog,ann\n8.1,47.1,dog,ann\n8.9,47.9,dog,ann\n"
            + "8.1,47.1,cat,ann\n8.1,47.1,dog,bob\n8.9,47.9,dog,\n8.9,47.9,dog,\n";
        Assert.That(Read(Rows, Kind with { OncePer = oncePer }).Layer.Points.Count, Is.EqualTo(expected));
    }

    [Test]
    public void A_person_counts_again_in_each_period()
    {
        const string Rows = "x,y,kind,user,year\n1.5,2,dog,ann,2020\n1.5,2,dog,ann,2020\n1.5,2,dog,ann,2019";
        Assert.That(Read(Rows, Kind with { OncePer = "user", By = "year" }).Layer.Periods!.Numbers.ToArray(), Is.EqualTo([1, 0]));
    }

    [Test]
    public void The_order_of_the_rows_does_not_choose_who_stays()
    {
        var random = new Random(1);
        string[] rows = [.. Enumerable.Range(0, 500).Select(i => Invariant($"{random.NextDouble()},{random.NextDouble()},a,u{i % 3}"))];
        string[] Kept(IEnumerable<string> some) =>
            Show(Read(string.Join('\n', ["lon,lat,kind,user", .. some]), Kind with { OncePer = "user" })).Split('|');
        Assert.That(Kept(rows), Is.EquivalentTo(Kept(Enumerable.Reverse(rows))).And.Length.LessThan(250));
    }

    [Test]
    public void A_refusal_names_the_cause()
    {
        Assert.That(Refusal(() => ReadCells(Kind with { OncePer = "kind:near" }, "a")), Does.Contain("'near' in --once-per is no"));
        Assert.That(Refusal(() => ReadCells(Kind with { OncePer = "user" }, "a")), Does.Contain("no field 'user' for --once-per"));
        Assert.That(Refusal(() => ReadCells(Kind, new string('a', 5000))), Does.Contain("use --free-text"));
    }

    private SourceLayer ReadCells(ReadOptions options, params string[] cells) => Read(
        "x,y,kind\n" + string.Concat(cells.Select(cell => $"1.5,2.5,\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"\n")),
        options);
}
