using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

internal sealed class TypesetterTests
{
    [Test]
    public void The_bundled_font_has_the_widths_of_Arial_and_needs_no_installed_font()
    {
        using var typesetter = new Typesetter(null, FontWeight.Regular, () => throw new AssertionException("The folders were read."));
        Assert.That(typesetter.Measure("Hello").Advance, Is.EqualTo((1479 + 1139 + 455 + 455 + 1139) / 2048.0));
        Assert.That(typesetter.Measure("Москва Αθήνα חיפה").Advance, Is.GreaterThan(7));
        Assert.That((typesetter.FontFamily, typesetter.IsBold), Is.EqualTo(("Liberation Sans", false)));
        Assert.That(typesetter.Warnings, Is.Empty);
    }

    [Test]
    public void Bold_is_bundled_too()
    {
        using var typesetter = Fonts.Only(weight: FontWeight.Bold);
        Assert.That(typesetter.Measure("Hello").Advance, Is.EqualTo((1479 + 1139 + 569 + 569 + 1251) / 2048.0));
        Assert.That(typesetter.IsBold);
        Assert.That(typesetter.Warnings, Is.Empty);
    }

    [Test]
    public void Pairs_are_kerned_and_the_extent_is_that_of_the_ink()
    {
        using var typesetter = Fonts.Only();
        Assert.That(typesetter.Measure("AV").Advance, Is.LessThan(typesetter.Measure("A").Advance + typesetter.Measure("V").Advance));
        Assert.That(typesetter.Measure("H").Bottom, Is.Zero);
        Assert.That(typesetter.Measure("g").Bottom, Is.LessThan(-0.2));
        Assert.That(typesetter.Measure("É").Top, Is.GreaterThan(typesetter.Measure("E").Top + 0.1));
        Assert.That(typesetter.Measure("E\u0301"), Is.EqualTo(typesetter.Measure("É")));
    }

    [TestCase("")]
    [TestCase(" ")]
    [TestCase("\u200B\u200D")]
    public void Blank_text_has_no_ink_and_no_warning(string text)
    {
        using var typesetter = Fonts.Only();
        Assert.That(typesetter.Measure(text) with { Advance = 0 }, Is.Default);
        Assert.That(typesetter.Warnings, Is.Empty);
    }

    [Test]
    public void A_character_that_no_font_has_is_named_and_measured_as_a_box()
    {
        using var typesetter = Fonts.Only();
        Assert.That(typesetter.Measure("東").Top, Is.GreaterThan(0.5));
        Assert.That(typesetter.Warnings, Has.One.Items.And.One.Contains("東 (U+6771)").And.One.Contains("Install a font"));
    }

    [TestCase("القاهرة", "Noto Sans Arabic")]
    [TestCase("दिल्ली", "Noto Sans Devanagari")]
    [TestCase("渋谷ビル", "Noto Sans CJK JP")]
    public void Another_script_is_set_in_one_installed_font_that_a_warning_names(string text, string family)
    {
        Fonts.NeedNoto();
        using var typesetter = Typesetter.Load();
        Assert.That(typesetter.Shape(text).Runs.Select(run => run.Face.Family).Distinct(), Is.EqualTo([family]));
        Assert.That(typesetter.Warnings, Has.One.Items.And.One.Contains(family).And.One.Contains(text));
    }

    [Test]
    public void Arabic_letters_join_and_a_Devanagari_vowel_moves_before_its_consonant()
    {
        Fonts.NeedNoto();
        using var typesetter = Typesetter.Load();
        uint[] GlyphsOf(string text) => [.. typesetter.Shape(text).Runs.SelectMany(run => run.Glyphs).Select(glyph => glyph.Id)];
        Assert.That(GlyphsOf("ععع"), Has.Length.EqualTo(3).And.Unique.And.No.Member(GlyphsOf("ع")[0]));
        Assert.That(GlyphsOf("कि")[1], Is.EqualTo(GlyphsOf("क")[0]));
    }

