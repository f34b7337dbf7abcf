using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>
/// Which categories are densest at each cell of the land, by a Gaussian kernel whose width follows each point's spacing. On pure data it
/// is so narrow that a cell goes to its nearest point; on mixed data it is about as wide as the smallest word is tall.
/// </summary>
internal sealed class Ownership
{
    // Beyond the densest few, a category is taken to be absent from a cell.
    private const int Depth = 3;
    private const double KernelCutOff = 2.8;
    private const double WidthsPerDoubling = 4;

    // The kernel's least width in words, and its width in spacings. Wider gives calmer regions, and fewer points in their own.
    private const double LeastIfPure = 0.25;
    private const double LeastIfMixed = 0.45;
    private const double SpacingsIfPure = 0.3;
    private const double SpacingsIfMixed = 0.45;
    private const double WidestOfFrame = 0.04;

    // A stack of points needs fewer neighbours to say what is common there, so its kernel narrows by this power of its count.
    private const double StackNarrowing = 0.15;

    private readonly int[] _categories;
    private readonly float[] _densities;

    public Ownership(Raster raster, BinnedPoints points, Texture texture, bool[] land, double coarseness, SearchRun run)
    {
        (_categories, _densities) = (new int[Depth * raster.Count], new float[Depth * raster.Count]);
        Array.Fill(_categories, -1);
        double least = texture.Blend(LeastIfPure, LeastIfMixed * coarseness) * raster.WordCells;
        double share = texture.Blend(SpacingsIfPure, SpacingsIfMixed * coarseness);
        double most = Math.Max(least, WidestOfFrame * Math.Sqrt(raster.Count));
        float[][] kernels = new float[(int)Math.Round(WidthsPerDoubling * Math.Log2(most / least)) + 1][];
        byte[] rungs = new byte[raster.Count];
        for (int i = 0; i < points.Sites.Length; i++)
        {
            double width = share * texture.Spacings[i] * Math.Pow(points.CountIn(points.Sites[i]), -StackNarrowing);
            foreach (var crowd in texture.Crowds)
            {
                // A mixed crowd is one place, which goes to its commonest category.
                bool isInside = texture.IsMixed && raster.CellsBetween(crowd.Cell, points.Sites[i]) <= crowd.Radius;
                width = isInside ? Math.Max(width, crowd.Radius / 2) : width;
            }

            rungs[points.Sites[i]] = (byte)Math.Round(WidthsPerDoubling * Math.Log2(Math.Clamp(width, least, most) / least));
        }

        for (int rung = 0; rung < kernels.Length; rung++)
        {
            kernels[rung] = Kernel(least * Math.Pow(2, rung / WidthsPerDoubling));
        }

        // Each band of rows adds the same numbers in the same order, however many bands there are.
        float[] cells = new float[raster.Count];
        int bands = Math.Min(run.Threads, 8);
        run.ForEach(bands, band =>
        {
            var blur = new Blur(raster, cells, band * raster.Rows / bands, (band + 1) * raster.Rows / bands);
            foreach (int category in points.CategoriesByName)
            {
                foreach (int site in points.SitesOf[category])
                {
                    run.Cancellation.ThrowIfCancellationRequested();
                    blur.Add(site, kernels[rungs[site]], (float)((double)points.WeightIn(site, category) / points.Total * points.Count));
                }

                blur.Drain(this, category, land);
            }
        });
        SpreadOver(raster, land);
    }

    /// <summary>The densest category at a cell; -1 off the land.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OwnerOf(int cell) => _categories[Depth * cell];

    /// <summary>The category with so many denser ones at a cell, up to two; -1 where there is none.</summary>
    public int CategoryAt(int cell, int rank) => _categories[(Depth * cell) + rank];

    /// <summary>A category's density at a cell over that of the owner, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Strength(int cell, int category)
    {
        for (int first = Depth * cell, i = first; i < first + Depth; i++)
        {
            if (_categories[i] == category)
            {
                return i == first ? 1 : _densities[i] / _densities[first];
            }
        }

        return 0;
    }

    /// <summary>About how many points of a category lie on a cell.</summary>
    public float Density(int cell, int category) => Strength(cell, category) * _densities[Depth * cell];

