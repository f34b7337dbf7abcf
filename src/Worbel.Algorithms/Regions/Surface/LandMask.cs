using System.Numerics;
using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>
/// The land: the cells that the points can be said to occupy. It is a morphological closing whose radius follows the local spacing. Each
/// point floods a disc, and the shore then recedes by most of that radius, so gaps between neighbours close and no bubbles remain.
/// </summary>
internal static class LandMask
{
    // A site's spacing is the distance to this many other sites.
    private const int Neighbours = 4;

    /// <param name="raster">The cells.</param>
    /// <param name="sites">The cells that hold points.</param>
    /// <param name="hasOutline">Whether an outline will cut the shore. A point then reaches half as far again, and keeps it all.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static bool[] Of(Raster raster, int[] sites, bool hasOutline, CancellationToken cancellation)
    {
        float[] spacings = Spacings(raster, sites);
        float[] sorted = [.. spacings];
        Array.Sort(sorted);
        double usual = sorted.Length == 0 ? 1 : sorted[sorted.Length / 2];
        double least = Parameters.LeastReach * raster.WordCells;
        double most = Math.Max(least, Parameters.GreatestReach * Math.Sqrt(raster.Count));

        // The shore should close before the frame cuts it off, unless the frame cuts through the points themselves.
        bool isCutOut = Array.Exists(sites, raster.IsAtFrame);

        // A few places have the page to themselves, and each keeps most of its reach.
        double margin = sites.Length <= Parameters.Few ? 1 - Parameters.ShoreMargin : Parameters.ShoreMargin;
        float[] reaches = new float[sites.Length];
        for (int i = 0; i < reaches.Length; i++)
        {
            // A point far from the rest says little about the land between, so its reach grows more slowly than its spacing.
            double reach = Parameters.LandReach * spacings[i] * Math.Sqrt(Math.Sqrt(usual / spacings[i]));

            double room = isCutOut ? reach : (raster.CellsToFrame(sites[i]) - 1) / margin;
            reaches[i] = (float)(hasOutline ? 1.5 * Math.Clamp(reach, least, most) : Math.Clamp(Math.Min(reach, room), least, most));
        }

        double widest = Math.Max(Parameters.LakeRadius * raster.WordCells, margin * Parameters.LandReach * usual);
        bool[] land = Closing(raster, sites, reaches, hasOutline, reach => Math.Min(margin * reach, widest), cancellation);

        // A point that the smoothing has drowned gets an islet.
        foreach (int site in Array.FindAll(sites, site => !land[site]))
        {
            raster.ForDisc(site, Math.Max(1.5, least / 2), cell => land[cell] = true);
        }

        FillLakes(raster, land, sites, reaches);
        return land;
    }

    /// <summary>For each site, about how many cells away its fourth neighbour lies.</summary>
    private static float[] Spacings(Raster raster, int[] sites)
    {
        var occupied = new SummedArea(raster.Columns, raster.Rows);
        foreach (int site in sites)
        {
            occupied[site % raster.Columns, site / raster.Columns] = 1;
        }

        occupied.Accumulate();
        float[] spacings = new float[sites.Length];
        for (int i = 0; i < sites.Length; i++)
        {
            var cell = CellBox.At(sites[i] % raster.Columns, sites[i] / raster.Columns, 1, 1);
            for (int margin = 1; spacings[i] == 0; margin += 1 + (margin / 8))
            {
                var window = cell.Grown(margin).ClippedTo(raster.Grid.Bounds);
                int found = occupied.Sum(window) - 1;
                if (found >= Neighbours || window == raster.Grid.Bounds)
                {
                    spacings[i] = (margin + 0.5f) * MathF.Sqrt((float)Neighbours / Math.Max(Neighbours, found));
                }
            }
        }

        return spacings;
    }

    private static bool[] Closing(
        Raster raster, int[] sites, float[] reaches, bool keepsAll, Func<float, double> shoreOf, CancellationToken cancellation)
    {
        // The flood runs on beyond the frame, or the shore would stick to it. The greatest reach is painted last.
        var flood = new Canvas(raster, (int)Math.Ceiling(reaches.DefaultIfEmpty().Max()) + 2);
        int[] order = [.. Enumerable.Range(0, reaches.Length)];
        Array.Sort(Array.ConvertAll(order, i => ((long)BitConverter.SingleToInt32Bits(reaches[i]) << 32) + i), order);
        foreach (int i in order)
        {
            cancellation.ThrowIfCancellationRequested();
            flood.Paint(flood.CellOf(sites[i]), reaches[i], reaches[i]);
        }

        foreach (var (cell, reach) in keepsAll ? [] : flood.Shore())
        {
            cancellation.ThrowIfCancellationRequested();
            flood.Paint(cell, reach - shoreOf(reach), 0);
        }

        for (int i = 0; i < reaches.Length; i++)
        {
            flood.Paint(flood.CellOf(sites[i]), shoreOf(reaches[i]), 1);
        }

        return flood.Smoothed((int)Math.Ceiling(Parameters.SmoothingRadius / 2 * raster.WordCells));
    }

