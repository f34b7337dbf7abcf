using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Worbel.Formats.Selecting;

/// <summary>Remembers what a test of one field says of short cells. They mostly repeat, and a look-up is quicker than reading.</summary>
internal sealed class RememberedTest(TestedField field, Condition test) : Condition
{
    // Three numbers of four characters each hold all of such a cell.
    private const int LongestCell = 12;

    private const int SlotBits = 12;

    private readonly Answer[] _answers = new Answer[1 << SlotBits];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Holds(in RowCells row)
    {
        var cell = row.TextOf(field);

        // There are too many days for the processor's cache, and they are quickly compared.
        if (cell.Length is 0 or > LongestCell || IsoDay.MayStart(cell))
        {
            return test.Holds(row);
        }

        bool isShort = cell.Length < 4;
        ulong first = isShort ? cell[0] : FourAt(cell, 0);
        ulong middle = isShort ? cell[cell.Length / 2] : FourAt(cell, (cell.Length / 2) - 2);
        ulong last = isShort ? cell[^1] : FourAt(cell, cell.Length - 4);
        ulong hash = (first * 0x9E37_79B9_7F4A_7C15) + (middle * 0xC2B2_AE3D_27D4_EB4F) + (last * 0x1656_67B1_9E37_79F9);
        ref var known = ref _answers[hash >> (64 - SlotBits)];
        if (known.First != first || known.Middle != middle || known.Last != last || known.Length != cell.Length)
        {
            known = new Answer(first, middle, last, cell.Length, test.Holds(row));
        }

        return known.Holds;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FourAt(ReadOnlySpan<char> cell, int start) =>
        MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(cell.Slice(start, 4)));

    private readonly record struct Answer(ulong First, ulong Middle, ulong Last, int Length, bool Holds);
}
