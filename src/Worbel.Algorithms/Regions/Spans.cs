using System.Numerics;
using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>The inner loop of every blur.</summary>
internal static class Spans
{
    /// <summary>Adds a multiple of each value to the sum at its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float factor)
    {
        var wideSums = MemoryMarshal.Cast<float, Vector<float>>(sums);
        var wideValues = MemoryMarshal.Cast<float, Vector<float>>(values);
        for (int i = 0; i < wideSums.Length; i++)
        {
            wideSums[i] += wideValues[i] * factor;
        }

        for (int i = wideSums.Length * Vector<float>.Count; i < sums.Length; i++)
        {
            sums[i] += values[i] * factor;
        }
    }
}
