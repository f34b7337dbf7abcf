using System.Numerics;
using System.Runtime.Intrinsics;

namespace Worbel.Algorithms.Tiles.Annealing;

/// <summary>
/// The labels of one sector, with their edges in flat arrays. A sector holds a few hundred at most, and comparing a box with all of them,
/// a vector at a time, is faster than keeping a spatial index up to date.
/// </summary>
internal sealed class LabelList
{
    private const int Lanes = 16;

    private CellLabel[] _labels = new CellLabel[Lanes];

    // For each run of sixteen labels: their lefts, bottoms, rights and tops. An unused lane is an empty box at the origin.
    private short[] _edges = new short[4 * Lanes];

    public int Count { get; private set; }

    public ref readonly CellLabel this[int index] => ref _labels[index];

    public void Add(in CellLabel label)
    {
        if (Count == _labels.Length)
        {
            Array.Resize(ref _labels, 2 * Count);
            Array.Resize(ref _edges, 8 * Count);
        }

        Set(Count++, label);
    }

    public void Set(int index, in CellLabel label)
    {
        _labels[index] = label;
        int left = (index / Lanes * 4 * Lanes) + (index % Lanes);
        (_edges[left], _edges[left + Lanes]) = ((short)label.Box.Left, (short)label.Box.Bottom);
        (_edges[left + (2 * Lanes)], _edges[left + (3 * Lanes)]) = ((short)label.Box.Right, (short)label.Box.Top);
    }

    /// <summary>Removes a label; the last one takes its number.</summary>
    public void RemoveAt(int index)
    {
        Set(index, _labels[--Count]);
        Set(Count, default);
    }

    /// <summary>
    /// Lists the labels that overlap a box on the grid, but for one. Returns their number, or -1 where they do not all fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Overlapping(in CellBox box, int except, Span<int> found)
    {
        int count = 0;
        for (int first = 0; first < Count; first += Lanes)
        {
            for (uint hits = Hits(box, ref _edges[4 * first]); hits != 0; hits &= hits - 1)
            {
                int index = first + BitOperations.TrailingZeroCount(hits);
                if (index == except)
                {
                    continue;
                }

                if (count == found.Length)
                {
                    return -1;
                }

                found[count++] = index;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hits(in CellBox box, ref short edges)
    {
        if (!Vector256.IsHardwareAccelerated)
        {
            return HalfHits(box, ref edges) | (HalfHits(box, ref Unsafe.Add(ref edges, Lanes / 2)) << (Lanes / 2));
        }

        // All four differences are negative just where the boxes overlap.
        return ((Vector256.LoadUnsafe(ref edges) - Vector256.Create((short)box.Right))
            & (Vector256.LoadUnsafe(ref edges, Lanes) - Vector256.Create((short)box.Top))
            & (Vector256.Create((short)box.Left) - Vector256.LoadUnsafe(ref edges, 2 * Lanes))
            & (Vector256.Create((short)box.Bottom) - Vector256.LoadUnsafe(ref edges, 3 * Lanes))).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HalfHits(in CellBox box, ref short edges) =>
        ((Vector128.LoadUnsafe(ref edges) - Vector128.Create((short)box.Right))
            & (Vector128.LoadUnsafe(ref edges, Lanes) - Vector128.Create((short)box.Top))
            & (Vector128.Create((short)box.Left) - Vector128.LoadUnsafe(ref edges, 2 * Lanes))
            & (Vector128.Create((short)box.Bottom) - Vector128.LoadUnsafe(ref edges, 3 * Lanes))).ExtractMostSignificantBits();
}
