using SkiaSharp;

namespace Worbel.Rendering;

/// <summary>Rasterises a scene in bands, so that a poster needs no more memory than a page.</summary>
internal static class PngWriter
{
    // A viewer needs four bytes for each pixel, and most refuse a picture of 2 GB.
    private const double MostPixels = 500e6;
    private const double LongestSide = 65_535;
    private const int PixelsPerBand = 4_000_000;

    public static void Write(Stream output, Scene scene, double dpi, CancellationToken cancellationToken)
    {
        var (width, height) = SizeOf(scene, dpi);
        using var painter = new SkiaPainter(scene.Paper);
        List<SKPicture> pictures = [];
        try
        {
            // Skia cannot be stopped within a picture, so each mark has its own.
            foreach (var mark in scene.Marks)
            {
                cancellationToken.ThrowIfCancellationRequested();
                pictures.Add(painter.Record(mark, SKRect.Create(width, height), dpi / 72));
            }

            using var encoder = new PngEncoder(output, width, height, dpi, scene.IsTransparent, scene.Marks.Any(mark => mark is Picture));
            var paper = scene.IsTransparent ? SKColors.Empty : new SKColor(scene.Paper.Red, scene.Paper.Green, scene.Paper.Blue);
            Rasterise(pictures, paper, width, height, encoder, cancellationToken);
            encoder.Finish();
        }
        finally
        {
            pictures.ForEach(picture => picture.Dispose());
        }
    }

    private static void Rasterise(
        List<SKPicture> pictures, SKColor paper, int width, int height, PngEncoder encoder, CancellationToken cancellationToken)
    {
        using var band = new SKBitmap(width, Math.Min(height, PixelsPerBand / width), SKColorType.Rgba8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(band);
        for (int top = 0; top < height; top += band.Height)
        {
            canvas.Clear(paper);
            foreach (var picture in pictures)
            {
                cancellationToken.ThrowIfCancellationRequested();
                canvas.DrawPicture(picture, 0, -top);
            }

            for (int row = 0; row < Math.Min(band.Height, height - top); row++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                encoder.WriteRow(band.GetPixelSpan()[(row * band.RowBytes)..]);
            }
        }
    }

    private static (int Width, int Height) SizeOf(Scene scene, double dpi)
    {
        double width = Math.Max(1, Math.Round(scene.Width * dpi / 72)), height = Math.Max(1, Math.Round(scene.Height * dpi / 72));
        double share = Math.Min(Math.Sqrt(MostPixels / (width * height)), LongestSide / Math.Max(width, height));
        if (share >= 1)
        {
            return ((int)width, (int)height);
        }

        double fitting = Math.Floor(dpi * share * 0.999);
        var lower = fitting >= 10 ? $"[dpi=]{fitting} or less, " : default(MessageText);
        throw new InputException("picture-too-large", $"At [dpi] {new Quantity(dpi)} the picture would have {new Quantity(width)} by "
            + $"{new Quantity(height)} pixels, too many to open. Use {lower}a smaller [page], or write .svg or .pdf.");
    }
}