    [TestCase("👨‍👩‍👧")]
    [TestCase("🇯🇵")]
    [TestCase("👍🏽")]
    [TestCase("1\uFE0F\u20E3")]
    [TestCase("♥\uFE0F")]
    public void An_emoji_sequence_is_one_colour_glyph(string emoji)
    {
        Fonts.NeedNoto();
        using var typesetter = Typesetter.Load();
        var run = typesetter.Shape(emoji).Runs.Single();
        Assert.That(run.Glyphs.Select(glyph => run.Face.PictureOf(glyph.Id)), Has.One.Not.Null);
        Assert.That(typesetter.Measure(emoji).Advance, Is.EqualTo(typesetter.Measure("😀").Advance).Within(0.01));
    }

    // Each expected text is the characters from left to right, with capitals for Hebrew letters.
    [TestCase("ABC", "CBA")]
    [TestCase("ab ABC cd", "ab CBA cd")]
    [TestCase("ABC ab cd", "ab cd CBA")]
    [TestCase("AB 12.5% CD", "DC 12.5% BA")]
    [TestCase("AB 1-2", "1-2 BA")]
    [TestCase("a AB 3", "a 3 BA")]
    [TestCase("AB (cd)", ")cd( BA")]
    [TestCase("ab (CD) e", "ab (DC) e")]
    [TestCase("AB cd (e)", "cd (e) BA")]
    [TestCase("AB!", "!BA")]
    public void Mixed_directions_are_put_in_visual_order(string typed, string seen)
    {
        static string Hebrew(string text) => string.Concat(text.Select(unit => char.IsUpper(unit) ? (char)(unit - 'A' + 'א') : unit));
        using var typesetter = Fonts.Only();
        var characters = typesetter.Shape(Hebrew(typed)).Runs.SelectMany(run => run.Glyphs.Select(glyph => run.Text[glyph.Cluster]));
        Assert.That(string.Concat(characters), Is.EqualTo(Hebrew(seen)));
    }

    [TestCase(FontWeight.Regular)]
    [TestCase(FontWeight.Bold)]
    public void An_installed_family_is_found_in_any_case_and_by_weight(FontWeight weight)
    {
        Fonts.FileOf("Noto Serif Bold");
        using var typesetter = Typesetter.Load("noto serif", weight);
        Assert.That(typesetter.Face.PostScriptName, Is.EqualTo($"NotoSerif-{weight}"));
        Assert.That(typesetter.Warnings, Is.Empty);
    }

    [Test]
    public void A_family_that_is_not_installed_is_named_with_the_similar_ones()
    {
        using var scratch = new Scratch();
        File.Copy(Fonts.BundledFile, scratch["good.ttf"]);
        scratch.Write("damaged.ttf", "not a font");
        using var typesetter = Fonts.Only("Liber", folders: scratch.Folder);
        Assert.That(typesetter.FontFamily, Is.EqualTo("Liberation Sans"));
        Assert.That(typesetter.Warnings.Single(), Does.Contain("\"Liber\" is not installed").And.EndWith("families: Liberation Sans."));
    }

    [Test]
    public void Asking_for_bold_from_a_regular_file_is_a_warning()
    {
        using var typesetter = Fonts.Only(Fonts.BundledFile, FontWeight.Bold);
        Assert.That(typesetter.IsBold, Is.False);
        Assert.That(typesetter.Warnings, Has.One.Contains("No bold face"));
    }

    [TestCase(null, "There is no font file")]
    [TestCase(0, "is not a TrueType or OpenType font")]
    [TestCase(400, "is not a TrueType or OpenType font")]
    [TestCase(100_000, "is not a TrueType or OpenType font")]
    public void A_font_file_that_is_missing_or_cut_short_is_refused(int? length, string cause)
    {
        using var scratch = new Scratch();
        if (length is not null)
        {
            File.WriteAllBytes(scratch["font.ttf"], File.ReadAllBytes(Fonts.BundledFile)[..length.Value]);
        }

        var error = Assert.Throws<InputException>(() => Typesetter.Load(scratch["font.ttf"]));
        Assert.That(error.Message, Does.Contain(cause).And.Contain("font.ttf").And.Contain("Give \"font\""));
    }
}