    /// <summary>Fills each hole that is no wider than a chance gap between the points round it, or than a few words.</summary>
    private static void FillLakes(Raster raster, bool[] land, int[] sites, float[] reaches)
    {
        double leastRadius = Parameters.LakeRadius * raster.WordCells;
        int[] waters = Components.Of(raster, cell => land[cell] ? -1 : 0, out int count);
        double[] spare = new double[count];
        Array.Fill(spare, Math.PI * leastRadius * leastRadius);

        // Each point looks for water just beyond its shore, on four sides.
        for (int i = 0; i < reaches.Length; i++)
        {
            var (row, column) = Math.DivRem(sites[i], raster.Columns);
            int step = (int)(2 * Parameters.ShoreMargin * reaches[i]);
            for (int side = 0; side < 4 && reaches[i] > leastRadius; side++)
            {
                int x = Math.Clamp(column + (side % 2 * (side - 2) * step), 0, raster.Columns - 1);
                int y = Math.Clamp(row + ((1 - (side % 2)) * (side - 1) * step), 0, raster.Rows - 1);
                int water = waters[(y * raster.Columns) + x];
                if (water >= 0)
                {
                    spare[water] = Math.Max(spare[water], Math.PI * reaches[i] * reaches[i]);
                }
            }
        }

        for (int cell = 0; cell < land.Length; cell++)
        {
            if (!land[cell])
            {
                spare[waters[cell]] -= raster.IsAtFrame(cell) ? double.PositiveInfinity : 1;
            }
        }

        for (int cell = 0; cell < land.Length; cell++)
        {
            land[cell] = land[cell] || spare[waters[cell]] >= 0;
        }
    }

    /// <summary>The raster with a border round it. A dry cell is 0, and a wet one has the greatest reach that wets it.</summary>
    private sealed class Canvas(Raster raster, int border)
    {
        // A little under a half, as smoothing would otherwise wear capes away.
        private const float Wet = 0.42f;

        private readonly int _stride = raster.Columns + (2 * border);
        private readonly int _rows = raster.Rows + (2 * border);
        private readonly float[] _cells = new float[(raster.Columns + (2 * border)) * (raster.Rows + (2 * border))];

        public int CellOf(int cell) => (((cell / raster.Columns) + border) * _stride) + (cell % raster.Columns) + border;

        public void Paint(int centre, double radius, float value)
        {
            var (row, column) = Math.DivRem(centre, _stride);
            for (int y = Math.Max(0, row - (int)radius); y <= Math.Min(_rows - 1, row + (int)radius); y++)
            {
                int half = (int)Math.Sqrt((radius * radius) - ((y - row) * (y - row)));
                int left = Math.Max(0, column - half), right = Math.Min(_stride - 1, column + half);
                _cells.AsSpan((y * _stride) + left, right - left + 1).Fill(value);
            }
        }

        /// <summary>The wet cells that lie beside a dry one.</summary>
        public List<(int Cell, float Reach)> Shore()
        {
            List<(int, float)> shore = [];
            for (int cell = _stride; cell < _cells.Length - _stride; cell++)
            {
                if (_cells[cell] > 0
                    && (_cells[cell - 1] == 0 || _cells[cell + 1] == 0 || _cells[cell - _stride] == 0 || _cells[cell + _stride] == 0))
                {
                    shore.Add((cell, _cells[cell]));
                }
            }

            return shore;
        }

        /// <summary>For each cell of the raster, whether most of its surroundings are wet.</summary>
        public bool[] Smoothed(int radius)
        {
            float[] spare = new float[_cells.Length];
            for (int cell = 0; cell < _cells.Length; cell++)
            {
                _cells[cell] = _cells[cell] > 0 ? 1 : 0;
            }

            for (int pass = 0; pass < 2; pass++)
            {
                Average(_cells, spare, radius, 1);
                Average(spare, _cells, radius, _stride);
            }

            bool[] wet = new bool[raster.Count];
            for (int row = 0; row < raster.Rows; row++)
            {
                for (int column = 0, first = CellOf(row * raster.Columns); column < raster.Columns; column++)
                {
                    wet[(row * raster.Columns) + column] = _cells[first + column] > Wet;
                }
            }

            return wet;
        }

        private static void Average(float[] from, float[] to, int radius, int step)
        {
            Array.Clear(to);
            int length = from.Length - (2 * radius * step);
            for (int offset = -radius * step; offset <= radius * step && length > 0; offset += step)
            {
                AddScaled(to.AsSpan(radius * step, length), from.AsSpan((radius * step) + offset, length), 1f / ((2 * radius) + 1));
            }
        }

        private static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float factor)
        {
            var wideSums = MemoryMarshal.Cast<float, Vector<float>>(sums);
            var wideValues = MemoryMarshal.Cast<float, Vector<float>>(values);
            for (int i = 0; i < wideSums.Length; i++)
            {
                wideSums[i] += wideValues[i] * factor;
            }

            for (int i = wideSums.Length * Vector<float>.Count; i < sums.Length; i++)
            {
                sums[i] += values[i] * factor;
            }
        }
    }
}
