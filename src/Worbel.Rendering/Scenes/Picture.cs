using System.Runtime.InteropServices;
using SkiaSharp;

namespace Worbel.Rendering;

/// <summary>Pixels that fill a box of the page.</summary>
/// <param name="Place">The box.</param>
/// <param name="Width">The pixels in a row.</param>
/// <param name="Pixels">The rows from the top, laid out as those of a <see cref="BackgroundImage"/>.</param>
/// <param name="Colour">The paper under it.</param>
internal sealed record Picture(Box Place, int Width, uint[] Pixels, Colour Colour) : Mark(Colour)
{
    private const uint Opaque = 0xFF000000;
    private const int JpegQuality = 88;

    public int Height => Pixels.Length / Width;

    /// <summary>Whether it covers its whole box.</summary>
    public bool IsOpaque => !Pixels.AsSpan().ContainsAnyInRange(0u, Opaque - 1);

    /// <summary>The pixels as they look on the paper.</summary>
    public uint[] OnPaper()
    {
        uint paper = Opaque | Colour.Red | ((uint)Colour.Green << 8) | ((uint)Colour.Blue << 16);
        return IsOpaque ? Pixels : Array.ConvertAll(Pixels, pixel => Blending.Over(pixel, paper));
    }

    public SKImage ToImage() => ImageOf(Pixels, SKAlphaType.Premul);

    /// <summary>A JPEG file of it on the paper.</summary>
    public byte[] ToJpeg() => Encoded(ImageOf(OnPaper(), SKAlphaType.Opaque), SKEncodedImageFormat.Jpeg);

    public byte[] ToPng() => Encoded(ToImage(), SKEncodedImageFormat.Png);

    private static byte[] Encoded(SKImage image, SKEncodedImageFormat format)
    {
        using (image)
        {
            using var file = image.Encode(format, JpegQuality);
            return file.ToArray();
        }
    }

    private SKImage ImageOf(uint[] pixels, SKAlphaType alpha) =>
        SKImage.FromPixelCopy(new SKImageInfo(Width, Height, SKColorType.Rgba8888, alpha), MemoryMarshal.AsBytes(pixels.AsSpan()));
}
