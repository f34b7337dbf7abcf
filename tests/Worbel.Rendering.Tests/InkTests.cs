using NetTopologySuite.IO;
using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

/// <summary>Rasterises each format, and compares the ink with what was measured.</summary>
internal sealed class InkTests
{
    // At 288 pixels to the inch this is 0.13 mm, and allows for a viewer that puts a glyph on a whole pixel.
    private const double Tolerance = 1.5;

    private static readonly MapSettings Fine = new() { Dpi = 288 };

    private static readonly string[] Scripts =
    [
        "Ångström gjpqy Ýő", "Tiệp Việt", "Cafe\u0301", "office AVATAR", "Йошкар-Ола", "Щёлково", "القاهرة", "مُحَمَّد 12 (A)",
        "תל אביב-יפו", "שָׁלוֹם", "A חיפה 3", "हिन्दी क्षत्रिय", "दिल्ली", "東京都ひらがな", "「渋谷」ビル", "서울 Seoul",
    ];

    [TestCase(".png", false)]
    [TestCase(".pdf", false)]
    [TestCase(".pdf", true)]
    [TestCase(".svg", false)]
    [TestCase(".svg", true)]
    public void The_ink_of_every_script_fills_its_rectangle_and_stays_inside(string extension, bool asOutlines)
    {
        Fonts.NeedNoto();
        using var drawn = Drawn.Specimen(Scripts, Fine with { TextOutlines = asOutlines });
        var ink = new Ink(drawn, drawn.As(extension), hasFonts: false);
        Assert.That(drawn.Words, Has.Count.EqualTo(2 * Scripts.Length));
        Assert.That(drawn.Warnings, Is.Empty);
        AssertFits(drawn, ink);
        AssertLooksLikeThePng(drawn, ink, extension);
    }

    [TestCase(".png", false, 0)]
    [TestCase(".pdf", false, 0)]
    [TestCase(".pdf", true, 1)]
    [TestCase(".svg", false, 0)]
    [TestCase(".svg", true, 1)]
    public void Slanted_ink_of_every_script_fills_its_rectangle_and_stays_inside(string extension, bool asOutlines, double halo)
    {
        Fonts.NeedNoto();
        using var drawn = Drawn.Slanted(Scripts, Fine with { TextOutlines = asOutlines, Halo = halo });
        var ink = new Ink(drawn, drawn.As(extension), hasFonts: false);
        double pixels = Fine.Dpi / 72;
        int inside = 0;
        foreach (var word in drawn.Words)
        {
            // Each pixel is turned back about the rectangle's middle. On the page y points down.
            var (box, (sin, cos)) = (ink.PixelsOf(word.Box, Tolerance - (halo * pixels)), Math.SinCos(word.Angle * Math.PI / 180));
            var own = ink.Marked.Select(pixel => (X: pixel.X + 0.5 - box.CentreX, Y: pixel.Y + 0.5 - box.CentreY))
                .Select(offset => (X: Math.Abs((offset.X * cos) - (offset.Y * sin)), Y: Math.Abs((offset.X * sin) + (offset.Y * cos))))
                .Where(offset => offset.X <= box.Width / 2 && offset.Y <= box.Height / 2).ToList();
            Assert.That(word.Angle % 90, Is.Not.Zero);
            Assert.That(Math.Min((box.Width / 2) - own.Max(o => o.X), (box.Height / 2) - own.Max(o => o.Y)), Is.LessThan(4 + Slack(word)),
                word.Text);
            inside += own.Count;
        }

        Assert.That((drawn.Words.Count, inside), Is.EqualTo((Scripts.Length, ink.Marked.Count)));
        AssertLooksLikeThePng(drawn, ink, extension);
    }

    [Test]
    public void Spaced_letters_span_their_rectangle_and_joined_scripts_stay_joined([Values(".png", ".pdf", ".svg")] string extension)
    {
        Fonts.NeedNoto();
        using var drawn = Drawn.Specimen(
            ["OH", "fit", "Щё", "東京", "مصر"], Fine with { LetterSpacing = 9, MaxFont = 20, Font = "Noto Serif" });
        var ink = new Ink(drawn, drawn.As(extension), hasFonts: false);
        Assert.That(drawn.Words.Where(word => word.Spacing == 0).Select(word => word.Text), Is.EqualTo(["مصر", "مصر"]));
        Assert.That(Strays(drawn, ink), Is.Empty);
        foreach (var word in drawn.Words.Where(word => word.Spacing > 0))
        {
            var box = ink.PixelsOf(word.Box);
            var along = ink.Marked.Where(pixel => box.Contains(pixel.X, pixel.Y)).Select(pixel => word.Angle == 0 ? pixel.X : pixel.Y)
                .ToList();
            Assert.That(along.Max() - along.Min(), Is.GreaterThan(0.96 * Math.Max(box.Width, box.Height)), word.Text);
        }

        AssertLooksLikeThePng(drawn, ink, extension);
    }

