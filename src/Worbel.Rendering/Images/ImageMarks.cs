using System.Runtime.CompilerServices;

namespace Worbel.Rendering;

/// <summary>Makes one picture of the background's images for a view, faded towards the paper until words can be read on it.</summary>
internal sealed class ImageMarks
{
    /// <summary>The finest resolution that a vector format embeds, in pixels to the inch.</summary>
    public const double VectorDpi = 200;

    private const double MostPixels = 12e6;
    private const int LongestSide = 16_000;
    private const int Samples = 16;

    // How far nearly all of an image may be from the paper's brightness, of 255. Light words bear less than dark ones.
    private const double ContrastOnWhite = 95;
    private const double ContrastOnDark = 60;
    private const double NearlyAll = 0.98;

    private readonly BackgroundImage[] _images;
    private readonly Colour _paper;
    private readonly bool _isGrey;
    private readonly double _dpi;
    private readonly int _strength;

    public ImageMarks(BackgroundImage[] images, Theme theme, Colour paper, double dpi)
    {
        _images = images;
        _paper = paper;
        _isGrey = theme == Theme.Ink;
        _dpi = dpi;
        int brightness = BrightnessOf(paper.Red, paper.Green, paper.Blue);
        int[] contrasts = [.. images.SelectMany(image => Contrasts(image, brightness)).Order()];
        double contrast = contrasts.Length == 0 ? 0 : contrasts[(int)(NearlyAll * contrasts.Length)];
        _strength = (int)(256 * Math.Min(1, (theme == Theme.Dark ? ContrastOnDark : ContrastOnWhite) / contrast));
    }

    /// <summary>The picture; null where no image reaches into the view.</summary>
    public Picture? Of(MapWindow window, CancellationToken cancellation)
    {
        var place = window.Frame;
        double finest = Math.Min(Math.Sqrt(MostPixels / (place.Width * place.Height)), LongestSide / Math.Max(place.Width, place.Height));

        // Resampling blurs, unless the grid is somewhat finer than the image.
        double wanted = Math.Max(1, 1.25 * _images.Max(image => DensityOf(image, window)));
        double density = Math.Min(wanted, Math.Min(finest, _dpi / 72));
        int width = (int)Math.Ceiling(place.Width * density);
        int height = (int)Math.Ceiling(place.Height * density);
        uint[] pixels = new uint[width * height];
        foreach (var image in _images)
        {
            Vertex ToImage(double x, double y) => image.PixelAt(window.OnMainMap(x / width, y / height));
            new ImageWarp(image, ToImage, pixels, width).Run(cancellation);
        }

        Fade(pixels);
        return pixels.AsSpan().ContainsAnyExcept(0u) ? new Picture(place, width, pixels, _paper) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BrightnessOf(int red, int green, int blue) => ((54 * red) + (183 * green) + (19 * blue)) >> 8;

    private static List<int> Contrasts(BackgroundImage image, int paper)
    {
        const int Steps = 64;
        List<int> contrasts = [];
        for (long row = 0; row < Steps; row++)
        {
            for (long column = 0; column < Steps; column++)
            {
                int pixel = image.Pixels.Span[(int)((row * image.Height / Steps * image.Width) + (column * image.Width / Steps))];
                int alpha = pixel >>> 24;
                if (alpha > 0)
                {
                    contrasts.Add(Math.Abs(BrightnessOf((byte)pixel, (byte)(pixel >> 8), (byte)(pixel >> 16)) - (paper * alpha / 255)));
                }
            }
        }

        return contrasts;
    }

    /// <summary>The image's usual number of pixels to a point of the page, in its finer direction.</summary>
    private static double DensityOf(BackgroundImage image, MapWindow window)
    {
        List<double> densities = [];
        for (double y = 0.5 / Samples; y < 1; y += 1.0 / Samples)
        {
            for (double x = 0.5 / Samples; x < 1; x += 1.0 / Samples)
            {
                var here = image.PixelAt(window.OnMainMap(x, y));
                var right = image.PixelAt(window.OnMainMap(x + (1 / window.Frame.Width), y));
                var below = image.PixelAt(window.OnMainMap(x, y + (1 / window.Frame.Height)));
                densities.Add(Math.Max(double.Hypot(right.X - here.X, right.Y - here.Y), double.Hypot(below.X - here.X, below.Y - here.Y)));
            }
        }

        densities.RemoveAll(density => !double.IsFinite(density));
        densities.Sort();
        return densities.Count == 0 ? 0 : densities[densities.Count / 2];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fade(uint[] pixels)
    {
        uint paper = 0xFF000000 | _paper.Red | ((uint)_paper.Green << 8) | ((uint)_paper.Blue << 16);
        for (int i = 0; i < pixels.Length; i++)
        {
            uint pixel = pixels[i];
            uint alpha = pixel >> 24;
            if (_isGrey)
            {
                pixel = (alpha << 24) | (0x010101 * (uint)BrightnessOf((byte)pixel, (byte)(pixel >> 8), (byte)(pixel >> 16)));
            }

            pixels[i] = Blending.Between(Blending.Between(0, paper, alpha + (alpha >> 7)), pixel, (uint)_strength);
        }
    }
}
