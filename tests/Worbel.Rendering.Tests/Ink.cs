using System.Runtime.InteropServices;
using SkiaSharp;
using Worbel.Algorithms;
using Worbel.Cartography;

namespace Worbel.Rendering.Tests;

/// <summary>The pixels of a drawn page. Boxes here are in pixels from the top left, so a box's bottom is its first row.</summary>
internal sealed class Ink
{
    private const int Faint = 24;

    private readonly SKColor[] _pixels;
    private readonly int _width;
    private readonly Page _page;
    private readonly double _pixelsPerPoint;

    public Ink(Drawn drawn, string path, bool hasFonts = true)
    {
        using var picture = Viewers.Rasterise(drawn, path, hasFonts);
        (_pixels, _width, _page, _pixelsPerPoint) = (picture.Pixels, picture.Width, drawn.Page, drawn.Map.Settings.Dpi / 72);
        var values = MemoryMarshal.Cast<SKColor, uint>(_pixels.AsSpan());
        for (int i = 0; values[i..].IndexOfAnyExcept(uint.MaxValue) is >= 0 and var white; i++)
        {
            i += white;
            if (Darkness(_pixels[i]) > Faint)
            {
                Marked.Add((i % _width, i / _width));
            }
        }
    }

    /// <summary>The pixels that are not white.</summary>
    public List<(int X, int Y)> Marked { get; } = [];

    public SKColor this[int x, int y] => _pixels[(y * _width) + x];

    public static int Darkness(SKColor colour) => 255 - Math.Min(colour.Red, Math.Min(colour.Green, colour.Blue));

    /// <summary>The pixels of a box in map units, and so many more on each side.</summary>
    public Box PixelsOf(Box box, double spare = 0)
    {
        var (corner, opposite) = (_page.SpotOf(box.Left, box.Top), _page.SpotOf(box.Right, box.Bottom));
        return new Box(
            (corner.X * _pixelsPerPoint) - spare,
            (corner.Y * _pixelsPerPoint) - spare,
            (opposite.X * _pixelsPerPoint) + spare,
            (opposite.Y * _pixelsPerPoint) + spare);
    }

    /// <summary>
    /// How many pixels are dark here but have no ink within a pixel of their place in another drawing, or two in some boxes.
    /// </summary>
    public int CountMissingFrom(Ink other, params Box[] looser) => CountMissingFrom(other, 2, looser);

    /// <summary>The same with another reach in those boxes.</summary>
    public int CountMissingFrom(Ink other, int reach, Box[] looser) => Marked.Count(pixel => Darkness(this[pixel.X, pixel.Y]) > 100
        && (Array.Exists(looser, box => box.Contains(pixel.X, pixel.Y)) ? (2 * reach) + 1 : 3) is var side
        && Enumerable.Range(0, side * side)
            .All(near => Darkness(other[pixel.X - (side / 2) + (near % side), pixel.Y - (side / 2) + (near / side)]) <= Faint));
}
