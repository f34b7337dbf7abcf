using Worbel.Algorithms.Checking;

namespace Worbel.Algorithms.Selection;

/// <summary>Takes candidates by falling worth, and keeps each that meets none already kept.</summary>
internal static class GreedySelection
{
    /// <summary>The numbers of the chosen candidates. Of two that are worth the same, the earlier is tried first.</summary>
    public static List<int> Choose(ReadOnlySpan<double> worths, Func<int, Box> boxOf, Box frame, CancellationToken cancellation)
    {
        // The bits of a positive number sort as the number does; the low ones make room for the candidate's number.
        int indexBits = 64 - (int)long.LeadingZeroCount(worths.Length);
        long indexMask = (1L << indexBits) - 1;
        long[] order = new long[worths.Length];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = (~BitConverter.DoubleToInt64Bits(worths[i]) & ~indexMask) | (uint)i;
        }

        Array.Sort(order);
        var chosen = new List<int>();
        var taken = new BoxIndex(frame, Math.Min(order.Length / 16, 4096));
        for (int i = 0; i < order.Length; i++)
        {
            if ((i & 0xFFF) == 0)
            {
                cancellation.ThrowIfCancellationRequested();
            }

            int candidate = (int)(order[i] & indexMask);
            var box = boxOf(candidate);
            if (taken.Holding(box.CentreX, box.CentreY) < 0 && taken.Meeting(box) < 0)
            {
                taken.Add(box);
                chosen.Add(candidate);
            }
        }

        return chosen;
    }
}
