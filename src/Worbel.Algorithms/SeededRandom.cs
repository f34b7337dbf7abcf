namespace Worbel.Algorithms;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, it is inlined, and its sequence is the same on every runtime.</summary>
internal struct SeededRandom(long seed)
{
    private ulong _state = (ulong)seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong mixed = _state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    /// <summary>A whole number from 0 up to, but without, the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int limit) => (int)(((Next() >> 32) * (uint)limit) >> 32);

    /// <summary>A whole number in a range that includes both ends.</summary>
    public int Between(int least, int most) => least + Below(most - least + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Flip() => (long)Next() < 0;

    /// <summary>A number above 0 and below 1.</summary>
    public double Fraction() => ((long)(Next() >> 12) + 0.5) / (1L << 52);

    /// <summary>A generator of its own for a piece of parallel work.</summary>
    public SeededRandom Fork() => new((long)Next());
}
