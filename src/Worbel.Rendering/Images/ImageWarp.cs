using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Worbel.Rendering;

/// <summary>
/// Resamples an image onto a grid of pixels. The way between the two is found only at the corners of small squares, and a square is
/// divided where it bends or tears.
/// </summary>
/// <param name="image">The image.</param>
/// <param name="toImage">Takes a position on the grid to one in the image, both in pixels from the top left corner.</param>
/// <param name="grid">The rows of the grid, over which the image is laid.</param>
/// <param name="width">The pixels in a row of the grid.</param>
internal sealed class ImageWarp(BackgroundImage image, Func<double, double, Vertex> toImage, uint[] grid, int width)
{
    private const int Square = 32;

    // In pixels of the grid.
    private const double Tolerance = 0.25;

    // The most samples each way that a pixel of the grid takes from a finer image.
    private const int MostSamples = 4;

    private readonly int _height = grid.Length / width;
    private readonly int _columns = image.Width;
    private readonly int _rows = image.Height;

    public void Run(CancellationToken cancellation)
    {
        for (int top = 0; top < _height; top += Square)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int left = 0; left < width; left += Square)
            {
                Fill(left, top, Square);
            }
        }
    }

    private static bool IsFinite(Vertex spot) => double.IsFinite(spot.X + spot.Y);

    private void Fill(int left, int top, int side)
    {
        if (left >= width || top >= _height)
        {
            return;
        }

        var corner = toImage(left, top);
        var right = toImage(left + side, top);
        var below = toImage(left, top + side);
        var opposite = toImage(left + side, top + side);
        if (!IsFinite(corner) && !IsFinite(right) && !IsFinite(below) && !IsFinite(opposite))
        {
            return;
        }

        var across = new Vertex((right.X - corner.X) / side, (right.Y - corner.Y) / side);
        var down = new Vertex((below.X - corner.X) / side, (below.Y - corner.Y) / side);
        double stray = double.Hypot(right.X + below.X - corner.X - opposite.X, right.Y + below.Y - corner.Y - opposite.Y);

        // At a tear one step is huge, so the smaller one measures the grid's pixel.
        double density = Math.Min(double.Hypot(across.X, across.Y), double.Hypot(down.X, down.Y));
        var middle = toImage(left + (side / 2.0), top + (side / 2.0));
        stray += double.Hypot(middle.X - ((right.X + below.X) / 2), middle.Y - ((right.Y + below.Y) / 2));
        if (stray <= Tolerance * density)
        {
            Paint(left, top, side, corner, across, down, (int)Math.Min(MostSamples, Math.Round(density)));
        }
        else if (side == 1)
        {
            Paint(left, top, side, middle, default, default, 1);
        }
        else
        {
            int half = side / 2;
            Fill(left, top, half);
            Fill(left + half, top, half);
            Fill(left, top + half, half);
            Fill(left + half, top + half, half);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Paint(int left, int top, int side, Vertex corner, Vertex across, Vertex down, int samples)
    {
        var pixels = MemoryMarshal.Cast<int, uint>(image.Pixels.Span);
        for (int row = 0; row < Math.Min(side, _height - top); row++)
        {
            for (int column = 0; column < Math.Min(side, width - left); column++)
            {
                double x = corner.X + ((column + 0.5) * across.X) + ((row + 0.5) * down.X);
                double y = corner.Y + ((column + 0.5) * across.Y) + ((row + 0.5) * down.Y);
                if (x >= 0 && x <= _columns && y >= 0 && y <= _rows)
                {
                    uint pixel = samples > 1 ? Mean(pixels, x, y, across, down, samples) : Interpolated(pixels, x - 0.5, y - 0.5);
                    int place = ((top + row) * width) + left + column;
                    grid[place] = Blending.Over(pixel, grid[place]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint At(ReadOnlySpan<uint> pixels, int column, int row) =>
        pixels[(Math.Clamp(row, 0, _rows - 1) * _columns) + Math.Clamp(column, 0, _columns - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Interpolated(ReadOnlySpan<uint> pixels, double x, double y)
    {
        int column = (int)Math.Floor(x);
        int row = (int)Math.Floor(y);
        uint share = (uint)(int)(256 * (x - column));
        uint upper = Blending.Between(At(pixels, column, row), At(pixels, column + 1, row), share);
        uint lower = Blending.Between(At(pixels, column, row + 1), At(pixels, column + 1, row + 1), share);
        return Blending.Between(upper, lower, (uint)(int)(256 * (y - row)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Mean(ReadOnlySpan<uint> pixels, double x, double y, Vertex across, Vertex down, int samples)
    {
        double step = 1.0 / samples;
        uint even = 0;
        uint odd = 0;
        for (double v = (step - 1) / 2; v < 0.5; v += step)
        {
            for (double u = (step - 1) / 2; u < 0.5; u += step)
            {
                uint pixel = At(pixels, (int)(x + (u * across.X) + (v * down.X)), (int)(y + (u * across.Y) + (v * down.Y)));
                even += pixel & Blending.EverySecondByte;
                odd += (pixel >> 8) & Blending.EverySecondByte;
            }
        }

        uint count = (uint)(samples * samples);
        return ((even & 0xFFFF) / count) | (((odd & 0xFFFF) / count) << 8) | (((even >> 16) / count) << 16) | (((odd >> 16) / count) << 24);
    }
}