    [Test]
    public void Upright_Japanese_stands_in_a_column_from_the_top([Values(".png", ".pdf", ".svg")] string extension)
    {
        // One level stroke, then a length mark, which a column turns, then three level strokes.
        Fonts.NeedNoto();
        using var drawn = Drawn.Specimen(["一ー三"], Fine);
        var ink = new Ink(drawn, drawn.As(extension), hasFonts: false);
        var box = ink.PixelsOf(drawn.Words.Single(word => word.Angle == 90).Box);
        var thirds = ink.Marked.Where(pixel => box.Contains(pixel.X, pixel.Y)).GroupBy(
            pixel => (int)(3 * (pixel.Y - box.Bottom) / box.Height))
            .OrderBy(third => third.Key).Select(third => (
                IsWide: third.Max(pixel => pixel.X) - third.Min(pixel => pixel.X) > box.Width / 2,
                IsTall: third.Max(pixel => pixel.Y) - third.Min(pixel => pixel.Y) > box.Width / 2));
        Assert.That(thirds, Is.EqualTo([(true, false), (false, true), (true, true)]));
    }

    [Test]
    public void A_theme_colours_the_paper_and_keeps_every_word_legible(
        [Values(".png", ".pdf", ".svg")] string extension, [Values(Theme.Dark, Theme.Ink)] Theme theme)
    {
        using var drawn = Drawn.Bands(
            ["Oak", "Elm", "Ash"], 900, MapSettings.Usual with { Theme = theme, Title = "Trees", Dpi = 96, Halo = 1 });
        var (ink, colours) = (new Ink(drawn, drawn.As(extension)), new ThemeColours(theme));
        Assert.That(Ink.Darkness(ink[2, 2]), theme == Theme.Dark ? Is.GreaterThan(220) : Is.Zero);
        foreach (var word in drawn.Words)
        {
            var (spot, tint) = (ink.PixelsOf(Box.Around(word.Box.CentreX, 4000, 0, 0)), colours.Tint(word.Territory!.Colour));
            Assert.That(ink[(int)spot.Left, (int)spot.Bottom].Green, Is.EqualTo(tint.Green).Within(1));
            Assert.That(Math.Abs(colours.Word(word.Colour).Green - tint.Green), Is.GreaterThan(100));
        }

        Assert.That(ink.Marked.Select(pixel => ink[pixel.X, pixel.Y]).Any(seen => Math.Abs(seen.Red - seen.Blue) > 40), Is.EqualTo(
            theme == Theme.Dark));
    }

    [Test]
    public void Territories_are_filled_with_their_tints([Values(".png", ".pdf", ".svg")] string extension)
    {
        using var drawn = Drawn.Bands(["Oak", "Elm", "Ash"], 900, MapSettings.Usual with { MaxFont = 30 });
        var ink = new Ink(drawn, drawn.As(extension));
        Assert.That(drawn.Words, Has.Count.EqualTo(3));
        foreach (var word in drawn.Words)
        {
            var (spot, tint) = (ink.PixelsOf(Box.Around(word.Box.CentreX, 8000, 0, 0)), word.Territory!.Colour);
            var seen = ink[(int)spot.Left, (int)spot.Bottom];
            Assert.That(new int[] { seen.Red, seen.Green, seen.Blue }, Is.EqualTo(new int[] { tint.Red, tint.Green, tint.Blue }).Within(1));
        }
    }

    [TestCase(".pdf", null, FontWeight.Bold)]
    [TestCase(".svg", null, FontWeight.Bold)]
    [TestCase(".pdf", "Noto Serif Italic", FontWeight.Regular)]
    [TestCase(".svg", "Noto Serif Italic", FontWeight.Regular)]
    public void A_chosen_font_is_drawn_as_it_was_measured(string extension, string? font, FontWeight weight)
    {
        using var drawn = Drawn.Specimen(
            ["fjord office", "Жуковский"], Fine with { Font = font is null ? null : Fonts.FileOf(font), FontWeight = weight });
        var ink = new Ink(drawn, drawn.As(extension));
        AssertFits(drawn, ink);
        AssertLooksLikeThePng(drawn, ink, extension);
    }

    [TestCase(".png", false)]
    [TestCase(".pdf", false)]
    [TestCase(".svg", false)]
    [TestCase(".svg", true)]
    public void An_emoji_is_drawn_in_its_own_colours_inside_its_rectangle(string extension, bool asOutlines)
    {
        Fonts.NeedNoto();
        using var drawn = Drawn.Specimen(["Go 🇯🇵"], Fine with { TextOutlines = asOutlines });
        var ink = new Ink(drawn, drawn.As(extension), hasFonts: false);
        Assert.That(Strays(drawn, ink), Is.Empty);
        Assert.That(ink.Marked.Count(pixel => ink[pixel.X, pixel.Y] is { Red: > 150, Green: < 60, Blue: < 90 }), Is.GreaterThan(2000));
    }

