namespace Worbel.Formats.Tests.Reading;

internal sealed class CategoryTableTests : FileTests
{
    [Test]
    public void A_table_sets_text_colour_and_visibility() => Assert.That(
        CategoryTableReader.Read(Files.Write(
            "a.csv", "\uFEFFCategory;Label;Color;Hide\nAcer;Maple;#f00;\n11.0;;navy;no\n\nx;;rgb(1,2,3);yes\n")),
        Is.EqualTo(new CategoryStyle[]
        {
            new("Acer", "Maple", new(255, 0, 0)), new("11", null, new(0, 0, 128)), new("x", null, new(1, 2, 3), true),
        }));

    [TestCase("category,colour\na,blurple\n", "row 2: 'blurple' is not a colour")]
    [TestCase("category,colour\na,255\n", "row 2: '255' is not a colour")]
    [TestCase("category,hide\na,perhaps\n", "row 2: 'perhaps' is neither yes nor no")]
    [TestCase("category,text\na,b\na,c\n", "rows 2 and 3 disagree")]
    [TestCase("category,text\na,b,c\n", "more cells than the header")]
    [TestCase("one,two\na,b\n", "needs a header")]
    public void A_value_that_makes_no_sense_is_refused(string text, string cause) =>
        Assert.That(Refusal(() => CategoryTableReader.Read(Files.Write("a.csv", text))), Does.Contain(cause));
}
