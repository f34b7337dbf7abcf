using Worbel.Algorithms;

namespace Worbel.Cartography.Tests;

/// <summary>Letter spacing, columns, themes and process colours, before anything is drawn.</summary>
internal sealed class PrintTypeTests
{
    private static readonly MapSettings Small = MapSettings.Usual with { Effort = 1, MaxFont = 20 };

    [Test]
    public void Spaced_words_are_longer_keep_the_tolerance_and_can_be_kept([Values(0.03, 0.1, 0.5)] double share)
    {
        var (input, settings) = (Maps.Input(Maps.Regions()), Small with { LetterSpacing = 4, MaxWrongShare = share });
        var (plain, spaced) = (Maps.Make(input, settings with { LetterSpacing = 0 }).Words(), Maps.Make(input, settings).Words());
        Assert.That(plain.Select(word => word.Spacing), Is.All.Zero);
        Assert.That(spaced.Select(word => word.Spacing), Is.All.AtMost(4).And.Some.GreaterThan(1));
        Assert.That(spaced.Sum(word => word.Represented), Is.GreaterThan(plain.Sum(word => word.Represented)));
        Assert.That(spaced.Select(word => word.Misrepresented / (double)(word.Represented + word.Misrepresented)), Is.All.AtMost(share));

        EarlierLabel[] earlier = [.. spaced.Select(word => new EarlierLabel(word.Category, word.Box) { Slant = word.Angle % 90 })];
        var again = Maps.Make(input with { Keep = earlier }, settings with { Layout = LayoutStyle.Regions }).Words();
        Assert.That(again.Select(word => (word.Box, word.Spacing)), Is.SupersetOf(spaced.Select(word => (word.Box, word.Spacing))));
    }

    [TestCase("Ohio", 3)]
    [TestCase("Cafe\u0301", 3)]
    [TestCase("東京都", 2)]
    [TestCase("مصر", 0)]
    [TestCase("दिल्ली", 0)]
    [TestCase("A חיפה", 0)]
    public void Only_scripts_with_separate_letters_are_spaced(string text, int gaps) => Assert.That(Scripts.GapsIn(text), Is.EqualTo(gaps));

    [TestCase("江戸川区", "江戸川区")]
    [TestCase("丸の内1丁目", "丸の内１丁目")]
    [TestCase("𠮷野家", "𠮷野家")]
    [TestCase("Tokyo 東京", null)]
    [TestCase("서울", null)]
    [TestCase("A", null)]
    public void Chinese_and_Japanese_make_columns(string text, string? column) =>
        Assert.That(Scripts.AsColumns([text])?[0], Is.EqualTo(column));

    [Test]
    public void Columns_run_down_from_the_right_and_only_in_steep_words([Values(90, 60, -60, 45, 0)] int angle)
    {
        var block = new TextBlock(
            ["西多摩郡", "檜原村"], text => new TextExtent(text.Length, 0.05, -0.1, text.Length - 0.05, 0.85), mayStand: true);
        var columns = block.Columns(Box.Around(0, 0, 4, 2), 1, angle);
        Assert.That(columns.Select(column => column.Text), Is.EqualTo(Math.Abs(angle) > 45 ? ["西多摩郡", "檜原村"] : Array.Empty<string>()));
        Assert.That(columns.Select(column => column.StartY - column.EndY), Is.All.GreaterThan(2));
        Assert.That(columns.Select(column => column.StartX), Is.Ordered.Descending);
        var rectangle = angle == 90 ? new TurnedBox(Box.Around(0, 0, block.Height, block.Width + 1e-9))
            : new TurnedBox(Box.Around(0, 0, block.Width + 1e-9, block.Height), angle);
        Assert.That(columns.Where(
            column => !rectangle.Contains(column.StartX, column.StartY) || !rectangle.Contains(column.EndX, column.EndY)), Is.Empty);
    }

    [Test]
    public void Every_word_of_a_theme_is_legible_on_every_tint(
        [Values(Theme.Dark, Theme.Ink)] Theme theme, [Values(0.5, 1)] double strength)
    {
        var colours = new ThemeColours(theme);
        Ink[] inks = [.. Ink.Automatic, Ink.Given(new Colour(0, 0, 128)), Ink.Given(new Colour(255, 0, 0)), Ink.Given(new Colour(0, 0, 0))];
        var contrasts = inks.SelectMany(
            word => inks.Select(under => Oklab.Contrast(colours.Word(word.Word), colours.Tint(under.Tint(strength, 1)))));
        Assert.That(contrasts.Min(), Is.AtLeast(Ink.LeastContrast));
    }

    [TestCase("colour", "cmyk(20, 100, 0, 40)")]
    [TestCase("colour", "CMYK 20% 100% 0% 40%")]
    [TestCase("colour", "C=20 M=100 Y=0 K=40")]
    [TestCase("colour", "cmyk(0.2,1,0,0.4)")]
    [TestCase("CMYK", "20/100/0/40")]
    public void A_table_gives_process_colours(string column, string cell) =>
        Assert.That(ColourIn(column, cell)!.Value.Process, Is.EqualTo(new ProcessColour(0.2f, 1, 0, 0.4f)));

    [Test]
    public void A_table_may_give_a_colour_for_the_screen_beside_its_inks()
    {
        string[] row = ["Oak", "#102030", "20 100 0 40"];
        Assert.That(
            new CategoryTable(["category", "colour", "cmyk"]).Read("table", [(2, i => row[i])]).Single().Colour,
            Is.EqualTo(new Colour(16, 32, 48) { Process = new ProcessColour(0.2f, 1, 0, 0.4f) }));
    }

    [Test]
    public void A_long_legend_is_alphabetical_whatever_the_case_and_the_accents()
    {
        string[] names = ["Álava", "ávila", "Cádiz", "Cuenca", "Łódź", "Lyon", .. Enumerable.Range(1, 20).Select(i => $"Zone {i}"),
            "Zürich"];
        var legend = new LegendSetter([.. names.Reverse().Index()], text => text.Length / 2.0, 8, 800, 600).Place(0, 0);
        Assert.That(legend.SkipLast(1).Select(entry => entry.Caption.Text), Is.EqualTo(names));
    }

    [Test]
    public void Other_numbers_are_not_taken_for_inks(
        [Values("cmyk(0,0,0)", "cmyk(0,0,0,120)", "cmyk(0,-5,0,0)", "20,100,0,40")] string cell) =>
        Assert.That(() => ColourIn("colour", cell), Throws.TypeOf<InputException>().With.Message.Contain("cmyk(80,0,90,30)"));

    [Test]
    public void Separation_keeps_the_look_of_the_automatic_colours_in_three_inks_at_most()
    {
        foreach (var colour in Ink.Automatic.SelectMany(ink => new[] { ink.Word, ink.Tint(0.5, 1) }).Concat(Palette.Colours))
        {
            var inks = ProcessColour.Of(colour);
            Assert.That(new[] { inks.Cyan, inks.Magenta, inks.Yellow }, Has.Some.Zero);
            Assert.That(Oklab.Of(inks.ToColour()).DistanceTo(Oklab.Of(colour)), Is.LessThan(0.09), colour.ToString());
        }

        Assert.That(ProcessColour.Of(new Colour(255, 255, 255)), Is.EqualTo(default(ProcessColour)));
        Assert.That(ProcessColour.Of(new Colour(0, 0, 0)), Is.EqualTo(new ProcessColour(0, 0, 0, 1)));
    }

    private static Colour? ColourIn(string column, string cell) =>
        new CategoryTable(["category", column]).Read("table", [(2, i => i == 0 ? "Oak" : cell)]).Single().Colour;
}
