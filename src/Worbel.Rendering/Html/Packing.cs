using System.Buffers.Text;

namespace Worbel.Rendering;

/// <summary>Packs positions into a text, which data.js unpacks. It is about a third as long as their figures.</summary>
internal static class Packing
{
    /// <summary>Each position is the whole steps from the one before, seven bits to a byte, with the sign in the lowest bit.</summary>
    public static string Of(IEnumerable<Spot> spots, double step)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        (long X, long Y) last = (0, 0);
        foreach (var spot in spots)
        {
            (long X, long Y) next = ((long)Math.Round(spot.X / step), (long)Math.Round(spot.Y / step));
            writer.Write7BitEncodedInt64(Unsigned(next.X - last.X));
            writer.Write7BitEncodedInt64(Unsigned(next.Y - last.Y));
            last = next;
        }

        return Base64Url.EncodeToString(bytes.ToArray());
    }

    private static long Unsigned(long value) => value < 0 ? (-2 * value) - 1 : 2 * value;
}
