using System.Numerics;
using System.Runtime.InteropServices;

namespace Worbel.Cartography;

/// <summary>A set of numbers that come in runs, such as the nodes of a lattice that are taken, kept as words of 64 bits.</summary>
internal sealed class SparseBits
{
    private const int Width = 64;

    private readonly Dictionary<long, ulong> _words = [];

    public bool Contains(long number) => (WordAt(number / Width) >> (int)(number % Width) & 1) == 1;

    /// <summary>Adds a run of fewer than 64 numbers.</summary>
    public void Add(long first, int count)
    {
        ulong run = (1UL << count) - 1;
        int offset = (int)(first % Width);
        CollectionsMarshal.GetValueRefOrAddDefault(_words, first / Width, out _) |= run << offset;
        if (offset + count > Width)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(_words, (first / Width) + 1, out _) |= run >> (Width - offset);
        }
    }

    /// <summary>The numbers that lack one of their four neighbours, in rows of this length. It is a multiple of 64.</summary>
    public List<long> OnEdge(long stride)
    {
        List<long> found = [];
        foreach (var (place, word) in _words)
        {
            ulong left = (word << 1) | (WordAt(place - 1) >> (Width - 1));
            ulong right = (word >> 1) | (WordAt(place + 1) << (Width - 1));
            ulong inner = left & right & WordAt(place - (stride / Width)) & WordAt(place + (stride / Width));
            for (ulong edge = word & ~inner; edge != 0; edge &= edge - 1)
            {
                found.Add((place * Width) + BitOperations.TrailingZeroCount(edge));
            }
        }

        return found;
    }

    private ulong WordAt(long place) => _words.GetValueOrDefault(place);
}
