using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using SkiaSharp;

namespace Worbel.Rendering;

/// <summary>What a document stores once and draws many times: colour glyphs, the halos of letters, and pictures.</summary>
internal sealed class PdfSymbols(PdfFile file, Press? press)
{
    private readonly OrderedDictionary<ColourGlyph, PdfReference?> _images = [];
    private readonly OrderedDictionary<Outline, PdfReference> _halos = [];
    private readonly List<PdfReference> _pictures = [];
    private readonly OrderedDictionary<double, PdfReference> _opacities = [];
    private PixelSeparation? _separation;

    public IEnumerable<PdfReference> All => _images.Values.OfType<PdfReference>().Concat(_halos.Values).Concat(_pictures);

    public IEnumerable<PdfReference> States => _opacities.Values;

    /// <summary>The graphics state in which fills have this opacity.</summary>
    public PdfReference StateOf(double opacity) => _opacities.TryGetValue(opacity, out var state) ? state
        : _opacities[opacity] = file.Add($"/Type/ExtGState/ca {Figures.Of(opacity)}");

    /// <summary>A picture as a JPEG, or for the press as inks. It is masked where it has gaps.</summary>
    public PdfReference ImageOf(Picture picture)
    {
        string image = $"/Type/XObject/Subtype/Image/Width {picture.Width}/Height {picture.Height}/BitsPerComponent 8";
        if (!picture.IsOpaque)
        {
            byte[] covered = Array.ConvertAll(picture.Pixels, pixel => pixel == 0 ? byte.MinValue : byte.MaxValue);
            image += $"/SMask {file.AddStream($"{image}/ColorSpace/DeviceGray", covered)}";
        }

        _pictures.Add(press is null
            ? file.AddPlainStream($"{image}/ColorSpace/DeviceRGB/Filter/DCTDecode", picture.ToJpeg())
            : file.AddStream(
                $"{image}/ColorSpace/DeviceCMYK", stream => stream.Write(Separated(picture.OnPaper())), CompressionLevel.Fastest));
        return _pictures[^1];
    }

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
            : file.AddStream($"{image}/ColorSpace/DeviceCMYK/SMask {mask}", Separated(MemoryMarshal.Cast<byte, uint>(rgba)));
    }

    private byte[] Separated(ReadOnlySpan<uint> pixels)
    {
        _separation ??= new PixelSeparation(press!);
        return _separation.InksOf(pixels);
    }
}
