using System.Xml.Linq;

namespace Worbel.Rendering.Tests;

internal sealed class SvgTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Test]
    public void Each_word_is_one_text_element()
    {
        using var drawn = Drawn.Bands(["Oak", "Maple", "Birch"], 300);
        var texts = XDocument.Load(drawn.As(".svg")).Descendants(Svg + "text").Select(text => text.Value);
        Assert.That(texts, Is.Not.Empty.And.EqualTo(drawn.Words.Select(word => word.Text)));
    }
}
