using System.Text;
using SkiaSharp;

namespace Worbel.Rendering;

/// <summary>What a document stores once and draws many times: colour glyphs, and the halos of letters.</summary>
internal sealed class PdfSymbols(PdfFile file, Press? press)
{
    private readonly OrderedDictionary<ColourGlyph, PdfReference?> _images = [];
    private readonly OrderedDictionary<Outline, PdfReference> _halos = [];

    public IEnumerable<PdfReference> All => _images.Values.OfType<PdfReference>().Concat(_halos.Values);

    /// <summary>A form that strokes a glyph's outline, in font units, with whatever pen the page holds.</summary>
    public PdfReference HaloOf(Outline glyph) => _halos.TryGetValue(glyph, out var form) ? form : _halos[glyph] = file.AddStream(
        "/Type/XObject/Subtype/Form/BBox[-32000 -32000 32000 32000]/Resources<<>>",
        Encoding.ASCII.GetBytes(PdfPainter.PathOf(glyph) + "S"));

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
        string image = $"/Type/XObject/Subtype/Image/Width {bitmap.Width}/Height {bitmap.Height}/BitsPerComponent 8"
            + (press is null ? "/Interpolate true" : "");
        var mask = file.AddStream($"{image}/ColorSpace/DeviceGray", [.. rgba.Where((_, i) => i % 4 == 3)]);
        return press is null
            ? file.AddStream($"{image}/ColorSpace/DeviceRGB/SMask {mask}", [.. rgba.Where((_, i) => i % 4 != 3)])
            : file.AddStream($"{image}/ColorSpace/DeviceCMYK/SMask {mask}", [.. rgba.Chunk(4).SelectMany(Separated)]);
    }

    // Separating a colour is slow, so those that no press could tell apart are made one.
    private byte[] Separated(byte[] pixel)
    {
        var inks = press!.InksOf(new Colour(Coarse(pixel[0]), Coarse(pixel[1]), Coarse(pixel[2])));
        return Array.ConvertAll([inks.Cyan, inks.Magenta, inks.Yellow, inks.Black], ink => (byte)Math.Round(255 * ink));

        static byte Coarse(byte part) => (byte)((part + 2) / 5 * 5);
    }
}
