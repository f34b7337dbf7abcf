using System.Runtime.CompilerServices;

namespace Worbel.Formats;

/// <summary>Lets a tight loop over millions of points answer cancellation at next to no cost.</summary>
internal static class Cancellations
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckAt(this CancellationToken cancellation, int index)
    {
        if ((index & 0xFFFF) == 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
