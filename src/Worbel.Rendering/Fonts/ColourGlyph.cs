using SkiaSharp;

namespace Worbel.Rendering;

/// <summary>A colour glyph, such as an emoji, as a picture that fills the glyph's ink box.</summary>
internal sealed record ColourGlyph(byte[] Png, TextExtent Ink)
{
    private const float PixelsPerEm = 384;

    /// <summary>The glyph's picture; null for a glyph that is a plain outline.</summary>
    public static unsafe ColourGlyph? Of(FontFace face, uint glyph)
    {
        var ink = face.ExtentOf(glyph);
        if (!(ink.Right > ink.Left && ink.Top > ink.Bottom))
        {
            return null;
        }

        if (Native.Take(Native.hb_ot_color_glyph_reference_png(face.Font.Handle, glyph)) is { Length: > 0 } png)
        {
            return new ColourGlyph(png, ink);
        }

        bool isLayered = Native.hb_ot_color_glyph_has_paint(face.Face.Handle, glyph) != 0
            || Native.hb_ot_color_glyph_get_layers(face.Face.Handle, glyph, 0, null, null) > 0;
        return isLayered ? Painted(face, glyph, ink) : null;
    }

    private static ColourGlyph? Painted(FontFace face, uint glyph, TextExtent ink)
    {
        using var typeface = SKTypeface.FromFile(face.Path, face.Index);
        if (typeface is null)
        {
            return null;
        }

        float width = (float)(ink.Right - ink.Left) * PixelsPerEm, height = (float)(ink.Top - ink.Bottom) * PixelsPerEm;
        using var bitmap = new SKBitmap((int)Math.Clamp(width, 1, 2048), (int)Math.Clamp(height, 1, 2048));
        using var canvas = new SKCanvas(bitmap);
        using var font = new SKFont(typeface, PixelsPerEm) { Hinting = SKFontHinting.None, Subpixel = true };
        using var builder = new SKTextBlobBuilder();
        using var paint = new SKPaint { IsAntialias = true };
        builder.AddRun([(ushort)glyph], font);
        using var text = builder.Build();
        canvas.Clear();
        canvas.Scale(bitmap.Width / width, bitmap.Height / height);
        canvas.DrawText(text, (float)-ink.Left * PixelsPerEm, (float)ink.Top * PixelsPerEm, paint);
        using var encoded = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return new ColourGlyph(encoded.ToArray(), ink);
    }
}
