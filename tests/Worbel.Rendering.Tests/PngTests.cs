using System.Buffers.Binary;
using SkiaSharp;
using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

internal sealed class PngTests
{
    [Test]
    public void The_picture_has_the_chosen_resolution_and_the_colours_of_the_words()
    {
        using var drawn = Drawn.Bands(["Oak", "Maple", "Birch"], 300, new MapSettings { Dpi = 100 });
        byte[] file = File.ReadAllBytes(drawn.As(".png"));
        using var picture = SKBitmap.Decode(file);
        Assert.That((picture.Width, picture.Height), Is.EqualTo((1169, 827)));
        var colours = picture.Pixels.Distinct().Select(pixel => new Colour(pixel.Red, pixel.Green, pixel.Blue));
        Assert.That(colours, Is.SupersetOf(drawn.Map.Categories.Select(category => category.Colour)));
        int pixelsPerMetre = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(file.AsSpan().IndexOf("pHYs"u8) + 4));
        Assert.That(pixelsPerMetre, Is.EqualTo(3937));
    }

    [Test]
    public void A_picture_too_large_to_open_is_refused_with_a_resolution_that_would_do()
    {
        using var drawn = Drawn.Bands(["Oak"], 10, new MapSettings { Dpi = 4800 });
        Assert.That(() => drawn.As(".png"), Throws.TypeOf<InputException>().With.Message.Contains("\"dpi\" 2271 or less"));
    }
}
