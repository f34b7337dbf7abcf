namespace Worbel.Algorithms.Regions;

/// <summary>
/// A model of the map's reader, who takes each place to be named by the nearest word, if one is near enough. It says how much weight a new
/// word would have read rightly, less what it would have misread. Points are gathered in blocks as large as the smallest word is tall.
/// </summary>
internal sealed class Reader
{
    // Beyond this distance no word is taken to name a place. Less has large regions named several times.
    private const double ReachInWords = 16;

    // In mixed data, what a word pays for each point by which another category leads under it.
    private const double BuryingCost = 1.3;

    private readonly Raster _raster;
    private readonly int _side;
    private readonly int _columns;
    private readonly CellBox _bounds;
    private readonly Block[] _blocks;
    private readonly Horizons _horizons;
    private readonly double _reach;
    private readonly double _buryingCost;
    private readonly Spots _probe;

    public Reader(Landscape landscape)
    {
        (_raster, var points) = (landscape.Raster, landscape.Points);
        _side = (int)Math.Round(_raster.WordCells);
        _columns = (_raster.Columns / _side) + 1;
        _bounds = new CellBox(0, 0, _columns, (_raster.Rows / _side) + 1);
        (_blocks, _horizons) = (new Block[_columns * _bounds.Height], new Horizons(_raster, _side));
        _reach = ReachInWords * _raster.WordCells * _raster.CellSize * landscape.Coarseness;
        _buryingCost = landscape.Texture.Blend(0, BuryingCost);
        _probe = NewStakes();
        var weights = points.NewWeights();
        for (int i = 0; i < _blocks.Length; i++)
        {
            var cells = CellBox.At(i % _columns * _side, i / _columns * _side, _side, _side).ClippedTo(_raster.Grid.Bounds);
            double x = 0, y = 0;
            weights.Clear();
            for (int row = cells.Bottom; row < cells.Top; row++)
            {
                for (int column = cells.Left; column < cells.Right; column++)
                {
                    double weight = points.AddCell((row * _raster.Columns) + column, weights);
                    (x, y) = (x + (column * weight), y + (row * weight));
                }
            }

            _blocks[i] = weights.Count == 0 ? default
                : new Block(_raster.At((x / weights.Total) + 0.5, (y / weights.Total) + 0.5), weights);
        }
    }

    private double BlockSize => _side * _raster.CellSize;

    public Spots NewStakes() => new(default, BlockSize);

    /// <summary>Forgets every word.</summary>
    public void Clear()
    {
        foreach (ref var block in _blocks.AsSpan())
        {
            block.Forget(_reach);
        }

        Survey(_bounds);
    }

    public void Add(MapWord word)
    {
        var near = BlocksNear(word.Bounds);
        for (int row = near.Bottom; row < near.Top; row++)
        {
            for (int i = (row * _columns) + near.Left, end = i + near.Width; i < end; i++)
            {
                _blocks[i].Offer(word);
            }
        }

        Survey(near);
    }

    /// <summary>Forgets a word. The places that it named go to the nearest of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(MapWord word, List<MapWord> others)
    {
        var (near, bounds) = (BlocksNear(word.Bounds), word.Bounds.Grown(2 * _reach));
        var heirs = others.FindAll(other => other.Bounds.Meets(bounds));
        for (int row = near.Bottom; row < near.Top; row++)
        {
            for (int i = (row * _columns) + near.Left, end = i + near.Width; i < end; i++)
            {
                ref var block = ref _blocks[i];
                if (block.Nearest == word)
                {
                    block.Forget(_reach);
                    foreach (var heir in heirs)
                    {
                        block.Offer(heir);
                    }
                }
            }
        }

        Survey(near);
    }

    /// <summary>The weight that a new word would have read rightly, less what it would have misread.</summary>
    public double Gain(int category, in TurnedBox rectangle) => ListStakes(rectangle.Bounds, category, _probe).SumWithinLimits(rectangle);

    /// <summary>Lists the places that a word within these bounds could win or lose, each with how near it must come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Spots ListStakes(Box bounds, int category, Spots stakes)
    {
        stakes.Restart(new Vertex(bounds.CentreX, bounds.CentreY));
        var near = BlocksNear(bounds);
        double size = BlockSize;
        for (int row = near.Bottom; row < near.Top; row++)
        {
            for (int i = (row * _columns) + near.Left, end = i + near.Width; i < end; i++)
            {
                ref var block = ref _blocks[i];
                if (!block.IsWithin(bounds, block.Distance + size))
                {
                    continue;
                }

                long own = block.WeightOf(category), read = block.Read;
                if (own != read)
                {
                    stakes.Add(block.Spot, own - read, block.Distance);
                }

                // A word also keeps the place under it from ever being named for its commonest category.
                if (_buryingCost > 0 && block.Greatest > own && block.IsWithin(bounds, size))
                {
                    stakes.Add(block.Spot, _buryingCost * (own - block.Greatest), size / 4);
                }
            }
        }

        return stakes;
    }

    private CellBox BlocksNear(Box bounds) => _horizons.BlocksSeeing(bounds, _reach).ClippedTo(_bounds);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Survey(CellBox blocks)
    {
        _horizons.Clear(blocks);
        for (int row = blocks.Bottom; row < blocks.Top; row++)
        {
            for (int column = blocks.Left; column < blocks.Right; column++)
            {
                if (_blocks[(row * _columns) + column] is { Greatest: > 0, Distance: var distance })
                {
                    _horizons.Note(column, row, distance);
                }
            }
        }
    }

    /// <summary>The default is a block without points, which is within no bounds.</summary>
    private struct Block(Vertex spot, CategoryWeights weights)
    {
        private readonly Heap[] _heaps = weights.ToHeaps();
        private long _read;

        public readonly Vertex Spot => spot;

        /// <summary>The weight of its commonest category.</summary>
        public long Greatest { get; } = weights.RivalOf(-1);

        public MapWord? Nearest { get; private set; }

        public double Distance { get; private set; }

        /// <summary>The weight that the nearest word names rightly.</summary>
        public long Read => _read >= 0 ? _read : _read = WeightOf(Nearest!.Category);

        public void Forget(double reach) => (Nearest, Distance, _read) = (null, reach, 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool IsWithin(in Box bounds, double distance) => _heaps is not null
            && (spot.X > bounds.Left - distance) & (spot.X < bounds.Right + distance)
            & (spot.Y > bounds.Bottom - distance) & (spot.Y < bounds.Top + distance);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(MapWord word)
        {
            if (IsWithin(word.Bounds, Distance) && word.Rectangle.DistanceTo(spot.X, spot.Y) is var distance && distance < Distance)
            {
                (Nearest, Distance, _read) = (word, distance, -1);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly long WeightOf(int category)
        {
            foreach (var heap in _heaps)
            {
                if (heap.Category == category)
                {
                    return heap.Weight;
                }
            }

            return 0;
        }
    }
}