    private static float[] Kernel(double width)
    {
        int radius = (int)Math.Ceiling(KernelCutOff * width);
        float[] kernel = new float[(2 * radius) + 1];
        for (int i = 0; i < kernel.Length; i++)
        {
            kernel[i] = (float)(Math.Exp(-0.5 * Math.Pow((i - radius) / width, 2)) / (width * Math.Sqrt(2 * Math.PI)));
        }

        return kernel;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int cell, int category, float density)
    {
        int first = Depth * cell, i = first + Depth - 1;
        if (density > _densities[i])
        {
            for (; i > first && density > _densities[i - 1]; i--)
            {
                (_categories[i], _densities[i]) = (_categories[i - 1], _densities[i - 1]);
            }

            (_categories[i], _densities[i]) = (category, density);
        }
    }

    // Land that no kernel reaches goes to the nearest owner.
    private void SpreadOver(Raster raster, bool[] land)
    {
        var queue = new Queue<int>();
        for (int cell = 0; cell < land.Length; cell++)
        {
            for (int side = 0; side < 4 && land[cell] && OwnerOf(cell) < 0; side++)
            {
                if (raster.Beside(cell, side) is >= 0 and var next && OwnerOf(next) >= 0)
                {
                    queue.Enqueue(next);
                }
            }
        }

        while (queue.TryDequeue(out int cell))
        {
            for (int side = 0; side < 4; side++)
            {
                if (raster.Beside(cell, side) is >= 0 and var next && land[next] && OwnerOf(next) < 0)
                {
                    Offer(next, OwnerOf(cell), 1e-30f);
                    queue.Enqueue(next);
                }
            }
        }
    }

    /// <summary>
    /// One category's density in a band of rows. Neighbours in a row that share a kernel are spread along it first, and then up and down
    /// together. It remembers what part of each row it has used, so a rare category costs little.
    /// </summary>
    private sealed class Blur(Raster raster, float[] cells, int firstRow, int endRow)
    {
        private readonly (int Left, int Right)[] _used = new (int, int)[raster.Rows];
        private readonly float[] _along = new float[raster.Columns];
        private (int Row, int Left, int Right, float[] Kernel) _pending = (0, 0, 0, []);

        /// <summary>Cells must come in their order.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int cell, float[] kernel, float weight)
        {
            var (row, column) = Math.DivRem(cell, raster.Columns);
            int radius = kernel.Length / 2, left = Math.Max(0, column - radius), right = Math.Min(raster.Columns, column + radius + 1);
            if (row != _pending.Row || left > _pending.Right || kernel != _pending.Kernel)
            {
                Flush();
                _pending = (row, left, left, kernel);
            }

            if (row >= firstRow - radius && row < endRow + radius)
            {
                Spans.AddScaled(_along.AsSpan(left..right), kernel.AsSpan(left - column + radius, right - left), weight);
                _pending.Right = right;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Drain(Ownership ownership, int category, bool[] land)
        {
            Flush();
            for (int row = firstRow; row < endRow; row++)
            {
                int start = (row * raster.Columns) + _used[row].Left;
                var used = cells.AsSpan(start, _used[row].Right - _used[row].Left);
                var bits = MemoryMarshal.Cast<float, int>(used);
                for (int i = 0; bits[i..].IndexOfAnyExcept(0) is >= 0 and int gap;)
                {
                    for (i += gap; i < used.Length && bits[i] != 0; bits[i++] = 0)
                    {
                        if (land[start + i])
                        {
                            ownership.Offer(start + i, category, used[i]);
                        }
                    }
                }

                _used[row] = default;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Flush()
        {
            var (row, left, right, kernel) = _pending;
            var along = _along.AsSpan(left..right);
            for (int radius = kernel.Length / 2, y = Math.Max(firstRow, row - radius); y < endRow && y <= row + radius && left < right; y++)
            {
                Spans.AddScaled(cells.AsSpan((y * raster.Columns) + left, along.Length), along, kernel[y - row + radius]);
                _used[y] = _used[y].Right == 0 ? (left, right) : (Math.Min(_used[y].Left, left), Math.Max(_used[y].Right, right));
            }

            along.Clear();
            _pending = (0, 0, 0, []);
        }
    }
}
