namespace Worbel.Algorithms.Regions;

/// <summary>The points of one category in one node of a <see cref="PyramidLevel"/>.</summary>
internal readonly record struct NodeEntry(int Category, float Count, float Weight, float Squares)
{
    public Amount Amount => new(Count, Weight, Squares);
}

/// <summary>
/// One level of a Gaussian pyramid (Burt and Adelson, 1983). A node sums two by two cells or nodes of the level below. It lists only the
/// categories that it has, so the work does not grow with their number. Weights are scaled to a mean of 1.
/// </summary>
internal sealed class PyramidLevel
{
    // The binomial kernel, with a peak of 1, so that a blurred value counts points. Its deviation is one node.
    private static readonly float[] Kernel = [1 / 6f, 4 / 6f, 1, 4 / 6f, 1 / 6f];

    private readonly int[] _firsts;
    private readonly NodeEntry[] _entries;
    private readonly Amount[] _totals;

    private PyramidLevel(int finerColumns, int finerRows, int categories, int mostEntries, Action<int, CategorySums> addFiner)
    {
        Columns = (finerColumns + 1) / 2;
        Rows = (finerRows + 1) / 2;
        _firsts = new int[Count + 1];
        _totals = new Amount[Count];
        _entries = GC.AllocateUninitializedArray<NodeEntry>((int)Math.Min(mostEntries, (long)Count * categories));
        var sums = new CategorySums(categories);
        for (int node = 0; node < Count; node++)
        {
            var (row, column) = Math.DivRem(node, Columns);
            sums.Clear();
            for (int y = 2 * row; y < Math.Min(finerRows, (2 * row) + 2); y++)
            {
                for (int x = 2 * column; x < Math.Min(finerColumns, (2 * column) + 2); x++)
                {
                    addFiner((y * finerColumns) + x, sums);
                }
            }

            int next = _firsts[node];
            foreach (int category in sums.Present)
            {
                var amount = sums[category];
                _entries[next] = new NodeEntry(category, (float)amount.Count, (float)amount.Weight, (float)amount.Squares);
                _totals[node] += _entries[next].Amount;
                next++;
            }

            _firsts[node + 1] = next;
        }
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Count => Columns * Rows;

    public int EntryCount => _firsts[^1];

    /// <summary>The levels from the finest, whose nodes are two cells wide, to one that spans the frame in a few nodes.</summary>
    public static List<PyramidLevel> Over(Raster raster, BinnedPoints points, int categories)
    {
        double scale = points.All.Total.Count / points.All.Total.Weight;
        List<PyramidLevel> levels = [new(raster.Columns, raster.Rows, categories, points.Count, (cell, sums) =>
        {
            var bins = points.BinsIn(cell);
            for (int i = 0; i < bins.Length; i++)
            {
                var (count, weight, squares) = points.AmountIn(cell, i);
                sums.Add(bins[i].Category, new Amount(count, weight * scale, squares * scale * scale));
            }
        })];
        while (Math.Max(levels[^1].Columns, levels[^1].Rows) > 2 * Kernel.Length)
        {
            var finer = levels[^1];
            levels.Add(new PyramidLevel(finer.Columns, finer.Rows, categories, finer.EntryCount, (node, sums) =>
            {
                foreach (var entry in finer.EntriesIn(node))
                {
                    sums.Add(entry.Category, entry.Amount);
                }
            }));
        }

        return levels;
    }

    /// <summary>The number of a node's first entry among all those of the level.</summary>
    public int FirstOf(int node) => _firsts[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<NodeEntry> EntriesIn(int node) => _entries.AsSpan(_firsts[node], _firsts[node + 1] - _firsts[node]);

    /// <summary>All the points round a node, weighed by the kernel.</summary>
    public Amount TotalAround(int node)
    {
        var (row, column) = Math.DivRem(node, Columns);
        Amount total = default;
        for (int y = Math.Max(0, row - 2); y <= Math.Min(Rows - 1, row + 2); y++)
        {
            for (int x = Math.Max(0, column - 2); x <= Math.Min(Columns - 1, column + 2); x++)
            {
                total += _totals[(y * Columns) + x] * (Kernel[y - row + 2] * Kernel[x - column + 2]);
            }
        }

        return total;
    }

    /// <summary>The weight of one category round a node, weighed by the kernel.</summary>
    public double WeightAround(int node, int category)
    {
        var (row, column) = Math.DivRem(node, Columns);
        double weight = 0;
        for (int y = Math.Max(0, row - 2); y <= Math.Min(Rows - 1, row + 2); y++)
        {
            for (int x = Math.Max(0, column - 2); x <= Math.Min(Columns - 1, column + 2); x++)
            {
                foreach (ref readonly var entry in EntriesIn((y * Columns) + x))
                {
                    weight += entry.Category == category ? Kernel[y - row + 2] * Kernel[x - column + 2] * entry.Weight : 0;
                }
            }
        }

        return weight;
    }

    /// <summary>Adds each category's weight round a node, weighed by the kernel and by a factor.</summary>
    public void AddAround(int node, double factor, CategoryValues values)
    {
        var (row, column) = Math.DivRem(node, Columns);
        for (int y = Math.Max(0, row - 2); y <= Math.Min(Rows - 1, row + 2); y++)
        {
            for (int x = Math.Max(0, column - 2); x <= Math.Min(Columns - 1, column + 2); x++)
            {
                double nearness = factor * (Kernel[y - row + 2] * Kernel[x - column + 2]);
                foreach (ref readonly var entry in EntriesIn((y * Columns) + x))
                {
                    values.Add(entry.Category, nearness * entry.Weight);
                }
            }
        }
    }

    /// <summary>Adds up amounts by category. Clearing it costs only as much as it holds.</summary>
    private sealed class CategorySums(int categories)
    {
        private readonly Amount[] _amounts = new Amount[categories];
        private readonly int[] _present = new int[categories];
        private int _count;

        public ReadOnlySpan<int> Present => _present.AsSpan(0, _count);

        public Amount this[int category] => _amounts[category];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int category, Amount amount)
        {
            if (_amounts[category].Count == 0)
            {
                _present[_count++] = category;
            }

            _amounts[category] += amount;
        }

        public void Clear()
        {
            foreach (int category in Present)
            {
                _amounts[category] = default;
            }

            _count = 0;
        }
    }
}
