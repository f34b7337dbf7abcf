using System.Runtime.CompilerServices;

namespace Worbel.Rendering;

/// <summary>
/// Separates pixels into inks. The press is asked only for the nodes of a coarse grid that the pixels lie between. They are interpolated
/// in tetrahedra, which all have the grey diagonal as an edge, so that a grey stays black ink alone.
/// </summary>
internal sealed class PixelSeparation(Press press)
{
    private const int Spacing = 17;
    private const int Nodes = (255 / Spacing) + 2;

    private readonly ulong[] _inks = new ulong[Nodes * Nodes * Nodes];
    private readonly bool[] _isKnown = new bool[Nodes * Nodes * Nodes];

    /// <summary>Cyan, magenta, yellow and black for each pixel, which has red in its lowest byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public byte[] InksOf(ReadOnlySpan<uint> pixels)
    {
        byte[] inks = new byte[4 * pixels.Length];
        for (int i = 0; i < pixels.Length; i++)
        {
            int red = (byte)pixels[i];
            int green = (byte)(pixels[i] >> 8);
            int blue = (byte)(pixels[i] >> 16);
            int node = (red / Spacing * Nodes * Nodes) + (green / Spacing * Nodes) + (blue / Spacing);

            // The way to the opposite node goes first along the axis on which the pixel is farthest.
            var first = (Share: red % Spacing, Step: Nodes * Nodes);
            var second = (Share: green % Spacing, Step: Nodes);
            var third = (Share: blue % Spacing, Step: 1);
            Order(ref first, ref second);
            Order(ref second, ref third);
            Order(ref first, ref second);
            ulong sums = Weighted(node, Spacing - first.Share)
                + Weighted(node + first.Step, first.Share - second.Share)
                + Weighted(node + first.Step + second.Step, second.Share - third.Share)
                + Weighted(node + first.Step + second.Step + third.Step, third.Share);
            for (int ink = 0; ink < 4; ink++)
            {
                inks[(4 * i) + ink] = (byte)(((ushort)(sums >> (16 * ink)) + (Spacing / 2)) / Spacing);
            }
        }

        return inks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(ref (int Share, int Step) greater, ref (int Share, int Step) less)
    {
        if (less.Share > greater.Share)
        {
            (greater, less) = (less, greater);
        }
    }

    /// <summary>A node's four inks, in 16 bits each, times a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Weighted(int node, int weight) => weight == 0 ? 0 : (ulong)weight * (_isKnown[node] ? _inks[node] : Separate(node));

    private ulong Separate(int node)
    {
        static byte Part(int place) => (byte)(place % Nodes * Spacing);
        var colour = new Colour(Part(node / Nodes / Nodes), Part(node / Nodes), Part(node));
        var (cyan, magenta, yellow, black) = press.InksOf(colour);
        _inks[node] = Amount(cyan) | (Amount(magenta) << 16) | (Amount(yellow) << 32) | (Amount(black) << 48);
        _isKnown[node] = true;
        return _inks[node];

        static ulong Amount(float ink) => (ulong)Math.Round(255 * ink);
    }
}