    [TestCase(".pdf")]
    [TestCase(".svg")]
    public void A_font_that_forbids_embedding_is_drawn_as_outlines_with_a_warning(string extension)
    {
        using var scratch = new Scratch();
        using var drawn = Drawn.Specimen(["Oak"], Fine with { Font = Fonts.Restricted(scratch) });
        string path = drawn.As(extension);
        Assert.That(drawn.Warnings, Has.One.Contains("Liberation Sans forbids embedding"));
        Assert.That(File.ReadAllText(path), Does.Not.Contain("FontFile").And.Not.Contain("@font-face"));
        AssertFits(drawn, new Ink(drawn, path));
    }

    [TestCase(".pdf")]
    [TestCase(".svg")]
    public void All_the_layers_and_the_halo_look_as_they_do_in_the_png(string extension)
    {
        var settings = Drawn.Everything with { Dpi = 192, Halo = 2 };
        using var drawn = Drawn.Bands(["Oak", "Silver maple", "Birch"], 600, settings);
        var lines = new WKTReader().Read("LINESTRING (-9000 -9000, 50000 31000, 200000 28000)");
        var (ink, png) = (new Ink(drawn, drawn.As(extension, lines)), new Ink(drawn, drawn.As(".png", lines)));
        Assert.That(png.Marked, Has.Count.GreaterThan(100_000));
        Assert.That(ink.CountMissingFrom(png), Is.Zero);
        Assert.That(png.CountMissingFrom(ink), Is.Zero);
    }

    [TestCase(".png")]
    [TestCase(".pdf")]
    [TestCase(".svg")]
    public void A_halo_clears_the_background_beside_the_letters(string extension)
    {
        // A line runs through the level word, whose only letter is a bar.
        using var drawn = Drawn.Specimen(["I"], Fine with { Halo = 5, Orientation = WordOrientation.Horizontal });
        var ink = new Ink(drawn, drawn.As(extension, new WKTReader().Read("LINESTRING (0 63, 150 63)")));
        var row = ink.PixelsOf(new Box(20, 63, 140, 63));
        int clear = Enumerable.Range((int)row.Left, (int)row.Width)
            .Count(x => Ink.Darkness(ink[x, (int)row.Top]) + Ink.Darkness(ink[x, (int)row.Top - 1]) < 10);
        Assert.That(clear, Is.EqualTo(2 * 5 * 288 / 72).Within(3));
    }

    // A Japanese word's rectangle must hold it both as lines and as columns, so it is cut to the characters' squares, not to their ink.
    private static double Slack(PlacedWord word) => word.Text.Any(letter => letter is >= 'ぁ' and <= 'ヿ')
        ? 0.1 * word.FontSize * Fine.Dpi / 72 : 0;

    private static IEnumerable<(int X, int Y)> Strays(Drawn drawn, Ink ink)
    {
        Box[] boxes = [.. drawn.Words.Select(word => ink.PixelsOf(word.Box, Tolerance))];
        return ink.Marked.Where(pixel => !Array.Exists(boxes, box => box.Contains(pixel.X + 0.5, pixel.Y + 0.5))).Take(10);
    }

    private static void AssertFits(Drawn drawn, Ink ink)
    {
        Assert.That(Strays(drawn, ink), Is.Empty);
        foreach (var word in drawn.Words)
        {
            var box = ink.PixelsOf(word.Box);
            var own = ink.Marked.FindAll(pixel => box.Contains(pixel.X + 0.5, pixel.Y + 0.5));
            Assert.That(own, Is.Not.Empty, word.Text);
            double spareWidth = box.Width - (own.Max(pixel => pixel.X) + 1 - own.Min(pixel => pixel.X));
            double spareHeight = box.Height - (own.Max(pixel => pixel.Y) + 1 - own.Min(pixel => pixel.Y));
            Assert.That(Math.Min(spareWidth, spareHeight), Is.LessThanOrEqualTo(2 * (Tolerance + Slack(word))), word.Text);
        }
    }

    private static void AssertLooksLikeThePng(Drawn drawn, Ink ink, string extension)
    {
        if (extension != ".png")
        {
            var png = new Ink(drawn, drawn.As(".png"));

            // Chromium rounds the origin of each glyph of a column to a pixel, and then the glyph's place once more.
            Box[] columns = [.. drawn.Words.Where(word => extension == ".svg" && word.Columns.Count > 0)
                .Select(word => ink.PixelsOf(word.Rectangle.Bounds))];
            Assert.That((ink.CountMissingFrom(png, columns), png.CountMissingFrom(ink, columns)), Is.EqualTo((0, 0)));
        }
    }
}
