namespace Worbel.Formats.Tests.Reading;

/// <summary>Which field is taken for the categories, and what is said where it does not look like one.</summary>
internal sealed class FieldGuessTests : FileTests
{
    private static readonly string[] Crops = ["rye", "flax", "hops"];

    [TestCase("rye", "flax")]
    [TestCase("3", "7")]
    public void A_nameless_column_of_classes_comes_before_measurements(string even, string odd)
    {
        var read = Read(Table(",depth", row => $"{(row % 2 == 0 ? even : odd)},{row}.5"), new ReadOptions());
        Assert.That(read.Layer.Categories, Is.EquivalentTo([even, odd]));
        Assert.That(Warnings(read), Does.Contain("column 1, which has no name"));
    }

    [Test]
    public void A_nameless_column_of_row_numbers_is_passed_over([Values(30, 15)] int rowsOfEachPart)
    {
        var read = Read(Table(",crop", row => $"{row % rowsOfEachPart},{Crops[row % 3]}"), new ReadOptions());
        Assert.That(read.Layer.Categories, Is.EquivalentTo(Crops));
        Assert.That(Warnings(read), Is.Empty);
    }

    [TestCase("parcel", "P-", "a different value in most rows")]
    [TestCase("OBJECTID", "", "a different value in most rows")]
    [TestCase("z", "0.", "counts or measurements")]
    public void A_guess_that_is_probably_wrong_is_said(string name, string prefix, string doubt) => Assert.That(
        Warnings(Read(Table(name, row => $"{prefix}{row + 11}"), new ReadOptions())),
        Does.Contain($"'{name}' was taken for the categories").And.Contain(doubt));

    [Test]
    public void A_named_field_of_counts_gets_a_warning_with_the_likelier_field() => Assert.That(
        Warnings(Read(Table("sheaves,crop", row => $"{row * row},{Crops[row % 3]}"), new ReadOptions { Field = "sheaves" })),
        Does.Contain("counts or measurements").And.Contain("Likelier for --field: 'crop'").And.Contain("--weight"));

    [Test]
    public void Numbered_classes_and_names_that_were_asked_for_get_no_warning([Values("soil", "farm")] string field) =>
        Assert.That(Warnings(Read(Table("soil,farm", row => $"{row % 10},Farm {row}"), new ReadOptions { Field = field })), Is.Empty);

    [Test]
    public void Among_several_fields_the_likeliest_is_named() => Assert.That(
        Refusal(() => Read(Table("farm,area,crop", row => $"Farm {row},{row}.5,{Crops[row % 3]}"), new ReadOptions())),
        Does.EndWith("Likeliest: 'crop'."));

    private static string Table(string fields, Func<int, string> cells) =>
        string.Join('\n', [$"{fields},lon,lat", .. Enumerable.Range(0, 30).Select(row => $"{cells(row)},7.{row + 10},46.{row % 7}5")]);
}
