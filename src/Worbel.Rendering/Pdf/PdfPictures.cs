using SkiaSharp;

namespace Worbel.Rendering;

/// <summary>The colour glyphs of a document, each stored once as an image with a soft mask.</summary>
internal sealed class PdfPictures(PdfFile file)
{
    private readonly OrderedDictionary<ColourGlyph, PdfReference?> _images = [];

    public IEnumerable<PdfReference> All => _images.Values.OfType<PdfReference>();

    /// <summary>The glyph's image; null where the font's picture is damaged.</summary>
    public PdfReference? ImageOf(ColourGlyph picture) =>
        _images.TryGetValue(picture, out var image) ? image : _images[picture] = Add(picture.Png);

    private PdfReference? Add(byte[] png)
    {
        var stored = SKBitmap.DecodeBounds(png);
        using var bitmap = stored.IsEmpty
            ? null
            : SKBitmap.Decode(png, new SKImageInfo(stored.Width, stored.Height, SKColorType.Rgba8888, SKAlphaType.Unpremul));
        if (bitmap is null)
        {
            return null;
        }

        byte[] rgba = bitmap.Bytes;
        string image = $"/Type/XObject/Subtype/Image/Width {bitmap.Width}/Height {bitmap.Height}/BitsPerComponent 8/Interpolate true";
        var mask = file.AddStream($"{image}/ColorSpace/DeviceGray", [.. rgba.Where((_, i) => i % 4 == 3)]);
        return file.AddStream($"{image}/ColorSpace/DeviceRGB/SMask {mask}", [.. rgba.Where((_, i) => i % 4 != 3)]);
    }
}
