using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>
/// Spreads territories over the cells that none has yet, each fastest where its category is strong. It is Dijkstra's search from all at
/// once; costs are small whole numbers, so a ring of buckets serves as the queue. It keeps its memory from one run to the next.
/// </summary>
internal sealed class Spreading
{
    private const int Straight = 5;
    private const int Diagonal = 7;

    // How many times slower a territory spreads where its category is absent.
    private const int Hardest = 8;

    // A power of two, and more than the dearest step costs.
    private const int Ring = 64;

    private const int Closed = -1;

    private readonly List<(int Cell, int Word)>[] _buckets = Array.ConvertAll(new int[Ring], _ => new List<(int, int)>());

    private readonly Raster _raster;
    private readonly Ground[] _cells;
    private bool _isOwnLandOnly;
    private int _waiting;

    public Spreading(Raster raster, Ownership ownership)
    {
        (_raster, _cells) = (raster, new Ground[raster.Count]);
        for (int cell = 0; cell < _cells.Length; cell++)
        {
            _cells[cell] = new Ground(ownership, cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(IReadOnlyList<Label> words, int[] territories, bool[] isOpen, bool isOwnLandOnly, CancellationToken cancellation)
    {
        _isOwnLandOnly = isOwnLandOnly;
        int[] categories = new int[words.Count];
        for (int word = 0; word < categories.Length; word++)
        {
            categories[word] = words[word].Category;
        }

        for (int cell = 0; cell < territories.Length; cell++)
        {
            _cells[cell].Cost = territories[cell] == TerritoryGrowth.Nobody && isOpen[cell] ? int.MaxValue : Closed;
        }

        for (int cell = 0; cell < territories.Length; cell++)
        {
            if (territories[cell] is not TerritoryGrowth.Nobody and int word && (_raster.IsAtFrame(cell) || HasFreeNeighbour(cell)))
            {
                Expand(cell, word, categories[word], 0);
            }
        }

        for (int cost = 0; _waiting > 0; cost++)
        {
            cancellation.ThrowIfCancellationRequested();
            var bucket = _buckets[cost & (Ring - 1)];
            foreach (var (cell, word) in CollectionsMarshal.AsSpan(bucket))
            {
                if (_cells[cell].Cost != Closed)
                {
                    (territories[cell], _cells[cell].Cost) = (word, Closed);
                    Expand(cell, word, categories[word], cost);
                }
            }

            _waiting -= bucket.Count;
            bucket.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasFreeNeighbour(int cell) =>
        (_cells[cell - 1].Cost & _cells[cell + 1].Cost & _cells[cell - _raster.Columns].Cost & _cells[cell + _raster.Columns].Cost)
        != Closed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int cell, int word, int category, int cost)
    {
        if (!_raster.IsAtFrame(cell))
        {
            int up = _raster.Columns;
            Step(cell + 1, cell + 1 + up, word, category, cost);
            Step(cell + up, cell + up - 1, word, category, cost);
            Step(cell - 1, cell - 1 - up, word, category, cost);
            Step(cell - up, cell - up + 1, word, category, cost);
            return;
        }

        for (int side = 0; side < 4; side++)
        {
            if (_raster.Beside(cell, side) is >= 0 and int next)
            {
                Step(next, _raster.Beside(next, (side + 1) & 3), word, category, cost);
            }
        }
    }

    // A corner is reached only by way of the cell beside it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(int next, int corner, int word, int category, int cost)
    {
        if (MayEnter(next, category))
        {
            Offer(next, word, category, cost, Straight);
            if (corner >= 0 && MayEnter(corner, category))
            {
                Offer(corner, word, category, cost, Diagonal);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayEnter(int cell, int category) => _cells[cell].Cost != Closed && (!_isOwnLandOnly || _cells[cell].Owner == category);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int cell, int word, int category, int cost, int length)
    {
        if (_cells[cell].Cost <= cost + length)
        {
            return;
        }

        cost += _isOwnLandOnly ? length : length * _cells[cell].SlownessOf(category);
        if (cost < _cells[cell].Cost)
        {
            _buckets[cost & (Ring - 1)].Add((cell, word));
            (_cells[cell].Cost, _waiting) = (cost, _waiting + 1);
        }
    }

    /// <summary>All that the search needs of a cell, side by side, as it visits cells all over the memory.</summary>
    private struct Ground(Ownership ownership, int cell)
    {
        // For each runner-up, its category times the most slowness, plus its own slowness less one.
        private readonly int _second = Packed(ownership, cell, 1);
        private readonly int _third = Packed(ownership, cell, 2);

        /// <summary>The least cost so far, if the cell may still be taken.</summary>
        public int Cost { get; set; }

        public int Owner { get; } = ownership.OwnerOf(cell);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int SlownessOf(int category)
        {
            uint second = (uint)(_second - (category * Hardest)), third = (uint)(_third - (category * Hardest));
            return category == Owner ? 1 : 1 + (int)Math.Min(Math.Min(second, third), Hardest - 1);
        }

        private static int Packed(Ownership ownership, int cell, int rank) => ownership.CategoryAt(cell, rank) is >= 0 and int category
            ? (category * Hardest) + (int)((Hardest - 1) * (1 - ownership.Strength(cell, category))) : -1;
    }
}
