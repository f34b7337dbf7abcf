using System.Xml.Linq;
using NetTopologySuite.IO;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

internal sealed class SvgTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Test]
    public void Each_word_is_one_text_element()
    {
        using var drawn = Drawn.Specimen(["Oak", "Kensington Cedar Cottage", "תל אביב"]);
        var texts = XDocument.Load(drawn.As(".svg")).Descendants(Svg + "text").ToList();
        Assert.That(drawn.Words.Select(word => word.Lines.Count), Has.Some.GreaterThan(1));
        Assert.That(
            texts.Select(text => string.Join('\n', text.DescendantNodes().OfType<XText>().Select(line => line.Value))),
            Is.EqualTo(drawn.Words.Select(word => word.Text)));
        Assert.That(texts.Select(text => (string?)text.Attribute("data-category")), Is.EqualTo(drawn.Words.Select(word => word.Category)));
    }

    [Test]
    public void The_page_has_its_true_size_and_named_layers()
    {
        using var drawn = Drawn.Bands(["Oak", "Maple"], 100, Drawn.Everything with { Page = PageSize.Parse("200x120") });
        var svg = XDocument.Load(drawn.As(".svg", new WKTReader().Read("POINT (500 500)"))).Root!;
        Assert.That(((string?)svg.Attribute("width"), (string?)svg.Attribute("height")), Is.EqualTo(("200mm", "120mm")));
        Assert.That(
            svg.Elements(Svg + "g").Select(layer => (string?)layer.Attribute("id")),
            Is.EqualTo(["background", "points", "boxes", "words", "marginalia"]));
    }

    [Test]
    public void Outlines_need_no_font()
    {
        using var drawn = Drawn.Specimen(["Oak"], new MapSettings { TextOutlines = true });
        var svg = XDocument.Load(drawn.As(".svg"));
        Assert.That(svg.Descendants().Select(element => element.Name.LocalName).Distinct(), Is.EquivalentTo(["svg", "rect", "g", "path"]));
        Assert.That(svg.Descendants().Attributes("aria-label").Select(label => label.Value), Is.EqualTo(["Oak", "Oak"]));
    }

    [Test]
    public void A_halo_is_a_stroked_copy_under_its_word()
    {
        using var drawn = Drawn.Specimen(["Oak"], new MapSettings { Halo = 1 });
        var svg = XDocument.Load(drawn.As(".svg"));
        var word = svg.Descendants(Svg + "text").First();
        var halo = word.ElementsBeforeSelf().Single();
        string link = halo.Attributes().Single(attribute => attribute.Name.LocalName == "href").Value;
        Assert.That((link, (string?)halo.Attribute("stroke-width")), Is.EqualTo(("#" + word.Attribute("id")!.Value, "2")));
        Assert.That(word.AncestorsAndSelf().Attributes("stroke"), Is.Empty);
    }

    [Test]
    public void Hostile_names_stay_text()
    {
        using var drawn = Drawn.Specimen(Drawn.HostileNames, new MapSettings { MaxLines = 1, Title = "</title><script/>\u0001" });
        var svg = XDocument.Load(drawn.As(".svg"));
        Assert.That(
            svg.Descendants().Select(element => element.Name.LocalName),
            Is.All.AnyOf("svg", "title", "style", "rect", "g", "text", "tspan"));
        Assert.That(svg.Descendants(Svg + "text").Select(text => text.Value), Is.SupersetOf(Drawn.HostileTexts));
    }

    [Test]
    public void The_background_is_cut_at_the_edge_of_the_map()
    {
        using var drawn = Drawn.Specimen(["Oak"]);
        var shapes = new WKTReader().Read("GEOMETRYCOLLECTION (LINESTRING (-1e9 32, 1e9 32), POLYGON ((-9 -9, -5 -9, -5 -5, -9 -9)))");
        var path = XDocument.Load(drawn.As(".svg", shapes)).Descendants(Svg + "path").Single();
        Assert.That((string?)path.Attribute("d"), Is.EqualTo("M0 100L780 100"));
    }
}
