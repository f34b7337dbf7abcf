using System.Xml.Linq;
using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

/// <summary>Curved words and leaders, as other programs see them.</summary>
internal sealed class CurveTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static readonly MapSettings Fine = new() { Dpi = 192, Font = "Noto Serif", LetterSpacing = 3 };

    private static readonly string[] Names =
        ["office AVATAR", "Chile", "Tie\u0323\u0302p Vie\u0323\u0302t", "東京都", "北海道", "Йошкар-Ола", "Norway", "渋谷 Park", "Croatia"];

    [TestCase(".png", false, 0)]
    [TestCase(".pdf", false, 0.5)]
    [TestCase(".svg", false, 0)]
    [TestCase(".svg", true, 0.5)]
    public void The_ink_of_a_curved_word_spans_its_band_and_stays_inside(string extension, bool asOutlines, double halo)
    {
        Fonts.NeedNoto();
        using var drawn = Drawn.Curved(Names, Fine with { TextOutlines = asOutlines, Halo = halo });
        var ink = new Ink(drawn, drawn.As(extension), hasFonts: false);
        var spots =
            ink.Marked.ConvertAll(pixel => new Vertex((pixel.X + 0.5) * 72 / 192, drawn.Page.Height - ((pixel.Y + 0.5) * 72 / 192)));
        int inside = 0;
        foreach (var word in drawn.Words)
        {
            var band = word.Band;
            var middle = Enumerable.Range(0, 101).Select(step => band.At(band.Length * (step - 50) / 100, 0)).ToList();
            var steps = spots.Where(spot => word.Rectangle.Bounds.Contains(spot.X, spot.Y))
                .Select(spot => middle.Select((at, step) => (Distance: double.Hypot(at.X - spot.X, at.Y - spot.Y), Step: step)).Min())
                .Where(nearest => nearest.Distance <= (band.Height / 2) + 0.5).Select(nearest => nearest.Step).ToList();
            Assert.That(word.Bend, Is.Not.Zero, word.Text);
            Assert.That(steps.Max() - steps.Min(), Is.GreaterThan(85), word.Text);
            inside += steps.Count;
        }

        Assert.That((drawn.Words.Count, inside), Is.EqualTo((Names.Length, spots.Count)));
        var png = new Ink(drawn, drawn.As(".png"));

        // A browser turns each letter about the middle of it and the space after it, which is a few degrees further along.
        bool isBrowsers = extension == ".svg" && !asOutlines;
        Box[] looser = [.. drawn.Words.Where(word => word.Columns.Count > 0 || (isBrowsers && word.Spacing > 0.2))
            .Select(word => ink.PixelsOf(word.Rectangle.Bounds))];
        int reach = isBrowsers ? 6 : 2;
        Assert.That((ink.CountMissingFrom(png, reach, looser), png.CountMissingFrom(ink, reach, looser)), Is.EqualTo((0, 0)));
    }

    [Test]
    public void A_mark_turns_with_its_letter_and_ligatures_come_apart()
    {
        using var typesetter = Typesetter.Load(Fonts.FileOf("Noto Serif"));
        var glyphs = typesetter.Shape("fiq\u0303", 0, isVertical: false, isCurved: true).Runs.Single().Glyphs;
        Assert.That(glyphs, Has.Length.EqualTo(4));
        Assert.That(glyphs[..3].Select(glyph => glyph.Middle), Is.Unique.And.Ordered);
        Assert.That(glyphs[3].Middle, Is.EqualTo(glyphs[2].Middle));
    }

    [Test]
    public void A_curved_word_is_one_text_on_a_path_and_is_extracted_whole()
    {
        string[] names = ["Chile", "Italy", "Norway", "Japan", "Croatia"];
        using var drawn = Drawn.Curved(names, new MapSettings { Halo = 1 });
        var texts = XDocument.Load(drawn.As(".svg")).Descendants(Svg + "text");
        Assert.That(texts.Select(text => text.Element(Svg + "textPath")?.Value), Is.EquivalentTo(names));
        Assert.That(
            Viewers.Poppler("pdftotext", drawn.As(".pdf"), "-").Split([' ', '\n', '\f'], StringSplitOptions.RemoveEmptyEntries),
            Is.EquivalentTo(names));
    }

    [Test]
    public void A_subset_does_not_hide_the_installed_family()
    {
        const string Added = """<text x="300" y="100" font-size="40" font-family="Noto Serif">Oakwood</text></svg>""";
        Fonts.FileOf("Noto Serif");
        using var drawn = Drawn.Specimen(["Oak"], new MapSettings { Font = "Noto Serif", FontWeight = FontWeight.Bold, Dpi = 96 });
        string svg = File.ReadAllText(drawn.As(".svg"));
        string bare = svg[..svg.IndexOf("<style", StringComparison.Ordinal)];
        var among = new Ink(drawn, drawn.Scratch.Write("among.svg", svg.Replace("</svg>", Added)));
        var alone = new Ink(drawn, drawn.Scratch.Write("alone.svg", bare + Added));
        Assert.That(among.Marked.Where(pixel => pixel.X > 380), Is.Not.Empty.And.EqualTo(alone.Marked));
        Assert.That(XDocument.Parse(svg).Descendants(Svg + "text").Attributes("font-family").Select(family => family.Value),
            Is.All.StartsWith("'Noto Serif',"));
    }
}
