using System.Text.RegularExpressions;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

internal sealed class PdfTests
{
    [Test]
    public void Words_are_extracted_whole_and_once_even_under_a_halo()
    {
        Fonts.NeedNoto();
        string[] names = ["Ångström", "AVATAR", "Йошкар-Ола", "القاهرة", "חיפה", "हिन्दी", "क्षत्रिय", "渋谷区", "(a\\b)"];
        using var drawn = Drawn.Specimen(names, new MapSettings { MaxLines = 1, Halo = 1 });
        Assert.That(WordsOf(drawn.As(".pdf")), Is.EquivalentTo(names.Concat(names)));
    }

    [Test]
    public void Spaced_and_slanting_words_are_extracted_whole()
    {
        string[] names = ["OH", "TX", "UT", "IA"];
        using var drawn = Drawn.Slanted(names, new MapSettings { LetterSpacing = 2 });
        Assert.That(drawn.Words.Select(word => word.Spacing), Is.All.GreaterThan(0.5));
        Assert.That(WordsOf(drawn.As(".pdf")), Is.EquivalentTo(names));
    }

    [Test]
    public void A_ligature_is_extracted_as_its_letters()
    {
        using var drawn = Drawn.Specimen(["office"], new MapSettings { Font = Fonts.FileOf("Noto Serif") });
        Assert.That(drawn.Typesetter.Shape("office").Runs.Single().Glyphs, Has.Length.LessThan(6));
        Assert.That(WordsOf(drawn.As(".pdf")), Is.EqualTo(["office", "office"]));
    }

    [Test]
    public void Fonts_are_embedded_once_as_small_subsets()
    {
        Fonts.NeedNoto();
        using var drawn = Drawn.Specimen(["Oak", "Elm", "渋谷区", "新宿区"]);
        string path = drawn.As(".pdf");

        // The Japanese font has one entry for lines and one for columns, over the same glyphs.
        Assert.That(Viewers.Poppler("pdffonts", path).Trim().Split('\n')[2..], Has.Length.EqualTo(3).And.All.Contain("yes yes yes"));
        Assert.That(Regex.Count(File.ReadAllText(path), "/FontFile"), Is.EqualTo(2));
        Assert.That(new FileInfo(path).Length, Is.LessThan(15_000));
    }

    [Test]
    public void Outlines_leave_no_text()
    {
        using var drawn = Drawn.Specimen(["Oak"], new MapSettings { TextOutlines = true });
        Assert.That(WordsOf(drawn.As(".pdf")), Is.Empty);
    }

    [Test]
    public void Each_scale_has_a_page_of_true_size()
    {
        var settings = new MapSettings { Page = PageSize.Parse("A4"), Scale = [400_000, 800_000], Title = "Träd (1) \\ 木" };
        using var drawn = Drawn.Bands(["Oak", "Maple"], 100, settings);
        string information = Viewers.Poppler("pdfinfo", "-enc", "UTF-8", "-l", "2", drawn.As(".pdf"));
        Assert.That(information, Does.Match(@"Pages: +2\b").And.Match(@"2 size: +841.89 x 595.276 pts").And.Contain("Träd (1) \\ 木"));
    }

    [Test]
    public void A_page_beyond_the_limit_of_the_format_has_a_larger_unit()
    {
        using var drawn = Drawn.Bands(["Oak"], 20, new MapSettings { Scale = [12_000], MinFont = 500 });
        string path = drawn.As(".pdf");
        Assert.That(drawn.Page.Width, Is.GreaterThan(14_400));
        string size = FormattableString.Invariant($"{drawn.Page.Width / 2:0.###} {drawn.Page.Height / 2:0.###}");
        Assert.That(File.ReadAllText(path), Does.Contain($"/MediaBox[0 0 {size}]/UserUnit 2"));
        Assert.That(WordsOf(path), Has.Length.EqualTo(drawn.Words.Count));
    }

    [Test]
    public void A_layer_that_is_switched_off_takes_its_content_with_it()
    {
        using var drawn = Drawn.Bands(["Oak"], 50, Drawn.Everything with { Legend = false, ScaleBar = false, Title = null });
        string path = drawn.As(".pdf"), file = File.ReadAllText(path, System.Text.Encoding.Latin1);
        var layers = Regex.Matches(file, @"(\d+) 0 obj\n<</Type/OCG/Name\((\w+)\)").ToDictionary(m => m.Groups[2].Value, m => m.Groups[1]);
        Assert.That(layers.Keys, Is.EqualTo(["points", "boxes", "words", "marginalia", "notes"]));
        Assert.That(WordsOf(path), Does.Contain("Oak"));

        // The edit keeps the file's length, and so its table of offsets.
        string off = Regex.Replace(file, @"/Order\[.*?\](?=>>)", order => $"/OFF[{layers["words"]} 0 R]".PadRight(order.Length));
        File.WriteAllText(path, off, System.Text.Encoding.Latin1);
        Assert.That(WordsOf(path), Is.EqualTo(Drawn.Everything.Credit!.Split(' ')));
    }

    // Poppler puts directional marks round right-to-left words.
    private static string[] WordsOf(string path) => Viewers.Poppler("pdftotext", "-enc", "UTF-8", path, "-")
        .Split([' ', '\n', '\r', '\f', '\u202A', '\u202B', '\u202C'], StringSplitOptions.RemoveEmptyEntries);
}
