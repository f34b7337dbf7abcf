namespace Worbel.Cartography;

/// <summary>The automatic colours of tiles, and how different two colours look.</summary>
internal static class Palette
{
    /// <summary>How many of the colours, from the first, stay apart for readers with any of the three dichromacies.</summary>
    public const int SafeCount = 8;

    /// <summary>Each has a contrast of at least 3 to 1 on white, and lies as far as it can from those before it.</summary>
    public static IReadOnlyList<Colour> Colours { get; } = Array.ConvertAll(
    [
        0x387098, 0xD86810, 0x00A070, 0x800060, 0x3830A0, 0xB878E0, 0x805800, 0x383808, 0xB84088, 0x0098E0,
        0x005858, 0x8048B8, 0xA87878, 0x980010, 0x008030, 0x889000, 0xE060A0, 0x103858, 0xC03830, 0x582038,
    ], Colour.FromHex);

    /// <summary>The distance in Oklab for the reader who tells the two apart least well.</summary>
    public static double Difference(Colour first, Colour second) => Difference(Oklab.AsSeen(first), Oklab.AsSeen(second));

    /// <inheritdoc cref="Difference(Colour, Colour)"/>
    public static double Difference(Oklab[] first, Oklab[] second)
    {
        double least = double.MaxValue;
        for (int vision = 0; vision < first.Length; vision++)
        {
            least = Math.Min(least, first[vision].DistanceTo(second[vision]));
        }

        return least;
    }
}
