using SkiaSharp;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

internal sealed class PngTests
{
    [Test]
    public void The_picture_has_the_chosen_resolution_and_the_colours_of_the_words()
    {
        using var drawn = Drawn.Bands(["Oak", "Maple", "Birch"], 300, new MapSettings { Dpi = 100 });
        using var picture = SKBitmap.Decode(drawn.As(".png"));
        Assert.That((picture.Width, picture.Height), Is.EqualTo((1169, 827)));
        var colours = picture.Pixels.Distinct().Select(pixel => new Colour(pixel.Red, pixel.Green, pixel.Blue));
        Assert.That(colours, Is.SupersetOf(drawn.Map.Categories.Select(category => category.Colour)));
    }
}
