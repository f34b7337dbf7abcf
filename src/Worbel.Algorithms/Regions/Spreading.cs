using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>
/// Spreads territories over the cells that none has yet, each fastest where its category is strong. It is Dijkstra's search from all at
/// once; costs are small whole numbers, so a ring of buckets serves as the queue. It keeps its memory from one run to the next.
/// </summary>
internal sealed class Spreading(Raster raster, Ownership ownership)
{
    private const int Straight = 5;
    private const int Diagonal = 7;

    // How many times slower a territory spreads where its category is absent.
    private const int Hardest = 8;

    // A power of two, and more than the dearest step costs.
    private const int Ring = 64;

    private const int Closed = -1;

    private readonly List<(int Cell, int Word)>[] _buckets = Array.ConvertAll(new int[Ring], _ => new List<(int, int)>());

    // For each cell that may still be taken, the least cost so far.
    private readonly int[] _costs = new int[raster.Count];
    private bool _isOwnLandOnly;
    private int _waiting;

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
            _costs[cell] = territories[cell] == TerritoryGrowth.Nobody && isOpen[cell] ? int.MaxValue : Closed;
        }

        for (int cell = 0; cell < territories.Length; cell++)
        {
            if (territories[cell] is not TerritoryGrowth.Nobody and int word && (raster.IsAtFrame(cell) || HasFreeNeighbour(cell)))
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
                if (_costs[cell] != Closed)
                {
                    (territories[cell], _costs[cell]) = (word, Closed);
                    Expand(cell, word, categories[word], cost);
                }
            }

            _waiting -= bucket.Count;
            bucket.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasFreeNeighbour(int cell) =>
        (_costs[cell - 1] & _costs[cell + 1] & _costs[cell - raster.Columns] & _costs[cell + raster.Columns]) != Closed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int cell, int word, int category, int cost)
    {
        for (int side = 0; side < 4; side++)
        {
            if (raster.Beside(cell, side) is var next && MayEnter(next, category))
            {
                Offer(next, word, category, cost, Straight);
                if (raster.Beside(next, (side + 1) & 3) is var corner && MayEnter(corner, category))
                {
                    Offer(corner, word, category, cost, Diagonal);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayEnter(int cell, int category) =>
        cell >= 0 && _costs[cell] != Closed && (!_isOwnLandOnly || ownership.OwnerOf(cell) == category);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int cell, int word, int category, int cost, int length)
    {
        if (_costs[cell] <= cost + length)
        {
            return;
        }

        cost += _isOwnLandOnly ? length : length * (1 + (int)((Hardest - 1) * (1 - ownership.Strength(cell, category))));
        if (cost < _costs[cell])
        {
            _buckets[cost & (Ring - 1)].Add((cell, word));
            (_costs[cell], _waiting) = (cost, _waiting + 1);
        }
    }
}
