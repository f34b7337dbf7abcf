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

    private readonly List<int>[] _buckets = Array.ConvertAll(new int[(Diagonal * Hardest) + 1], _ => new List<int>());
    private readonly int[] _costs = new int[raster.Count];
    private int[] _territories = [];
    private bool[] _isOpen = [];
    private bool _isOwnLandOnly;
    private int _waiting;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(IReadOnlyList<Label> words, int[] territories, bool[] isOpen, bool isOwnLandOnly, CancellationToken cancellation)
    {
        (_territories, _isOpen, _isOwnLandOnly) = (territories, isOpen, isOwnLandOnly);
        int[] categories = new int[words.Count];
        for (int word = 0; word < categories.Length; word++)
        {
            categories[word] = words[word].Category;
        }

        Array.Clear(_costs);
        for (int cell = 0; cell < territories.Length; cell++)
        {
            if (territories[cell] != TerritoryGrowth.Nobody && (raster.IsAtFrame(cell) || HasFreeNeighbour(cell)))
            {
                Expand(cell, 0, categories[territories[cell]]);
            }
        }

        for (int cost = 0; _waiting > 0; cost++)
        {
            cancellation.ThrowIfCancellationRequested();
            var bucket = _buckets[cost % _buckets.Length];
            for (int i = 0; i < bucket.Count; i += 2)
            {
                if (territories[bucket[i]] == TerritoryGrowth.Nobody)
                {
                    territories[bucket[i]] = bucket[i + 1];
                    Expand(bucket[i], cost, categories[bucket[i + 1]]);
                }
            }

            _waiting -= bucket.Count / 2;
            bucket.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasFreeNeighbour(int cell) =>
        (_territories[cell - 1] | _territories[cell + 1] | _territories[cell - raster.Columns] | _territories[cell + raster.Columns]) < 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int cell, int cost, int category)
    {
        for (int side = 0; side < 4; side++)
        {
            if (raster.Beside(cell, side) is var next && MayEnter(next, category))
            {
                Offer(next, _territories[cell], category, cost, Straight);
                if (raster.Beside(next, (side + 1) & 3) is var corner && MayEnter(corner, category))
                {
                    Offer(corner, _territories[cell], category, cost, Diagonal);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayEnter(int cell, int category) => cell >= 0 && _territories[cell] == TerritoryGrowth.Nobody && _isOpen[cell]
        && (!_isOwnLandOnly || ownership.OwnerOf(cell) == category);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int cell, int word, int category, int cost, int length)
    {
        if (_costs[cell] != 0 && _costs[cell] <= cost + length)
        {
            return;
        }

        cost += _isOwnLandOnly ? length : length * (1 + (int)((Hardest - 1) * (1 - ownership.Strength(cell, category))));
        if (_costs[cell] == 0 || cost < _costs[cell])
        {
            var bucket = _buckets[cost % _buckets.Length];
            bucket.Add(cell);
            bucket.Add(word);
            (_costs[cell], _waiting) = (cost, _waiting + 1);
        }
    }
}
